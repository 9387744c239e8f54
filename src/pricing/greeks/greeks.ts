import { oneOf, optional } from '../../checks/field.js';
import { record } from '../../checks/record.js';
import { type Estimate, type Valuation, affine } from '../../cos/estimate.js';
import { toleranceField } from '../../cos/options.js';
import { partsOf } from '../../engines/policy/figures.js';
import type { Problem } from '../../engines/table.js';
import type { Model } from '../../models/model.js';
import { sum } from '../../numerics/elementary.js';
import { PART_NAMES, type Parts } from '../../payoffs/parts.js';
import type { ToleranceOptions } from '../options.js';
import { valuationOf } from '../price.js';
import { problemFor, problemOf } from '../problem.js';
import { type CheckedRequest, type ValuationRequest, checkRequest } from '../request.js';
import { impliedVolatilityParameter, rhosOf, vegasOf } from './buckets.js';
import { Differences } from './differences.js';
import type { Differentiator } from './differentiator.js';
import { type Scenario, alongVolatilities } from './directions.js';
import { PolicyDifferences } from './policy-differences.js';

/**
 * A value and its plain derivatives, in money: not per 1%. With x scaling today's index while all that is struck stays
 * put, `cashDelta` is ∂V/∂x and `cashGamma` ∂²V/∂x², at x = 1.
 *
 * @example
 * ```ts
 * import { type Greeks, greeks } from 'annuity-cos';
 *
 * const { cashDelta }: Greeks = greeks({
 *   contract: { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.05 },
 * });
 * cashDelta / 100; // 0.6368
 * ```
 */
export interface Greeks {
  /** As from `price`. */
  readonly value: number;
  /** The error of `value`. */
  readonly error: number;
  /** The amount of the index, in money, that moves as the contract does. Two funds are scaled together. */
  readonly cashDelta: number;
  /** The second derivative by x. */
  readonly cashGamma: number;
  /**
   * By `volatility` under Black-Scholes, Merton, Kou and fractional motion; by √`initialVariance` under Heston and Bates; by a
   * parallel shift of a surface. A desk's vega is `impliedVega`.
   */
  readonly vega?: number;
  /**
   * With `buckets`, for one fund: by the one-year implied volatility at the forward, as the model's level moves. A Lévy
   * exponent is scaled as a whole, and so are Heston's two variances and Bates's `jumpRate`. Under Black-Scholes, fractional
   * motion and a surface it is `vega`. Absent where there is no level to scale, as in a jump model with no risk.
   */
  readonly impliedVega?: number;
  /** With `buckets`, under a surface: by each maturity's row, shifted in parallel. */
  readonly vegas?: readonly number[];
  /** With `buckets`, if the rate is a curve: by each entry of `market.rate.rates`. */
  readonly rhos?: readonly number[];
  /** By a parallel shift of `rate`. */
  readonly rho: number;
  /** By a parallel shift of `dividendYield`. */
  readonly dividendRho: number;
  /** The change per year as time passes, with index, market and age fixed. A roll-up accrues meanwhile. */
  readonly theta: number;
  /** By each numeric field of the model. Nested ones go by their path, such as `volatilities[0]`. Empty for a surface. */
  readonly parameters: Readonly<Record<string, number>>;
  /**
   * Present only if a derivative does not exist, and says what stands in for it. At a corner, as for the gamma of a
   * continuous high-water mark at its highest level, that is the mean of the two sides. A gamma that cannot be told, as
   * for a death benefit struck at the fund under a model without a diffusion, is a difference over 1% each way.
   */
  readonly caveat?: string;
  /** For a `variableAnnuity` or an `indexedAnnuity`: each part with its own Greeks. */
  readonly parts?: Parts<Greeks>;
}

/**
 * What `greeks` is to find.
 *
 * @example
 * ```ts
 * import type { GreeksOptions } from 'annuity-cos';
 *
 * const options: GreeksOptions = { buckets: true };
 * ```
 */
export interface GreeksOptions extends ToleranceOptions {
  /** Also `impliedVega`, `vegas` and `rhos`. Each bucket costs about two prices. Default `false`. */
  readonly buckets?: boolean;
}

const optionsField = optional<GreeksOptions, GreeksOptions>(
  record({ tolerance: toleranceField, buckets: optional(oneOf(true, false)) }),
  {},
);

/**
 * The value and Greeks of any request that `price` covers. Each Greek is good to 1e-5 of the notional, or of itself if
 * it is larger, and to 1e-4 for a policy whose default tolerance is 1e-5; `options.tolerance` is for the value. At an edge of its domain a parameter gets a one-sided derivative.
 * Under `binomial`, delta, gamma and theta are differences between nodes.
 *
 * @throws ConvergenceError if the value or a Greek cannot be told that well.
 *
 * @example
 * ```ts
 * import { greeks } from 'annuity-cos';
 *
 * greeks({
 *   contract: { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.05 },
 * }).vega; // 37.524
 * ```
 */
