import { zeros } from '../numerics/allocate.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import type { Edge } from '../payoffs/edges.js';
import { type Payoff, growthAt } from '../payoffs/payoff.js';
import type { Range } from './estimate.js';
import { psi, varphi } from './integrals.js';
import type { Law } from './law.js';

// The two sides of the cosine sum E[v(X)] ≈ Σ' A_k V_k: the density's A_k and the payoff's V_k.

const exponent = new ComplexParts();

/**
 * A_k = 2 / (b - a) Re{φ(u_k) e^(-i u_k a)} with u_k = kπ / (b - a): Deng (14); Gu (3.10). A_0 is halved here, so that
 * every sum over these coefficients is a plain one.
 */
export function densityCoefficients(law: Law, [a, b]: Range, terms: number): Float64Array {
  const coefficients = zeros(terms);
  const step = Math.PI / (b - a);
  const offset = law.shift - a;
  const scale = 2 / (b - a);
  coefficients[0] = scale / 2;
  for (let k = 1; k < terms; k++) {
    const u = k * step;
    law.exponent(0, u, exponent);
    coefficients[k] = scale * Math.exp(exponent.re) * Math.cos(exponent.im + u * offset);
  }
  return coefficients;
}

/** The payoff's edges inside the range, and the two where the range cuts it off. */
export function edgesWithin({ power, pieces }: Payoff, edges: readonly Edge[], [a, b]: Range): Edge[] {
  let first = 0;
  while (first < edges.length && edges[first].at <= a) first++;
  let last = first;
  while (last < edges.length && edges[last].at < b) last++;
  const within = edges.slice(first, last);
  // Every sine vanishes at a and at b, so only the slope counts there.
  if (pieces[first].scale !== 0) within.push({ at: a, jump: 0, growth: growthAt(pieces[first], power, a) });
  if (pieces[last].scale !== 0) within.push({ at: b, jump: 0, growth: -growthAt(pieces[last], power, b) });
  return within;
}

/**
 * ∫ v(y) cos(u_k (y - a)) dy over the range, which is Deng's V_k (30), and Gu's (3.13), times (b - a) / 2.
 *
 * A piece `constant` + `scale` e^(power y) on [c, d] adds constant × psi(k, c, d) + scale × varphi(k, c, d), as the
 * papers print it. (`chi` is for a payoff that is linear in y, such as `Excess` of a monthly sum.) Both are differences
 * of a primitive at c and d, so the sum is gathered by edge, with sines and cosines that rotate from each k to the next.
 */
export function payoffIntegrals(payoff: Payoff, edges: readonly Edge[], range: Range, terms: number): Float64Array {
  const { power } = payoff;
  const integrals = zeros(terms);
  const step = Math.PI / (range[1] - range[0]);
  integrals[0] = plainIntegral(payoff, range);
  for (const { at, jump, growth } of edges) {
    const turnCos = Math.cos(step * (at - range[0]));
    const turnSin = Math.sin(step * (at - range[0]));
    const slope = power * growth;
    for (let k = 1, cos = turnCos, sin = turnSin; k < terms; k++) {
      const u = k * step;
      const norm = power * power + u * u;
      integrals[k] -= (jump * sin * norm + slope * (u * cos - power * sin)) / (u * norm);
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
  }
  return integrals;
}

/** V_0, piece by piece. */
function plainIntegral({ power, pieces }: Payoff, range: Range): number {
  let total = 0;
  for (let j = 0; j < pieces.length; j++) {
    const { from, constant, scale } = pieces[j];
    const c = Math.max(from, range[0]);
    const d = j + 1 < pieces.length ? Math.min(pieces[j + 1].from, range[1]) : range[1];
    if (c < d) total += constant * psi(0, c, d, range) + (scale === 0 ? 0 : scale * varphi(0, c, d, range, power));
  }
  return total;
}
