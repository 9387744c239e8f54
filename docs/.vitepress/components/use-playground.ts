import type { ValuationRequest } from 'annuity-cos';
import { type Ref, computed } from 'vue';
import type { NumberField } from '../form/field.js';
import { type Inputs, type SolvableName, solvableOf, numberFieldsOf } from '../form/form.js';
import { type Question, questionOf } from '../form/request.js';
import { PLOT_AGAINST, SOLVE_FOR } from '../form/url.js';
import type { Headline } from '../tasks/headline.js';
import type { Plot } from '../tasks/plot.js';
import type { Sensitivities } from '../tasks/sensitivities.js';
import type { Outcome } from '../worker/messages.js';
import { useTask } from '../worker/use-task.js';

interface Playground {
  readonly question: Question;
  /** The field that is solved for, if the contract has one. */
  readonly solved: { readonly solvable: SolvableName; readonly field: NumberField } | undefined;
  /** The field that the value is plotted against. */
  readonly swept: NumberField;
  readonly isAnnuity: boolean;
  readonly outcomes: {
    readonly headline: Outcome<Headline>;
    readonly payoff: Outcome<Plot>;
    readonly credit: Outcome<Plot>;
    readonly breakEven: Outcome<number>;
    readonly greeks: Outcome<Sensitivities>;
    readonly sweep: Outcome<Plot>;
  };
}

function setUpOf(inputs: Inputs): Omit<Playground, 'outcomes'> {
  const solvables = solvableOf(inputs);
  const solved = solvables.find(({ solvable }) => solvable === inputs[SOLVE_FOR]) ?? solvables.at(0);
  const fields = numberFieldsOf(inputs);
  const at = (wanted: string | undefined): NumberField | undefined => fields.find(({ path }) => path === wanted);
  const swept = at(inputs[PLOT_AGAINST]) ?? solved?.field ?? fields[0];
  return { question: questionOf(inputs), solved, swept, isAnnuity: at('contract.premium') !== undefined };
}

/** All that the playground shows, recomputed in the worker as the inputs change. */
export function usePlayground(inputs: Readonly<Ref<Inputs>>): Readonly<Ref<Playground>> {
  const setUp = computed(() => setUpOf(inputs.value));
  const headline = useTask('headline', () => setUp.value.question);

  // The rest is queued behind the headline, and withdrawn if that shows the request to be out of its reach.
  const sound = (): ValuationRequest | undefined =>
    headline.value.problem?.kind === 'input' ? undefined : setUp.value.question.request;
  const priced = (): Question | undefined =>
    headline.value.isWorking || headline.value.result?.call === 'price' ? setUp.value.question : undefined;

  const payoff = useTask('payoff', () => sound()?.contract);
  const credit = useTask('credit', () => (setUp.value.isAnnuity ? sound() : undefined));
  const greeks = useTask('greeks', priced);
  const breakEven = useTask('breakEven', () => {
    const { question, solved } = setUp.value;
    return priced() && solved && { request: question.request, solvable: solved.solvable };
  });
  const sweep = useTask('sweep', () => {
    const isSimulated = headline.value.result?.call === 'simulate';
    return isSimulated || priced() ? { inputs: inputs.value, field: setUp.value.swept, isSimulated } : undefined;
  });

  return computed(() => ({
    ...setUp.value,
    outcomes: {
      headline: headline.value,
      payoff: payoff.value,
      credit: credit.value,
      breakEven: breakEven.value,
      greeks: greeks.value,
      sweep: sweep.value,
    },
  }));
}
