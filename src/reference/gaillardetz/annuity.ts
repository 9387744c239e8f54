import { breakEven } from '../numerics.js';
import { type Portfolio, hedge, maintenanceCost } from './hedge.js';
import { type Lattice, quote } from './lattice.js';

// Gaillardetz and Lakhmiri, sections 4 and 5. A death is paid at the end of its year.

/**
 * A point-to-point annuity on a premium of 1, and the life that it is issued to.
 *
 * @example
 * ```ts
 * import type { gaillardetz } from 'annuity-cos/reference';
 *
 * const annuity: gaillardetz.Annuity = { alpha: 0.6, beta: 0.9, g: 0.03, zeta: 0.2, n: 2, q: [0.00902] };
 * ```
 */
export interface Annuity {
  /** The participation, as a fraction. */
  readonly alpha: number;
  /** The fraction of the premium that is guaranteed. */
  readonly beta: number;
  /** The guaranteed rate, compounded yearly. */
  readonly g: number;
  /** The cap, compounded yearly. `Infinity` for none. */
  readonly zeta: number;
  /** The term, in whole years. */
  readonly n: number;
  /** The chance of dying in each year for one alive at its start: q_x, q_(x+1) and on, at least n - 1 of them. */
  readonly q: readonly number[];
}

/**
 * K(x), a lifetime of `T` years cut down to whole steps, at `N` steps a year: Gaillardetz (2.2).
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * gaillardetz.curtateLifetime(2.6, 6); // 2.5
 * ```
 */
export function curtateLifetime(T: number, N: number): number {
  return Math.floor(N * T) / N;
}

/**
 * D(t), the payment after `t` years for a premium of 1, where `R` = S(t) / S(0) - 1: Gaillardetz (5.27) and (5.28).
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * gaillardetz.payoff(5, 0.5, { alpha: 0.6, beta: 0.9, g: 0.03, zeta: 0.2 }); // 1.3
 * ```
 */
export function payoff(t: number, R: number, { alpha, beta, g, zeta }: Omit<Annuity, 'n' | 'q'>): number {
  return Math.max(Math.min(1 + alpha * R, (1 + zeta) ** t), beta * (1 + g) ** t);
}

/** Each year in which the contract may still end, with its chance for one alive at `step`, and its own hedge. */
function endings(step: number, annuity: Annuity, lattice: Lattice): { chance: number; phi: Portfolio[][] }[] {
  const { n, q } = annuity;
  const result = [];
  let alive = 1;
  for (let year = Math.min(Math.floor(step / lattice.N) + 1, n); year <= n; year++) {
    // The last year pays the living and the dead alike.
    const chance = year < n ? alive * q[year - 1] : alive;
    result.push({ chance, phi: hedge((S) => payoff(year, S / lattice.S0 - 1, annuity), year, lattice) });
    alive -= chance;
  }
  return result;
}

const ups = (moves: readonly number[]): number => moves.reduce((i, move) => i + move, 0);

/**
 * W_n, the cost of the contract for a premium of 1: that of each year's hedge, weighted by mortality. Today it is
 * Gaillardetz (4.22). After the `moves` of the index, 1 for up and 0 for down, it is (4.21) for a life still alive.
 *
 * @throws RangeError if the lattice admits arbitrage, or its spreads are too wide.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * const q = [0.00902, 0.00978, 0.01059, 0.01151];
 * const annuity = { alpha: 0.603, beta: 1, g: 0.03, zeta: 0.2, n: 5, q };
 * gaillardetz.contractValue(annuity, lattice); // 1.0000
 * ```
 */
export function contractValue(annuity: Annuity, lattice: Lattice, moves: readonly (0 | 1)[] = []): number {
  const [step, i] = [moves.length, ups(moves)];
  return endings(step, annuity, lattice).reduce((W, { chance, phi }) => {
    const sharesBefore = step === 0 ? 0 : phi[step - 1][ups(moves.slice(0, -1))].a;
    return W + chance * maintenanceCost(phi[step][i], sharesBefore, quote(step, i, lattice));
  }, 0);
}

/**
 * The hedges of all the years as one portfolio, weighted by mortality, after the `moves` of the index: Gaillardetz
 * (4.23) and (4.24).
 *
 * @throws RangeError if the lattice admits arbitrage, or its spreads are too wide.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * const q = [0.00902, 0.00978, 0.01059, 0.01151];
 * const annuity = { alpha: 0.603, beta: 1, g: 0.03, zeta: 0.2, n: 5, q };
 * gaillardetz.averagePortfolio(annuity, lattice, [1, 0]).a; // 0.003748
 * ```
 */
export function averagePortfolio(annuity: Annuity, lattice: Lattice, moves: readonly (0 | 1)[] = []): Portfolio {
  const [step, i] = [moves.length, ups(moves)];
  return endings(step, annuity, lattice).reduce(
    ({ a, b }, { chance, phi }) => ({ a: a + chance * phi[step][i].a, b: b + chance * phi[step][i].b }),
    { a: 0, b: 0 },
  );
}

/**
 * The participation at which the contract costs its premium: Gaillardetz (5.26).
 *
 * @throws RangeError if the lattice admits arbitrage, its spreads are too wide, or no participation from 0.0001 to 10
 * breaks even.
 *
 * @example
 * ```ts
 * import { gaillardetz } from 'annuity-cos/reference';
 *
 * const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1: 0.01, k2: 0 };
 * const q = [0.00902, 0.00978, 0.01059, 0.01151];
 * gaillardetz.fairParticipation({ beta: 1, g: 0.03, zeta: 0.2, n: 5, q }, lattice); // 0.6030
 * ```
 */
export function fairParticipation(annuity: Omit<Annuity, 'alpha'>, lattice: Lattice): number {
  return breakEven((alpha) => contractValue({ ...annuity, alpha }, lattice));
}
