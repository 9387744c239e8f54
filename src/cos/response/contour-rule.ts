import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, legendreSeries, unresolvedPart } from '../../numerics/legendre.js';
import { type Edge, edgesOf } from '../../payoffs/edges.js';
import { type Payoff, unboundedScale } from '../../payoffs/payoff.js';
import { contourLine } from '../contour.js';
import { type Law, logModulus } from '../law.js';
import type { Spectrum } from '../spectrum.js';
import { type FrequencySpan, addFilonWeights } from './filon-weights.js';
import { DERIVATIVE_ERROR, type Rule } from './response.js';
import { edgeTransform } from './series-rules.js';

const PANEL_ERROR = DERIVATIVE_ERROR / 20;
const GROWTH = 4;
const MOST_FITS = 80;
const HIGHEST_FREQUENCY = 1e9;

/** Fading an integrand out across a panel misses this times its area, over the sixth power of its turns in radians. */
const FADING_ERROR = 2000;

const parts = new ComplexParts();

interface Panel extends FrequencySpan {
  /** How far the transform is from a polynomial, once its rotation is taken out. */
  readonly misfit: number;
  /** Its modulus towards the far end, and beyond. */
  readonly height: number;
}

interface ContourRule {
  readonly rule: Rule;
  /** False if the highest derivative asked for cannot be told, as where a density is singular at an edge. */
  readonly isTold: boolean;
}

/** The integral of `contourExpectation`, on panels that serve two derivatives by the shift, or at least one. */
export function contourRule(spectrum: Spectrum, law: Law, payoff: Payoff): ContourRule | undefined {
  const { power, pieces } = payoff;
  const found = ruleOfEdges(spectrum, law, edgesOf(payoff), power, (u) => 1 + u * u);
  const { constant } = pieces[power > 0 ? 0 : pieces.length - 1];
  return found && { rule: { ...found.rule, constant, scale: unboundedScale(payoff) }, isTold: found.isTold };
}

/**
 * The same for edges alone. `law` is the one that the spectrum comes from, and `gain` is what differentiation multiplies
 * the integrand by. It may then not fall at all. But it oscillates, so fading it out across a panel of many turns gives
 * the limit.
 */
export function ruleOfEdges(
  spectrum: Spectrum,
  law: Law,
  edges: readonly Edge[],
  power: number,
  gain: (u: number) => number,
): ContourRule | undefined {
  const [line, origin] = [contourLine(spectrum, power), spectrum.shift];
  const contour = { line, power, origin };
  const isSteady = fallsSteadily(law);
  const allowed = PANEL_ERROR * Math.min(1, 16 / edges.length);
  const frequencies: number[] = [];
  const weights: number[] = [];

  let open = edges;
  let slopeBeyond = 0;
  for (let tries = 0, from = 0, width = 2 * Math.abs(line); open.length > 0 && from < HIGHEST_FREQUENCY; tries++) {
    if (tries === MOST_FITS) return undefined;
    const panel = fit(spectrum, line, from, width, isSteady);
    const end = from + width;
    const [going, faded, later]: Edge[][] = [[], [], []];
    let missed = 0;
    let areas = 0;
    for (const edge of open) {
      edgeTransform(edge, power, line, end, parts);
      const size = Math.sqrt(parts.re * parts.re + parts.im * parts.im);
      const factor = (Math.exp(line * (origin - edge.at)) * size * gain(end)) / Math.PI;
      const turns = Math.abs(panel.turning + origin - edge.at) * panel.radius;
      const area = GROWTH * end * panel.height * factor;
      const isOver = area <= 4 * allowed;
      const isFaded = !isOver && isSteady && turns > PANEL_POINTS && FADING_ERROR * area <= allowed * turns ** 6;
      (isFaded ? faded : going).push(edge);
      if (!isOver && !isFaded) later.push(edge);
      missed += width * panel.misfit * factor * (spectrum.turnsSteadily ? Math.min(1, PANEL_POINTS / turns) : 1);
      areas += area;
    }
    if (!(missed <= PANEL_ERROR)) {
      width /= 2;
      continue;
    }

    const added = zeros(2 * PANEL_POINTS);
    addFilonWeights(added, panel, contour, going, false);
    addFilonWeights(added, panel, contour, faded, true);
    for (let i = 0; i < PANEL_POINTS; i++) {
      frequencies.push(panel.centre + panel.radius * PANEL_NODES[i]);
      weights.push(added[2 * i], added[2 * i + 1]);
    }
    [open, slopeBeyond, from, width] = [later, areas / end, end, Math.min((GROWTH - 1) * end, GROWTH * width)];
  }
  if (open.length > 0 && !(slopeBeyond <= PANEL_ERROR)) return undefined;

  const fits = (other: Law): boolean => !isSteady || fallsSteadily(other);
  return {
    rule: { line, power, origin, constant: 0, scale: 0, frequencies, weights, fits },
    isTold: open.length === 0,
  };
}

/** Jumps of nearly one size make a transform revive, so that what one panel shows says nothing of the next. */
function fallsSteadily(law: Law): boolean {
  const modulus = logModulus(law, 0, 1);
  return law.logEnvelope(0, 1) <= modulus + 1e-14 * Math.abs(modulus);
}

function fit(spectrum: Spectrum, line: number, from: number, width: number, isSteady: boolean): Panel {
  const radius = width / 2;
  const centre = from + radius;
  const { re, im, turning, ripples } = spectrum.sample(line, centre, radius);
  const unresolved = unresolvedPart(legendreSeries(re)) + unresolvedPart(legendreSeries(im));
  let height = isSteady ? 0 : spectrum.ceiling(line, from + width);
  for (let i = (2 * PANEL_POINTS) / 3; i < PANEL_POINTS; i++)
    height = Math.max(height, Math.abs(re[i]) + Math.abs(im[i]));
  return { centre, radius, turning, height, misfit: ripples ? spectrum.ceiling(line, from) : unresolved };
}
