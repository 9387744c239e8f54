import type { Valuation } from '../cos/estimate.js';
import { payoffSensitivity } from '../cos/sensitivity/payoff-sensitivity.js';
import type { LawSensitivity } from '../cos/sensitivity/sensitivity.js';
import type { Period, Process } from '../models/process.js';
import type { Payoff } from '../payoffs/payoff.js';

/** An expectation over one period, with its Taylor expansion in that period's law. */
export interface ExpandedReturn {
  readonly valuation: Valuation;
  /** The expectation for a process and a period very near its own. */
  at(process: Process, period: Period): number;
}

/** Nothing if the law is too rough at the payoff's edges. */
export function expandReturn(
  process: Process,
  period: Period,
  payoff: Payoff,
  budget: number,
): ExpandedReturn | undefined {
  const expanded = payoffSensitivity(process.logReturn(period.start, period.length, period.moved), payoff, budget);
  if (expanded === undefined) return undefined;
  const { valuation, sensitivity } = expanded;
  const change = changeOf(sensitivity, process, period);
  return { valuation, at: (nudged: Process, near: Period): number => valuation.value + change(nudged, near) };
}

type Change = (process: Process, period: Period) => number;

/** How much an expectation changes when the law of one period does. A law that has only moved costs no evaluation. */
export function changeOf(sensitivity: LawSensitivity, { dynamics }: Process, own: Period): Change {
  return (process: Process, { start, length, moved }: Period): number => {
    const law = process.logReturn(start, length, moved);
    const hasOnlyMoved =
      process.dynamics === dynamics && length === own.length && (start === own.start || dynamics.independentReturns);
    return hasOnlyMoved ? sensitivity.toShift(law) : sensitivity.toLaw(law);
  };
}
