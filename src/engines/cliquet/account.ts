import type { CliquetClaim } from '../../claims/claim.js';
import { periodsUntil, runningPeriod } from '../../claims/credit-periods.js';
import { type Ending, endingsOf } from '../../claims/dates.js';
import { newCoefficients } from '../../numerics/real-fourier.js';
import type { Task } from '../engine.js';
import type { ValueOnNodes } from '../induction/engine.js';
import { type Event, type Step, type Transition, nothing, rollBack, rowOf } from '../induction/roll-back.js';
import { onConstants } from '../induction/transitions.js';
import { payment } from '../induction/value-events.js';
import type { PeriodOperator } from './period.js';

/** The payment on ending so many years after issue. */
type PaidAfter = (ending: Ending) => Event[];

/** A step for each period, with the payments on the dates that the claim may end. */
export function cliquetSteps(claim: CliquetClaim, transitions: readonly Transition[], paidAfter: PaidAfter): Step[] {
  const done = runningPeriod(claim).index;
  const paid = new Map(endingsOf(claim).map((ending) => [periodsUntil(claim, ending.years) - done, paidAfter(ending)]));
  const stay: Transition = (rows) => rows;
  return [...transitions, stay].map((transition, n) => ({ transition, events: paid.get(n) ?? [] }));
}

/** Gu (3.6). Per unit of the account, the value at a period's start is E[(1 + credit) × the value at its end]. */
export function compoundedAccount({ claim, process }: Task<CliquetClaim>, operators: PeriodOperator[]): ValueOnNodes {
  const transitions = operators.map(({ growth }) => onConstants(growth));
  const steps = cliquetSteps(claim, transitions, ({ years, chance }) => [
    payment(chance * process.discount(years - claim.elapsed), rowOf(newCoefficients(0), claim.balance)),
  ]);
  return (states: number): number => rollBack(nothing(states, 0), steps)[0].constant;
}
