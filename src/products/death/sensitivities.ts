import { DERIVATIVE_ERROR } from '../../cos/sensitivity/sensitivity.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { Benefit } from '../../engines/death/at-death.js';
import { horizonOf } from '../../engines/death/horizon.js';
import { deathsByYear } from '../../engines/death/payments.js';
import { logPayoffCeiling } from '../../engines/death/payoff-bound.js';
import { responseByDates, responseOfDensity } from '../../engines/death/responses.js';
import type { Sensitivities } from '../product.js';

/** The time, in years, over which the density of death at the term's end is measured. */
const LAST_INSTANT = 2 ** -27;

/** Deaths beyond the horizon may be worth this. A derivative multiplies it by their date. */
const NEGLIGIBLE = 1e-10;

/**
 * The Greeks of a benefit, if its law is smooth enough. `rollUp` is the rate at which a put's strike accrues.
 * `lapseForce` is given if the benefit is paid at the year's end.
 */
export function sensitivitiesOnDeath(benefit: Benefit, rollUp: number, lapseForce?: number): Sensitivities | undefined {
  const { process, lifetime, years, payoff } = benefit;
  const { independentReturns } = process.dynamics;
  const dueAt = (t: number): number => (lapseForce === undefined ? t : Math.ceil(t));
  const ceiling = logPayoffCeiling(process, payoff);
  const horizon =
    independentReturns && lapseForce === undefined && lifetime.isExponential
      ? years
      : horizonOf(lifetime, years, (t) => ceiling(dueAt(t)) - (lapseForce ?? 0) * t, NEGLIGIBLE).years;
  const chances = lapseForce === undefined ? undefined : deathsByYear(lifetime, horizon, lapseForce);
  const response = (independentReturns ? responseOfDensity : responseByDates)(benefit, dueAt(horizon), chances);
  if (response === undefined) return undefined;

  // As time passes, the last moment of the term is lost.
  const dying =
    years < Infinity ? (lifetime.survival(years - LAST_INSTANT) - lifetime.survival(years)) / LAST_INSTANT : 0;
  const lapsed = Math.exp(-(lapseForce ?? 0) * years);
  const lost = dying && dying * lapsed * process.present(dueAt(years), payoff, DERIVATIVE_ERROR / 4, FREE_GRID).value;
  const { value, slope, curvature, timedValue, timedSlope, changeUnder } = response;
  return {
    cashDelta: slope,
    cashGamma: curvature - slope,
    rho: timedSlope - timedValue,
    dividendRho: -timedSlope,
    // A put is homogeneous in its strike and its fund.
    theta: (rollUp && rollUp * (value - slope)) - lost,
    changeUnder,
  };
}
