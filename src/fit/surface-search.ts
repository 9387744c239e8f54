import { sum } from '../numerics/elementary.js';
import { BandedEquations } from './banded-equations.js';
import { butterflyPenalty } from './butterfly-penalty.js';
import type { SmileSplines } from './smile-splines.js';
import { isFreeOfArbitrage } from './surface-arbitrage.js';
import { SurfaceMisses, type SurfaceTarget } from './surface-misses.js';
import { calendarPenalty, ceilingPenalty, roughness } from './surface-penalties.js';

/** Each stage trusts the quotes more, and charges ten times as much for arbitrage. */
const LEAST_STAGES = 5;
const MOST_STAGES = 12;
const STEPS_PER_STAGE = 25;

/** Noise in ln(volatility): what the first stage assumes, and the least that any does. */
const FIRST_NOISE = 0.1;
const LEAST_NOISE = 5e-4;

const FIRST_CHARGE = 1e-3;
const LONGEST_MOVE = 1;
const SMALL_GAIN = 2e-3;

/** Enough for rounding to leave the closest butterflies above 0. */
const DIGITS = 8;

/** The most that the model accepts. Only the far wing of an expiry within days comes near it. */
export const MOST_VOLATILITY = 5;

export const SURFACE_STEPS = MOST_STAGES * STEPS_PER_STAGE;

type Objective = (coefficients: Float64Array, equations?: BandedEquations) => number;

/**
 * Fits all smiles at once, by Gauss-Newton steps on the misses, the roughness and a rising charge for arbitrage. The
 * rows returned, rounded as they are, have passed the test for arbitrage.
 */
export function searchSurface(
  splines: SmileSplines,
  targets: readonly SurfaceTarget[],
  onStep: (done: number) => void,
): { volatilities: number[][]; converged: boolean } {
  const misses = new SurfaceMisses(splines, targets);
  const rough = roughness(splines);
  const bounds = [calendarPenalty(splines), butterflyPenalty(splines), ceilingPenalty(splines, 0.99 * MOST_VOLATILITY)];
  const point = new Float64Array(splines.rows.length * splines.length);
  const equations = new BandedEquations(point.length, 2 * splines.length);
  const gridAt = (coefficients: Float64Array): number[][] => {
    splines.set(coefficients);
    return splines.rows.map((row) =>
      Array.from(row, (volatility) => Number(Math.min(volatility, MOST_VOLATILITY).toPrecision(DIGITS))),
    );
  };

  let noise = FIRST_NOISE;
  for (let stage = 0; stage < MOST_STAGES; stage++) {
    const charge = FIRST_CHARGE * 10 ** stage;
    const objective: Objective = (x, into) => {
      splines.set(x);
      return misses.loss(noise, into) + rough(x, noise ** 2, into) + sum(bounds.map((bound) => bound(x, charge, into)));
    };
    const settled = descend(objective, point, equations, (step) => onStep(stage * STEPS_PER_STAGE + step));
    if (stage + 1 >= LEAST_STAGES && (settled || stage + 1 === MOST_STAGES)) {
      const volatilities = gridAt(point);
      if (isFreeOfArbitrage(splines.nodes, volatilities)) return { volatilities, converged: settled };
    }
    splines.set(point);
    if (stage + 1 < LEAST_STAGES) noise = Math.max(misses.noise(), noise / 4, LEAST_NOISE);
  }

  // A flat surface has no arbitrage, so one on the way there will do.
  for (let flattening = 2 ** -10; ; flattening *= 2) {
    const volatilities = gridAt(point.map((x) => x * (1 - flattening)));
    if (flattening === 1 || isFreeOfArbitrage(splines.nodes, volatilities)) return { volatilities, converged: false };
  }
}

/** Moves `point` downhill until a step gains next to nothing. False if the steps run out first. */
function descend(
  objective: Objective,
  point: Float64Array,
  equations: BandedEquations,
  onStep: (taken: number) => void,
): boolean {
  for (let taken = 0, slow = 0; taken < STEPS_PER_STAGE; taken++) {
    onStep(taken);
    equations.clear();
    const before = objective(point, equations);
    const move = equations.solve();
    const longest = move.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    if (longest < 1e-9) return true;
    const full = Math.min(LONGEST_MOVE / longest, 1);
    for (let share = full; ; share /= 3) {
      if (!(share * longest > 1e-10)) return Number.isFinite(longest);
      const trial = point.map((x, j) => x + share * move[j]);
      const after = objective(trial);
      if (!(after < before)) continue;
      point.set(trial);
      slow = before - after < SMALL_GAIN * before ? slow + 1 : 0;
      // A step that was cut short has met a new bound, and the next ones may gain more by following it.
      if (slow > (share === full ? 0 : 2)) return true;
      break;
    }
  }
  return false;
}
