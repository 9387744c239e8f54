import { type Lattice, type Quote, isArbitrageFree, quote } from './lattice.js';

// Gaillardetz and Lakhmiri, section 3, for a payoff that depends on the last index level alone, as in their section 5.

/**
 * φ = {a, b}, what a hedge holds once it has traded at a node.
 *
 * @example
 * ```ts
 * import type { gaillardetz } from 'annuity-cos/reference';
 *
 * const held: gaillardetz.Portfolio = { a: 0.5, b: -40 };
 * ```
 */
export interface Portfolio {
  /** The number of shares. */
  readonly a: number;
  /** The money in the money market account. */
  readonly b: number;
}

/**
 * V(t), the cost in money of holding a portfolio after trading to it from `sharesBefore` shares: Gaillardetz (3.3). At
 * the start there are none.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * gaillardetz.maintenanceCost({ a: 0.5, b: -40 }, 0, { S: 100, k: 1 }); // 10.5
 * ```
 */
export function maintenanceCost({ a, b }: Portfolio, sharesBefore: number, { S, k }: Quote): number {
  return sharesBefore * S + b + (a >= sharesBefore ? S + k : S - k) * (a - sharesBefore);
}

/**
 * What a portfolio is worth in money one step later, at the index level `S` and before trading: Gaillardetz (3.4).
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * gaillardetz.accumulatedValue({ a: 0.5, b: -40 }, 110, lattice); // 14.597993
 * ```
 */
export function accumulatedValue({ a, b }: Portfolio, S: number, { delta, N }: Lattice): number {
  return a * S + b * Math.exp(delta / N);
}

/** The four values of (I1, I2) in (3.10): 1 where the hedge buys after the move, and -1 where it sells. */
const SIGNS = [1, -1].flatMap((I1) => [1, -1].map((I2) => ({ I1, I2 })));

/**
 * The portfolio at a node that pays for the portfolios `up` and `down` one step later, trades included: Gaillardetz
 * (3.12) and (3.13), which solve (3.5) to (3.11).
 *
 * In place of the cases of (3.14) and (3.15), this solves for each pair of signs and keeps the consistent one.
 *
 * @throws RangeError unless the bid after a move up exceeds the ask after a move down.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * gaillardetz.selfFinancingPortfolio(0, 0, { a: 0, b: 10 }, { a: 0, b: 0 }, lattice).a; // 0.617871
 * ```
 */
export function selfFinancingPortfolio(
  step: number,
  i: number,
  up: Portfolio,
  down: Portfolio,
  lattice: Lattice,
): Portfolio {
  const [high, low] = [quote(step + 1, i + 1, lattice), quote(step + 1, i, lattice)];
  if (!(high.S - high.k > low.S + low.k)) {
    throw new RangeError('The bid after a move up must exceed the ask after a move down.');
  }
  const solutions = SIGNS.map(({ I1, I2 }) => {
    const C1 = high.S + high.k * I1;
    const C2 = low.S + low.k * I2;
    const a = (up.b + up.a * C1 - down.b - down.a * C2) / (C1 - C2);
    const b = Math.exp(-lattice.delta / lattice.N) * (up.b + C1 * (up.a - a));
    return { a, b, consistency: Math.min(I1 * (up.a - a), I2 * (down.a - a)) };
  });
  // Where a trade is nil, rounding can put it on the wrong side of 0 for every pair, so the best pair is taken.
  const { a, b } = solutions.reduce((best, next) => (next.consistency > best.consistency ? next : best));
  return { a, b };
}

/**
 * φ_n, the hedge of the payment `D(S)` after `n` years, by recursion from Gaillardetz (3.8). The portfolio after a
 * number of steps of which i went up is at `[step][i]`.
 *
 * @throws RangeError if the lattice admits arbitrage, or its spreads are too wide.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * gaillardetz.hedge((S) => Math.max(S - 100, 0), 1, lattice)[0][0].a; // 0.668589
 * ```
 */
export function hedge(D: (S: number) => number, n: number, lattice: Lattice): Portfolio[][] {
  if (!isArbitrageFree(lattice)) throw new RangeError('The lattice admits arbitrage.');
  const steps = Math.round(n * lattice.N);
  const phi: Portfolio[][] = [
    Array.from({ length: steps + 1 }, (_, i) => ({ a: 0, b: D(quote(steps, i, lattice).S) })),
  ];
  for (let step = steps - 1; step >= 0; step--) {
    const next = phi[0];
    phi.unshift(next.slice(1).map((up, i) => selfFinancingPortfolio(step, i, up, next[i], lattice)));
  }
  return phi;
}

/**
 * π, the chance of a move up under which the cost `V` of a hedge is the discounted mean of its costs `up` and `down`
 * one step later: Gaillardetz (3.18), which makes (3.16) hold.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * gaillardetz.riskNeutralProbability(100, 110, 90, lattice); // 0.550251
 * ```
 */
export function riskNeutralProbability(V: number, up: number, down: number, { delta, N }: Lattice): number {
  return (Math.exp(delta / N) * V - down) / (up - down);
}
