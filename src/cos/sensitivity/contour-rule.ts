import { ComplexParts } from '../../numerics/complex-parts.js';
import { PANEL_POINTS, legendreSeries, unresolvedPart } from '../../numerics/legendre.js';
import { type Panel, fitLeadingPanel, nodesOf, panelAfter, panelOn } from '../../numerics/panels.js';
import { type Edge, edgesOf } from '../../payoffs/edges.js';
import { type Payoff, unboundedScale } from '../../payoffs/payoff.js';
import { contourLine } from '../contour.js';
import { edgeTransform } from '../damped-series.js';
import { type Law, logModulus } from '../law.js';
import type { Spectrum } from '../spectrum.js';
import { type EdgeFit, filonWeights } from './filon-weights.js';
import { DERIVATIVE_ERROR, type Rule } from './sensitivity.js';

// Rules of thumb. The error is shared among about 20 panels, each of which ends 4 times further out than it starts.
// Past the limits on the work, the Greeks are left to differences of prices.
const PANEL_ERROR = DERIVATIVE_ERROR / 20;
const GROWTH = 4;
const MOST_FITS = 140;
const HIGH_FREQUENCY = 1e9;

/**
 * At the money without a diffusion, gamma's integrand falls as u^-Y. Beyond `HIGH_FREQUENCY` it is followed only while
 * each panel's area is this share of the last one's at most, which needs Y > 1.11. It is then done by u = 1e60.
 */
const SLOWEST_FALL = 0.85;

/**
 * The closed form for an integral's tail trusts one panel for all that lies beyond it. By rule of thumb its error is
 * taken as this times the area over θ^6, for θ radians in half a panel. On powers of u from -2.5 to 1.5, the error
 * measured at θ = 24 is under 1e-9 of the area, where this allows 1e-5.
 */
const TAIL_ERROR = 2000;

const parts = new ComplexParts();

interface ContourRule {
  readonly rule: Rule;
  /** False if the highest derivative asked for did not converge. */
  readonly hasConverged: boolean;
  /** That is because an edge lies where the density has a jump or a pole. Any other edge would have oscillated. */
  readonly isSingular: boolean;
}

/** The integral of `contourExpectation`, on panels that serve two derivatives by the shift, or at least one. */
export function contourRule(spectrum: Spectrum, law: Law, payoff: Payoff): ContourRule | undefined {
  const { power, pieces } = payoff;
  const found = ruleOfEdges(spectrum, law, edgesOf(payoff), power, (u) => 1 + u * u);
  const { constant } = pieces[power > 0 ? 0 : pieces.length - 1];
  if (found === undefined) return undefined;
  return { ...found, rule: { ...found.rule, constant, scale: unboundedScale(payoff) } };
}

/**
 * The same for edges alone. `law` is the one that the spectrum comes from, and `gain` is what differentiation multiplies
 * the integrand by. It may then not fall at all. But it oscillates, so once a panel holds many turns, its polynomial
 * gives the rest of the integral in closed form.
 */
export function ruleOfEdges(
  spectrum: Spectrum,
  law: Law,
  edges: readonly Edge[],
  power: number,
  gain: (u: number) => number,
): ContourRule | undefined {
  const [line, origin] = [contourLine(spectrum, power), spectrum.shift];
  const isSteady = fallsSteadily(law);
  const allowed = PANEL_ERROR * Math.min(1, 16 / edges.length);
  const frequencies: number[] = [];
  const weights: number[] = [];

  let open = edges;
  let fitsLeft = MOST_FITS;
  const fit = (panel: Panel): EdgeFit & { readonly later: Edge[]; readonly areas: number } => {
    fitsLeft--;
    const { turning, height, misfit } = fitTransform(spectrum, line, panel, isSteady);
    const [closing, later] = [new Set<Edge>(), new Array<Edge>()];
    let [missed, areas] = [0, 0];
    for (const edge of open) {
      edgeTransform(edge, power, line, panel.to, parts);
      const size = Math.sqrt(parts.re * parts.re + parts.im * parts.im);
      const factor = (Math.exp(line * (origin - edge.at)) * size * gain(panel.to)) / Math.PI;
      const theta = Math.abs(turning + origin - edge.at) * panel.radius;
      const area = GROWTH * panel.to * height * factor;
      const canClose = isSteady && theta > PANEL_POINTS && TAIL_ERROR * area <= allowed * theta ** 6;
      if (canClose) closing.add(edge);
      else if (!(area <= 4 * allowed)) later.push(edge);
      missed += 2 * panel.radius * misfit * factor * (spectrum.turnsSteadily ? Math.min(1, PANEL_POINTS / theta) : 1);
      areas += area;
    }
    return { panel, excess: missed <= PANEL_ERROR ? 0 : Infinity, turning, edges: open, closing, later, areas };
  };

  let [slopeBeyond, fall] = [0, 0];
  for (
    let next = panelOn(0, 2 * Math.abs(line));
    open.length > 0 && (next.from < HIGH_FREQUENCY || fall < SLOWEST_FALL);
  ) {
    const found = fitLeadingPanel(next, fit, fitsLeft);
    if (found.excess > 0 || fitsLeft < 0) return undefined;
    for (const u of nodesOf(found.panel)) frequencies.push(u);
    for (const weight of filonWeights(found, { line, power, origin })) weights.push(weight);
    fall = found.areas / (slopeBeyond * found.panel.from);
    [open, slopeBeyond, next] = [found.later, found.areas / found.panel.to, panelAfter(found.panel, GROWTH)];
  }
  if (open.length > 0 && !(slopeBeyond <= PANEL_ERROR)) return undefined;

  const fits = (other: Law): boolean => !isSteady || fallsSteadily(other);
  const rule = { line, power, origin, constant: 0, scale: 0, frequencies, weights, fits };
  return { rule, hasConverged: open.length === 0, isSingular: open.length > 0 && isSteady };
}

/** Jumps of nearly one size make a transform rise again after a trough, so that one panel says nothing of the next. */
function fallsSteadily(law: Law): boolean {
  const modulus = logModulus(law, 0, 1);
  return law.logEnvelope(0, 1) <= modulus + 1e-14 * Math.abs(modulus);
}

/** `misfit` is the transform's distance from a polynomial, and `height` its modulus towards the far end and beyond. */
type TransformFit = { turning: number; height: number; misfit: number };

function fitTransform(spectrum: Spectrum, line: number, panel: Panel, isSteady: boolean): TransformFit {
  const { re, im, turning, ripples } = spectrum.sample(line, panel);
  const unresolved = unresolvedPart(legendreSeries(re)) + unresolvedPart(legendreSeries(im));
  let height = isSteady ? 0 : spectrum.upperBound(line, panel.to);
  for (let i = (2 * PANEL_POINTS) / 3; i < PANEL_POINTS; i++)
    height = Math.max(height, Math.abs(re[i]) + Math.abs(im[i]));
  return { turning, height, misfit: ripples ? spectrum.upperBound(line, panel.from) : unresolved };
}
