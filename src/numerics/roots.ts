/** A function's value at a point. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A guard against a function that misbehaves. Bisection alone gains 60 digits in this many steps. */
const MOST_STEPS = 200;

/**
 * Brent's method: the point nearest to a root between two at which `f` has opposite signs. It interpolates while that
 * makes progress and bisects when it does not, so a value may be infinite.
 */
export function findRoot<P extends Point>(
  f: (x: number) => P,
  first: P,
  second: P,
  tolerance: number,
  straightOver: number = 0,
): P {
  let [previous, best, opposite] = [first, second, first];
  let step = second.x - first.x;
  let stepBefore = step;
  for (let n = 0; n < MOST_STEPS; n++) {
    if (best.y > 0 === opposite.y > 0) {
      opposite = previous;
      step = stepBefore = best.x - previous.x;
    }
    if (Math.abs(opposite.y) < Math.abs(best.y)) [previous, best, opposite] = [best, opposite, best];
    const least = tolerance + 2 * Number.EPSILON * Math.abs(best.x);
    const half = (opposite.x - best.x) / 2;
    if (Math.abs(half) <= least || best.y === 0) break;
    // Where f is nearly straight, the last two points tell how far the root is, which saves closing the bracket.
    const gap = Math.abs(best.x - previous.x);
    if (gap < straightOver && Math.abs(best.y) * gap < least * Math.abs(best.y - previous.y)) break;

    const guess = interpolatedStep(previous, best, opposite);
    const inside = guess / half >= 0 && guess / half < 1.5 && Math.abs(previous.y) > Math.abs(best.y);
    const trusted = inside && Math.abs(stepBefore) >= least && Math.abs(guess) < Math.abs(stepBefore) / 2;
    [stepBefore, step] = trusted ? [step, guess] : [half, half];
    previous = best;
    best = f(best.x + (Math.abs(step) > least ? step : Math.sign(half) * least));
  }
  return best;
}

/** From `b` to the root of the secant, or of the parabola x(y) where there are three points. NaN if one is infinite. */
function interpolatedStep(a: Point, b: Point, c: Point): number {
  if (!Number.isFinite(a.y + c.y)) return NaN;
  const slope = (a.x - b.x) / (a.y - b.y);
  if (a === c) return -b.y * slope;
  return -b.y * (slope - (a.y * ((c.x - a.x) / (c.y - a.y) - slope)) / (c.y - b.y));
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The top of a hill whose `middle` is above both ends, by golden section. It stops early at a height of `enough`. */
export function findPeak<P extends Point>(
  f: (x: number) => P,
  [low, high]: readonly [number, number],
  middle: P,
  tolerance: number,
  enough: number = Infinity,
): P {
  let best = middle;
  while (high - low > tolerance * (1 + Math.abs(best.x)) && best.y < enough) {
    const trial = f(best.x + GOLDEN * (high - best.x > best.x - low ? high - best.x : low - best.x));
    const worse = trial.y > best.y ? best : trial;
    if (trial.y > best.y) best = trial;
    if (worse.x < best.x) low = worse.x;
    else high = worse.x;
  }
  return best;
}
