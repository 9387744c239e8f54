import { contourExpectation } from '../../cos/contour.js';
import { ROUNDING, type Valuation, add, affine, exactly, isPinned, withError } from '../../cos/estimate.js';
import { expectPayoff } from '../../cos/expectation.js';
import { type Law, bulkOf } from '../../cos/law.js';
import { planned } from '../../cos/plans.js';
import type { Settings } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import type { Lifetime } from '../../mortality/lifetime.js';
import type { ComplexParts } from '../../numerics/complex-parts.js';
import { type Payoff, unboundedScale } from '../../payoffs/payoff.js';
import { cornersInTime } from '../surface/black.js';
import { expectReturn } from '../terminal.js';
import { DiscountedDensity } from './discounted-density.js';
import { horizonOf, logPayoffBound } from './horizon.js';
import { type ValueAt, integrateOverDeaths } from './over-deaths.js';
import { type Payments, atYearEnds, deathsByYear } from './payments.js';

/** `payoff` of the fund's log return, due on a death within `years`, which may be infinite. */
export interface Benefit {
  readonly process: Process;
  readonly lifetime: Lifetime;
  readonly years: number;
  readonly payoff: Payoff;
}

/** Today's value of a benefit paid at the moment of death: Yu (5), and (7) with a term. */
export function expectAtDeath(benefit: Benefit, budget: number, grid: Settings): Valuation {
  const { process, lifetime, years, payoff } = benefit;
  const endless = Math.min(years, lifetime.end) === Infinity;
  if (endless && lifetime.isExponential) {
    const whole = byDiscountedDensity(benefit, { payments: lifetime, horizon: Infinity }, budget, grid);
    if (whole !== undefined && (isPinned(grid) || whole.error <= budget)) return whole;
  }

  const horizon = horizonOf(lifetime, years, logPayoffBound(process, payoff), budget / 8);
  const rest = budget - horizon.error;
  const byDensity = byDiscountedDensity(benefit, { payments: lifetime, horizon: horizon.years }, rest, grid);
  const byDates = (): Valuation =>
    integrateOverDeaths(lifetime, smoothStretches(benefit, horizon.years), valueAt(benefit, grid), rest);
  return withError(orFallback(byDensity, rest, byDates), horizon.error);
}

/** Today, `end`, and the dates between at which the benefit's value may have a kink. */
function smoothStretches({ process, payoff }: Benefit, end: number): number[] {
  const [dates, { quoted }] = [process.changesUntil(end), process.dynamics];
  if (quoted === undefined) return dates;
  const corners = cornersInTime(quoted, payoff, process.drag).filter((time) => time > 0 && time < end);
  return [...new Set([...dates, ...corners])].sort((a, b) => a - b);
}

/** Today's value of a benefit that is fixed and paid at the end of the year of death. Lapses count until the death. */
export function expectAtYearEnd(benefit: Benefit, lapseForce: number, budget: number, grid: Settings): Valuation {
  const bound = logPayoffBound(benefit.process, benefit.payoff);
  const horizon = horizonOf(benefit.lifetime, benefit.years, (t) => bound(Math.ceil(t)) - lapseForce * t, budget / 8);
  const chances = deathsByYear(benefit.lifetime, horizon.years, lapseForce);
  const rest = budget - horizon.error;
  const due = { payments: atYearEnds(chances), horizon: chances.length, yearEnd: [horizon.years, lapseForce] };
  const byDensity = byDiscountedDensity(benefit, due, rest, grid);
  const byDates = (): Valuation => sumOverYears(chances, valueAt(benefit, grid), rest);
  return withError(orFallback(byDensity, rest, byDates), horizon.error);
}

function sumOverYears(chances: readonly number[], valueAt: ValueAt, budget: number): Valuation {
  const share = (chance: number): number => 0.45 * budget * (1 + 1 / (chances.length * Math.abs(chance)));
  return chances.reduce(
    (total, chance, n) => (chance === 0 ? total : add(total, affine(0, chance, valueAt(n + 1, share(chance))))),
    exactly(0),
  );
}

/** Today's value of the payoff, were it due at a known date. */
export function valueAt({ process, payoff }: Pick<Benefit, 'process' | 'payoff'>, grid: Settings): ValueAt {
  return (length: number, budget: number): Valuation => {
    const discount = process.discount(length);
    return affine(0, discount, expectReturn(process, { start: 0, length, moved: 0 }, payoff, budget / discount, grid));
  };
}

/** `first` if it meets the budget, and else the surer of it and a second method. */
function orFallback(first: Valuation | undefined, budget: number, second: () => Valuation): Valuation {
  if (first !== undefined && first.error <= budget) return first;
  // No method can beat the rounding of the value itself.
  if (first !== undefined && budget < ROUNDING * (first.value - first.error)) return first;
  const fallback = second();
  return first !== undefined && first.error < fallback.error ? first : fallback;
}

/** `yearEnd` holds the term and the lapses of payments at the ends of years, on which their sizes depend. */
type Due = { readonly payments: Payments; readonly horizon: number; readonly yearEnd?: readonly number[] };

/** Nothing unless returns are independent and the discounted density has the moments that the payoff needs. */
function byDiscountedDensity(benefit: Benefit, due: Due, budget: number, grid: Settings): Valuation | undefined {
  const { process, lifetime, payoff } = benefit;
  const { payments, horizon, yearEnd = [0, 0] } = due;
  if (!process.dynamics.independentReturns) return undefined;
  const key = [DiscountedDensity, process, lifetime, horizon, ...yearEnd];
  const density = planned(grid.plans, key, () => new DiscountedDensity(process, payments, horizon));
  const mass = density.moment(0);
  if (!(mass > 0 && mass < Infinity)) return undefined;
  const leadingPower = unboundedScale(payoff) === 0 ? 0 : payoff.power;
  const leadingMoment = leadingPower === 0 ? mass : density.moment(leadingPower);
  if (!(leadingMoment > 0 && leadingMoment < Infinity)) return undefined;
  if (isPinned(grid)) {
    return { ...affine(0, mass, expectPayoff(asLaw(density, mass), payoff, budget / mass, grid)), error: 0 };
  }
  // A fund that is certain has a transform that never dies away, and a closed form at each date.
  if (horizon < Infinity && bulkOf(process.logReturn(0, 1)).variance === 0) return undefined;
  // The density has a kink at zero, so the paper's series falls only as 1 / k⁴. The contour needs far fewer points.
  const valuation = contourExpectation(density, payoff, budget, grid.plans);
  return withError(valuation, Math.abs(valuation.value / leadingMoment) * density.momentRounding(leadingPower));
}

/** The density scaled to a mass of 1, for the cosine series of Yu (9). */
function asLaw(density: DiscountedDensity, mass: number): Law {
  return {
    shift: 0,
    exponent(p: number, u: number, out: ComplexParts): void {
      density.transform(p, u, out);
      out.set(Math.log(Math.hypot(out.re, out.im) / mass), Math.atan2(out.im, out.re));
    },
    logMoment: (p: number): number => Math.log(density.moment(p) / mass),
    logEnvelope: (p: number, u: number): number => Math.log(density.upperBound(p, u) / mass),
  };
}
