import { InputError } from '../../checks/errors.js';
import { isRecord } from '../../checks/record.js';
import { calibrate } from '../../fit/calibrate.js';
import type { Calibration, CalibrationRequest } from '../../fit/calibration.js';
import type { CalibrationProgress } from '../../fit/progress.js';
import { Failure, blamed } from '../failure.js';
import { plotOf } from '../plot/plot.js';
import { destinationOf, writeWhole } from '../portfolio/output.js';
import { printResult, warn } from '../print.js';
import { StatusLine } from '../status-line.js';
import type { CalibrateFlags } from './flags.js';
import { type Problem, problemOf } from './problem.js';
import { faultInTable, renumbered } from './places.js';
import { readableFit } from './report.js';
import { openSources } from './sources.js';

const QUIET_MS = 300;
const MOST_PANELS = 200;

export async function runCalibrate(paths: readonly string[], flags: CalibrateFlags): Promise<void> {
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot)) {
    throw new Failure(`--plot: expected a file name that ends in .svg, got ${JSON.stringify(flags.plot)}`);
  }
  const sources = await openSources(paths, flags);
  const picture = flags.plot === undefined ? undefined : destinationOf(flags.plot, sources.inputs, '--plot');
  const problem = problemOf(sources, flags);
  const { valuationDate, skipped, spreads } = problem;
  const { spot, market, quotes } = problem.request as unknown as CalibrationRequest;
  if (picture) refuseManyPanels(quotes);

  const fit = fitOf(problem, sources.name, flags);
  if (picture) {
    const names = sources.inputs.map(({ name }) => name);
    const svg = plotOf({ fit, spot, market, quotes, spreads, valuationDate }, names);
    await writeWhole(picture, (write) => Promise.resolve(write(svg)));
  }
  // Once some quotes are skipped, the files no longer tell which one a residual belongs to.
  const { model, ...rest } = fit;
  const result = { model, market, spot, valuationDate, skipped, ...rest, quotes: skipped && quotes };
  printResult(result, flags.json, readableFit(fit, problem));
  if (fit.converged) return;
  warn('The search did not converge. This is the best model that it found.');
  process.exitCode = 2;
}

function fitOf({ request, places, indices }: Problem, name: string, flags: CalibrateFlags): Calibration {
  const status = new StatusLine(QUIET_MS);
  try {
    return calibrate(request as unknown as CalibrationRequest, {
      onProgress: ({ done, total }: CalibrationProgress): void =>
        status.show(() => `Fitting: ${Math.floor((100 * done) / total)}%`),
    });
  } catch (error) {
    const isOfFlag = error instanceof InputError && error.path === 'kind' && flags.kind !== undefined;
    if (isOfFlag) throw new Failure(`--${error.message}`);
    throw (places && faultInTable(error, places)) ?? blamed(name, indices ? renumbered(error, indices) : error);
  } finally {
    status.clear();
  }
}

/** The quotes are not checked yet. */
function refuseManyPanels(quotes: unknown): void {
  const { size } = new Set(Array.isArray(quotes) ? quotes.filter(isRecord).map(({ years }) => years) : []);
  if (size <= MOST_PANELS) return;
  throw new Failure(`--plot: expected at most ${MOST_PANELS} expiries, got ${size}. Add --min-years or --max-years.`);
}
