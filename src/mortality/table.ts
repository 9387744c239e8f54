import { InputError } from '../checks/errors.js';
import { anyThat, either, number, oneOf, probability } from '../checks/field.js';
import { list } from '../checks/list.js';
import { type Fields, record } from '../checks/record.js';
import type { SingleLifetime } from './lifetime.js';
import { YearlyLifetime } from './yearly-lifetime.js';

/**
 * Yearly chances of death, by age.
 *
 * @example
 * ```ts
 * import type { RatesByAge } from 'annuity-cos';
 *
 * const ultimate: RatesByAge = { startAge: 62, q: [0.011, 0.012, 0.014] };
 * ```
 */
export interface RatesByAge {
  /** The age of the first rate, in whole years. */
  readonly startAge: number;
  /** `q[i]` is the chance that a life aged `startAge + i` dies within a year. */
  readonly q: readonly number[];
}

/**
 * A life table. Deaths are spread evenly within each year of age, and one closing year with a rate of 1 follows the
 * last. A term that runs past a table ending before age 100 is refused.
 *
 * @example
 * ```ts
 * import type { MortalityTable } from 'annuity-cos';
 *
 * const mortality: MortalityTable = { kind: 'table', startAge: 55, q: [0.00902, 0.00978, 0.01059] };
 * ```
 */
export interface MortalityTable extends RatesByAge {
  /** Selects this form of mortality. */
  readonly kind: 'table';
}

/**
 * A select and ultimate table. A life uses the row of its age last birthday at selection, and moves along that row
 * on its birthdays.
 *
 * @example
 * ```ts
 * import type { SelectTable } from 'annuity-cos';
 *
 * const mortality: SelectTable = {
 *   kind: 'selectTable',
 *   startAge: 60,
 *   select: [[0.004, 0.007], [0.005, 0.008]],
 *   ultimate: { startAge: 62, q: [0.011, 0.012, 0.014] },
 * };
 * ```
 */
export interface SelectTable {
  /** Selects this form of mortality. */
  readonly kind: 'selectTable';
  /** The age at selection of the first row. */
  readonly startAge: number;
  /** `select[i][j]` is the rate in year `j`, from 0, after selection at `startAge + i`; `null` where there is none. */
  readonly select: readonly (readonly (number | null)[])[];
  /** The rates once a row has run out. */
  readonly ultimate: RatesByAge;
}

/** A limit on the input, well past the end of any published table. */
export const OLDEST_AGE = 200;

const wholeAge = number({ min: 0, max: OLDEST_AGE, whole: true });
const rateFields: Fields<RatesByAge> = { startAge: wholeAge, q: list(probability, 1, OLDEST_AGE + 1) };
const absent = anyThat<null>('null', (value) => value === null);
const rateOrNull = either<number | null>(`${probability.allowed}, or null`, (value) =>
  value === null ? absent : probability,
);

export const tableField = record<MortalityTable>({ kind: oneOf('table'), ...rateFields });

export const selectTableField = record<SelectTable>({
  kind: oneOf('selectTable'),
  startAge: wholeAge,
  select: list(list(rateOrNull, 0, OLDEST_AGE + 1), 1, OLDEST_AGE + 1),
  ultimate: record<RatesByAge>(rateFields),
});

export function tableLifetime({ startAge, q }: RatesByAge, age: number, path: string): SingleLifetime {
  const last = startAge + q.length;
  if (age >= startAge && age < last + 1) return new YearlyLifetime(q.slice(Math.floor(age) - startAge), age);
  throw new InputError(`${path}.age`, age, `an age in the table: at least ${startAge} and below ${last + 1}`);
}

/** Ages with decimals may differ by a rounding error less than a whole number of years. */
const SAME_AGE = 1e-9;

export function selectLifetime(
  table: SelectTable,
  age: number,
  yearsSinceSelection: number,
  path: string,
): SingleLifetime {
  const { startAge, select, ultimate } = table;
  const selectedAt = Math.floor(Math.min(age - yearsSinceSelection + SAME_AGE, age));
  const duration = Math.floor(age) - selectedAt;
  const row = select[selectedAt - startAge] as SelectTable['select'][number] | undefined;
  if (row === undefined && select.some((rates) => rates.length > duration)) {
    const allowed = `an age at selection from ${startAge} to ${startAge + select.length - 1}`;
    throw new InputError(`${path}.age`, age, allowed, `This life was selected at ${selectedAt}.`);
  }

  // Nulls at the end of a row are years past the table's last age. A row of nothing else has no rates at all.
  const length = row === undefined ? 0 : row.findLastIndex((rate) => rate !== null) + 1 || row.length;
  const rates = row?.slice(duration, length) ?? [];
  if (rates.length === 0) return tableLifetime(ultimate, age, path);
  if (rates.includes(null)) {
    const field = `${path}.mortality.select[${selectedAt - startAge}][${duration + rates.indexOf(null)}]`;
    throw new InputError(field, null, 'a rate, since this life passes through that year');
  }
  const ultimateFrom = Math.floor(age) + rates.length;
  if (ultimateFrom < ultimate.startAge) {
    const allowed = `at most ${ultimateFrom}, the age at which this life's select rates run out`;
    throw new InputError(`${path}.mortality.ultimate.startAge`, ultimate.startAge, allowed);
  }
  return new YearlyLifetime([...(rates as number[]), ...ultimate.q.slice(ultimateFrom - ultimate.startAge)], age);
}
