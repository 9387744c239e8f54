import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, nodeWeights } from '../../numerics/legendre.js';
import { addOscillatoryMoments } from '../../numerics/oscillatory.js';
import type { Edge } from '../../payoffs/edges.js';
import { FADE_FROM, fade } from '../series.js';
import { edgeTransform } from './series-rules.js';

/** The frequencies [centre - radius, centre + radius], on which a transform is e^(i × turning × u) times a polynomial. */
export interface FrequencySpan {
  readonly centre: number;
  readonly radius: number;
  readonly turning: number;
}

/** The line Re z = `line`, for a payoff of this `power` whose positions are measured from `origin`. */
interface Contour {
  readonly line: number;
  readonly power: number;
  readonly origin: number;
}

const FADING = PANEL_NODES.map((x) => fade(FADE_FROM + ((1 - FADE_FROM) * (x + 1)) / 2));

/** Every edge is a multiple of the one plus a multiple of the other. */
const UNIT_EDGES = { jump: { at: 0, jump: 1, growth: 0 }, growth: { at: 0, jump: 0, growth: 1 } };

const parts = new ComplexParts();

/** Adds Filon's weights for these edges to `weights`, whose real and imaginary parts alternate. */
export function addFilonWeights(
  weights: Float64Array,
  { centre, radius, turning }: FrequencySpan,
  { line, power, origin }: Contour,
  edges: readonly Edge[],
  isFaded: boolean,
): void {
  for (const part of ['jump', 'growth'] as const) {
    if (edges.every((edge) => edge[part] === 0)) continue;
    const [real, imaginary] = [zeros(PANEL_POINTS), zeros(PANEL_POINTS)];
    for (const edge of edges) {
      const distance = origin - edge.at;
      const size = (edge[part] * radius * Math.exp(line * distance)) / Math.PI;
      const turns = (turning + distance) * radius;
      const sign = turns < 0 ? -1 : 1;
      const re = size * Math.cos(distance * centre);
      const im = size * Math.sin(distance * centre);
      addOscillatoryMoments(real, sign * turns, re, sign * im);
      addOscillatoryMoments(imaginary, sign * turns, im, -sign * re);
    }
    const [filonRe, filonIm] = [nodeWeights(real), nodeWeights(imaginary)];
    for (let i = 0; i < PANEL_POINTS; i++) {
      const angle = -turning * radius * PANEL_NODES[i];
      const share = isFaded ? FADING[i] : 1;
      const cos = share * Math.cos(angle);
      const sin = share * Math.sin(angle);
      const re = filonRe[i] * cos - filonIm[i] * sin;
      const im = filonRe[i] * sin + filonIm[i] * cos;
      edgeTransform(UNIT_EDGES[part], power, line, centre + radius * PANEL_NODES[i], parts);
      weights[2 * i] += re * parts.re - im * parts.im;
      weights[2 * i + 1] += re * parts.im + im * parts.re;
    }
  }
}
