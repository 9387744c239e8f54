import { InputError } from '../checks/errors.js';
import { anyThat, oneOf, positive } from '../checks/field.js';
import { record } from '../checks/record.js';
import { unlessRefused } from '../checks/refusals.js';
import type { Estimate } from '../cos/estimate.js';
import { type AnyMarket, forOneFund, marketField, refuseRandomRates } from '../market/market.js';
import type { Dynamics } from '../models/dynamics.js';
import { processOf } from '../models/model.js';
import { type OneFundModel, oneFundDefinitions, oneFundModelField } from '../models/registry.js';
import { sum } from '../numerics/elementary.js';
import type { Calibration, CalibrationRequest, FittableKind } from './calibration.js';
import { fitSurface } from './fit-surface.js';
import { Descent, type Residuals, jacobian } from './least-squares.js';
import { medianOf, missesOf } from './misses.js';
import { ModelSpace, type Space, parametricKinds } from './model-space.js';
import type { Vector } from './normal-equations.js';
import { type CalibrationOptions, reporterOf } from './progress.js';
import { type Target, quotesField, targetsOf } from './quotes.js';
import { standardErrorsOf } from './standard-errors.js';
import { Surface } from './surface.js';
import { TwoRegimeSpace } from './two-regime-space.js';

/** In volatility points: a fit this close is exact, and a model whose volatilities are less sure than this is barred. */
const EXACT = 1e-6;
const MOST_ERROR = 1e-3;

/** The step of the differences behind the standard errors, and how far those differences may be off, in points. */
const FINAL_STEP = 1e-5;
const SLOPE_NOISE = 1e-3;

/** The most steps from each start, and then from the best of them. */
const ROUGH_STEPS = 40;
const FINE_STEPS = 300;

const checkedByModel = anyThat<unknown>('some parameters of the model', () => true);

const requestField = record({
  kind: oneOf(...parametricKinds(oneFundDefinitions), 'regimeSwitching', 'volatilitySurface'),
  spot: positive,
  market: marketField,
  quotes: quotesField,
  initial: checkedByModel,
  fixed: checkedByModel,
});

/**
 * Fits a model to European options, by least squares in implied volatility. It needs no starting point.
 * A `volatilitySurface` is a smooth grid through the quotes, with no arbitrage at its nodes. A `regimeSwitching`
 * model has two Black-Scholes regimes, the calmer first. A `market.rateModel` is held as given, and the index's model
 * explains what it leaves of the quoted volatilities.
 *
 * @throws InputError if a field is wrong, a price is outside the no-arbitrage bounds, or the quotes are fewer than the
 * parameters. A search that does not settle is not thrown: see `converged`.
 * @throws UnsupportedError for a surface or fractional motion under a `market.rateModel`.
 *
 * @example
 * ```ts
 * import { calibrate } from 'annuity-cos/fit';
 *
 * const quotes = [
 *   { years: 1, strike: 100, impliedVolatility: 0.2 },
 *   { years: 4, strike: 100, impliedVolatility: 0.25 },
 * ];
 * calibrate({ kind: 'fractionalBrownian', spot: 100, market: { rate: 0.03 }, quotes }).model.hurst; // 0.6610
 * ```
 */
