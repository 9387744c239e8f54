import { InputError } from '../../checks/errors.js';
import type { BenefitClaim, Claim, CliquetClaim, SolvableField } from '../../claims/claim.js';
import type { SolvableName } from '../../contracts/definition.js';
import { isPolicyKind } from '../../contracts/registry.js';
import type { Estimate, Valuation } from '../../cos/estimate.js';
import type { Settings } from '../../cos/tolerance.js';
import { feeIncome } from '../../engines/death/fee-income.js';
import type { Problem } from '../../engines/table.js';
import type { Process } from '../../models/process.js';
import { creditsOf, isBudgeted } from '../budget-terms.js';
import { creditValue } from '../credit-value.js';
import { optionOf } from '../option-value.js';
import { problemOf } from '../problem.js';
import type { CheckedRequest } from '../request.js';

/** What a search is to bring about. */
export interface Goal {
  /** What is valued, in words, and its target in money. */
  readonly subject: string;
  readonly target: number;
  /** The amount of money that `at` counts in, and the default tolerance. */
  readonly unit: number;
  readonly tolerance: number;
  /** Trials overlook a renewal budget that they cannot spend, so the solution must be valued again. */
  readonly isRelaxed?: boolean;
  /** The value with the field at x, absent if it is infinite, and what that is to equal. */
  at(x: number, budget: number): { valuation: Valuation | undefined; aim: Estimate };
}

type RequestAt = (x: number) => CheckedRequest;

/** Such a fee is fair when it is worth as much as what it pays for. `kind` is the contract's. */
export function isHeldAgainstBenefit(field: SolvableName, kind: unknown): boolean {
  return field === 'fee' ? !isPolicyKind(kind) : field.endsWith('Benefit.fee');
}

/** The contract is worth the target, or a benefit as much as its fees. */
export function valueGoal(
  requestAt: RequestAt,
  field: SolvableName,
  { least }: SolvableField,
  target: number | undefined,
  settings: Settings,
): Goal {
  const { claim: first, tolerance } = problemOf(requestAt(least), settings.plans);
  const [{ notional }, isRelaxed] = [first, isBudgeted(creditsOf(first))];
  const isFee = isHeldAgainstBenefit(field, requestAt(least).contract.kind);
  const worth = target ?? notional * (first.kind === 'policy' ? first.account : 1);
  const aimOf = ({ claim, process }: Problem, valuation: Valuation | undefined, budget: number): Estimate => {
    if (!isFee) return { value: worth / notional, error: 0 };
    if (claim.kind !== 'policy') return feeIncome(claim as BenefitClaim, process as Process, budget);
    // The value less this is the claims less the rider fees.
    const { value, error, parts, partsError = error } = valuation!;
    return { value: value - parts!.claims + parts!.riderFees, error: 2 * partsError - error };
  };
  return {
    subject: isFee ? 'the benefit less the fees' : 'the contract',
    target: isFee ? 0 : worth,
    unit: notional,
    isRelaxed,
    tolerance,
    at(x: number, budget: number): ReturnType<Goal['at']> {
      const problem = problemOf(requestAt(x), settings.plans);
      const { claim, process, engine } = problem;
      const trial = isRelaxed ? withMissAllowed(claim) : claim;
      const valuation = unlessInfinite(() => engine.value(trial, process, budget, settings), x > least);
      return { valuation, aim: aimOf(problem, valuation, budget) };
    },
  };
}

function withMissAllowed(claim: Claim): Claim {
  if (claim.kind === 'policy') return { ...claim, strategy: withMissAllowed(claim.strategy!) as CliquetClaim };
  return isBudgeted(claim) ? { ...claim, optionBudget: { ...claim.optionBudget, mayMiss: true } } : claim;
}

/** The running period's credit costs `share` of the amount that earns it. */
export function budgetGoal(requestAt: RequestAt, { least }: SolvableField, share: number, settings: Settings): Goal {
  const { claim, running, tolerance } = optionOf(requestAt(least), 'optionBudget', settings.plans);
  const [unit, aim] = [claim.notional * running.base, { value: share, error: 0 }];
  return {
    subject: 'the option',
    target: unit * share,
    unit,
    tolerance,
    at(x: number, budget: number): ReturnType<Goal['at']> {
      const option = optionOf(requestAt(x), 'optionBudget', settings.plans);
      return { valuation: unlessInfinite(() => creditValue(option, budget, settings), x > least), aim };
    },
  };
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
