import { UnsupportedError } from '../checks/errors.js';
import type { OneFundModel } from '../models/registry.js';
import type { HullWhite } from '../market/rate-model.js';
import { type Due, hullWhitePaths } from './hull-white.js';
import { regimePaths } from './regimes.js';
import { cgmyJumps } from './cgmy.js';
import { fractionalPaths } from './fractional.js';
import type { Grid } from './grid.js';
import { hestonPaths } from './heston.js';
import { NO_JUMPS, kouJumps, mertonJumps, nigJumps, varianceGammaJumps } from './jumps.js';
import { LevyProcess, levyPaths } from './levy.js';
import type { JumpSampler, PathSampler } from './sampler.js';

/** Nothing for a model that is no Lévy model, or has no sampler. */
export function jumpsOf(model: OneFundModel): JumpSampler | undefined {
  switch (model.kind) {
    case 'blackScholes':
      return NO_JUMPS;
    case 'merton':
      return mertonJumps(model);
    case 'kou':
      return kouJumps(model);
    case 'varianceGamma':
      return varianceGammaJumps(model);
    case 'cgmy':
      return cgmyJumps(model);
    case 'nig':
      return nigJumps(model);
    default:
      return undefined;
  }
}

export function levyProcessOf(model: OneFundModel, path: string = 'model.kind'): LevyProcess {
  const jumps = jumpsOf(model);
  if (jumps !== undefined) return new LevyProcess('volatility' in model ? (model.volatility ?? 0) : 0, jumps);
  throw new UnsupportedError(path, `simulate has no sampler for the model "${model.kind}". Use price.`);
}

export function pathsOf(model: OneFundModel, dates: readonly number[], grid: Grid): PathSampler {
  switch (model.kind) {
    case 'heston':
      return hestonPaths(model, NO_JUMPS, dates, grid);
    case 'bates':
      return hestonPaths(model, mertonJumps(model), dates, grid);
    case 'fractionalBrownian':
      return fractionalPaths(model, dates);
    case 'regimeSwitching': {
      const regimes = model.regimes.map((regime, i) => levyProcessOf(regime, `model.regimes[${i}].kind`));
      return regimePaths(model, regimes, dates);
    }
    default:
      return levyPaths(levyProcessOf(model), dates);
  }
}

/** The same under a rate model, if there is one. */
export function pathsUnder(
  rateModel: Required<HullWhite> | undefined,
  model: OneFundModel,
  dates: readonly number[],
  grid: Grid,
  due: Due,
): PathSampler {
  if (rateModel === undefined) return pathsOf(model, dates, grid);
  const { correlation } = rateModel;
  if (correlation === 0) return hullWhitePaths(rateModel, 0, pathsOf(model, dates, grid), dates, due);
  // Only a Lévy model may be correlated. Its diffusion is split into a multiple of the rate's and an independent rest.
  const { volatility, jumps } = levyProcessOf(model);
  const rest = new LevyProcess(volatility * Math.sqrt((1 - correlation) * (1 + correlation)), jumps);
  return hullWhitePaths(rateModel, correlation * volatility, levyPaths(rest, dates), dates, due);
}
