import { clamp } from '../numerics/elementary.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Range } from './estimate.js';
import type { Side, Tail } from './tails.js';

/**
 * The range for a bounded payoff that varies by `span`, such that each tail costs at most twice its mass times `span`.
 *
 * A cosine series does not drop what lies beyond its range: it values the payoff mirrored at the ends. Where the
 * payoff is flat the mirror image is right, as far out as the image of the nearest edge. So an end need only be
 * halfway from that edge to the tail, which halves the terms.
 */
export function payoffRange(lower: Tail, upper: Tail, payoff: Payoff, span: number): Range {
  const { power, pieces } = payoff;
  const last = pieces[pieces.length - 1];
  const firstEdge = clamp(pieces[1].from, lower.edge, upper.edge);
  const lastEdge = clamp(last.from, lower.edge, upper.edge);
  return [
    rangeEnd(lower, -1, firstEdge, pieces[0].scale / span, Math.abs(power)),
    rangeEnd(upper, 1, lastEdge, last.scale / span, Math.abs(power)),
  ];
}

/** The same for any payoff that is flat outside `edges`, under a law that all but surely lies in `likely`. */
export function halfwayRange(likely: Range, edges: Range): Range {
  return [(likely[0] + clamp(edges[0], ...likely)) / 2, (likely[1] + clamp(edges[1], ...likely)) / 2];
}

/** The end on one side, where the payoff beyond `edge` tends to a constant as `scale` × e^(-rate × side × y). */
function rangeEnd(tail: Tail, side: Side, edge: number, scale: number, rate: number): number {
  const halfway = (tail.edge + edge) / 2;
  if (scale === 0) return halfway;
  if (tail.decay <= rate) return tail.edge;
  // At a distance d beyond the end, the mirror image is off by the term's size at the end times 2 sinh(rate × d),
  // which is at most `overshoot` × e^(decay × d).
  const overshoot = Math.min(1, (2 * rate) / (Math.E * (tail.decay - rate)));
  const end = (Math.log(Math.abs(scale) * overshoot) + tail.decay * side * tail.edge) / (tail.decay + rate);
  return side * clamp(end, side * halfway, side * tail.edge);
}
