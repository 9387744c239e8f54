import type { Law } from '../../cos/law.js';

/** A window's filter has halved its waves at about this share of its highest frequency. */
const PASSED = 0.73;

/**
 * How far a window's filter can move E[max(x, 0)] for a unit of mass at `distance` from zero. The exact figure is
 * ∫ cos(u × distance) (1 - filter) / (π u²) du over u > 0, and this is fitted to lie over its swings.
 */
export function ringing(frequency: number, distance: number): number {
  const reach = (frequency * Math.abs(distance)) / 8;
  return (0.45 * Math.exp(-reach)) / (frequency * (1 + reach));
}

/** The share of a law that is in a spike too narrow for a window whose waves end at `frequency`. */
export function unresolvedShare(law: Law, frequency: number): number {
  return Math.min(Math.exp(law.logEnvelope(0, PASSED * frequency)), 1);
}

/**
 * How far the filter can move the mean of the highest of `count` sums S_k of returns like `law`, which is
 * Σ E[max(S_k, 0)] / k. Without a diffusion each S_k has a spike where the drift takes it. Until the window tells
 * those from zero, its error swings slowly with the modes, and runs of different lengths can agree by chance.
 */
export function blurOfHighest(law: Law, count: number, frequency: number): number {
  const share = unresolvedShare(law, frequency);
  let total = 0;
  for (let k = 1, spike = share; k <= count && spike > Number.EPSILON; k++, spike *= share)
    total += (spike * ringing(frequency, k * law.shift)) / k;
  return total;
}
