import type { Estimate } from '../cos/estimate.js';
import type { Dynamics } from '../models/dynamics.js';
import { POINTS } from './misses.js';
import type { Target } from './quotes.js';
import { smile } from './smile.js';

/** Quotes grouped by expiry, to be compared with one model after another. */
export class Surface {
  private readonly expiries = new Map<number, { indices: number[]; logStrikes: number[] }>();

  constructor(private readonly targets: readonly Target[]) {
    targets.forEach(({ years, logStrike }, i) => {
      const expiry = this.expiries.get(years) ?? { indices: [], logStrikes: [] };
      expiry.indices.push(i);
      expiry.logStrikes.push(logStrike);
      this.expiries.set(years, expiry);
    });
  }

  /** The model's volatility less the quoted one, in points, in the order of the quotes. */
  residuals(dynamics: Dynamics): Estimate[] {
    const residuals = new Array<Estimate>(this.targets.length);
    for (const [years, { indices, logStrikes }] of this.expiries) {
      smile(dynamics.logReturn(0, years, 0), years, logStrikes).forEach(({ value, error }, j) => {
        const i = indices[j];
        residuals[i] = { value: POINTS * (value - this.targets[i].volatility), error: POINTS * error };
      });
    }
    return residuals;
  }
}
