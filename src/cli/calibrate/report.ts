import type { Calibration } from '../../fit/calibration.js';
import type { Market } from '../../market/market.js';
import { deviationAt } from '../../models/quoted.js';
import type { VolatilitySurface } from '../../models/volatility-surface.js';
import { parametersOf } from '../../pricing/greeks/parameters.js';
import { aligned, significant } from '../print.js';
import type { Problem } from './problem.js';

export function readableFit(fit: Calibration, { valuationDate, request, skipped = {} }: Problem): string {
  const { residuals, rootMeanSquare } = fit;
  const worst = residuals.reduce((most, residual) => Math.max(most, Math.abs(residual)), 0);
  const misses = `root mean square ${rootMeanSquare.toFixed(4)}, largest ${worst.toFixed(4)}`;
  const causes = Object.entries(skipped).flatMap(([cause, count]) =>
    count > 0 ? [`${count} ${cause.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`] : [],
  );
  return [
    readableModel(fit),
    '',
    ...(valuationDate === undefined ? [] : [`Valuation date: ${valuationDate}. Index: ${String(request.spot)}.`]),
    ...((request.market as Market).rateModel ? ['Fitted under market.rateModel, which was held as given.'] : []),
    `Quotes: ${residuals.length}. Misses in volatility points: ${misses}.`,
    ...(causes.length === 0 ? [] : [`Skipped: ${causes.join(', ')}.`]),
  ].join('\n');
}

function readableModel({ model, standardErrors }: Calibration): string {
  if (model.kind === 'volatilitySurface') return readableSurface(model);
  const errors: Readonly<Record<string, number | null | undefined>> = standardErrors;
  const chance = model.kind === 'regimeSwitching' ? [{ name: 'initial[0]', value: model.initial[0] }] : [];
  const parameters = [...parametersOf(model), ...chance].map(({ name, value }) => {
    const error = errors[name];
    const sureness = error === undefined ? 'fixed' : error === null ? 'undetermined' : significant(error, 2);
    return [name, significant(value, 6), sureness];
  });
  return aligned([[model.kind, 'value', 'standard error'], ...parameters]);
}

/** The grid is too fine to read, so a few strikes stand for it. */
function readableSurface(surface: VolatilitySurface): string {
  const percents = [70, 80, 90, 100, 110, 120, 130];
  const rows = surface.years.map((years) => [
    years.toFixed(3),
    ...percents.map((percent) =>
      ((100 * deviationAt(surface, years, percent / 100).value) / Math.sqrt(years)).toFixed(2),
    ),
  ]);
  const table = aligned([['years', ...percents.map((percent) => `${percent}%`)], ...rows]);
  return `volatilitySurface, in percent, by strike over the index. --json prints the whole grid.\n${table}`;
}
