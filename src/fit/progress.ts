import { anyThat, optional } from '../checks/field.js';
import { record } from '../checks/record.js';

/**
 * How far a fit has come. `done` never falls, and the last report has `done === total`. A search that settles early
 * skips steps, so the share done is no measure of time.
 *
 * @example
 * ```ts
 * import type { CalibrationProgress } from 'annuity-cos/fit';
 *
 * const percent = ({ done, total }: CalibrationProgress): number => (100 * done) / total;
 * percent({ done: 3, total: 12 }); // 25
 * ```
 */
export interface CalibrationProgress {
  /** The steps taken or skipped so far. */
  readonly done: number;
  /** The most steps that this fit can take. It is the same in every report. */
  readonly total: number;
}

/**
 * Settings of `calibrate` that do not change its result.
 *
 * @example
 * ```ts
 * import type { CalibrationOptions } from 'annuity-cos/fit';
 *
 * const shares: number[] = [];
 * const options: CalibrationOptions = { onProgress: ({ done, total }) => shares.push(done / total) };
 * ```
 */
export interface CalibrationOptions {
  /** Called during the fit, at each step. An error that it throws ends the fit. */
  readonly onProgress?: (progress: CalibrationProgress) => void;
}

export type Report = (done: number, total: number) => void;

const optionsField = record<CalibrationOptions>({
  onProgress: optional(anyThat<(progress: CalibrationProgress) => void>('a function', (f) => typeof f === 'function')),
});

export function reporterOf(options: unknown): Report {
  // `requests.map(calibrate)` passes an index here.
  const given = options === undefined || typeof options === 'number' ? {} : options;
  const { onProgress } = optionsField.read(given, '', 'options');
  return (done: number, total: number): void => onProgress?.({ done, total });
}
