import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, nodeWeights } from '../../numerics/legendre.js';
import { addOscillatoryMoments, addTailMoments } from '../../numerics/oscillatory.js';
import type { Fit } from '../../numerics/panels.js';
import type { Edge } from '../../payoffs/edges.js';
import { edgeTransform } from '../damped-series.js';
import type { Rule } from './sensitivity.js';

/** A panel of frequencies on which a transform is e^(i × turning × u) times a polynomial, and the edges that need it. */
export interface EdgeFit extends Fit {
  readonly turning: number;
  readonly edges: readonly Edge[];
  /** Those of `edges` whose integral is taken on to infinity from this panel. */
  readonly closing: ReadonlySet<Edge>;
}

/** Every edge is a multiple of the one plus a multiple of the other. */
const UNIT_EDGES = { jump: { at: 0, jump: 1, growth: 0 }, growth: { at: 0, jump: 0, growth: 1 } };

const parts = new ComplexParts();

/** Filon's weights at the panel's nodes, with real and imaginary parts in turn. */
export function filonWeights(
  { panel: { centre, radius }, turning, edges, closing }: EdgeFit,
  { line, power, origin }: Pick<Rule, 'line' | 'power' | 'origin'>,
): Float64Array {
  const weights = zeros(2 * PANEL_POINTS);
  for (const part of ['jump', 'growth'] as const) {
    if (edges.every((edge) => edge[part] === 0)) continue;
    const [real, imaginary] = [zeros(PANEL_POINTS), zeros(PANEL_POINTS)];
    for (const edge of edges) {
      const distance = origin - edge.at;
      const size = (edge[part] * radius * Math.exp(line * distance)) / Math.PI;
      const theta = (turning + distance) * radius;
      const re = size * Math.cos(distance * centre);
      const im = size * Math.sin(distance * centre);
      const addMoments = closing.has(edge) ? addTailMoments : addOscillatoryMoments;
      addMoments(real, theta, re, im);
      addMoments(imaginary, theta, im, -re);
    }
    const [filonRe, filonIm] = [nodeWeights(real), nodeWeights(imaginary)];
    for (let i = 0; i < PANEL_POINTS; i++) {
      const angle = -turning * radius * PANEL_NODES[i];
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      const re = filonRe[i] * cos - filonIm[i] * sin;
      const im = filonRe[i] * sin + filonIm[i] * cos;
      edgeTransform(UNIT_EDGES[part], power, line, centre + radius * PANEL_NODES[i], parts);
      weights[2 * i] += re * parts.re - im * parts.im;
      weights[2 * i + 1] += re * parts.im + im * parts.re;
    }
  }
  return weights;
}
