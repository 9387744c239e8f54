/** A derivative, and a cautious estimate of its error. */
export interface Derivative {
  readonly value: number;
  readonly error: number;
  /** The derivatives from the left and from the right differ, and `value` is their mean. */
  readonly isCorner?: boolean;
}

/** By rule of thumb: after this many, rounding outweighs what a smaller step gains. */
const MOST_HALVINGS = 14;

/** Higher orders of Richardson's table magnify noise more than they remove error. A rule of thumb. */
const DEEPEST_EXTRAPOLATION = 5;

/** Once one side has settled, the other gets this many more halvings in which to disagree. */
const PATIENCE = 5;

const UNKNOWN: Derivative = { value: NaN, error: Infinity };

/**
 * The slope of `f` at 0 from two steps so small that it is straight across them, to the right if it is NaN on the left.
 * A kink, a jump or rounding bends the three points, and shows in the error.
 */
export function slopeAtZero(f: (x: number) => number, step: number): Derivative {
  const [left, middle, right] = Number.isNaN(f(-step)) ? [f(0), f(step), f(2 * step)] : [f(-step), f(0), f(step)];
  return { value: (right - left) / (2 * step), error: Math.abs(right - 2 * middle + left) / step };
}

/**
 * The first or second derivative of `f` at 0 by Ridders's method: differences over halving steps, extrapolated to a
 * step of zero. Forward and backward differences stand in for central ones, so that a kink near by, or an edge of the
 * domain where `f` is NaN, spoils only those that reach across it. `aim` gives the error that is enough for a value.
 */
export function derivativeAtZero(
  f: (x: number) => number,
  order: 1 | 2,
  firstStep: number,
  aim: (value: number) => number,
): Derivative {
  const central = (h: number): number => (order === 1 ? (f(h) - f(-h)) / (2 * h) : (f(h) - 2 * f(0) + f(-h)) / (h * h));
  const oneSided = (h: number): number =>
    order === 1 ? (f(h) - f(0)) / h : Math.abs(h) === firstStep ? NaN : (f(2 * h) - 2 * f(h) + f(0)) / (h * h);
  const isSettled = ({ value, error }: Derivative): boolean => error <= aim(value);
  const differences: number[][] = [[], [], []];
  const best = [UNKNOWN, UNKNOWN, UNKNOWN];
  for (let halvings = 0, waited = 0, h = firstStep; halvings <= MOST_HALVINGS; halvings++, h /= 2) {
    const rounding = 2 * Number.EPSILON * Math.abs(f(0)) * (2 / h) ** order;
    [central(h), oneSided(h), oneSided(-h)].forEach((difference, side) => {
      const sequence = differences[side];
      sequence.push(difference);
      best[side] = [...byRichardson(sequence, side === 0 ? 4 : 2), ...byWynn(sequence)]
        .map(({ value, error }) => ({ value, error: error + rounding }))
        .reduce(surer, best[side]);
    });
    const isAtEdge = Number.isNaN(differences[0].at(-1));
    const sides = meanOf(best[1], best[2]);
    if (isSettled({ ...sides, error: 2 * sides.error + Math.abs(best[1].value - best[2].value) })) return sides;
    if (isSettled(best[0]) || (best.some(isSettled) && (isAtEdge || waited++ === PATIENCE))) break;
  }

  const [both, right, left] = best;
  const mean = meanOf(right, left);
  if (Math.abs(right.value - left.value) > 100 * (2 * mean.error + aim(mean.value))) {
    // If the corner only lies near by, central differences lean to the true side, further with each halving.
    const [a, b, c] = differences[0].slice(-3).map((difference) => difference - mean.value);
    const isNearBy = b / a > 1 && c / b > 1 && Math.abs(c) > 100 * aim(mean.value);
    if (isNearBy) return c * (right.value - left.value) > 0 ? right : left;
    return { ...surer(both, mean), isCorner: true };
  }
  return isSettled(both) ? both : best.reduce(surer);
}

function meanOf(first: Derivative, second: Derivative): Derivative {
  return { value: (first.value + second.value) / 2, error: (first.error + second.error) / 2 };
}

function surer(first: Derivative, second: Derivative): Derivative {
  return second.error < first.error ? second : first;
}

/** The limits of a sequence whose errors are a power series: its terms fall by `gain`, its square, and so on. */
function byRichardson(sequence: readonly number[], gain: number): Derivative[] {
  const limits: Derivative[] = [];
  let column = sequence.slice(-DEEPEST_EXTRAPOLATION - 1);
  for (let factor = gain; column.length > 1; factor *= gain) {
    const before = column;
    column = before.slice(1).map((term, i) => term + (term - before[i]) / (factor - 1));
    // One step may be small by chance, so the step before it counts too, shrunk as the series says.
    const earlier = Math.abs(column.at(-2)! - before.at(-3)!) / factor || 0;
    limits.push({ value: column.at(-1)!, error: 2 * Math.max(Math.abs(column.at(-1)! - before.at(-2)!), earlier) });
  }
  return limits;
}

/** The same by Wynn's epsilon algorithm, which finds the rates itself: beside a singularity they are not whole powers. */
function byWynn(sequence: readonly number[]): Derivative[] {
  // It would as gladly remove a term that grows, and so report the slope beyond a kink that the steps still straddle.
  const [a, b, c] = sequence.slice(-3);
  if (!(Math.abs(c - b) < 0.98 * Math.abs(b - a))) return [];
  const limits: Derivative[] = [];
  let [before, column] = [sequence.map(() => 0), sequence];
  for (let depth = 1; column.length > 3; depth++) {
    const [older, old] = [before, column];
    [before, column] = [[...old], old.slice(1).map((term, i) => older[i + 1] + 1 / (term - old[i]))];
    const [first, second, value] = column.slice(-3);
    if (depth % 2 === 0) limits.push({ value, error: 2 * Math.abs(value - second) + Math.abs(value - first) });
  }
  return limits;
}
