import type { AnnuityClaim, TerminalClaim } from '../claims/claim.js';
import type { RunningCredit } from '../claims/running-credit.js';
import { runningCreditOf } from '../contracts/registry.js';
import { type Estimate, type Valuation, add, affine, exactly } from '../cos/estimate.js';
import type { Plans } from '../cos/plans.js';
import { type Computation, FREE_GRID, meetTolerance } from '../cos/tolerance.js';
import type { BinomialProcess } from '../engines/lattice/lattice.js';
import { type AnyProcess, type Problem, engineFor } from '../engines/table.js';
import { Process } from '../models/process.js';
import { payoffOfPosition, positionsOf } from '../payoffs/legs.js';
import { type Payoff, raisedPayoff } from '../payoffs/payoff.js';
import { creditValue } from './credit-value.js';
import { type ToleranceOptions, toleranceOptions } from './options.js';
import { sharedProcess } from './problem.js';
import { type CheckedRequest, type ValuationRequest, checkRequest } from './request.js';

/**
 * One of the plain instruments that together pay a credit. With S the index over its level at the period's start, a unit
 * of a `bond` pays 1, of a `call` max(S - strike, 0), of a `put` max(strike - S, 0), of a `digitalCall` 1 if S ≥ strike,
 * and of a `digitalPut` 1 if S < strike.
 *
 * @example
 * ```ts
 * import type { Leg } from 'annuity-cos';
 *
 * const leg: Leg = { kind: 'put', strike: 0.9, quantity: -100_000, years: 1, value: -2344.1 };
 * ```
 */
export interface Leg {
  /** What a unit pays. */
  readonly kind: 'bond' | 'call' | 'put' | 'digitalCall' | 'digitalPut';
  /** Over the index's level at the period's start. 0 for a bond. */
  readonly strike: number;
  /** How many units, in money. Negative if sold. */
  readonly quantity: number;
  /** The time to expiry. */
  readonly years: number;
  /** Today's value of all those units, in money. */
  readonly value: number;
}

/**
 * What the running period's credit costs, in money.
 *
 * @example
 * ```ts
 * import type { OptionValue } from 'annuity-cos';
 *
 * const bought = ({ legs = [] }: OptionValue) => legs.filter(({ quantity }) => quantity > 0);
 * ```
 */
export interface OptionValue extends Estimate {
  /**
   * For a credit that is piecewise linear in one return: the fewest instruments that pay it, by strike. Their values add up
   * to `value`. Absent with transaction costs, where they would not.
   */
  readonly legs?: readonly Leg[];
}

/**
 * Today's value of the running period's credit on the account, discounted at `rate` alone. The `creditSpread`, a `life`,
 * later periods and the `guarantee` of a design that resets play no part.
 *
 * @throws UnsupportedError for a contract that credits nothing, or a pair that `price` lacks.
 * @throws ConvergenceError if the tolerance cannot be met.
 *
 * @example
 * ```ts
 * import { optionValue } from 'annuity-cos';
 *
 * const { value, legs } = optionValue({
 *   contract: { kind: 'rila', premium: 100, buffer: 0.1, cap: 0.15 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 * });
 * value; // 3.2382
 * legs!.map(({ kind }) => kind); // ['put', 'call', 'call']
 * legs!.map(({ strike }) => strike); // [0.9, 1, 1.15]
 * ```
 */
export function optionValue(request: ValuationRequest, options?: ToleranceOptions): OptionValue {
  const { tolerance } = toleranceOptions.read(options, '', 'options');
  return optionValueOf(checkRequest(request), tolerance);
}

export function optionValueOf(checked: CheckedRequest, tolerance: number | undefined): OptionValue {
  const option = optionOf(checked, 'optionValue');
  const { claim, base, left, linear } = option.running;
  if (linear === undefined || checked.market.transactionCosts !== undefined) {
    const { value, error } = valueOfOption(option, tolerance);
    return { value, error };
  }
  // Quotes with an arbitrage can give every leg a possible value, and the whole credit none. This refuses them.
  if (checked.model.kind === 'volatilitySurface') valueOfOption(option, tolerance);

  const positions = positionsOf(linear);
  let legs: Leg[] = [];
  let least = Infinity;
  const compute: Computation = (budget) => {
    const values = positions.map((position) => {
      const size = base * position.quantity;
      const leg = paying(claim, payoffOfPosition(position));
      // An equal share of the budget, but a tiny leg is still valued to three digits of it.
      const share = Math.min(budget / (positions.length * Math.abs(size)), budget * 1e3);
      return affine(0, size, engineFor(leg, option.process).engine.value(leg, option.process, share, FREE_GRID));
    });
    const total = values.reduce(add, exactly(0));
    // `meetTolerance` keeps the attempt with the least error.
    if (total.error <= least) {
      least = total.error;
      legs = positions.map(({ kind, strike, quantity }, i) => ({
        kind,
        strike,
        quantity: claim.notional * base * quantity,
        years: left,
        value: claim.notional * values[i].value,
      }));
    }
    return total;
  };
  const { value, error } = meetTolerance(compute, tolerance ?? option.tolerance, claim.notional, FREE_GRID);
  return { value, error, legs };
}

/** The claim to a payoff of the running period's one return. */
function paying(claim: AnnuityClaim, payoff: Payoff): TerminalClaim {
  return { ...claim, kind: 'terminal', payoffAfter: (): Payoff => payoff };
}

/** The running period's credit as a problem. */
export interface RunningOption extends Problem {
  readonly running: RunningCredit;
}

export function optionOf({ contract, model, market }: CheckedRequest, verb: string, plans?: Plans): RunningOption {
  const running = runningCreditOf(contract, verb);
  const { linear } = running;
  const claim = linear === undefined ? running.claim : paying(running.claim, raisedPayoff(linear, 1));
  const process = withoutCreditSpread(sharedProcess(claim, model, market, plans));
  const { engine, tolerance } = engineFor(claim, process);
  return { claim, process, engine, tolerance, running };
}

function withoutCreditSpread(process: AnyProcess): AnyProcess {
  if (process.market.creditSpread === 0) return process;
  if (process instanceof Process) return new Process(process.dynamics, { ...process.market, creditSpread: 0 });
  const lattice = process as BinomialProcess;
  return { ...lattice, market: { ...lattice.market, creditSpread: 0 } };
}

export function valueOfOption(option: RunningOption, tolerance: number | undefined): Valuation {
  const { base } = option.running;
  const compute: Computation = (budget, settings) =>
    affine(0, base, creditValue(option, budget / Math.max(base, 1e-3), settings));
  return meetTolerance(compute, tolerance ?? option.tolerance, option.claim.notional, FREE_GRID);
}
