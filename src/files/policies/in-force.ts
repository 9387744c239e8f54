import { InputError } from '../../checks/errors.js';
import { positive } from '../../checks/field.js';
import { isRecord } from '../../checks/record.js';
import { suggestion } from '../../checks/suggest.js';
import { type Contract, isPolicyKind } from '../../contracts/registry.js';
import type { Terms } from '../../pricing/doubts/doubt.js';
import { isOnResetDate } from '../../pricing/doubts/periods.js';
import { withStrategy } from '../../pricing/doubts/policy-rules.js';
import type { Node } from '../records/lists.js';
import { isoDate } from '../text/calendar.js';
import { dayAfter, yearsBetween } from './anniversaries.js';
import { dayUnder } from './date-columns.js';
import type { Extract } from './extract-columns.js';
import { type PlanParts, keyNamed } from './plans.js';
import type { Policy } from './policy.js';
import { type Standing, isTerm, standingAfter, standingSince } from './term-dates.js';

/** The cells of the columns that a valuation date switches on. */
export type ExtractCells = Pick<Policy, 'plan' | 'index' | 'issueDate' | 'birthDate' | 'startLevel' | 'count'>;

type Draft = { -readonly [Key in keyof Policy]: Policy[Key] };
type Annuity = Terms & { readonly state?: { readonly accountValue?: number } };

const MOST_LISTED = 12;
/** How far a cell may be from what the dates and levels give: years, whole years of age, and a share of the ratio. */
const SLACK = { elapsed: 0.01, age: 1, ratio: 0.005 };

/** The kinds that have no `state`: their terms count from today. */
export const isStateless = (kind: string): boolean => kind === 'european' || isDeathBenefit(kind);
const isDeathBenefit = (kind: string): boolean => kind === 'deathBenefit' || kind === 'twoFundDeathBenefit';

/** The key of `plans` or `indices` that a row names. */
export function keyUnder(column: 'plan' | 'index', text: string, known: object): string {
  const key = keyNamed(text, known);
  if (key !== undefined) return key;
  const keys = Object.keys(known);
  const list = keys.slice(0, MOST_LISTED).join(', ') + (keys.length > MOST_LISTED ? ', …' : '');
  const allowed = `one of the assumptions' ${column === 'plan' ? 'plans' : 'indices'} (${list || 'there are none'})`;
  throw new InputError(column, text, allowed, suggestion(text, keys));
}

/** The policy on the valuation date. Nothing in it is taken for new unless the row says so. */
export function inForce(policy: Policy, cells: ExtractCells, plan: PlanParts | undefined, extract: Extract): Policy {
  const { today, levels } = extract;
  const { contract } = policy;
  const dated: Draft = { ...policy, count: positive.read(cells.count ?? 1, '', 'count') };
  if (cells.plan !== undefined) dated.plan = cells.plan;
  if (plan?.interim !== undefined) dated.interim = plan.interim;
  const index = cells.index ?? plan?.index;
  if (index !== undefined) dated.index = keyUnder('index', index, levels);

  const issue = cells.issueDate === undefined ? undefined : dayUnder('issueDate', cells.issueDate, extract);
  if (issue !== undefined) {
    if (issue > today) throw new InputError('issueDate', cells.issueDate, notAfter(today), readAs(issue));
    dated.issueDate = isoDate(issue);
  }
  if (cells.birthDate !== undefined && (isPolicyKind(contract.kind) || isDeathBenefit(contract.kind)))
    addAge(dated, cells.birthDate, issue, extract);

  if (isStateless(contract.kind)) {
    if (isTerm(contract.years)) dated.expiry = isoDate(dayAfter(today, contract.years));
    return dated;
  }
  const { elapsed, expiry, endsToday } = standingOf(contract as Annuity, issue, today);
  if (expiry !== undefined) dated.expiry = isoDate(expiry);
  if (endsToday) dated.endsToday = true;
  const state: Node = { ...(contract as Annuity).state, elapsed };
  const annuity = { ...contract, state } as Annuity;
  if (contract.kind !== 'variableAnnuity') {
    if (cells.startLevel !== undefined) {
      dated.startLevel = positive.read(cells.startLevel, '', 'startLevel');
      state.indexRatio = ratioOf(dated, annuity.state?.indexRatio, extract);
    } else if (state.indexRatio === undefined && (endsToday || !startsToday(annuity))) {
      const allowed = 'the index level at which the running return starts, or a state.indexRatio, on a row in force';
      throw new InputError('startLevel', undefined, allowed);
    }
  }
  dated.contract = (annuity.premium === undefined ? withPremium(annuity) : annuity) as Contract;
  return dated;
}

