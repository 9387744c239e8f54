import type { Heston } from '../models/heston.js';
import { relativeExpm1 } from '../numerics/elementary.js';
import type { Random } from './random.js';

/** The variance's drift is `inflow` - `meanReversion` × v. Here the reversion may be negative. */
export interface Drift extends Pick<Heston, 'meanReversion' | 'volOfVol' | 'correlation'> {
  readonly inflow: number;
}

/** Andersen's ψ_c: above this variance over squared mean, the next variance is drawn with an atom at zero. */
const CRITICAL_RATIO = 1.5;

/**
 * Andersen's QE scheme with its martingale correction: "Efficient simulation of the Heston stochastic volatility
 * model" (2008), sections 3.2 and 4. It is written in the variance's surprise over σ, which is finite at σ = 0.
 */
export class QuadraticExponential {
  variance = 0;

  constructor(private readonly model: Drift) {}

  /** The change in ln(index / forward) over `span`. */
  advance(random: Random, span: number, steps: number): number {
    const { inflow, meanReversion: kappa, volOfVol: sigma, correlation: rho } = this.model;
    const step = span / steps;
    const memory = Math.exp(-kappa * step);
    const effectiveStep = step * relativeExpm1(-kappa * step);
    const pull = inflow * effectiveStep;
    // ∫ v dt is taken as endWeight × (v + next) + inner: the trapezoid rule, bent so that its mean is exact.
    // Without reversion `inner` would be negative, and is of third order in the step.
    const endWeight = effectiveStep / (1 + memory);
    const inner = kappa > 0 ? (inflow * Math.max(step - 2 * endWeight, 0)) / kappa : 0;
    // ∫ √v dW is then gain × surprise.
    const gain = 1 + kappa * endWeight;
    const slope = rho * gain - (rho * rho * endWeight * sigma) / 2;

    let v = this.variance;
    let total = 0;
    let normalVariance = 0;
    for (let n = 0; n < steps; n++) {
      const mean = v * memory + pull;
      const surpriseVariance = effectiveStep * (v * memory + pull / 2);
      const ratio = (sigma * sigma * surpriseVariance) / mean / mean;
      const z = random.shock();
      let next = 0;
      if (ratio <= CRITICAL_RATIO) {
        // next = mean × (1 + βz)² / (1 + β²), with β Andersen's 1 / b.
        const share = 1 / (2 - ratio + Math.sqrt(4 - 2 * ratio));
        const beta = Math.sqrt(ratio * share);
        const norm = 1 / (1 + beta * beta);
        const load = slope * Math.sqrt(surpriseVariance * share) * norm;
        const room = 1 - 2 * load * beta;
        next = mean * norm * (1 + beta * z) * (1 + beta * z);
        total += load * z * (2 + beta * z) - (2 * load * load) / room + Math.log(room) / 2;
      } else if (ratio < Infinity) {
        const alive = 2 / (ratio + 1);
        const tilt = (slope * mean) / (alive * sigma);
        const u = random.uniform();
        const excess = u < alive ? Math.log(alive / u) : 0;
        next = (excess * mean) / alive;
        total += tilt * excess - Math.log1p((alive * tilt) / (1 - tilt));
      }
      // What the surprise misses of the variance of ∫ √v dW is made up independently.
      const missed = Math.max(endWeight * (v + mean) + inner - gain * gain * surpriseVariance, 0);
      normalVariance += (1 - rho * rho) * (endWeight * (v + next) + inner) + rho * rho * missed;
      v = next;
    }
    this.variance = v;
    return total + Math.sqrt(normalVariance) * random.shock() - normalVariance / 2;
  }
}
