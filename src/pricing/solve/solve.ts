import { ConvergenceError, InputError, NoSolutionError } from '../../checks/errors.js';
import { finite, oneOf, optional } from '../../checks/field.js';
import { isRecord, record, replaced } from '../../checks/record.js';
import type { BenefitClaim } from '../../claims/claim.js';
import type { SolvableName } from '../../contracts/definition.js';
import { type Contract, solvableFieldsOf } from '../../contracts/registry.js';
import { type Valuation, affine } from '../../cos/estimate.js';
import { Plans } from '../../cos/plans.js';
import { feeIncome } from '../../engines/death/fee-income.js';
import type { Process } from '../../models/process.js';
import { valuationOf } from '../price.js';
import { type Problem, problemOf } from '../problem.js';
import { type CheckedRequest, type ValuationRequest, checkRequest } from '../request.js';
import { SEARCHES } from './fields.js';
import { type Trial, smallestRoot, uncertaintyOf } from './search.js';

/**
 * Which field of the contract to solve for.
 *
 * @example
 * ```ts
 * import type { SolveOptions } from 'annuity-cos';
 *
 * const options: SolveOptions = { for: 'cap', target: 98 };
 * ```
 */
export interface SolveOptions {
  /** With `'fee'`: the fee at which the fees, taken until death, lapse or expiry, are worth as much as the benefit. */
  readonly for: 'participation' | 'cap' | 'localCap' | 'annualCap' | 'spread' | 'trigger' | 'fee';
  /** What the contract is to be worth, in money. Default: the premium. `'fee'` takes none. */
  readonly target?: number;
}

/**
 * A request whose contract may leave out `localCap`, as when that is solved for.
 *
 * @example
 * ```ts
 * import type { SolveRequest } from 'annuity-cos';
 *
 * const request: SolveRequest = {
 *   contract: { kind: 'monthlyPointToPoint' },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 * };
 * ```
 */
export interface SolveRequest extends Omit<ValuationRequest, 'contract'> {
  /** The field that is solved for is ignored. */
  readonly contract: Contract | Omit<Extract<Contract, { localCap: number }>, 'localCap'>;
}

/**
 * What `solve` returns.
 *
 * @example
 * ```ts
 * import { type Solution, solve } from 'annuity-cos';
 *
 * const { solution, valuation }: Solution = solve(
 *   {
 *     contract: { kind: 'annualPointToPoint' },
 *     model: { kind: 'blackScholes', volatility: 0.2 },
 *     market: { rate: 0.04 },
 *   },
 *   { for: 'cap' },
 * );
 * ```
 */
export interface Solution {
  /** The field's value, as a decimal, to 1e-6. */
  readonly solution: number;
  /** The contract's value with the field so set. */
  readonly valuation: Valuation;
}

const ACCURACY = 1e-6;
const LEAST_BUDGET = 1e-14;

const optionsField = record<SolveOptions>(
  { for: oneOf(...(Object.keys(SEARCHES) as SolvableName[])), target: optional(finite) },
  (options, path) => {
    if (options.for !== 'fee' || options.target === undefined) return;
    throw new InputError(`${path}.target`, options.target, 'no target: a fee is held against the benefit');
  },
);

/**
 * The smallest value of a contract's field at which the contract is worth the target: a break-even term, as in
 * Gu (3.2) and Gaillardetz (5.26). The field may be absent from the request, and is ignored if there.
 *
 * @throws NoSolutionError with the values that can be reached, if the target is not among them.
 * @throws ConvergenceError if the value hardly depends on the field, so that the solution cannot be told to 1e-6.
 *
 * @example
 * ```ts
 * import { solve } from 'annuity-cos';
 *
 * solve(
 *   {
 *     contract: { kind: 'simpleRatchet', floor: 0.03, cap: 0.1 },
 *     model: { kind: 'blackScholes', volatility: 0.2 },
 *     market: { rate: 0.05, dividendYield: 0.02 },
 *   },
 *   { for: 'participation' },
 * ).solution; // 0.53491
 * ```
 */
