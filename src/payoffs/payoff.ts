/**
 * One stretch of a payoff: `constant + scale × e^(power × y)` from `from` to where the next piece starts.
 *
 * @example
 * ```ts
 * import type { Piece } from 'annuity-cos/cos';
 *
 * // The simple return e^y - 1, where it is not negative
 * const gain: Piece = { from: 0, constant: -1, scale: 1 };
 * ```
 */
export interface Piece {
  /** Where the piece starts, this point included. The first piece starts at `-Infinity`. */
  readonly from: number;
  /** What is paid whatever y is. */
  readonly constant: number;
  /** The multiple of e^(power × y) that is paid. */
  readonly scale: number;
}

/**
 * A payoff as a function of the log return y. Calls, puts, digitals, caps, floors and buffers all have this form.
 *
 * @example
 * ```ts
 * import type { Payoff } from 'annuity-cos/cos';
 *
 * // A put struck at the spot: max(1 - e^y, 0)
 * const put: Payoff = {
 *   power: 1,
 *   pieces: [{ from: -Infinity, constant: 1, scale: -1 }, { from: 0, constant: 0, scale: 0 }],
 * };
 * ```
 */
export interface Payoff {
  /** The exponent shared by all pieces: 1 for a payoff that is linear in the index. */
  readonly power: number;
  /** In ascending order of `from`. */
  readonly pieces: readonly Piece[];
}

export function flat(from: number, constant: number): Piece {
  return { from, constant, scale: 0 };
}

/** min(max(constant + scale × e^(power × y), floor), cap), for floor ≤ cap. Either limit may be infinite. */
export function collar(constant: number, scale: number, power: number, floor: number, cap: number): Payoff {
  const [first, last] = scale * power > 0 ? [floor, cap] : [cap, floor];
  const crossing = (level: number): number => Math.log(Math.max((level - constant) / scale, 0)) / power;
  const start = crossing(first);
  const end = crossing(last);
  if (scale === 0 || power === 0 || floor === cap || !(end > -Infinity && start < Infinity)) {
    return { power: 1, pieces: [flat(-Infinity, Math.min(Math.max(constant + scale, floor), cap))] };
  }
  const pieces = start > -Infinity ? [flat(-Infinity, first)] : [];
  // A slope so steep that its ends round to one point is a step.
  if (start < end) pieces.push({ from: start, constant, scale });
  if (end < Infinity) pieces.push(flat(end, last));
  return { power, pieces };
}

/** The exponential term of a piece at y. */
export function growthAt({ scale }: Piece, power: number, y: number): number {
  return scale === 0 ? 0 : scale * Math.exp(power * y);
}

export function payoffAt({ power, pieces }: Payoff, y: number): number {
  let index = pieces.length - 1;
  while (pieces[index].from > y) index--;
  return pieces[index].constant + growthAt(pieces[index], power, y);
}

/** The least and the most that a payoff can be. */
export interface Extremes {
  readonly least: number;
  readonly most: number;
}

export function extremesOf({ power, pieces }: Payoff): Extremes {
  let least = Infinity;
  let most = -Infinity;
  for (let j = 0; j < pieces.length; j++) {
    const piece = pieces[j];
    const start = piece.constant + growthAt(piece, power, piece.from);
    const end = piece.constant + growthAt(piece, power, j + 1 < pieces.length ? pieces[j + 1].from : Infinity);
    least = Math.min(least, start, end);
    most = Math.max(most, start, end);
  }
  return { least, most };
}

/** What the highest returns pay. Infinite if that is not constant. */
export function capOf({ pieces }: Payoff): number {
  const { constant, scale } = pieces[pieces.length - 1];
  return scale === 0 ? constant : Infinity;
}

/** The multiple of e^(power × y) that the payoff grows like, on the side where that is unbounded. */
export function unboundedScale({ power, pieces }: Payoff): number {
  return pieces[power > 0 ? pieces.length - 1 : 0].scale;
}

/** y ↦ payoff(y + distance). */
export function movedPayoff({ power, pieces }: Payoff, distance: number): Payoff {
  const growth = Math.exp(power * distance);
  return {
    power,
    pieces: pieces.map(({ from, constant, scale }) => ({
      from: from - distance,
      constant,
      scale: scale && scale * growth,
    })),
  };
}

/** y ↦ payoff(y) + by. */
export function raisedPayoff({ power, pieces }: Payoff, by: number): Payoff {
  return { power, pieces: pieces.map(({ from, constant, scale }) => ({ from, constant: constant + by, scale })) };
}

/** y ↦ factor × payoff(y). */
export function scaledPayoff({ power, pieces }: Payoff, factor: number): Payoff {
  return {
    power,
    pieces: pieces.map(({ from, constant, scale }) => ({ from, constant: factor * constant, scale: factor * scale })),
  };
}

/** A level this far from a floor or a cap is clear of the atom there, whatever the rounding, and misses no other chance. */
export const OFF_ATOM = 1e-13;

/** 1 where the payoff is above `level`, and 0 elsewhere. */
export function exceeding({ power, pieces }: Payoff, level: number): Payoff {
  const steps: Piece[] = [];
  const stepTo = (from: number, isAbove: boolean): void => {
    if (steps.at(-1)?.constant !== Number(isAbove)) steps.push(flat(from, Number(isAbove)));
  };
  pieces.forEach(({ from, constant, scale }, j) => {
    if (scale === 0) return stepTo(from, constant > level);
    const rises = scale * power > 0;
    const crossing = Math.log(Math.max((level - constant) / scale, 0)) / power;
    if (crossing > from) stepTo(from, !rises);
    if (crossing < (pieces[j + 1]?.from ?? Infinity)) stepTo(Math.max(crossing, from), rises);
  });
  return { power: 1, pieces: steps };
}

/** The payoff less `scale × e^(power × y)`. */
export function withoutGrowth({ power, pieces }: Payoff, scale: number): Payoff {
  return {
    power,
    pieces: pieces.map((piece) => ({ from: piece.from, constant: piece.constant, scale: piece.scale - scale })),
  };
}
