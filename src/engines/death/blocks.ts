import type { Process } from '../../models/process.js';
import type { Stretch } from '../../mortality/lifetime.js';
import type { Payments } from './payments.js';

/** Stretches of one length in a row, under steady rates. Their integrals differ only by powers of one factor. */
export interface Block {
  readonly start: number;
  /** Of each stretch. Zero for lumps, which are a year apart. */
  readonly length: number;
  readonly degree: number;
  /** Each stretch's polynomial in turn, padded to the same degree. */
  readonly coefficients: readonly number[];
  /** Their absolute values. */
  readonly sizes: readonly number[];
  /** The carry, and the logarithm of the discount factor, from today to `start`. */
  readonly carry: number;
  readonly logDiscount: number;
  readonly carryRate: number;
  /** This includes the stretch's own decay. */
  readonly discountRate: number;
}

export function blocksOf(process: Process, payments: Payments, horizon: number): Block[] {
  const blocks: Block[] = [];
  for (let from = 0; from < horizon;) {
    const to = Math.min(process.nextChange(from), horizon);
    const probe = Math.min(to - from, 1);
    const carryRate = process.carry(from, probe) / probe;
    const discountRate = -process.logDiscount(from, probe) / probe;
    const stretches = payments.stretches(from, to);
    for (let first = 0, next = 1; first < stretches.length; first = next++) {
      while (next < stretches.length && follows(stretches[next - 1], stretches[next])) next++;
      const { start, length, decay } = stretches[first];
      let degree = 0;
      for (let i = first; i < next; i++) degree = Math.max(degree, stretches[i].polynomial.length - 1);
      const coefficients: number[] = [];
      for (let i = first; i < next; i++) {
        const { polynomial } = stretches[i];
        for (let j = 0; j <= degree; j++) coefficients.push(j < polynomial.length ? polynomial[j] : 0);
      }
      blocks.push({
        start,
        length,
        degree,
        coefficients,
        sizes: coefficients.map(Math.abs),
        carry: process.carry(0, start),
        logDiscount: process.logDiscount(0, start),
        carryRate,
        discountRate: discountRate + decay,
      });
    }
    from = to;
  }
  return blocks;
}

function follows(previous: Stretch, next: Stretch): boolean {
  return previous.decay === 0 && next.decay === 0 && previous.length === next.length;
}
