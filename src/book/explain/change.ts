import type { ValuationRequest } from '../../pricing/request.js';
import type { Assumptions } from '../assumptions.js';
import { basisOf, requestOf } from '../request.js';
import { type Standing, stagesOf } from './stages.js';

/**
 * A change in value and its steps, in money. The steps add up to `change`, which is `after` less `before`.
 *
 * @example
 * ```ts
 * import type { Change } from 'annuity-cos/book';
 *
 * const ofMarkets = ({ index, volatility, rates }: Change): number => index + volatility + rates;
 * ```
 */
export interface Change {
  /** The value in the earlier month. 0 for new business. */
  readonly before: number;
  /** The new date and ages, with the index where it was. */
  readonly time: number;
  /** The new level of the index or the fund. */
  readonly index: number;
  /** The new model. */
  readonly volatility: number;
  /** The new market: rates and dividend yields. */
  readonly rates: number;
  /** The policies that were added, at their later value. */
  readonly newBusiness: number;
  /** Less those that left, at their earlier value. */
  readonly exits: number;
  /** The rest: changed terms, mortality and behaviour, and what was paid or charged in between. */
  readonly other: number;
  /** The value in the later month. 0 for an exit. */
  readonly after: number;
  /** The sum of the steps. */
  readonly change: number;
}

export const STEPS = ['time', 'index', 'volatility', 'rates', 'newBusiness', 'exits', 'other'] as const;
export const FIGURES = ['before', ...STEPS, 'after', 'change'] as const;

/** A row that was valued in one month. `value` is of one of its policies. */
export interface Valued extends Standing {
  readonly request: ValuationRequest;
  readonly value: number;
  readonly count: number;
}

/** What the steps need of the two months. */
export interface Revaluation {
  /** Between the two dates. */
  readonly years: number;
  readonly earlier: Assumptions;
  readonly later: Assumptions;
  readonly priceOf: (request: ValuationRequest) => number;
}

/** A row that one month lacks is all new business, or all exit. */
export function changeOf(old: Valued | undefined, next: Valued | undefined, revaluation: Revaluation): Change {
  const kept = Math.min(old?.count ?? 0, next?.count ?? 0);
  const [before, after] = [old, next].map((row) => (row ? row.count * row.value : 0));
  const [start, end] = [old, next].map((row) => (row ? kept * row.value : 0));
  const steps = {
    time: 0,
    index: 0,
    volatility: 0,
    rates: 0,
    newBusiness: after - end,
    exits: start - before,
    other: 0,
  };

  // Each step is the difference of two values in one chain, so nothing is left over.
  let reached = start;
  const move = (step: keyof typeof steps, value: number): void => {
    steps[step] += kept * value - reached;
    reached = kept * value;
  };
  if (old && next && kept > 0) {
    for (const [step, request] of requestsBetween(old, next, revaluation)) move(step, revaluation.priceOf(request));
    move('other', next.value);
  }
  return { before, ...steps, after, change: after - before };
}

type Move = readonly [(typeof STEPS)[number], ValuationRequest];

/** Leaves out a move that changes nothing, so that its step is 0 and costs no valuation. */
function requestsBetween(old: Valued, next: Valued, { years, earlier, later }: Revaluation): Move[] {
  // Another kind or another index makes another contract.
  if (old.policy.contract.kind !== next.policy.contract.kind || old.policy.index !== next.policy.index) return [];
  const stages = stagesOf(old, next, years);
  const chain: Move[] = stages.map(([step, policy]) => [step, requestOf(policy, earlier)]);
  const [, moved] = chain[chain.length - 1];
  const { model, market } = basisOf(next.policy, later);
  // A payoff that is due depends on neither.
  if (!stages[stages.length - 1][1].endsToday)
    chain.push(['volatility', { ...moved, model }], ['rates', { ...moved, model, market }]);
  return chain.filter(([, request], i) => !isSame(request, i === 0 ? old.request : chain[i - 1][1]));
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => isSame(first[key], second[key]));
}
