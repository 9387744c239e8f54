import type { Payoff } from './payoff.js';

/** What changes where one piece gives way to the next. */
export interface Edge {
  readonly at: number;
  /** The rise in the payoff. */
  readonly jump: number;
  /** The rise in its exponential term. The slope rises by `power` times this. */
  readonly growth: number;
}

export function edgesOf({ power, pieces }: Payoff): Edge[] {
  const edges: Edge[] = [];
  for (let j = 1; j < pieces.length; j++) {
    const { from, constant, scale } = pieces[j];
    const step = constant - pieces[j - 1].constant;
    const growth = scale === pieces[j - 1].scale ? 0 : (scale - pieces[j - 1].scale) * Math.exp(power * from);
    // A kink's position is a rounded logarithm, which leaves a jump that is not in the contract.
    const isKink = Math.abs(step + growth) <= 4 * Number.EPSILON * Math.abs(growth) * (1 + Math.abs(power * from));
    edges.push({ at: from, jump: isKink ? 0 : step + growth, growth });
  }
  return edges;
}