const notAfter = (today: number): string => `a date no later than the valuation date, ${isoDate(today)}`;
const readAs = (day: number): string => `It was read as ${isoDate(day)}.`;

function addAge(dated: Draft, text: string, issue: number | undefined, extract: Extract): void {
  const birth = dayUnder('birthDate', text, extract);
  if (birth > (issue ?? extract.today)) {
    const allowed = issue === undefined ? notAfter(extract.today) : `a date no later than the issue, ${isoDate(issue)}`;
    throw new InputError('birthDate', text, allowed, readAs(birth));
  }
  const [age, given] = [yearsBetween(birth, extract.today), dated.life?.age];
  if (given !== undefined && Math.abs(given - age) >= SLACK.age) throw conflict('age', given, age, 'birthDate');
  dated.birthDate = isoDate(birth);
  dated.life = { ...dated.life, age };
}

function conflict(column: string, given: number, derived: number, source: string): InputError {
  return new InputError(column, given, `an empty cell, or the ${Number(derived.toFixed(4))} that ${source} gives`);
}

function standingOf(contract: Annuity, issue: number | undefined, today: number): Standing {
  const given = contract.state?.elapsed;
  if (issue === undefined) {
    if (given !== undefined) return standingAfter(given, today, contract);
    const advice = 'For a new contract, write the valuation date.';
    throw new InputError('issueDate', undefined, 'the date of issue, or a state.elapsed', advice);
  }
  const standing = standingSince(issue, today, contract);
  if (given === undefined || Math.abs(given - standing.elapsed) <= SLACK.elapsed) return standing;
  throw conflict('state.elapsed', given, standing.elapsed, 'issueDate');
}

function startsToday(contract: Annuity): boolean {
  if (contract.state?.elapsed === 0) return true;
  return isOnResetDate(contract.kind === 'indexedAnnuity' ? withStrategy(contract, undefined) : contract);
}

function ratioOf({ index, startLevel }: Policy, given: number | undefined, { levels }: Extract): number {
  const level = index === undefined ? null : levels[index];
  if (level === null) {
    if (given !== undefined) return given;
    const advice = `Set indices.${index ?? 'NAME'}.level in the assumptions.`;
    throw new InputError('index', index, "an index with today's level, to set against the starting level", advice);
  }
  const ratio = level / startLevel!;
  if (given === undefined || Math.abs(given / ratio - 1) <= SLACK.ratio) return ratio;
  throw conflict('state.indexRatio', given, ratio, 'startLevel');
}

/** Where the account alone settles the value, it stands in for the premium, which then only scales the tolerance. */
function withPremium(contract: Annuity): Annuity {
  const account = contract.state?.accountValue;
  if (account && !dependsOnPremium(contract)) return { ...contract, premium: account };
  throw new InputError('premium', undefined, 'the amount paid in at issue, on which the value depends');
}

function dependsOnPremium(contract: Annuity): boolean {
  const { kind, guarantee, deathBenefit, livingBenefit, state } = contract as Annuity & Readonly<Node>;
  if (!isPolicyKind(kind)) return guarantee !== undefined || kind === 'simpleRatchet';
  // At issue the bases start from the premium. Later they are given, but for the limit on a roll-up.
  if (state?.elapsed === 0) return (guarantee ?? deathBenefit ?? livingBenefit) !== undefined;
  return [deathBenefit, livingBenefit].some((rider) => isRecord(rider) && rider.rollUpCap !== undefined);
}
