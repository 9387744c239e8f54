import { type VNode, defineComponent, h } from 'vue';
import type { FigureName } from '../figures/figures.js';
import { useTask } from '../worker/use-task.js';
import { plotCard } from './card.js';

/** One of the manual's figures, computed as the page opens. */
export default defineComponent(
  (props: { name: FigureName; title: string }) => {
    const outcome = useTask('figure', () => props.name);
    return (): VNode => h('div', { class: 'live-figure live' }, plotCard(props, outcome.value));
  },
  { props: ['name', 'title'] },
);
