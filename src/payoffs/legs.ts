import { clamp, sum } from '../numerics/elementary.js';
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

const tidy = (x: number): number => (Math.abs(x) < 10 ** -DIGITS ? 0 : Number(x.toPrecision(DIGITS)));

/**
 * The fewest positions that pay a piecewise-linear credit. A bond pays the credit at some level, puts build it leftwards
 * from there and calls rightwards. Among equally few, a desk goes without the bond, and then starts nearest the money.
 */
export function positionsOf(credit: Payoff): Position[] {
  const { pieces } = credit;
  const corners = pieces.map((piece) => Math.exp(piece.from));
  const candidates = pieces.flatMap((_, j) => {
    const [from, to] = [corners[j], corners[j + 1] ?? Infinity];
    return [clamp(1, from, to), from, to]
      .filter(Number.isFinite)
      .map((level) => ({ level, positions: startingAt(pieces, j, level) }));
  });
  const cost = ({ level, positions }: (typeof candidates)[number]): number =>
    4 * positions.length + (positions.some(({ kind }) => kind === 'bond') ? 2 : 0) + Math.abs(level - 1) / (1 + level);
  return candidates.reduce((best, each) => (cost(each) < cost(best) ? each : best)).positions;
}

/** From a `level` on piece `home`, or at one of its ends. */
function startingAt(pieces: readonly Piece[], home: number, level: number): Position[] {
  const { constant, scale } = pieces[home];
  const all: Position[] = [
    { kind: 'bond', strike: 0, quantity: constant + scale * level },
    { kind: 'call', strike: level, quantity: scale },
    { kind: 'put', strike: level, quantity: level === 0 ? 0 : -scale },
  ];
  for (let j = 1; j < pieces.length; j++) {
    const strike = Math.exp(pieces[j].from);
    const kink = pieces[j].scale - pieces[j - 1].scale;
    const jump = pieces[j].constant - pieces[j - 1].constant + kink * strike;
    const isAbove = j > home;
    all.push({ kind: isAbove ? 'call' : 'put', strike, quantity: kink });
    all.push({
      kind: isAbove ? 'digitalCall' : 'digitalPut',
      strike,
      quantity: Math.abs(jump) < 1e-12 * Math.abs(kink) ? 0 : isAbove ? jump : -jump,
    });
  }
  const netted = all.flatMap(({ kind, strike }, i) => {
    const isSame = (other: Position): boolean => other.kind === kind && other.strike === strike;
    const quantity = tidy(sum(all.filter(isSame).map((each) => each.quantity)));
    return quantity === 0 || all.findIndex(isSame) < i ? [] : [{ kind, strike: tidy(strike), quantity }];
  });
  return netted.sort((a, b) => a.strike - b.strike);
}

/** What one unit of a position pays. */
export function payoffOfPosition({ kind, strike }: Position): Payoff {
  if (kind === 'call' || kind === 'put') return optionPayoff(kind, strike);
  const [below, above] = kind === 'bond' ? [1, 1] : kind === 'digitalCall' ? [0, 1] : [1, 0];
  return piecewiseLinear([flat(-Infinity, below), flat(Math.log(strike), above)]);
}
