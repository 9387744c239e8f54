import { InputError } from '../checks/errors.js';
import type { CheckedMarket } from '../market/market.js';
import type { Calibration } from './calibration.js';
import { logMoneyness } from './implied-volatility.js';
import { POINTS, medianOf, missesOf } from './misses.js';
import type { Report } from './progress.js';
import { type Quote, targetsOf } from './quotes.js';
import { SmileSplines } from './smile-splines.js';
import type { SurfaceTarget } from './surface-misses.js';
import { MONEYNESS_LIMITS, columnsOf, placeAmong, rowsOf, volatilityAtPlace } from './surface-nodes.js';
import { MOST_VOLATILITY, SURFACE_STEPS, searchSurface } from './surface-search.js';

/** The grid reaches this many deviations of the last expiry to each side of its forward, where the smile ends flat. */
const DEVIATIONS = { below: 8, above: 4 };

/** With no strike within this factor of the index, the two are in different units. */
const NEAR = 3;

/** A smooth grid of volatilities through the quotes, with no arbitrage at its nodes. */
export function fitSurface(
  quotes: readonly Quote[],
  spot: number,
  market: CheckedMarket,
  report: Report,
): Calibration<'volatilitySurface'> {
  // Copies made by spreading are several times slower to read in the search.
  const targets = targetsOf(quotes, spot, market).map(({ years, logStrike, volatility, weight }, i) => ({
    years,
    logStrike,
    volatility,
    weight,
    moneyness: quotes[i].strike / spot,
  }));
  const counted = countedOf(targets, spot);
  const splines = splinesFor(counted, market);
  const { years, moneyness } = splines.nodes;
  const { volatilities, converged } = searchSurface(splines, counted, (done) => report(done, SURFACE_STEPS));

  const residuals = targets.map((target) => {
    const [row, column] = [placeAmong(years, target.years), placeAmong(moneyness, target.moneyness)];
    return POINTS * (volatilityAtPlace(years, volatilities, row, column) - target.volatility);
  });
  report(SURFACE_STEPS, SURFACE_STEPS);
  return {
    model: { kind: 'volatilitySurface', years, moneyness, volatilities },
    ...missesOf(targets, residuals),
    converged,
    standardErrors: {},
  };
}

/** The quotes that have a weight, and a strike that a grid can reach. */
function countedOf(targets: readonly SurfaceTarget[], spot: number): SurfaceTarget[] {
  const weighted = targets.filter(({ weight }) => weight > 0);
  if (weighted.length === 0) throw new InputError('quotes', 0, 'at least 1 with a weight above 0');
  const [least, most] = MONEYNESS_LIMITS;
  const counted = weighted.filter(({ moneyness }) => moneyness >= least && moneyness <= most);
  const isNear = ({ moneyness }: SurfaceTarget): boolean => moneyness >= 1 / NEAR && moneyness <= NEAR;
  if (counted.some(isNear)) return counted;
  const allowed = `an index within a factor of ${NEAR} of some strike`;
  throw new InputError('spot', spot, allowed, 'Give the spot and the strikes in the same unit.');
}

function splinesFor(targets: readonly SurfaceTarget[], market: CheckedMarket): SmileSplines {
  const years = rowsOf(targets.map((target) => target.years));
  const drifts = years.map((time) => -logMoneyness(1, 1, time, market));
  const distance = ({ logStrike, years: time }: SurfaceTarget): number => Math.abs(logStrike) / Math.sqrt(time);
  const near = medianOf(targets.map(distance));
  const level = medianOf(targets.filter((target) => distance(target) <= near).map(({ volatility }) => volatility));
  if (level > MOST_VOLATILITY) {
    throw new InputError(
      'quotes',
      level,
      `volatilities of at most ${MOST_VOLATILITY} near the money`,
      'Write 0.2 for 20%.',
    );
  }

  const [drift, deviation] = [drifts[years.length - 1], level * Math.sqrt(years[years.length - 1])];
  const quoted = targets.map(({ moneyness }) => moneyness);
  const lowest = Math.min(Math.exp(drift - DEVIATIONS.below * deviation), ...quoted);
  const highest = Math.max(Math.exp(drift + DEVIATIONS.above * deviation), ...quoted);
  return new SmileSplines({ years, drifts, moneyness: columnsOf(lowest, highest, level * Math.sqrt(years[0])) }, level);
}
