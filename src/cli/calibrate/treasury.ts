import { InputError } from '../../checks/errors.js';
import { treasuryDay } from '../../files/treasury/read-treasury-curve.js';
import type { ZeroCurve } from '../../market/curve.js';
import { Failure, blamed } from '../failure.js';
import { warn } from '../print.js';
import type { Table } from '../table.js';

/** A chain may be of a weekend or a holiday, or newer than the day's yields. */
const MOST_DAYS_BACK = 7;

/** The curve of `--treasury-date`, or else the last up to the valuation date, or else the file's latest. */
export function treasuryRate(
  table: Table,
  treasuryDate: string | undefined,
  valuationDate: string | undefined,
  otherDay: string = ' To use another day, add --treasury-date.',
): ZeroCurve {
  try {
    const daysBack = treasuryDate === undefined ? MOST_DAYS_BACK : 0;
    const { day, curve } = treasuryDay(table.content(), treasuryDate ?? valuationDate, daysBack);
    if (day !== (treasuryDate ?? valuationDate)) warn(`Using the yields of ${day} in ${table.name}.`);
    return curve;
  } catch (error) {
    if (!(error instanceof InputError && error.path === 'options.date')) throw blamed(table.name, error);
    const days = treasuryDate ?? `${valuationDate} or the week before`;
    const remedy = treasuryDate === undefined ? otherDay : '';
    throw new Failure(`${table.name}: it has no yields for ${days}. ${error.advice}${remedy}`);
  }
}
