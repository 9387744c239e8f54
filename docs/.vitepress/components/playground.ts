import { type VNode, type VNodeChild, computed, defineComponent, h } from 'vue';
import type { Field } from '../form/field.js';
import { fieldAt, fieldsOf, solvableOf, numberFieldsOf, sectionsOf, withInput } from '../form/form.js';
import { PRESETS } from '../form/presets.js';
import { snippetOf } from '../form/snippet.js';
import { PLOT_AGAINST, SOLVE_FOR } from '../form/url.js';
import { runner } from '../worker/use-task.js';
import { card, plotCard } from './card.js';
import { Code } from './code.js';
import { dropdown, fieldset } from './controls.js';
import { breakEvenView, fallbackNote, greeksView, headlineView, refusalView } from './results.js';
import { usePlayground } from './use-playground.js';
import { useUrlInputs } from './use-url.js';

const MOST_IGNORED = 5;
const NEEDS_PRICE = 'Shown when there is an exact price.';
const NEEDS_INPUTS = 'Shown when the inputs are valid.';

export default defineComponent(() => {
  const { inputs, ignored, update } = useUrlInputs();
  const playground = usePlayground(inputs);
  const set = (field: Field, text: string): void => update(withInput(inputs.value, field, text));
  const choose =
    (name: string): ((text: string) => void) =>
    (text: string): void =>
      update({ ...inputs.value, [name]: text });

  const faultyField = computed(() => {
    const { problem } = playground.value.outcomes.headline;
    return problem?.kind === 'input' ? fieldAt(problem.path!, fieldsOf(inputs.value)) : undefined;
  });

  function presets(): VNode {
    const buttons = Object.entries(PRESETS).map(([label, preset]) =>
      h('button', { type: 'button', onClick: (): void => update(preset) }, label),
    );
    return h('div', { class: 'presets', role: 'group', 'aria-label': 'Examples' }, [h('span', 'Start from'), buttons]);
  }

  function ignoredNotice(): VNodeChild {
    if (ignored.value.length === 0) return null;
    const listed = ignored.value.slice(0, MOST_IGNORED).join(', ') + (ignored.value.length > MOST_IGNORED ? ', …' : '');
    return h('p', { class: 'notice ignored' }, [h('strong', 'Parts of this link were not used: '), listed]);
  }

  function form(): VNode {
    const errorAt = ({ path }: Field): string | undefined =>
      path === faultyField.value?.path ? playground.value.outcomes.headline.problem?.message : undefined;
    const sections = sectionsOf(inputs.value).map((section) => fieldset(section, inputs.value, errorAt, set));
    return h('div', { class: 'card inputs', role: 'form', 'aria-label': 'Inputs' }, sections);
  }

  function headline(): VNode {
    const { question, outcomes } = playground.value;
    const { isWorking, result, problem } = outcomes.headline;
    const isAnyWorking = Object.values(outcomes).some((outcome) => outcome.isWorking);
    const stop = h('button', { type: 'button', onClick: (): void => runner.stop() }, 'Stop');
    return h('section', { class: 'card headline', 'aria-label': 'Value', 'aria-busy': isWorking }, [
      h('header', [
        h('h2', 'Value today'),
        isAnyWorking && h('div', { class: 'working' }, [h('span', { class: 'spinner' }), 'Working…', stop]),
      ]),
      h('div', { class: 'body' }, [
        result && headlineView(result, question.options !== undefined),
        problem && refusalView(problem, faultyField.value),
      ]),
    ]);
  }

  function breakEven(): VNodeChild {
    const { solved, outcomes } = playground.value;
    if (solved === undefined) return null;
    const options = solvableOf(inputs.value).map(({ solvable, field }) => ({ name: solvable, label: field.label }));
    const control = dropdown({ id: SOLVE_FOR, 'aria-label': 'Solve for' }, options, solved.solvable, choose(SOLVE_FOR));
    const use = (text: string): void => {
      if (!outcomes.breakEven.isWorking) set(solved.field, text);
    };
    return card(
      { name: 'break-even', title: 'Break-even', control, idle: NEEDS_PRICE },
      outcomes.breakEven,
      (solution) => breakEvenView(solution, solved.solvable === 'fee', use),
    );
  }

  function sweep(): VNode {
    const { swept, outcomes } = playground.value;
    const options = numberFieldsOf(inputs.value).map(({ path, label }) => ({
      name: path,
      label: `${label} (${path.slice(0, path.lastIndexOf('.'))})`,
    }));
    const control = dropdown(
      { id: PLOT_AGAINST, 'aria-label': 'Plot against' },
      options,
      swept.path,
      choose(PLOT_AGAINST),
    );
    return plotCard({ name: 'sweep', title: 'Value against', control, idle: NEEDS_PRICE }, outcomes.sweep);
  }

  function details(): VNode {
    const { question, isAnnuity, outcomes } = playground.value;
    return h('div', { class: 'details' }, [
      fallbackNote(outcomes.headline.result),
      h('div', { class: 'pair' }, [
        card({ name: 'greeks', title: 'Greeks', idle: NEEDS_PRICE }, outcomes.greeks, greeksView),
        breakEven(),
      ]),
      h('div', { class: 'pair' }, [
        plotCard({ name: 'payoff', title: 'Payoff', idle: NEEDS_INPUTS }, outcomes.payoff),
        isAnnuity &&
          plotCard({ name: 'credit', title: 'Distribution of the credit', idle: NEEDS_INPUTS }, outcomes.credit),
      ]),
      sweep(),
      h(Code, { code: snippetOf(question, outcomes.headline.result?.call ?? 'price') }),
    ]);
  }

  return (): VNode =>
    h('div', { class: 'playground live' }, [
      presets(),
      ignoredNotice(),
      h('div', { class: 'columns' }, [headline(), form(), details()]),
    ]);
});