export function calibrate<Kind extends FittableKind>(
  request: CalibrationRequest<Kind>,
  options?: CalibrationOptions,
): Calibration<Kind> {
  const { kind, spot, market, quotes, initial, fixed } = requestField.read(request, '', '');
  const report = reporterOf(options);
  if (kind === 'volatilitySurface') {
    refuseRandomRates(market, 'quoted volatilities already hold the risk of the rate, so a surface takes none');
    for (const [path, given] of Object.entries({ initial, fixed })) {
      if (given === undefined) continue;
      throw new InputError(path, given, 'nothing, as a volatilitySurface has no parameters', `Leave out \`${path}\`.`);
    }
    return fitSurface(quotes, spot, forOneFund(market), report) as Calibration<Kind>;
  }

  const space: Space =
    kind === 'regimeSwitching'
      ? new TwoRegimeSpace(initial, fixed)
      : new ModelSpace(kind, oneFundDefinitions[kind], initial, fixed);
  const targets = targetsOf(quotes, spot, forOneFund(market));
  const counted = targets.filter(({ weight }) => weight > 0);
  const needed = Math.max(space.axes.length, 1);
  if (counted.length < needed) {
    const advice = 'Add quotes, or hold some parameters with `fixed`.';
    throw new InputError('quotes', counted.length, `at least ${needed} with a weight above 0`, advice);
  }

  const starts = space.starts(medianOf(counted.map(({ volatility }) => volatility)));
  const dynamicsAt = dynamicsIn(space, market, starts);
  const residualsAt = weightedResiduals(dynamicsAt, counted);
  const total = starts.length * ROUGH_STEPS + FINE_STEPS;
  const best = bestStart(residualsAt, starts, (done) => report(done, total));
  const settled = best?.run(1e-9, FINE_STEPS, (step) => report(total - FINE_STEPS + step, total));
  const dynamics = best && dynamicsAt(best.point);
  if (best === undefined || dynamics === undefined) {
    const advice = 'Check the spot, the strikes and `fixed`, or give a start in `initial`.';
    throw new InputError('quotes', quotes, `options that a ${kind} model can value`, advice);
  }
  const columns = jacobian(residualsAt, best.point, best.residuals, FINAL_STEP);
  const errors = standardErrorsOf(columns, best.sumOfSquares, SLOPE_NOISE).map(
    (error, j) => error && error * Math.abs(space.axes[j].slope(best.point[j])),
  );

  const estimates = new Surface(targets).residuals(dynamics);
  const residuals = estimates.map(({ value }) => value);
  report(total, total);
  return {
    model: space.modelAt(best.point),
    ...missesOf(targets, residuals),
    converged: settled && best.isStationary(columns) && estimates.every(isSure),
    standardErrors: Object.fromEntries(space.namesAt(best.point).map((name, j) => [name, errors[j]])),
  } as unknown as Calibration<Kind>;
}

/** Nothing where the parameters break a limit that they share. */
type DynamicsAt = (point: Vector) => Dynamics | undefined;

/** The models of a space under the market's rates. Transaction costs play no part in a fit. */
function dynamicsIn(space: Space, market: AnyMarket, starts: readonly Vector[]): DynamicsAt {
  const rates = { ...forOneFund(market), rateModel: market.rateModel };
  const checkedAt = (point: Vector): OneFundModel => oneFundModelField.read(space.modelAt(point), '', 'model');
  // A kind that does not go with the rateModel is refused with its reason, which the search would swallow.
  const first = starts.map((start) => unlessRefused(() => checkedAt(start))).find((model) => model !== undefined);
  if (first !== undefined && rates.rateModel !== undefined) processOf(first, rates);
  return (point: Vector): Dynamics | undefined => unlessRefused(() => processOf(checkedAt(point), rates).dynamics);
}

function isSure({ error }: Estimate): boolean {
  return error <= MOST_ERROR;
}

/** The weights are scaled to a mean of 1, so that the residuals stay in points. */
function weightedResiduals(dynamicsAt: DynamicsAt, targets: readonly Target[]): Residuals {
  const surface = new Surface(targets);
  const meanWeight = sum(targets.map(({ weight }) => weight)) / targets.length;
  const scales = targets.map(({ weight }) => Math.sqrt(weight / meanWeight));
  return (point: Vector): Vector | undefined => {
    const dynamics = dynamicsAt(point);
    const estimates = dynamics && surface.residuals(dynamics);
    return estimates?.every(isSure) ? estimates.map(({ value }, i) => scales[i] * value) : undefined;
  };
}

/** Descends roughly from each start, and keeps the lowest. A later start must be clearly better to take over. */
function bestStart(
  residualsAt: Residuals,
  starts: readonly Vector[],
  onStep: (done: number) => void,
): Descent | undefined {
  let best: Descent | undefined;
  for (const [i, start] of starts.entries()) {
    const residuals = residualsAt(start);
    if (residuals === undefined) continue;
    const descent = new Descent(residualsAt, start, residuals, EXACT);
    descent.run(1e-2, ROUGH_STEPS, (step) => onStep(i * ROUGH_STEPS + step));
    if (best === undefined || descent.sumOfSquares < 0.999 * best.sumOfSquares) best = descent;
    if (best.isExact) break;
  }
  return best;
}
