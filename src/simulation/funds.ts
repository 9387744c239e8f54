import type { HullWhite } from '../market/rate-model.js';
import type { OneFundModel } from '../models/registry.js';
import type { LevyFactor } from '../models/two-funds.js';
import { sum } from '../numerics/elementary.js';
import type { Grid } from './grid.js';
import { levyProcessOf, pathsUnder } from './models.js';
import type { Random } from './random.js';
import type { PathSampler } from './sampler.js';

/** The paths of the funds under a death benefit. A second fund's end is written after the first one's. */
export type Funds = (anniversaries: readonly number[]) => PathSampler;

export function oneFund(model: OneFundModel, grid: Grid, rateModel?: Required<HullWhite>): Funds {
  return (anniversaries: readonly number[]): PathSampler => pathsUnder(rateModel, model, anniversaries, grid, 'atEnd');
}

/** Each fund is a sum of independent Lévy factors. No contract reads two funds on anniversaries. */
export function twoFunds(factors: readonly LevyFactor[]): Funds {
  // A factor has independent returns, so its regimes are all alike.
  const processes = factors.map(({ model }) =>
    levyProcessOf(model.kind === 'regimeSwitching' ? model.regimes[0] : model, 'model'),
  );
  const drifts = [0, 1].map((fund) => sum(processes.map((process, i) => process.drift(factors[i].loadings[fund]))));
  return (): PathSampler => ({
    draw(random: Random, count: number, end: number, out: Float64Array): void {
      out[count] = drifts[0] * end;
      out[count + 1] = drifts[1] * end;
      for (let i = 0; i < factors.length; i++) {
        const move = processes[i].increment(random, end);
        out[count] += factors[i].loadings[0] * move;
        out[count + 1] += factors[i].loadings[1] * move;
      }
    },
    steps: (): number => sum(processes.map(({ jumps }) => 1 + jumps.steps)),
  });
}
