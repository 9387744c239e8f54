import type { Field } from '../../checks/field.js';
import { type Estimate, affine } from '../../cos/estimate.js';
import { DEFAULT_TOLERANCE } from '../../cos/options.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { shifted } from '../../market/curve.js';
import { type CheckedMarket, withRateShifted } from '../../market/market.js';
import type { Dynamics } from '../../models/dynamics.js';
import type { Process } from '../../models/process.js';
import { LinearEconomy, RecordingEconomy } from '../../models/linear-economy.js';
import { processOf } from '../../models/model.js';
import { type OneFundModel, dynamicsOf, oneFundDefinitions } from '../../models/registry.js';
import { type Insured, insuredOf } from '../../mortality/life.js';
import type { Sensitivities } from '../../products/product.js';
import { type CheckedContract, productOf, twoFundProductOf } from '../../products/registry.js';
import type { CheckedRequest } from '../request.js';
import type { Parameter } from './parameters.js';

/** Responses are linear, so this only has to be small beside the curvature of the discount factor and the exponent. */
const NUDGE = 2 ** -27;

/** A share of the parameter. Any less, and the rounding of a product over many years would show. */
const PARAMETER_NUDGE = 2 ** -24;

/** Responses are quadratic in the log index, so any step gives their slope and curvature. */
const LOG_STEP = 2 ** -7;

/** Up to this many years, a one-sided difference in a rate is enough. */
const SHORT_TERM = 5;

/** A date nearer than this is too near for a nudge in time. */
const NEAREST_DATE = 4 * NUDGE;

/** The derivatives of a value in money, and the value if it came with them. */
interface AnalyticGreeks extends Omit<Sensitivities, 'changeUnder'> {
  readonly valuation: Estimate | undefined;
  byParameter(parameter: Parameter): number;
}

/**
 * The derivatives from one expansion, by Deng's section 4.3: only the characteristic function is differentiated. Nothing
 * if the contract is not a plain function of smooth expansions; a single derivative that cannot be had this way is NaN.
 */
export function analyticGreeks(request: CheckedRequest, tolerance: number | undefined): AnalyticGreeks | undefined {
  const { contract, model, life } = request;
  if (model.kind === 'binomial' || twoFundProductOf(contract) !== undefined) return undefined;
  const product = productOf(contract);
  const process = processOf(model, request.market);
  const isPlain = (product.defaultTolerance?.(contract, process) ?? DEFAULT_TOLERANCE) === DEFAULT_TOLERANCE;
  if (!isPlain || product.movement(contract).untilNextDate < NEAREST_DATE) return undefined;

  const insured = life && insuredOf(life);
  const found: (Sensitivities & { readonly valuation?: Estimate }) | undefined =
    product.claim === undefined
      ? product.sensitivities?.(contract, process, insured)
      : byResponses(contract, process, insured, tolerance ?? DEFAULT_TOLERANCE);
  if (found === undefined) return undefined;

  const notional = product.notional(contract);
  const { fields } = oneFundDefinitions[(model as OneFundModel).kind].parameters;
  return {
    valuation: found.valuation,
    cashDelta: notional * found.cashDelta,
    cashGamma: notional * found.cashGamma,
    rho: notional * found.rho,
    dividendRho: notional * found.dividendRho,
    theta: notional * found.theta,
    byParameter(parameter: Parameter): number {
      // A volatility acts through its square and through gamma. A nudge from zero would only stir the highest frequencies.
      if (parameter.name === 'volatility' && parameter.value === 0 && Number.isFinite(found.cashGamma)) return 0;
      const { max = Infinity, below = Infinity } =
        (fields as Record<string, Field<unknown>>)[parameter.name].domain ?? {};
      const size = PARAMETER_NUDGE * Math.max(Math.abs(parameter.value), 0.1);
      const value = parameter.value + (parameter.value + size < Math.min(max, below) ? size : -size);
      const change = found.changeUnder(dynamicsOf(parameter.set(value) as OneFundModel));
      return (notional * change) / (value - parameter.value);
    },
  };
}

/** Values the contract once, and then again for each nudge from the responses of its expectations. */
function byResponses(
  contract: CheckedContract,
  { dynamics, market }: Process,
  insured: Insured | undefined,
  allowed: number,
): (Sensitivities & { readonly valuation: Estimate }) | undefined {
  const product = productOf(contract);
  const recording = new RecordingEconomy(dynamics, market);
  const base = product.value(contract, recording, insured, 0.9 * Math.min(allowed, DEFAULT_TOLERANCE), FREE_GRID);
  if (!recording.isComplete || !(base.error <= allowed)) return undefined;

  const notional = product.notional(contract);
  const change = (terms: CheckedContract, moved: Dynamics, rates: CheckedMarket): number =>
    (product.notional(terms) / notional) *
      product.value(terms, new LinearEconomy(moved, rates, recording), insured, allowed, FREE_GRID).value -
    base.value;
  const movement = product.movement(contract);
  const up = change(movement.scaled(Math.exp(LOG_STEP)), dynamics, market);
  const down = change(movement.scaled(Math.exp(-LOG_STEP)), dynamics, market);
  const cashDelta = (up - down) / (2 * LOG_STEP);
  // Over many years the discount factor bends enough to show in a one-sided difference.
  const byRate = (nudged: (by: number) => CheckedMarket): number =>
    contract.years <= SHORT_TERM
      ? change(contract, dynamics, nudged(NUDGE)) / NUDGE
      : (change(contract, dynamics, nudged(NUDGE)) - change(contract, dynamics, nudged(-NUDGE))) / (2 * NUDGE);
  return {
    valuation: affine(0, notional, base),
    cashDelta,
    cashGamma: (up + down) / (LOG_STEP * LOG_STEP) - cashDelta,
    rho: byRate((by) => withRateShifted(market, by)),
    dividendRho: byRate((by) => ({ ...market, dividendYield: shifted(market.dividendYield, by) })),
    theta: change(movement.later(NUDGE), dynamics, market) / NUDGE,
    changeUnder: (moved: Dynamics): number => change(contract, moved, market),
  };
}