export function greeks(request: ValuationRequest, options?: GreeksOptions): Greeks {
  return greeksOf(checkRequest(request), optionsField.read(options, '', 'options'), true);
}

/** Without `lists`, `buckets` adds only `impliedVega`, which saves a book two prices for each point of its curve. */
export function greeksOf(checked: CheckedRequest, { tolerance, buckets }: GreeksOptions, lists: boolean): Greeks {
  const problem = problemOf(checked);
  const { claim, process, engine } = problem;
  const scenarioOf = ({ claim }: Problem): Scenario => ({ claim, model: checked.model, market: checked.market });
  const wanted = { buckets, lists };
  /** The valuation that came with the differences, unless it misses the tolerance. */
  const inMoney = (valuation: Valuation | undefined): Valuation =>
    valuation !== undefined &&
    valuation.error <= (tolerance ?? problem.tolerance) &&
    Number.isFinite(claim.notional * valuation.value)
      ? affine(0, claim.notional, valuation)
      : valuationOf(problem, { tolerance });

  if (claim.kind === 'policy') {
    const differences = new PolicyDifferences(scenarioOf(problem), problem);
    const { value, error, parts, partsError = error } = inMoney(differences.valuation);
    const all = [value, ...PART_NAMES.map((name) => parts![name])].map((value, i) =>
      collected({ value, error: i === 0 ? error : partsError }, [differences.of(i)], wanted),
    );
    return { ...all[0], parts: partsOf(all) };
  }
  const differencesOf = (part: Problem): Differences => new Differences(scenarioOf(part), part);
  const parts = engine.parts?.(claim)?.map((part) => differencesOf(problemFor(part, process)));
  const all = parts ?? [differencesOf(problem)];
  return collected(inMoney(parts ? undefined : all[0].valuation), all, wanted);
}

/** The Greeks of an amount that is the sum of `all`. */
function collected(
  { value, error }: Estimate,
  all: readonly Differentiator[],
  { buckets, lists }: { buckets?: boolean; lists: boolean },
): Greeks {
  const { model } = all[0].scenario;
  const byName: Record<string, number> = {};
  const result: { -readonly [Name in keyof Greeks]: Greeks[Name] } = {
    value,
    error,
    cashDelta: 0,
    cashGamma: 0,
    rho: 0,
    dividendRho: 0,
    theta: 0,
    parameters: byName,
  };
  for (const differences of all) {
    const [delta, gamma] = differences.byIndex();
    result.cashDelta += delta;
    result.cashGamma += gamma;
    for (const each of differences.parameters)
      byName[each.name] = (byName[each.name] ?? 0) + differences.byParameter(each);
    result.rho += differences.byRate('rho');
    result.dividendRho += differences.byRate('dividendRho');
    result.theta += differences.byTime();
  }
  const vega = vegaOf(model, byName, all);
  if (vega !== undefined) result.vega = vega;
  if (buckets) Object.assign(result, bucketsOf(model, result, all, lists));
  if (all.some(({ caveats }) => caveats.length > 0))
    result.caveat = [...new Set(all.flatMap(({ caveats }) => caveats))].join(' ');
  return result;
}

const BY_VOLATILITY: readonly Model['kind'][] = ['blackScholes', 'merton', 'kou', 'fractionalBrownian'];

/** Their own volatility is the implied one at a year. */
const IMPLIED_AS_GIVEN: readonly Model['kind'][] = [
  'blackScholes',
  'fractionalBrownian',
  'binomial',
  'volatilitySurface',
];

function bucketsOf(
  model: Model,
  { vega, parameters }: Greeks,
  all: readonly Differentiator[],
  lists: boolean,
): Partial<Greeks> {
  const summed = (find: typeof rhosOf): number[] | undefined =>
    all.map((each) => find(each, each.scenario)).reduce((total, part) => total?.map((x, i) => x + part![i]));
  const level = impliedVolatilityParameter(model);
  const impliedVega = IMPLIED_AS_GIVEN.includes(model.kind)
    ? (vega ?? parameters.volatility)
    : level && sum(all.map((each) => each.byParameter(level, level.name)));
  const found = Object.entries({ impliedVega, ...(lists && { vegas: summed(vegasOf), rhos: summed(rhosOf) }) });
  return Object.fromEntries(found.filter(([, greek]) => greek !== undefined));
}

function vegaOf(model: Model, parameters: Greeks['parameters'], all: readonly Differentiator[]): number | undefined {
  if (model.kind === 'volatilitySurface') return sum(all.map((each) => each.byRevaluing('vega', alongVolatilities())));
  if ('initialVariance' in model) return 2 * Math.sqrt(model.initialVariance) * parameters.initialVariance;
  return BY_VOLATILITY.includes(model.kind) ? parameters.volatility : undefined;
}
