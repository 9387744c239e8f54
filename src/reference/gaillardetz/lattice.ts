// Gaillardetz and Lakhmiri, sections 2 and 5. A node is a number of steps, and the number i of them that went up.

/**
 * The lattice of Cox, Ross and Rubinstein, with a bid and an ask at every node.
 *
 * @example
 * ```ts
 * import type { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice: gaillardetz.Lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * ```
 */
export interface Lattice {
  /** The index today. The paper's tables have 100, although its text says 1. */
  readonly S0: number;
  /** The volatility a year. */
  readonly sigma: number;
  /** The number of steps a year. */
  readonly N: number;
  /** The force of interest a year. */
  readonly delta: number;
  /** The cost of trading a share, as a fraction of its price. */
  readonly k1: number;
  /** The further cost of trading a share, in the unit of `S0`. */
  readonly k2: number;
}

/**
 * The prices at a node: a share is bought at S + k and sold at S - k.
 *
 * @example
 * ```ts
 * import type { gaillardetz } from 'annuity-cos/reference';
 *
 * const today: gaillardetz.Quote = { S: 100, k: 1 };
 * ```
 */
export interface Quote {
  /** The index, which is also the paper's mid price S*. */
  readonly S: number;
  /** Half the spread between ask and bid, in the same unit. */
  readonly k: number;
}

/**
 * S* and k after `step` steps, of which `i` went up: defined below Gaillardetz (3.7), with the costs of section 5.3.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * gaillardetz.quote(2, 1, lattice); // { S: 100, k: 1 }
 * ```
 */
export function quote(step: number, i: number, { S0, sigma, N, k1, k2 }: Lattice): Quote {
  const S = S0 * Math.exp(((2 * i - step) * sigma) / Math.sqrt(N));
  return { S, k: k1 * S + k2 };
}

/**
 * Whether cash grows by more than a move down, and by less than a move up: Gaillardetz (2.1).
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * gaillardetz.isArbitrageFree(lattice); // true
 * ```
 */
export function isArbitrageFree(lattice: Lattice): boolean {
  const forward = lattice.S0 * Math.exp(lattice.delta / lattice.N);
  return quote(1, 0, lattice).S < forward && forward < quote(1, 1, lattice).S;
}
