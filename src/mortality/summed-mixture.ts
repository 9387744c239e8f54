import { sum } from '../numerics/elementary.js';
import type { SingleLifetime, Stretch } from './lifetime.js';

/** On a stretch no exponential falls by more than e, so term 19 of its series is below 1 / 19!, or 1e-17. */
const SERIES_TERMS = 19;

/** Σ |weight| of a mixture: the factor by which its terms' cancelling magnifies rounding. It is 1 for any other life. */
export function cancellationOf(lifetime: SingleLifetime): number {
  if (!lifetime.isExponential) return 1;
  return sum(lifetime.stretches(0, Infinity).map(({ decay, polynomial }) => Math.abs(polynomial[0]) / decay));
}

/** A mixture whose exponentials are added up into one Taylor series on each stretch, so that they cancel only once. */
export function summedMixture(mixture: SingleLifetime): SingleLifetime {
  return {
    end: mixture.end,
    knownFor: mixture.knownFor,
    isExponential: false,
    survival: (t: number): number => mixture.survival(t),
    logDensityBound: (t: number): number => mixture.logDensityBound(t),
    logSurvivalBound: (t: number): number => mixture.logSurvivalBound(t),
    stretches(from: number, to: number): Stretch[] {
      const stretches: Stretch[] = [];
      for (let start = from; start < to;) {
        const all = mixture.stretches(start, to);
        const negligible =
          (Number.EPSILON / all.length) * Math.max(...all.map(({ polynomial }) => Math.abs(polynomial[0])));
        const parts = all.filter(({ polynomial }) => Math.abs(polynomial[0]) > negligible);
        if (parts.length === 0) break;
        // Lengths are powers of two, so that neighbours are mostly alike.
        const length = Math.min(2 ** Math.floor(-Math.log2(Math.max(...parts.map(({ decay }) => decay)))), to - start);
        stretches.push({ start, length, decay: 0, polynomial: seriesOf(parts, length) });
        start += length;
      }
      return stretches;
    },
  };
}

function seriesOf(parts: readonly Stretch[], length: number): number[] {
  const series = new Array<number>(SERIES_TERMS).fill(0);
  for (const { decay, polynomial } of parts)
    for (let j = 0, term = polynomial[0]; j < SERIES_TERMS; term *= (-decay * length) / ++j) series[j] += term;
  return series;
}
