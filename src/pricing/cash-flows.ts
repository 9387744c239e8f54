import { UnsupportedError } from '../checks/errors.js';
import type { PolicyClaim } from '../claims/claim.js';
import { isPolicyKind } from '../contracts/registry.js';
import type { Range } from '../cos/estimate.js';
import { FREE_GRID, meetTolerance } from '../cos/tolerance.js';
import { valuationOfPass } from '../engines/policy/engine.js';
import { figuresOf } from '../engines/policy/figures.js';
import { settle } from '../engines/policy/refine-levels.js';
import { surrendersOf } from '../engines/policy/surrenders.js';
import type { Process } from '../models/process.js';
import { clamp } from '../numerics/elementary.js';
import { type Parts, partsFrom } from '../payoffs/parts.js';
import { withKnownTerms } from './budget-terms.js';
import { type ToleranceOptions, toleranceOptions } from './options.js';
import { problemOf } from './problem.js';
import { TERMS_FINER } from './renewal.js';
import { type ValuationRequest, checkRequest } from './request.js';

/**
 * What is expected on one date of a policy, in money and not discounted. The expectations are those that price it, so
 * they are no forecast: each part's flows times `discount` add up to that part.
 *
 * @example
 * ```ts
 * import type { CashFlow } from 'annuity-cos';
 *
 * const presentValue = (flows: CashFlow[]): number => flows.reduce((sum, { discount, paid }) => sum + discount * paid, 0);
 * ```
 */
export interface CashFlow extends Parts {
  /** The date, in years from today. */
  readonly time: number;
  /** Today's value of 1 paid on it. */
  readonly discount: number;
  /** The share of today's policies that is still in force after it. */
  readonly inForce: number;
  /** Their accounts after it, for each of today's policies. */
  readonly account: number;
  /** All that policyholders get on it. */
  readonly paid: number;
  /** The most that an amount, once discounted, may be off. It passes the tolerance only under optimal behaviour. */
  readonly error: number;
  /**
   * Under optimal surrender: the accounts, after the date's fees and contractual withdrawal, at which the holder leaves.
   * They are for the bases that the policy has if no earlier account has moved them, and for today's hidden state. They are
   * looked for from a twentieth of the bases to four times as much. A range that passes those ends at 0 or `Infinity`.
   */
  readonly surrenders?: readonly Range[];
}

/**
 * The expected flows on each date of a `variableAnnuity` or an `indexedAnnuity`. Once discounted, each is within the
 * tolerance of `price`, and so is `inForce`, unless `error` says that an optimal holder's are less exact.
 *
 * @throws InputError if a field is wrong.
 * @throws UnsupportedError for any other contract, or a policy that `price` does not cover.
 * @throws ConvergenceError if the tolerance cannot be met.
 *
 * @example
 * ```ts
 * import { cashFlows } from 'annuity-cos';
 *
 * const flows = cashFlows({
 *   contract: { kind: 'variableAnnuity', premium: 100, years: 10, livingBenefit: { kind: 'accumulation', fee: 0.01 } },
 *   model: { kind: 'blackScholes', volatility: 0.18 },
 *   market: { rate: 0.04 },
 *   behaviour: { kind: 'lapses', rates: [0.05] },
 * });
 * flows[1].inForce; // 0.9025
 * flows[1].riderFees; // 0.9500
 * ```
 */
export function cashFlows(request: ValuationRequest, options?: ToleranceOptions): CashFlow[] {
  const checked = checkRequest(request);
  const { kind } = checked.contract;
  if (!isPolicyKind(kind))
    throw new UnsupportedError('contract.kind', `cashFlows covers variableAnnuity and indexedAnnuity, and not ${kind}`);
  const problem = problemOf(checked);
  const { tolerance = problem.tolerance } = toleranceOptions.read(options, '', 'options');
  const process = problem.process as Process;
  const claim = withKnownTerms(problem.claim, process, 'a policy', tolerance / TERMS_FINER) as PolicyClaim;

  let inForce: number[] = [];
  const settled = settle(claim, process, 0.99 * tolerance, (plan, levels) => {
    const pass = plan.pass(levels, { isDetailed: true });
    inForce = plan.pass(levels, { isDetailed: true, counting: pass }).flows.map((flow) => flow.inForce);
    const discounted = pass.flows.flatMap((flow, n) => AMOUNTS.map((name) => pass.stages[n].discount * flow[name]));
    return { pass, figures: [...figuresOf(pass), ...discounted, ...inForce] };
  });
  meetTolerance(() => valuationOfPass(settled), tolerance, claim.notional, FREE_GRID);
  const surrenders = settled.pass.stages.some(({ date }) => date.rule.maySurrender) ? surrendersOf(settled) : [];

  return settled.pass.stages.map((stage, n) => {
    // Under random rates a pass's flows hold a part of the discount. Without it they are expectations under the forward measure.
    const [{ date }, discount] = [stage, process.discount(stage.date.time)];
    const share = stage.discount === discount ? 1 : stage.discount / discount;
    const inMoney = (name: (typeof AMOUNTS)[number]): number =>
      share * claim.notional * Math.max(settled.pass.flows[n][name], 0);
    return {
      time: date.time,
      discount,
      inForce: clamp(share * inForce[n], 0, 1),
      account: inMoney('account'),
      paid: inMoney('paid'),
      ...partsFrom(inMoney),
      error: claim.notional * settled.partsError,
      ...(date.rule.maySurrender && { surrenders: surrenders[n] }),
    };
  });
}

const AMOUNTS = ['account', 'paid', 'claims', 'fees', 'riderFees', 'charges'] as const;
