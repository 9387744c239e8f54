import type { Valuation } from '../../cos/estimate.js';
import { bulkOf } from '../../cos/law.js';
import { contourRule } from '../../cos/sensitivity/contour-rule.js';
import { smoothRule } from '../../cos/sensitivity/payoff-sensitivity.js';
import { CHANGE_ERROR, DERIVATIVE_ERROR, Sensitivity } from '../../cos/sensitivity/sensitivity.js';
import type { Dynamics } from '../../models/dynamics.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { memoised } from '../../numerics/memoised.js';
import type { Benefit } from './at-death.js';
import { DiscountedDensity } from './discounted-density.js';
import { integrateOverDeaths } from './over-deaths.js';
import { atYearEnds } from './payments.js';

/** How a benefit's value answers to the log of the fund and to the model. What cannot be told is NaN, and what does not exist is infinite. */
interface DeathSensitivity {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
  /** With each payment multiplied by its date. */
  readonly timedValue: number;
  readonly timedSlope: number;
  readonly changeUnder: (dynamics: Dynamics) => number;
}

/** The step in the discount rate whose difference multiplies each payment by its date. */
const NUDGE = 2 ** -27;

/** Stands in for today, when the fund is certain. */
const EARLIEST_DATE = 1e-10;

const nudged = new ComplexParts();

/**
 * For a Lévy model, from one contour. `chances` are those of each year's end, if the benefit is paid then.
 *
 * The discounted density has the transform ∫ e^(λ(z) t) w(t) dt. Rates and parameters act through λ alone, so all their
 * derivatives come from the same integral with a factor of t.
 */
export function sensitivityByDensity(
  benefit: Benefit,
  horizon: number,
  chances?: readonly number[],
): DeathSensitivity | undefined {
  const { process, lifetime, payoff } = benefit;
  const year = process.dynamics.logReturn(0, 1, 0);
  const payments = chances === undefined ? lifetime : atYearEnds(chances);
  const density = new DiscountedDensity(process, payments, horizon);
  const mass = density.moment(0);
  const contour = mass > 0 && mass < Infinity && bulkOf(year).variance > 0 && contourRule(density, year, payoff);
  if (!contour) return undefined;

  const discounted = new DiscountedDensity(process.adjusted(0, NUDGE), payments, horizon);
  const plain = new Sensitivity(year, contour.rule, (p, u, out) => density.transform(p, u, out));
  const timed = new Sensitivity(year, contour.rule, (p, u, out) => {
    density.transform(p, u, out);
    discounted.transform(p, u, nudged);
    out.set((out.re - nudged.re) / NUDGE, (out.im - nudged.im) / NUDGE);
  });
  return {
    value: plain.value,
    slope: plain.slope,
    curvature: contour.hasConverged ? plain.curvature : contour.isSingular ? Infinity : NaN,
    timedValue: timed.value,
    timedSlope: timed.slope,
    changeUnder: (dynamics: Dynamics): number => timed.toLaw(dynamics.logReturn(0, 1, 0)),
  };
}

/** For any model, from the sensitivity at each date. Each derivative has its own quadrature, and they share their dates. */
export function sensitivityByDates(benefit: Benefit, horizon: number, chances?: readonly number[]): DeathSensitivity {
  const { process, lifetime, payoff } = benefit;
  const expansionAt = memoised((t: number): Sensitivity | null => {
    const law = process.logReturn(0, t);
    const rule = smoothRule(law, payoff, DERIVATIVE_ERROR / 1e3)?.rule;
    return rule === undefined ? null : new Sensitivity(law, rule);
  });
  type Read = (sensitivity: Sensitivity, t: number) => number;
  const overDeaths = (read: Read, budget: number = DERIVATIVE_ERROR): number => {
    const at = (date: number): number => {
      const t = Math.max(date, EARLIEST_DATE);
      const sensitivity = expansionAt(t);
      return sensitivity === null ? NaN : process.discount(t) * read(sensitivity, t);
    };
    if (chances !== undefined) return chances.reduce((total, chance, n) => total + (chance && chance * at(n + 1)), 0);
    const dates = process.changesUntil(horizon);
    const valueAt = (t: number): Valuation => ({ value: at(t), error: 0, method: 'cos' });
    const { value, error } = integrateOverDeaths(lifetime, dates, valueAt, budget);
    return error <= budget ? value : NaN;
  };
  return {
    value: overDeaths(({ value }) => value),
    slope: overDeaths(({ slope }) => slope),
    curvature: overDeaths(({ curvature }) => curvature),
    timedValue: overDeaths(({ value }, t) => t * value),
    timedSlope: overDeaths(({ slope }, t) => t * slope),
    changeUnder: (dynamics: Dynamics): number =>
      overDeaths((sensitivity, t) => sensitivity.toLaw(dynamics.logReturn(0, t, process.carry(0, t))), CHANGE_ERROR),
  };
}
