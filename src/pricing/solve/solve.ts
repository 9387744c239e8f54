import { InputError } from '../../checks/errors.js';
import { finite, oneOf, optional } from '../../checks/field.js';
import { type Given, isRecord, record, replaced } from '../../checks/record.js';
import { refuseBeside } from '../../contracts/credit.js';
import { ALL_SOLVABLE_NAMES, type SolvableName, withField } from '../../contracts/definition.js';
import { type Contract, solvableFieldsOf } from '../../contracts/registry.js';
import { type RenewalBudget, optionBudgetField } from '../../contracts/renewal.js';
import { type Valuation, affine } from '../../cos/estimate.js';
import { Plans } from '../../cos/plans.js';
import { optionOf, valueOfOption } from '../option-value.js';
import { valuationOf } from '../price.js';
import { problemOf } from '../problem.js';
import { type CheckedRequest, type ValuationRequest, checkRequest } from '../request.js';
import { searchFor } from './fields.js';
import { budgetGoal, isHeldAgainstBenefit, valueGoal } from './goals.js';
import { rootOf } from './root.js';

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
  /**
   * A `deathBenefit`'s `'fee'` is that at which the fees are worth as much as the benefit, and it replaces any fee that the
   * contract has. A policy's `'deathBenefit.fee'` and `'livingBenefit.fee'` make its `claims` equal its `riderFees`.
   */
  readonly for:
    | 'participation'
    | 'cap'
    | 'localCap'
    | 'annualCap'
    | 'spread'
    | 'trigger'
    | 'fee'
    | 'buffer'
    | 'floor'
    | 'localFloor'
    | 'tier.participation'
    | 'tier.above'
    | 'dualRate'
    | 'downsideParticipation'
    | 'slopeAbove'
    | 'deathBenefit.fee'
    | 'livingBenefit.fee'
    | 'livingBenefit.rate'
    | `strategy.${NonNullable<RenewalBudget['for']>}`;
  /**
   * What the contract is to be worth, in money. Default: the premium, or a policy's account. A fee that is held against a
   * benefit takes none.
   */
  readonly target?: number;
  /** In place of `target`: what the running period's `optionValue` is to be, as a decimal share of the account. */
  readonly optionBudget?: number;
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
  /** What `price` gives with the field so set, or for an `optionBudget` what `optionValue` gives. */
  readonly valuation: Valuation;
}

const optionsField = record<SolveOptions>(
  { for: oneOf(...ALL_SOLVABLE_NAMES), target: optional(finite), optionBudget: optionBudgetField },
  (_, path, given) => refuseBeside('optionBudget', ['target'], path, given),
);

function checkAim({ for: field, target, optionBudget }: SolveOptions, { kind, livingBenefit }: Given): void {
  if (field === 'livingBenefit.rate' && isRecord(livingBenefit) && Array.isArray(livingBenefit.rate))
    throw new InputError(
      'options.for',
      field,
      'one rate to solve for',
      'This rider has bands. Leave them out to find a flat rate.',
    );
  if (target !== undefined && isHeldAgainstBenefit(field, kind))
    throw new InputError('options.target', target, 'no target: a fee is held against the benefit');
  if (optionBudget !== undefined && (field === 'fee' || field.includes('Benefit.')))
    throw new InputError('options.optionBudget', optionBudget, `no optionBudget: the ${field} is no term of a credit`);
}

/**
 * The smallest value of a contract's field at which the contract is worth the target: a break-even term, as in
 * Gu (3.2) and Gaillardetz (5.26). With `optionBudget`, the value at which the running period's credit costs that
 * share of the account. The field may be absent from the request, and is ignored if there.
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
  const aim = optionsField.read(options, '', 'options');
  const { for: field, target, optionBudget } = aim;
  checkAim(aim, isRecord(request) && isRecord(request.contract) ? request.contract : {});
  const checked = checkWithPlaceholder(request, field);
  const { contract } = checked;
  // Only the running period's terms limit a field that is solved for a budget.
  const fields = solvableFieldsOf(optionBudget === undefined ? contract : replaced(contract, 'renewal', undefined));
  const solvable = fields[field];
  if (solvable === undefined) {
    const allowed = `a field that this contract can be solved for (${Object.keys(fields).join(', ') || 'it has none'})`;
    throw new InputError('options.for', field, allowed);
  }

  const settings = { plans: new Plans() };
  const requestAt = (x: number): CheckedRequest => replaced(checked, 'contract', withField(contract, field, x));
  const goal =
    optionBudget === undefined
      ? valueGoal(requestAt, field, solvable, target, settings)
      : budgetGoal(requestAt, solvable, optionBudget, settings);
  const { x, valuation } = rootOf(goal, field, solvable, searchFor(field, contract.kind));
  if (valuation.error <= goal.tolerance && !goal.isRelaxed)
    return { solution: x, valuation: affine(0, goal.unit, valuation) };
  const solved = requestAt(x);
  return {
    solution: x,
    valuation:
      optionBudget === undefined
        ? valuationOf(problemOf(solved, settings.plans), settings)
        : valueOfOption(optionOf(solved, 'optionBudget'), undefined),
  };
}

function checkWithPlaceholder(request: unknown, field: SolvableName): CheckedRequest {
  if (!isRecord(request) || !isRecord(request.contract)) return checkRequest(request);
  try {
    return checkRequest({ ...request, contract: withField(request.contract, field, searchFor(field).placeholder) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isRefusedBeside =
      error.advice?.startsWith('Leave out') &&
      error.advice.includes(`the ${field}`) &&
      request.contract[field] === undefined;
    if (error.path !== `contract.${field}` && !(isRefusedBeside && error.path !== 'contract.trigger')) throw error;
    if (typeof error.given === 'number' && error.advice !== undefined) {
      throw new InputError('options.for', field, "a field that the contract's other terms allow", error.advice);
    }
    // The contract cannot take the field, and `solve` will say which it can.
    return checkRequest(request);
  }
}
