import { type ValuationRequest, solve } from 'annuity-cos';
import type { SolvableName } from '../form/form.js';
import { creditPlot } from './credit.js';
import { FIGURES, type FigureName } from '../figures/figures.js';
import { headlineOf } from './headline.js';
import { payoffPlot } from './payoff.js';
import type { Plot } from './plot.js';
import { sensitivitiesOf } from './sensitivities.js';
import { sweepPlot } from './sweep.js';

/** All that the worker can be asked to do. A slow task may report partial results through its second argument. */
export const TASKS = {
  headline: headlineOf,
  payoff: payoffPlot,
  greeks: sensitivitiesOf,
  breakEven: ({ request, solvable }: { request: ValuationRequest; solvable: SolvableName }): number =>
    solve(request, { for: solvable }).solution,
  credit: creditPlot,
  sweep: sweepPlot,
  figure: (name: FigureName): Plot => FIGURES[name](),
};

export type TaskName = keyof typeof TASKS;
export type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type ResultOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
