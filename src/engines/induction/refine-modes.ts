import { type Estimate, ROUNDING } from '../../cos/estimate.js';
import { type Law, bulkOf } from '../../cos/law.js';
import { clamp } from '../../numerics/elementary.js';

/** How a recursion's modes are raised. */
export interface Resolution {
  readonly first: number;
  /** With this many modes one period's law is resolved, and convergence is fast and steady. */
  readonly resolved: number;
  /** How many periods one pass takes. */
  readonly periods: number;
  /** The laws are a diffusion's, so the pace of past doublings is a fair guide. */
  readonly isSmooth?: boolean;
  /** An error that these many modes may leave even where the runs seem to agree. */
  readonly blur?: (modes: number) => number;
}

/** For `periods` steps with laws like `law`, on a window of this width. */
export function resolutionOf(law: Law, width: number, periods: number): Resolution {
  // Many short periods smooth one another, so the recursion needs less than any one of them would.
  const deviation = Math.sqrt(bulkOf(law).variance) * Math.max(periods / 64, 1) ** 0.25;
  const first = 2 ** Math.round(Math.log2(Math.min(Math.max((0.7 * width) / deviation, 16), 256)));
  let resolved = first;
  while (resolved <= MOST_MODES && law.logEnvelope(0, (2 * Math.PI * resolved) / width) > -4) resolved *= 2;
  return { first, resolved, periods };
}

/** Modes times periods, for one state, beyond which a pass would take more than about a second. */
const MOST_WORK = 2 ** 23;
const MOST_MODES = 2 ** 17;

interface Refined extends Estimate {
  readonly modes: number;
}

/**
 * Doubles the modes until the value settles. The error is a cautious estimate: the last change is the error of a run
 * half as fine, and since two runs could agree by chance, the change before it must be small too.
 * The budget is asked for anew at each doubling.
 */
export function refineModes(
  valueAt: (modes: number) => number,
  resolution: Resolution,
  cost: number,
  budget: () => number,
): Refined {
  const most = Math.max(Math.min(MOST_WORK / (cost * resolution.periods), MOST_MODES / Math.sqrt(cost)), 128);
  let modes = Math.min(resolution.first, 2 ** Math.floor(Math.log2(most / 4)));
  let value = valueAt(modes);
  let best: Refined = { value, error: Infinity, modes };
  for (let earlier = Infinity, earliest = Infinity; 2 * modes <= most && !(best.error < budget());) {
    const finer = valueAt((modes *= 2));
    const change = Math.abs(finer - value);
    const noise = ROUNDING * Math.sqrt(modes + resolution.periods) * (1 + Math.abs(finer));
    // Two more doublings at the pace of the one before, which understates how fast a smooth series settles.
    const pace = resolution.isSmooth === true && earliest < Infinity ? (earlier / earliest) ** 2 || 0 : 1;
    const left =
      earlier * (modes >= 2 * resolution.resolved ? clamp(pace, 1 / 512, 1 / 32) : clamp(pace, 1 / 8, 1 / 2));
    // A value that hardly moves at all does not feel the blur.
    const blur = Math.min(resolution.blur?.(modes) ?? 0, 32 * Math.max(change, earlier));
    const error = Math.max(2 * change, left, blur) + noise;
    if (!(error > best.error)) best = { value: finer, error, modes };
    if (Math.max(change, earlier) < 8 * noise) break;
    [value, earlier, earliest] = [finer, change, earlier];
  }
  return best;
}
