// Adaptive quadrature. A function is fitted by a polynomial on each panel, and panels are split until it fits. The
// caller integrates the polynomials, against whatever weight it has.
import { zeros } from './allocate.js';
import { PANEL_NODES, PANEL_POINTS } from './legendre.js';

/** An interval on which a function is sampled at the `PANEL_NODES`. */
export interface Panel {
  readonly from: number;
  readonly to: number;
  readonly centre: number;
  readonly radius: number;
}

/** A function's polynomial on one panel. Each caller adds the fields that it needs. */
export interface Fit {
  readonly panel: Panel;
  /** The error that a split would reduce, or 0 if the panel is good enough. */
  readonly excess: number;
}

interface Splitting<F> {
  readonly mostSplits: number;
  /** Default: at the centre. */
  readonly splitAt?: (panel: Panel) => number;
  /** A test of the whole, which may end the splitting while some panels still have an excess. */
  readonly isEnough?: (fits: readonly F[], worst: F) => boolean;
}

export function panelOn(from: number, to: number): Panel {
  return { from, to, centre: (from + to) / 2, radius: (to - from) / 2 };
}

/** Neighbours share their end node to the last bit: beside a spike, a gap of one rounding holds real mass. */
export function nodesOf({ from, to, centre, radius }: Panel): Float64Array {
  const nodes = zeros(PANEL_POINTS);
  for (let i = 1; i < PANEL_POINTS - 1; i++) nodes[i] = centre + radius * PANEL_NODES[i];
  nodes[0] = from;
  nodes[PANEL_POINTS - 1] = to;
  return nodes;
}

/** On a finite interval: fits the panels between `edges`, and splits the worst until none has an excess. */
export function fitPanels<F extends Fit>(edges: readonly number[], fit: (panel: Panel) => F, rule: Splitting<F>): F[] {
  const { mostSplits, splitAt, isEnough } = rule;
  const fits = edges.slice(1).map((to, i) => fit(panelOn(edges[i], to)));
  for (let splits = 0; splits < mostSplits; splits++) {
    const worst = fits.reduce((a, b) => (b.excess > a.excess ? b : a));
    if (!(worst.excess > 0) || isEnough?.(fits, worst)) break;
    const { panel } = worst;
    const cut = splitAt?.(panel) ?? panel.centre;
    fits.splice(fits.indexOf(worst), 1, fit(panelOn(panel.from, cut)), fit(panelOn(cut, panel.to)));
  }
  return fits;
}

/** On a half-line, which is covered only as far as it is needed: halves `panel` towards its start until it fits. */
export function fitLeadingPanel<F extends Fit>(panel: Panel, fit: (panel: Panel) => F, mostSplits: number): F {
  const whole = fit(panel);
  if (!(whole.excess > 0 && mostSplits > 0)) return whole;
  return fitLeadingPanel(panelOn(panel.from, panel.centre), fit, mostSplits - 1);
}

/**
 * The next panel to try on a half-line from 0. It ends `growth` times further out than the last, or less if that one
 * had to be split: by rule of thumb, its width is then 1.5 (`growth` - 1) times the last width.
 */
export function panelAfter({ to, radius }: Panel, growth: number): Panel {
  return panelOn(to, to + (growth - 1) * Math.min(to, 3 * radius));
}
