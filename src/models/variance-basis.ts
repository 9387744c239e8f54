import { clamp, relativeExpm1 } from '../numerics/elementary.js';
import type { Basis } from './dynamics.js';
import type { StochasticVariance } from './heston-law.js';

// Rules of thumb. A larger table of candidates takes longer to eliminate, and more states than this are not affordable.
const CANDIDATE_NODES = 80;
const CANDIDATE_RATES = 28;
const MOST_STATES = 46;

/** A function whose weighted residual is below this adds nothing but rounding. */
const LEAST_PIVOT = 1e-15;

/** The nodes go as far as the variance does with a chance of e^-20, or 2e-9: well below the default tolerance. */
const LOG_TAIL = 20;

/** Its square must not overflow. */
const FASTEST_DECAY = 1e100;

/** The function e^(-decay × v) cos(frequency × v), or with a sine. */
export interface BasisFunction {
  readonly decay: number;
  readonly frequency: number;
  readonly isSine: boolean;
}

export interface VarianceBasis extends Basis {
  readonly functions: readonly BasisFunction[];
}

/** A candidate, and how much an error there matters. */
interface Weighted<Item> {
  readonly item: Item;
  readonly weight: number;
}

export function basisAt({ decay, frequency, isSine }: BasisFunction, v: number): number {
  const size = Math.exp(-decay * v);
  return frequency === 0 || size === 0 ? size : size * (isSine ? Math.sin(frequency * v) : Math.cos(frequency * v));
}

/**
 * Nodes and exponentials for interpolating functions of the variance: exponentials are the one family whose
 * expectations are closed forms. Each new pair is where the interpolant so far is worst, which is Gaussian elimination
 * with complete pivoting on a table of candidates. Any first few are a basis too.
 */
export function varianceBasis(variance: StochasticVariance, horizon: number, period: number): VarianceBasis {
  const { initialVariance, longRunVariance, meanReversion } = variance;
  const later = initialVariance - (longRunVariance - initialVariance) * Math.expm1(-meanReversion * horizon);
  const means = [Math.min(initialVariance, later), Math.max(initialVariance, later)] as const;
  // Over one period reversion adds about this much to a low variance, which smooths everything on a smaller scale.
  const inflow = 0.5 * meanReversion * longRunVariance * period;
  const nodes = candidateNodes(variance, horizon, means, inflow);
  const functions = candidateFunctions(variance.correlation, means[1], nodes[nodes.length - 1].item, inflow);
  const residuals = nodes.map((node) => {
    const row = new Float64Array(functions.length);
    functions.forEach(({ item, weight }, m) => (row[m] = node.weight * weight * basisAt(item, node.item)));
    return row;
  });

  const basis = { nodes: [] as number[], functions: [] as BasisFunction[] };
  for (let [i, m] = [0, 0]; basis.nodes.length < MOST_STATES && Math.abs(residuals[i][m]) > LEAST_PIVOT;) {
    basis.nodes.push(nodes[i].item);
    basis.functions.push(functions[m].item);
    [i, m] = eliminate(residuals, i, m);
  }
  return basis;
}

/** Today's variance, and then the others in ascending order, weighted by how likely the variance is to get there. */
function candidateNodes(
  variance: StochasticVariance,
  horizon: number,
  means: readonly [number, number],
  inflow: number,
): Weighted<number>[] {
  const { initialVariance, longRunVariance, meanReversion, volOfVol, correlation } = variance;
  const [low, high] = means.map(Math.sqrt);
  const memory = (reversion: number): number => horizon * relativeExpm1(-reversion * horizon);
  // A payoff that grows with the index weights the paths so that the variance reverts at κ - ρξ.
  const usual = memory(meanReversion);
  const longest = clamp(memory(meanReversion - correlation * volOfVol), usual, 8 * usual);
  // √v strays from the root of its mean no more than a normal variable with half this variance.
  const scale = 0.5 * volOfVol * volOfVol * longest + 1e-4 * means[1];
  const margin = Math.sqrt(LOG_TAIL * scale);
  const [least, most] = [Math.max(low - margin, 0), high + margin];
  // Near zero, the chance of a variance below v goes as this power of v. Feller's condition is that it be at least 1.
  const power = Math.min((2 * meanReversion * longRunVariance) / (volOfVol * volOfVol) || 0, 2);
  const others = Array.from({ length: CANDIDATE_NODES }, (_, i) => {
    const root = least + (most - least) * (i / (CANDIDATE_NODES - 1)) ** (least === 0 ? 2 : 1);
    const distance = Math.max(low - root, root - high, 0);
    const rarity = Math.min((root * root + inflow) / means[0] || 1, 1) ** (power / 2);
    return { item: root * root, weight: rarity * Math.exp((-distance * distance) / scale) };
  });
  return [{ item: initialVariance, weight: 1 }, ...others];
}

/**
 * The constant, and then exponentials weighted as a kinked payoff weights its frequencies. At high frequencies Heston's
 * e^(Bv) turns at the angle asin ρ, which real exponentials follow badly, so some of these turn part of that way.
 */
function candidateFunctions(
  correlation: number,
  usual: number,
  highest: number,
  inflow: number,
): Weighted<BasisFunction>[] {
  const [slowest, fastest] = [0.3 / highest, Math.min(3e3 / usual, FASTEST_DECAY)];
  const angle = 0.2 + 0.55 * Math.asin(Math.abs(correlation));
  const functions: BasisFunction[] = [{ decay: 0, frequency: 0, isSine: false }];
  for (let m = 0; m < CANDIDATE_RATES; m++) {
    const rate = slowest * (fastest / slowest) ** (m / (CANDIDATE_RATES - 1));
    const [decay, frequency] = [rate * Math.cos(angle), rate * Math.sin(angle)];
    functions.push(
      { decay: rate, frequency: 0, isSine: false },
      { decay, frequency, isSine: false },
      { decay, frequency, isSine: true },
    );
  }
  // Real exponentials serve best and cost half as much, but as |ρ| nears 1 they see nothing of the high frequencies.
  const turningWeight = 0.05 / (1.05 - correlation ** 4);
  return functions.map((item) => {
    const size = Math.exp(-item.decay * inflow) / (1 + 4 * Math.hypot(item.decay, item.frequency) * usual);
    return { item, weight: item.frequency === 0 ? size : turningWeight * size };
  });
}

/** Takes the pivot's row out of every row, and returns where the largest entry is left. */
function eliminate(residuals: readonly Float64Array[], pivotRow: number, pivotColumn: number): [number, number] {
  const pivot = residuals[pivotRow].slice();
  let largest = -1;
  let row = 0;
  let column = 0;
  for (let i = 0; i < residuals.length; i++) {
    const entries = residuals[i];
    const factor = entries[pivotColumn] / pivot[pivotColumn];
    for (let m = 0; m < entries.length; m++) {
      const size = Math.abs((entries[m] = m === pivotColumn ? 0 : entries[m] - factor * pivot[m]));
      if (size <= largest) continue;
      largest = size;
      row = i;
      column = m;
    }
  }
  return [row, column];
}
