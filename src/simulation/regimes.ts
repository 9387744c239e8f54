import type { RegimeSwitching } from '../models/regime-switching.js';
import { sum } from '../numerics/elementary.js';
import type { LevyProcess } from './levy.js';
import type { Random } from './random.js';
import type { PathSampler } from './sampler.js';

type Switching = Pick<RegimeSwitching, 'switchRates' | 'initial'>;

/**
 * Exact paths. Every switch is drawn, and a return depends on them only through the time spent in each regime, so each
 * regime's process is drawn once between two dates.
 */
export function regimePaths(model: Switching, regimes: readonly LevyProcess[], dates: readonly number[]): PathSampler {
  const { switchRates, initial } = model;
  const drifts = regimes.map((process) => process.drift(1));
  const exitRates = switchRates.map((row) => sum(row));
  const totalChance = sum(initial);
  const spent = new Float64Array(regimes.length);
  const stepsPerDate = 1 + sum(regimes.map(({ jumps }) => jumps.steps));
  const stayIn = (random: Random, regime: number): number =>
    exitRates[regime] > 0 ? random.exponential() / exitRates[regime] : Infinity;

  const logReturn = (random: Random): number => {
    let [total, variance] = [0, 0];
    for (let k = 0; k < regimes.length; k++) {
      if (spent[k] === 0) continue;
      total += drifts[k] * spent[k] + regimes[k].jumps.draw(random, spent[k]);
      variance += regimes[k].volatility ** 2 * spent[k];
      spent[k] = 0;
    }
    // One shock for all regimes keeps the two paths of a pair opposed, though their regimes differ.
    return total + Math.sqrt(variance) * random.shock();
  };

  return {
    draw(random: Random, count: number, end: number, out: Float64Array): void {
      let regime = pick(initial, totalChance * random.uniform());
      for (let i = 0, time = 0, total = 0, nextSwitch = stayIn(random, regime); i <= count; i++) {
        const date = i < count ? dates[i] : end;
        while (nextSwitch < date) {
          spent[regime] += nextSwitch - time;
          time = nextSwitch;
          regime = pick(switchRates[regime], exitRates[regime] * random.uniform());
          nextSwitch += stayIn(random, regime);
        }
        spent[regime] += date - time;
        time = date;
        out[i] = total += logReturn(random);
      }
    },
    steps: (count: number, end: number): number => (count + 1) * stepsPerDate + meanSwitches(model, exitRates, end),
  };
}

/** The index at which the running sum of `weights` passes `target`. It is never one of weight 0. */
function pick(weights: readonly number[], target: number): number {
  let chosen = 0;
  for (let i = 0, left = target; i < weights.length && left >= 0; left -= weights[i++]) if (weights[i] > 0) chosen = i;
  return chosen;
}

/** About the mean number of switches up to `end`, by doubling a span that is too short to hold more than one. */
function meanSwitches({ switchRates, initial }: Switching, exitRates: readonly number[], end: number): number {
  const doublings = Math.max(Math.ceil(Math.log2(4 * Math.max(...exitRates) * end)), 0);
  const span = end / 2 ** doublings;
  const meanOf = (chances: readonly number[], value: (j: number) => number): number =>
    chances.reduce((total, chance, j) => total + chance * value(j), 0);
  let moves = switchRates.map((row, i) => row.map((rate, j) => (i === j ? 1 - exitRates[i] * span : rate * span)));
  let counts = exitRates.map((rate) => rate * span);
  for (let n = 0; n < doublings; n++) {
    counts = counts.map((count, i) => count + meanOf(moves[i], (j) => counts[j]));
    moves = moves.map((row) => row.map((_, k) => meanOf(row, (j) => moves[j][k])));
  }
  return meanOf(initial, (j) => counts[j]);
}
