import { type Payoff, payoffAt } from '../../payoffs/payoff.js';

/**
 * A collar of the highest log return M ≥ 0: it pays `least` up to `from`, and rises like `scale` × e^(power × y) until
 * `to`. So its expectation is least + ∫ scale × power × e^(power × y) P(M > y) dy over [from, to]: Xu (30), corrected.
 */
export interface Ramp {
  readonly least: number;
  readonly from: number;
  readonly to: number;
  readonly scale: number;
  readonly power: number;
}

/** A payment `time` years from today, with this chance, of a collar of the highest log return until then. */
export type RampEnding = { time: number; chance: number; payoff: Payoff; ramp: Ramp };

/** For a collar that never falls. If it is flat from zero on, `from` equals `to`. */
export function rampOf(payoff: Payoff): Ramp {
  const { power, pieces } = payoff;
  const least = payoffAt(payoff, 0);
  const rising = pieces.findIndex(({ scale }) => scale !== 0);
  if (rising < 0) return { least, from: 0, to: 0, scale: 0, power };
  const { from, scale } = pieces[rising];
  return { least, from: Math.max(from, 0), to: Math.max(pieces[rising + 1]?.from ?? Infinity, 0), scale, power };
}

/** How much the payoff rises between two levels on the ramp. */
export function riseBetween({ scale, power }: Ramp, low: number, high: number): number {
  return scale * Math.exp(power * low) * Math.expm1(power * (high - low));
}
