import { clamp } from '../numerics/elementary.js';
import { optionPayoff, piecewiseLinear } from './credits.js';
import { type Payoff, type Piece, flat } from './payoff.js';

/** An amount of one plain instrument on the index S, as a share of its starting level. */
export interface Position {
  /** A bond pays 1, a call max(S - strike, 0), a put max(strike - S, 0), and a digital 1 on its side of the strike. */
  readonly kind: 'bond' | 'call' | 'put' | 'digitalCall' | 'digitalPut';
  /** Over the index's level at the period's start. 0 for a bond. */
  readonly strike: number;
  /** Negative if sold. */
  readonly quantity: number;
}

/** Strikes and slopes are differences of rounded numbers, so what is left beyond this many digits is rounding. */
const DIGITS = 13;

const LEAST_QUANTITY = 10 ** -DIGITS;

const tidy = (x: number): number => Number(x.toPrecision(DIGITS));

/**
 * The fewest positions that pay a piecewise-linear credit. A bond pays the credit at some level, puts build it leftwards
 * from there and calls rightwards. Among equally few, a desk goes without the bond, and then starts nearest the money.
 */
export function positionsOf(credit: Payoff): Position[] {
  const { pieces } = credit;
  const corners = pieces.map((piece) => Math.exp(piece.from));
  let [best, leastCost]: [Position[], number] = [[], Infinity];
  for (let j = 0; j < pieces.length; j++) {
    const [from, to] = [corners[j], corners[j + 1] ?? Infinity];
    for (const level of new Set([clamp(1, from, to), from, to])) {
      if (level === Infinity) continue;
      const positions = startingAt(pieces, corners, j, level);
      const cost = 4 * positions.length + (positions[0]?.kind === 'bond' ? 2 : 0) + Math.abs(level - 1) / (1 + level);
      if (cost < leastCost) [best, leastCost] = [positions, cost];
    }
  }
  return best
    .map(({ kind, strike, quantity }) => ({ kind, strike: tidy(strike), quantity: tidy(quantity) }))
    .sort((a, b) => a.strike - b.strike || a.kind.length - b.kind.length);
}

/** From a `level` on piece `home`, or at one of its ends. */
function startingAt(pieces: readonly Piece[], corners: readonly number[], home: number, level: number): Position[] {
  const positions: Position[] = [];
  const hold = (kind: Position['kind'], strike: number, quantity: number): void => {
    if (Math.abs(quantity) >= LEAST_QUANTITY) positions.push({ kind, strike, quantity });
  };
  const { constant, scale } = pieces[home];
  hold('bond', 0, constant + scale * level);
  // The slope of the home piece, with any kink at the same strike.
  const atLevel = { call: scale, put: level === 0 ? 0 : -scale };
  for (let j = 1; j < pieces.length; j++) {
    const strike = corners[j];
    const kink = pieces[j].scale - pieces[j - 1].scale;
    const jump = pieces[j].constant - pieces[j - 1].constant + kink * strike;
    const right = j > home ? 'call' : 'put';
    if (strike === level) atLevel[right] += kink;
    else hold(right, strike, kink);
    if (Math.abs(jump) >= 1e-12 * Math.abs(kink))
      hold(j > home ? 'digitalCall' : 'digitalPut', strike, j > home ? jump : -jump);
  }
  hold('call', level, atLevel.call);
  hold('put', level, atLevel.put);
  return positions;
}

/** What one unit of a position pays. */
export function payoffOfPosition({ kind, strike }: Position): Payoff {
  if (kind === 'call' || kind === 'put') return optionPayoff(kind, strike);
  const [below, above] = kind === 'bond' ? [1, 1] : kind === 'digitalCall' ? [0, 1] : [1, 0];
  return piecewiseLinear([flat(-Infinity, below), flat(Math.log(strike), above)]);
}
