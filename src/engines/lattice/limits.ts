import { InputError } from '../../checks/errors.js';
import type { CheckedCosts } from '../../market/transaction-costs.js';
import type { Binomial } from '../../models/binomial.js';

// The lattices on which no hedge can be found. Each refusal gives the limit that was passed.

/** The fields of a `Lattice`, which is checked as it is built. */
type Prices = { readonly origin: number } & Record<'levels' | 'halfSpreads' | 'growths' | 'dividends', Float64Array>;

/** Levels beyond e^±600 leave a double no room for the arithmetic on them. */
const LARGEST_LOG_LEVEL = 600;

export function requireFiniteLevels({ volatility, stepsPerYear }: Binomial, length: number): void {
  const most = (LARGEST_LOG_LEVEL * Math.sqrt(stepsPerYear)) / length;
  if (volatility <= most) return;
  const allowed = `a number below ${shown(most)}`;
  throw new InputError('model.volatility', volatility, allowed, `The levels would overflow within ${length} steps.`);
}

/** Gaillardetz (2.1): the forward must lie between the two moves. `carry` is the largest |rate - yield| of a step. */
export function requireNoArbitrage({ volatility, stepsPerYear }: Binomial, carry: number): void {
  const root = Math.sqrt(stepsPerYear);
  if (carry < volatility * root) return;
  const advice =
    `The lattice admits arbitrage. At this volatility, rate and dividendYield must differ by less than ` +
    `${shown(volatility * root)}, or stepsPerYear must be above ${shown((carry / volatility) ** 2)}.`;
  throw new InputError('model.volatility', volatility, `a number above ${shown(carry / root)}`, advice);
}

/**
 * Gaillardetz (3.11) has one solution only if the bid after a move up exceeds the ask after a move down, dividends
 * included.
 */
export function requireNarrowSpreads(lattice: Prices, costs: CheckedCosts, indexLevel: number): void {
  const { origin, levels, dividends } = lattice;
  let [mostProportional, mostPerShare] = [Infinity, Infinity];
  for (let step = 0; step < origin; step++) {
    // The two moves are nearest at a step's lowest node.
    const down = levels[origin - step - 1];
    const up = levels[origin - step + 1];
    const gap = (1 + dividends[step]) * (up - down);
    mostProportional = Math.min(mostProportional, gap / (up + down));
    mostPerShare = Math.min(mostPerShare, (indexLevel * (gap - costs.proportional * (up + down))) / 2);
  }
  const refusal = (field: keyof CheckedCosts, most: number): InputError => {
    const advice = 'The bid after a move up must exceed the ask after a move down. Fewer steps allow wider spreads.';
    return new InputError(`market.transactionCosts.${field}`, costs[field], `a number below ${shown(most)}`, advice);
  };
  if (costs.proportional > 0 && costs.proportional >= mostProportional) throw refusal('proportional', mostProportional);
  if (costs.perShare > 0 && costs.perShare >= mostPerShare) throw refusal('perShare', mostPerShare);
}

/**
 * From about half the widest spread on, a step can magnify the differences between holdings, and over many steps
 * rounding swamps the hedge. Called once that has happened, this blames the spreads if they are that wide.
 */
export function requireStableSpreads(lattice: Prices, costs: CheckedCosts | undefined): void {
  const { origin, levels, halfSpreads, growths, dividends } = lattice;
  let scale = Infinity;
  for (let step = 0, lowest = origin; step < origin; step++, lowest--) {
    // Nothing is magnified while the node's bid and ask, with interest, lie between the next ask down and bid up.
    for (const next of [lowest - 1, lowest + 1]) {
      const room = Math.abs((1 + dividends[step]) * levels[next] - growths[step] * levels[lowest]);
      scale = Math.min(scale, room / (halfSpreads[next] + growths[step] * halfSpreads[lowest]));
    }
  }
  if (costs === undefined || scale >= 1) return;
  const allowed = `costs below proportional ${shown(scale * costs.proportional)}, perShare ${shown(scale * costs.perShare)}`;
  const advice = 'Wider spreads make the hedge of this contract unstable. Fewer steps allow wider spreads.';
  throw new InputError('market.transactionCosts', costs, allowed, advice);
}

function shown(limit: number): number {
  return Number(limit.toPrecision(6));
}
