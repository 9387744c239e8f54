import type { Law } from '../../cos/law.js';
import type { Process, Run } from '../../models/process.js';

/** A grid's filter has halved its modes at about this share of the highest frequency: (ln 2 / 25)^(1/12). */
const PASSED = 0.73;

/**
 * How far the filter can move E[max(x, 0)] for a unit of mass at `distance` from zero. The exact figure is
 * ∫ cos(u × distance) (1 - filter) / (π u²) du over u > 0, and this is fitted to lie over its swings.
 */
export function gibbsError(frequency: number, distance: number): number {
  const scaled = (frequency * Math.abs(distance)) / 8;
  return (0.45 * Math.exp(-scaled)) / (frequency * (1 + scaled));
}

/** The share of a law that is in a spike too narrow for a grid whose modes end at `frequency`. */
export function unresolvedShare(law: Law, frequency: number): number {
  return Math.min(Math.exp(law.logEnvelope(0, PASSED * frequency)), 1);
}

/**
 * How far the filter can move the mean of the highest of `count` sums S_k of returns from `start` on, which is
 * Σ E[max(S_k, 0)] / k. Without a diffusion each S_k has a spike where the drift takes it. Until the grid tells those
 * from zero, its error swings slowly with the modes, and runs of different lengths can agree by chance.
 */
export function gibbsOfMaximum(process: Process, { start, count }: Run, step: number, frequency: number): number {
  let most = 0;
  for (const run of process.runs(start, step, count)) {
    const law = process.logReturn(run.start, step);
    const share = unresolvedShare(law, frequency);
    let total = 0;
    for (let k = 1, spike = share; k <= count && spike > Number.EPSILON; k++, spike *= share)
      total += (spike * gibbsError(frequency, k * law.shift)) / k;
    most = Math.max(most, total);
  }
  return most;
}
