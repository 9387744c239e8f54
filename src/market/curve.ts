import { InputError } from '../checks/errors.js';
import { type Field, either, nonNegative, number } from '../checks/field.js';
import { list, requireAscending } from '../checks/list.js';
import { isRecord, record } from '../checks/record.js';
import { countUpTo } from '../numerics/elementary.js';

/**
 * Continuously compounded zero rates. Forwards are flat between the times, and the last forward carries on.
 *
 * @example
 * ```ts
 * import type { ZeroCurve } from 'annuity-cos';
 *
 * const curve: ZeroCurve = { times: [1, 3, 10], rates: [0.05, 0.042, 0.045] };
 * ```
 */
export interface ZeroCurve {
  /** In years, ascending. */
  readonly times: readonly number[];
  /** One for each time, as decimals. */
  readonly rates: readonly number[];
}

/**
 * A continuously compounded rate, as a decimal: flat, or a curve.
 *
 * @example
 * ```ts
 * import type { Rate } from 'annuity-cos';
 *
 * const flat: Rate = 0.04;
 * const rising: Rate = { times: [1, 10], rates: [0.03, 0.045] };
 * ```
 */
export type Rate = number | ZeroCurve;

const MOST_POINTS = 10_000;

const MOST_RATE = 2;
const AS_DECIMAL = 'a decimal: 0.05 is 5%';

export const flatRate = number({ min: -MOST_RATE, max: MOST_RATE }, AS_DECIMAL);

/** The yearly growth of a guaranteed amount. */
export const growthRate = number({ above: -1, max: MOST_RATE }, AS_DECIMAL);

const zeroCurve = record<ZeroCurve>(
  { times: list(nonNegative, 1, MOST_POINTS), rates: list(flatRate, 1, MOST_POINTS) },
  ({ times, rates }, path) => {
    if (rates.length !== times.length)
      throw new InputError(`${path}.rates`, rates, `${times.length} rates, one for each time`);
    requireAscending(times, `${path}.times`, 'a time');
  },
);

export const rateField: Field<Rate> = either<Rate>('a number, or a curve { times, rates }', (value) =>
  typeof value === 'number' ? flatRate : isRecord(value) ? zeroCurve : undefined,
);

/** ∫ forward rate over [start, start + length]. */
export function accrual(rate: Rate, start: number, length: number): number {
  if (typeof rate === 'number') return rate * length;
  const first = segmentAt(rate, start);
  const last = segmentAt(rate, start + length);
  if (first === last) return forwardIn(rate, first) * length;
  const upTo = (segment: number, time: number): number =>
    rate.rates[segment] * rate.times[segment] + forwardIn(rate, segment) * (time - rate.times[segment]);
  return upTo(last, start + length) - upTo(first, start);
}

/** The rate moved in parallel. */
export function shifted(rate: Rate, by: number): Rate {
  if (typeof rate === 'number') return rate + by;
  return by === 0 ? rate : { times: rate.times, rates: rate.rates.map((zero) => zero + by) };
}

/** The same forward rates, with times counted from `start`. */
export function forwardFrom(rate: Rate, start: number): Rate {
  if (typeof rate === 'number') return rate;
  const times = rate.times.filter((time) => time > start).map((time) => time - start);
  return times.length === 0
    ? accrual(rate, start, 1)
    : { times, rates: times.map((time) => accrual(rate, start, time) / time) };
}

/** The first time after `time` at which the forward rate may change. */
export function nextChange(rate: Rate, time: number): number {
  if (typeof rate === 'number') return Infinity;
  const segment = segmentAt(rate, time);
  return segment === rate.times.length - 1 ? Infinity : rate.times[segment];
}

/** Segment i ends at `times[i]`; the last one never ends. */
function segmentAt({ times }: ZeroCurve, time: number): number {
  return Math.min(countUpTo(times, time), times.length - 1);
}

function forwardIn({ times, rates }: ZeroCurve, i: number): number {
  return i === 0 ? rates[0] : (rates[i] * times[i] - rates[i - 1] * times[i - 1]) / (times[i] - times[i - 1]);
}
