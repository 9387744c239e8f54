import { type Payoff, type Piece, collar } from './payoff.js';

// Payoffs that are piecewise linear in the index's simple return R = e^y - 1, as term sheets state them.

/** `intercept` + `slope` × R, from R = `from` on. The first piece of a payoff starts at -1. */
export function line(from: number, intercept: number, slope: number): Piece {
  return { from: Math.log1p(from), constant: intercept - slope, scale: slope };
}

/** The payoff with these pieces, in ascending order. Those of no length are dropped. */
export function piecewiseLinear(pieces: readonly Piece[]): Payoff {
  return { power: 1, pieces: pieces.filter(({ from }, j) => from < endOfPiece(pieces, j)) };
}

/** A call or a put on an index that starts at 1. */
export function optionPayoff(right: 'call' | 'put', strike: number): Payoff {
  return right === 'call' ? collar(-strike, 1, 1, 0, Infinity) : collar(strike, -1, 1, 0, Infinity);
}

/** min(max(payoff, floor), cap), from y = `start` on. */
export function clampedPayoff(
  { power, pieces }: Payoff,
  floor: number,
  cap: number,
  start: number = -Infinity,
): Payoff {
  const parts: Piece[] = [];
  let last: Piece | undefined;
  for (let j = 0; j < pieces.length; j++) {
    const { from, constant, scale } = pieces[j];
    const limited = collar(constant, scale, power, floor, cap).pieces;
    for (let i = 0; i < limited.length; i++) {
      const part = limited[i];
      const begins = Math.max(part.from, from, start);
      if (
        begins < Math.min(endOfPiece(limited, i), endOfPiece(pieces, j)) &&
        !(last?.constant === part.constant && last.scale === part.scale)
      )
        parts.push((last = { from: begins, constant: part.constant, scale: part.scale }));
    }
  }
  return { power, pieces: parts };
}

function endOfPiece(pieces: readonly Piece[], j: number): number {
  return j + 1 < pieces.length ? pieces[j + 1].from : Infinity;
}

/** A payoff of the mean of `count` levels, as one of the sum of those to come, where the others add up to `known`. */
export function ofLevelsToCome({ pieces }: Payoff, known: number, count: number): Payoff {
  return piecewiseLinear(
    pieces.map(({ from, constant, scale }) => ({
      from: Math.log(Math.max(count * Math.exp(from) - known, 0)),
      constant: constant + (scale * known) / count,
      scale: scale / count,
    })),
  );
}

/** The payoff as a function of 1 + R, which needs no logarithm on each path. */
export function ofRatio({ power, pieces }: Payoff): (ratio: number) => number {
  const starts = pieces.map(({ from }) => Math.exp(from));
  return (ratio: number): number => {
    let j = pieces.length - 1;
    while (starts[j] > ratio) j--;
    const { constant, scale } = pieces[j];
    return scale === 0 ? constant : constant + scale * (power === 1 ? ratio : ratio ** power);
  };
}