export function solve(request: SolveRequest, options: SolveOptions): Solution {
  const { for: field, target } = optionsField.read(options, '', 'options');
  const checked = checkWithPlaceholder(request, field);
  const { contract } = checked;
  const fields = solvableFieldsOf(contract);
  const solvable = fields[field];
  if (solvable === undefined) {
    const allowed = `a field that this contract can be solved for (${Object.keys(fields).join(', ') || 'it has none'})`;
    throw new InputError('options.for', field, allowed);
  }

  const settings = { plans: new Plans() };
  const problemAt = (x: number): Problem =>
    problemOf({ ...checked, contract: replaced(contract, field, x) }, settings.plans);
  const { claim: atLeast, tolerance: defaultTolerance } = problemAt(solvable.least);
  const { notional } = atLeast;
  const goal = field === 'fee' ? 0 : (target ?? notional) / notional;

  for (let budget = defaultTolerance / 4; ;) {
    const trials: (Trial & { valuation?: Valuation })[] = [];
    const attempt = (x: number): (typeof trials)[number] => {
      const { claim, process, engine } = problemAt(x);
      const valuation = unlessInfinite(() => engine.value(claim, process, budget, settings), x > solvable.least);
      const earned =
        field === 'fee' ? feeIncome(claim as BenefitClaim, process as Process, budget) : { value: goal, error: 0 };
      const y = valuation === undefined ? Infinity : valuation.value - earned.value;
      trials.push({ x, y, error: (valuation?.error ?? 0) + earned.error, valuation });
      return trials[trials.length - 1];
    };
    const root = smallestRoot(attempt, solvable, SEARCHES[field]);
    if (root?.valuation === undefined || Math.abs(root.y) > 1e-3) {
      attempt(solvable.least);
      attempt(SEARCHES[field].trialValues.at(-1)!);
      throw noSolution(field, trials, goal, notional);
    }

    const uncertainty = root.x === solvable.least ? 0 : uncertaintyOf(root, trials);
    if (uncertainty <= ACCURACY / 2) {
      const valuation =
        root.valuation.error <= defaultTolerance
          ? affine(0, notional, root.valuation)
          : valuationOf(problemAt(root.x), settings);
      return { solution: root.x, valuation };
    }
    if (budget === LEAST_BUDGET || root.error > 30 * budget) {
      throw new ConvergenceError(root.x, uncertainty, ACCURACY, `The value depends too little on ${field} there.`);
    }
    budget = Math.max((Math.min(budget, root.error) * ACCURACY) / (8 * uncertainty), LEAST_BUDGET);
  }
}

function checkWithPlaceholder(request: unknown, field: SolvableName): CheckedRequest {
  if (!isRecord(request) || !isRecord(request.contract)) return checkRequest(request);
  try {
    return checkRequest({ ...request, contract: replaced(request.contract, field, SEARCHES[field].placeholder) });
  } catch (error) {
    if (!(error instanceof InputError && error.path === `contract.${field}`)) throw error;
    if (typeof error.given === 'number' && error.advice !== undefined) {
      throw new InputError('options.for', field, "a field that the contract's other terms allow", error.advice);
    }
    // The contract cannot take the field, and `solve` will say which it can.
    return checkRequest(request);
  }
}

/** A high participation on the log return can have no finite value, which is merely above any target. */
function unlessInfinite(compute: () => Valuation, mayBeInfinite: boolean): Valuation | undefined {
  try {
    const valuation = compute();
    if (Number.isFinite(valuation.value + valuation.error)) return valuation;
    if (!mayBeInfinite) throw new InputError('request', valuation.value, 'inputs whose value is a finite number');
  } catch (error) {
    if (!(mayBeInfinite && error instanceof InputError && error.path === 'contract.participation')) throw error;
  }
  return undefined;
}

function noSolution(field: SolvableName, trials: readonly Trial[], goal: number, notional: number): NoSolutionError {
  const values = trials.filter(({ y }) => y < Infinity).map(({ y }) => notional * (y + goal));
  const reachable = [Math.min(...values), Math.max(...values)] as const;
  const { tooMuch, tooLittle } = SEARCHES[field];
  const subject = field === 'fee' ? 'the benefit less the fees' : 'the contract';
  const target = notional * goal;
  return new NoSolutionError(field, subject, target, reachable, reachable[0] > target ? tooMuch : tooLittle);
}
