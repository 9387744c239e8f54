import { InputError } from '../checks/errors.js';
import type { TerminalClaim } from '../claims/claim.js';
import { endingsOf } from '../claims/dates.js';
import { type Valuation, affine, exactly } from '../cos/estimate.js';
import { expectPayoff } from '../cos/expectation.js';
import type { Plans } from '../cos/plans.js';
import type { Periods } from '../cos/sums/periods.js';
import { type Settings, unshared } from '../cos/tolerance.js';
import type { Period, Process } from '../models/process.js';
import { type Payoff, unboundedScale } from '../payoffs/payoff.js';
import { type Engine, type Plan, overEndings, toTolerance } from './engine.js';
import { type ExpandedReturn, expandReturn } from './expanded-return.js';
import { expectByBlack } from './surface/black.js';

/** A high-water mark with one observation to go is such a claim too. */
type OnOneDate = Omit<TerminalClaim, 'kind'>;

/** The expectation of a payoff of the log return over a period, undiscounted. `years` is the ending that it serves. */
type Expect = (period: Period, payoff: Payoff, discount: number, years: number) => Valuation;

/** A payoff of the index at one date, by one cosine series for each date on which the claim may end. */
export const terminal: Engine<OnOneDate> = {
  name: 'terminal',

  value: (claim: OnOneDate, process: Process, budget: number, settings: Settings): Valuation =>
    discounted(claim, process, (period, payoff, discount) =>
      expectReturn(process, period, payoff, budget / discount, settings),
    ),

  plan(claim: OnOneDate, process: Process, tolerance: number): Plan<OnOneDate> | undefined {
    const returns = new Map<number, ExpandedReturn | undefined>();
    const valuation = discounted(claim, process, (period, payoff, discount, years) => {
      returns.set(years, expandReturn(process, period, payoff, (0.9 * tolerance) / discount));
      return returns.get(years)?.valuation ?? exactly(NaN);
    });
    if (Number.isNaN(valuation.value)) return undefined;
    const expand = (near: OnOneDate, nudged: Process): number =>
      discounted(near, nudged, (period, _payoff, _discount, years) =>
        exactly(returns.get(years)?.at(nudged, period) ?? NaN),
      ).value;
    return toTolerance(terminal, process, tolerance, { valuation, expand });
  },
};

function discounted(claim: OnOneDate, process: Process, expect: Expect): Valuation {
  const moved = claim.indexRatio === 1 ? 0 : Math.log(claim.indexRatio);
  return overEndings(endingsOf(claim), (years) => {
    const length = years - claim.elapsed;
    const payoff = claim.payoffAfter(years);
    const discount = process.discount(length);
    requireFiniteGrowth(payoff, process, length);
    return affine(0, discount, expect({ start: 0, length, moved }, payoff, discount, years));
  });
}

/** Only participation on the log return gives an annuity a power other than 1, where the moment is the forward. */
export function requireFiniteGrowth(payoff: Payoff, process: Process, time: number): void {
  const { power } = payoff;
  if (power === 1 || unboundedScale(payoff) === 0 || process.widestLaw(time).logMoment(power) < Infinity) return;
  const advice = 'The model has no moment of this order, so the expectation is infinite.';
  throw new InputError('contract.participation', power, 'a lower participation, or an annualCap', advice);
}

/** The expectation of a payoff of one period's log return. */
export function expectReturn(
  process: Process,
  period: Period,
  payoff: Payoff,
  budget: number,
  settings: Settings,
): Valuation {
  const { quoted } = process.dynamics;
  if (quoted !== undefined) {
    const { length: time, moved } = period;
    const expiry = { quoted, time, logForward: moved + process.carry(0, time), logSpot: moved - process.drag * time };
    return expectByBlack(expiry, payoff, budget);
  }
  const { law, plans } = sharedLaw(process, period, settings.plans);
  return expectPayoff(law, payoff, budget, plans ? settings : unshared(settings));
}

/** A period's law, and the table in which its series are shared. A return that is under way belongs to one claim alone. */
export function sharedLaw(process: Process, period: Period, plans: Plans | undefined): Omit<Periods, 'count'> {
  const { start, length, moved } = period;
  if (plans === undefined || moved !== 0) return { law: process.logReturn(start, length, moved), plans: undefined };
  const { dynamics } = process;
  const key = [sharedLaw, dynamics, dynamics.independentReturns ? 0 : start, length, process.carry(start, length)];
  return { law: plans.get(key, () => process.logReturn(start, length)), plans };
}
