import { datesPassed } from '../../claims/dates.js';
import type { Policy } from '../../files/policies/policy.js';
import {
  advanced,
  atLastEvent,
  elapsedOf,
  eventsPerYear,
  hasState,
  older,
  stateOf,
  termsOf,
  withState,
  withTerms,
} from './ageing.js';

/** A policy in one month, with the level of its index or fund if the assumptions give one. */
export interface Standing {
  readonly policy: Policy;
  readonly level: number | undefined;
}

/** The policy after one more move, and the step that the move counts under. */
export type Stage = readonly ['time' | 'index' | 'other', Policy];

/** In years. Ways to count the days of a month differ by less. */
const DAY_COUNT_SLACK = 0.01;

/** Near enough to a date for its value, and far enough not to count as past it. */
const JUST_BEFORE = 1 - 1e-13;

/** Takes the old policy to the new date and the new level of its index. `years` lie between the two dates. */
export function stagesOf(before: Standing, after: Standing, years: number): Stage[] {
  const [old, next] = [before.policy, after.policy];
  const aged = withNewAges(old, next, years);
  if (!hasState(old)) {
    const [term, newTerm] = [termsOf(old).years, termsOf(next).years];
    const timed = term === undefined ? aged : withTerms(aged, { years: Math.max(later(term, -years, newTerm), 0) });
    return [
      ['time', timed],
      ['index', withNewFund(timed, before, after)],
    ];
  }

  const from = elapsedOf(old);
  const to = later(from, years, old.issueDate === next.issueDate ? elapsedOf(next) : undefined);
  const perYear = eventsPerYear(old);
  const passed = datesPassed(from, perYear);
  const events = datesPassed(to, perYear) - passed;
  const isFund = old.contract.kind === 'variableAnnuity';
  if (events === 0) {
    const timed = { ...advanced(aged, to), endsToday: next.endsToday && to === elapsedOf(next) };
    return [
      ['time', timed],
      ['index', isFund ? withNewFund(timed, before, after) : withNewIndex(timed, before, after)],
    ];
  }

  // Only the new extract knows what an event did. So the old row goes up to it, and the new row goes on from it.
  const eve = Math.max(((passed + 1) / perYear) * JUST_BEFORE, from);
  const waiting = advanced(older(old, eve - from), eve);
  const [start, newStart] = [startOf(before), startOf(after)];
  const restarted = { ...atLastEvent(next), endsToday: false };
  const since = elapsedOf(next) - elapsedOf(restarted);
  // The new row knows of no event, as when its dates or its term were corrected.
  if (since > years + DAY_COUNT_SLACK) return [['other', next]];
  const isSameEvent = Math.abs(eve - from + since - years) < DAY_COUNT_SLACK;
  const reset = isSameEvent && start && newStart ? withState(waiting, { indexRatio: newStart / start }) : waiting;
  return [
    ['time', waiting],
    ['index', isFund ? withNewFund(waiting, before, after) : reset],
    ['other', restarted],
    [
      'time',
      { ...advanced(restarted, elapsedOf(next)), life: next.life, joint: next.joint, endsToday: next.endsToday },
    ],
    ['index', next],
  ];
}

/** The new row's own figure, unless more than time has changed it. */
function later(old: number, years: number, given: number | undefined): number {
  return years !== 0 &&
    given !== undefined &&
    Math.abs(given - old - years) < Math.min(DAY_COUNT_SLACK, Math.abs(years))
    ? given
    : old + years;
}

function withNewAges(old: Policy, next: Policy, years: number): Policy {
  const { life, joint } = old;
  const age = old.birthDate === next.birthDate ? next.life?.age : undefined;
  return {
    ...old,
    life: life?.age === undefined ? life : { ...life, age: later(life.age, years, age) },
    joint: joint?.age === undefined ? joint : { ...joint, age: later(joint.age, years, next.joint?.age) },
  };
}

/** The index where the running return starts. */
function startOf({ policy, level }: Standing): number | undefined {
  return policy.startLevel ?? (level && level / (stateOf(policy).indexRatio ?? 1));
}

/** What the index did on the observations in between is known from the new row alone. */
function withNewIndex(policy: Policy, before: Standing, after: Standing): Policy {
  const [start, now] = [startOf(before), stateOf(after.policy)];
  const indexRatio = start && after.level ? after.level / start : (now.indexRatio ?? 1);
  const isSameReturn = before.policy.issueDate === after.policy.issueDate;
  const observed = ['levelSum', 'highestRatio'].filter(
    (name) => isSameReturn && now[name] !== undefined && stateOf(policy)[name] !== undefined,
  );
  return withState(policy, { indexRatio, ...Object.fromEntries(observed.map((name) => [name, now[name]])) });
}

/** An account moves with its fund's level. Without levels, the new account is all that shows what the fund did. */
function withNewFund(policy: Policy, before: Standing, after: Standing): Policy {
  const growth = before.level && after.level && after.level / before.level;
  const moved = (old: number, given: number | undefined): number => (growth ? old * growth : (given ?? old));
  const [terms, now] = [termsOf(policy), termsOf(after.policy)];
  if (terms.accountValues !== undefined) return withTerms(policy, { accountValues: now.accountValues });
  if (terms.spot !== undefined) return withTerms(policy, { spot: moved(terms.spot, now.spot) });
  if (terms.accountValue !== undefined)
    return withTerms(policy, { accountValue: moved(terms.accountValue, now.accountValue) });
  return withState(policy, { accountValue: moved(stateOf(policy).accountValue!, now.state?.accountValue) });
}
