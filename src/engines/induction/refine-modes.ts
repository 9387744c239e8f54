import { type Estimate, ROUNDING } from '../../cos/estimate.js';
import { MOST_MODES, type Resolution } from '../../cos/resolution.js';
import { clamp } from '../../numerics/elementary.js';
import { type Budget, refine } from '../../numerics/refine.js';

/** Modes times periods, for one state, beyond which a pass would take more than about a second. */
const MOST_WORK = 2 ** 23;

interface Refined extends Estimate {
  readonly modes: number;
}

/**
 * Doubles the modes until the value converges. The error is a cautious estimate: the last change is the error of a run
 * half as fine, and since two runs could agree by chance, the change before it must be small too.
 */
export function refineModes(
  valueAt: (modes: number) => number,
  resolution: Resolution,
  cost: number,
  budget: Budget,
): Refined {
  const most = Math.max(Math.min(MOST_WORK / (cost * resolution.periods), MOST_MODES / Math.sqrt(cost)), 128);
  let [previous, earlier, earliest] = [NaN, Infinity, Infinity];
  let isAtRounding = false;
  const first = Math.min(resolution.first, 2 ** Math.floor(Math.log2(most / 4)));
  const attempt = (modes: number): Refined => {
    const [coarser, value] = [previous, (previous = valueAt(modes))];
    if (modes === first) return { value, error: Infinity, modes };
    const change = Math.abs(value - coarser);
    const noise = ROUNDING * Math.sqrt(modes + resolution.periods) * (1 + Math.abs(value));
    // The change before, carried two doublings on at its own pace. That understates how fast a smooth series
    // converges. The limits on the pace are rules of thumb: lower ones stop sooner, at more risk.
    const pace = resolution.isSmooth === true && earliest < Infinity ? (earlier / earliest) ** 2 || 0 : 1;
    const left =
      earlier * (modes >= 2 * resolution.resolved ? clamp(pace, 1 / 512, 1 / 32) : clamp(pace, 1 / 8, 1 / 2));
    // A value that hardly changes with the modes has no Gibbs error either.
    const gibbs = Math.min(resolution.gibbsError?.(modes) ?? 0, 32 * Math.max(change, earlier));
    isAtRounding = Math.max(change, earlier) < 8 * noise;
    [earlier, earliest] = [change, earlier];
    return { value, error: Math.max(2 * change, left, gibbs) + noise, modes };
  };
  return refine(first, attempt, (modes) => (isAtRounding || 2 * modes > most ? undefined : 2 * modes), budget);
}
