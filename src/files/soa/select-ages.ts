// Select rows are usually by age at selection and ultimate rates by attained age. Some files key both by one of them.
import type { RatesByAge } from '../../mortality/table.js';
import { fileError } from '../text/file-error.js';
import type { SoaDocument, SoaTable } from './document.js';
import type { SelectRates } from './select.js';

const BY_ATTAINED_AGE = /\[ ?x ?[-−–] ?\w ?\]|\b(by|rows? (is|are)( an| one| the)?|x is( the)?) attained[ -]ages?/i;
const BY_ISSUE_AGE =
  /\[x\] ?\+|\b(by|rows? (is|are)( an| one| the)?|x is( the)?) ((issue|entry|select(ion)?)[ -]age|age at (issue|entry|selection))/i;

/** From this age on, mortality rises steadily enough to tell one age from the next. */
const ADULT_AGE = 30;
/** One select rate out of order may be a misprint. */
const FEWEST_INVERSIONS = 2;
/** A ratio of rates this many times the one before it is a jump. */
const JUMP = 1.15;
/** Rates within this share of each other count as the same. */
const SAME = 0.02;

/** The select rates by age at selection. In a table by attained age, a life moves down a diagonal. */
export function byAgeAtSelection(rates: SelectRates, table: SoaTable, ultimate: RatesByAge): SelectRates {
  if (!isByAttainedAge(rates, table, ultimate)) return rates;
  const { startAge, select } = rates;
  const period = select[0].length;
  // A diagonal that leaves the rows early has lost its last rates, unless the whole table ends there.
  const endsEarly = startAge + select.length < ultimate.startAge + ultimate.q.length;
  const rows = select
    .slice(0, endsEarly ? Math.max(1, select.length - period + 1) : undefined)
    .map((row, i) => row.map((_, j) => select.at(i + j)?.[j] ?? null));
  return { startAge, select: rows };
}

function isByAttainedAge(rates: SelectRates, { description, axes }: SoaTable, ultimate: RatesByAge): boolean {
  const { select } = rates;
  if (select[0].length < 2) return false;
  const words = `${description.replace(/ultimate[^.;]{0,80}/gi, '')}. by ${axes[0].label}`;
  if (BY_ATTAINED_AGE.test(words) !== BY_ISSUE_AGE.test(words)) return BY_ATTAINED_AGE.test(words);
  // Past the oldest age at selection, only the later durations are left.
  const [before, last] = select.slice(-2).map((row) => row.findIndex((rate) => rate !== null));
  if (last > 0 && before === last - 1) return true;
  return inversions(rates, ultimate, 0) === 0 && inversions(rates, ultimate, 1) >= FEWEST_INVERSIONS;
}

/**
 * How often, at one attained age, the rate falls as selection recedes, which it should never do. `slope` is the years
 * of age from one column to the next: 1 in rows by age at selection, 0 in rows by attained age.
 */
function inversions({ startAge, select }: SelectRates, ultimate: RatesByAge, slope: 0 | 1): number {
  const isInverted = (rate: number | null, i: number, j: number): boolean => {
    const age = startAge + i + slope * j;
    const later = j + 1 < select[i].length ? select[i - slope]?.[j + 1] : ultimate.q[age - ultimate.startAge];
    return startAge + i >= ADULT_AGE && !!rate && !!later && later < rate;
  };
  return select.flatMap((row, i) => row.filter((rate, j) => isInverted(rate, i, j))).length;
}

/** The ultimate rates by attained age. Keyed by age at selection, they are one more column of the select rows. */
export function byAttainedAge(
  ultimate: RatesByAge,
  table: SoaTable,
  { startAge, select }: SelectRates,
  { comments }: SoaDocument,
): RatesByAge {
  const period = select[0].length;
  const shifted = { ...ultimate, startAge: ultimate.startAge + period };
  const words = `${table.description}. by ${table.axes[0].label}`;
  if (BY_ATTAINED_AGE.test(words)) return ultimate;
  const offset = startAge - ultimate.startAge;
  const hasSameAges = offset === 0 && ultimate.q.length === select.length;
  if (hasSameAges && BY_ISSUE_AGE.test(words.replace(/\bselect rates[^.;]{0,80}/gi, ''))) return shifted;

  // The median ratio of another rate to the last of a select row.
  const step = (other: (i: number) => number | null | undefined): number =>
    median(select.flatMap((row, i) => (startAge + i + period > ADULT_AGE ? ratio(other(i), row.at(-1)) : [])));
  const stepTo = (years: number): number => step((i) => ultimate.q[offset + i + years]);
  const largestStep = JUMP / step((i) => select[i][period - 2]);
  if (stepTo(period) < largestStep || !(stepTo(0) >= 1 && stepTo(0) < largestStep)) return ultimate;

  // Where selection has worn off, a row's last rate is the ultimate rate of the row before.
  const mismatch = Math.abs(stepTo(-1) - 1);
  if (!hasSameAges) return mismatch === 0 ? shifted : ultimate;
  const lastAge = new RegExp(`(attained|ultimate) age:? ${shifted.startAge + ultimate.q.length - 1}\\b`, 'i');
  if (mismatch < SAME || lastAge.test(comments.text)) return shifted;
  const advice = `Each rate continues the select row of its age, as if it were the rate ${period} years later. Add "by issue age" or "by attained age" to this table's description.`;
  throw fileError(table.line, table.description, 'ultimate rates by attained age', advice);
}

function ratio(above: number | null | undefined, below: number | null | undefined): number[] {
  return above && below ? [above / below] : [];
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b).at(values.length >> 1) ?? NaN;
}
