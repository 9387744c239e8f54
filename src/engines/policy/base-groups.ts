import type { PolicyClaim } from '../../claims/claim.js';
import { datesPassed } from '../../claims/dates.js';
import type { Bases } from '../../claims/policy-terms.js';
import type { DateRule } from './events.js';
import { type BaseName, Holding, NOT_STARTED } from './holding.js';
import { type PolicyDate, firstWithdrawal, incomeRateAt } from './schedule.js';

/** Today's holding, and its bases in groups whose members stay in fixed proportion. Each group is one dimension. */
export interface BaseGroups {
  readonly today: Holding;
  /** The base that sets the withdrawals is in the first. */
  readonly groups: readonly (readonly BaseName[])[];
  /** Nothing depends on a base, so the value is linear in the account. */
  readonly isLinear: boolean;
}

/** A base that will ratchet starts at least here, so that it can be a unit. */
const LEAST_BASE = 1e-10;

export function baseGroupsOf(claim: PolicyClaim, dates: readonly PolicyDate[]): BaseGroups {
  const rules = [...new Set(dates.map(({ rule }) => rule))];
  const today = holdingOf(claim, rules);
  const names = (['livingBase', 'livingRollUpBase', 'rollUpBase', 'ratchetBase', 'guaranteedValue'] as const).filter(
    (name) => today[name] > 0,
  );
  const groups: BaseName[][] = [];
  for (const name of names) {
    const group = groups.find(([other]) => stayInProportion(name, other as keyof Bases, today, rules));
    if (group === undefined) groups.push([name]);
    else group.push(name);
  }
  if (groups.length === 0) today.premium = claim.premium;
  if (today.premium > 0) groups[0] = ['premium', ...(groups[0] ?? [])];
  return { today, groups, isLinear: names.length === 0 };
}

function holdingOf(claim: PolicyClaim, rules: readonly DateRule[]): Holding {
  const { bases, living, datesPerYear } = claim;
  const today = Object.assign(new Holding(), bases);
  const first = firstWithdrawal(claim);
  today.account = accountOf(claim);
  today.premium = living?.kind === 'withdrawal' && bases.livingBase > 0 ? claim.premium : 0;
  // Where there is only one rate, or the holder has no say in when income starts, the rate is known today.
  const isOpen = living !== undefined && living.rates.length > 1 && rules.some((rule) => rule.mayChooseWithdrawal);
  const hasStarted = first <= datesPassed(claim.elapsed, datesPerYear);
  today.rate =
    first === Infinity ? 0 : isOpen && !hasStarted ? NOT_STARTED : incomeRateAt(living!, first / datesPerYear);
  if (rules.some((rule) => rule.deathRatchet)) today.ratchetBase = Math.max(today.ratchetBase, LEAST_BASE);
  if (today.livingRollUpBase > 0 || rules.some((rule) => rule.livingRatchet))
    today.livingBase = Math.max(today.livingBase, LEAST_BASE);
  const rollsUp = rules.some((rule) => rule.livingRollUp !== 1 || rule.deferredRollUp !== 1);
  if (!rollsUp) today.livingRollUpBase = 0;
  return today;
}

/** The account that the first date's growth applies to. */
export function accountOf({ account, indexRatio, strategy }: PolicyClaim): number {
  return strategy === undefined ? account * indexRatio : account;
}

/** How a date moves one base. */
interface Move {
  readonly growth: number;
  readonly deferredGrowth: number;
  readonly ratchets: boolean;
  readonly reduction: 'none' | 'proRata' | 'byAmount' | 'byAmountUntilEmpty';
}

function moveOf(name: keyof Bases, rule: DateRule, today: Holding): Move {
  const isWithdrawing = rule.withdrawals > 0 && today.livingBase > 0 && today.rate !== 0;
  const move = (
    growth: number,
    ratchets: boolean,
    reduction: Move['reduction'],
    deferredGrowth: number = growth,
  ): Move => ({
    growth,
    deferredGrowth: rule.mayChooseWithdrawal ? deferredGrowth : growth,
    ratchets,
    reduction: isWithdrawing ? reduction : 'none',
  });
  const ofDeath = rule.isProRata ? 'proRata' : 'byAmountUntilEmpty';
  switch (name) {
    case 'rollUpBase':
      return move(rule.deathRollUp, false, ofDeath);
    case 'ratchetBase':
      return move(1, rule.deathRatchet, ofDeath);
    case 'guaranteedValue':
      return move(rule.guaranteeGrowth, false, 'byAmount');
    case 'livingRollUpBase':
      return move(rule.livingRollUp, false, 'none', rule.deferredRollUp);
    case 'livingBase': {
      // Without stacking it rolls up only while it is level with its roll-up base. NaN is like no other base.
      const isLevel = rule.isStacking || today.livingRollUpBase === 0 || today.livingRollUpBase === today.livingBase;
      return move(
        isLevel ? rule.livingRollUp : NaN,
        rule.livingRatchet,
        today.premium > 0 ? 'byAmount' : 'none',
        rule.deferredRollUp,
      );
    }
  }
}

/** A ratchet, or a fall by an amount, keeps a proportion only if the bases are equal. */
function stayInProportion(one: keyof Bases, other: keyof Bases, today: Holding, rules: readonly DateRule[]): boolean {
  const moves = rules.map((rule) => [moveOf(one, rule, today), moveOf(other, rule, today)]);
  const areAlike = moves.every(
    ([a, b]) =>
      a.growth === b.growth &&
      a.deferredGrowth === b.deferredGrowth &&
      a.ratchets === b.ratchets &&
      a.reduction === b.reduction,
  );
  const scaleFreely = moves.every(([a]) => !a.ratchets && (a.reduction === 'none' || a.reduction === 'proRata'));
  // A living base that ratchets and does not stack parts from any base that rolls up as it stacks.
  const isUnstacked = today.livingRollUpBase > 0 && moves.some(([a]) => a.ratchets);
  return areAlike && !isUnstacked && (scaleFreely || today[one] === today[other]);
}
