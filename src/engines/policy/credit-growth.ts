import { type CliquetClaim, type PolicyClaim, strategyOf } from '../../claims/claim.js';
import { periodsOf } from '../../claims/credit-periods.js';
import { alongPaths } from '../../claims/paths.js';
import { independentChain } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import type { FourierGrid } from '../../cos/fourier-grid.js';
import { bulkOf } from '../../cos/law.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { clamp } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { type PeriodsInduction, cliquetSupports, inductionOfPeriods } from '../cliquet/induction.js';
import type { PeriodOperator } from '../cliquet/period.js';
import type { Task } from '../engine.js';
import { type MappedLaw, atomsOf, mappedKernel } from '../induction/mapped-kernel.js';
import { CONVERGENCE } from './convergence.js';
import { type AccountGrowth, type GrowthTask, LEAST_FIRST_SHARE, type PeriodGrowth } from './growth.js';
import type { PolicyDate } from './schedule.js';
import { type GrowthLaw, LEAST_GROWTH } from './transition.js';

/** The first grid has this many points for each deviation of a year's growth. Measured on random strategies. */
const POINTS_PER_DEVIATION = 4;

/** An atom that is less likely than this is left to the series. */
const LEAST_ATOM = 1e-7;

/** Credits have features, such as a trigger, of a few percent. A coarser grid could seem to converge without seeing them. */
const WIDEST_SPACING = {
  levels: 0.016,
  // A sum of capped returns has a kink in its law at each multiple of the cap.
  returns: 0.008,
};

/** The law of ln(1 + credit) in each period. Periods that are alike have the very same one. */
function logGrowthsOf(strategy: CliquetClaim, operators: readonly PeriodOperator[], states: number): MappedLaw[] {
  const periods = periodsOf(strategy);
  const lawOf = memoised((operator: PeriodOperator): MappedLaw => {
    const [floor, cap] = periods[operators.indexOf(operator)].crediting.limits;
    return operator.law(states, [Math.max(floor, LEAST_GROWTH - 1), Math.max(cap, LEAST_GROWTH - 1)], Math.log1p);
  });
  return operators.map(lawOf);
}

/** The growth of an account that earns a strategy's credits. */
export function creditGrowth(
  claim: PolicyClaim,
  process: Process,
  dates: readonly PolicyDate[],
  budget: number,
): AccountGrowth {
  const strategy = strategyOf(claim)!;
  const { variance } = bulkOf(process.logReturn(0, 1));
  const taskOf = (near: PolicyClaim, under: Process): Task<CliquetClaim> => ({
    claim: strategyOf(near)!,
    process: under,
    budget: budget / 8,
    settings: FREE_GRID,
  });
  const supports = variance === 0 ? undefined : cliquetSupports(taskOf(claim, process));

  let edges: Range[];
  if (supports === undefined) edges = certainGrowths(strategy, process).map((growth) => [logOf(growth), logOf(growth)]);
  else {
    const chain = independentChain((length, carry) => process.dynamics.logReturn(0, length, carry));
    const operators = inductionOfPeriods(taskOf(claim, process), supports).on(chain, 16);
    edges = logGrowthsOf(strategy, operators, 1).map(memoised(edgesOf));
  }
  const others = edges.length > 1 ? edges.slice(1) : edges;
  const later: Range = [Math.min(...others.map(([fall]) => fall)), Math.max(...others.map(([, rise]) => rise))];
  const deviation = Math.min(Math.sqrt(variance), (later[1] - later[0]) / 2);
  const drift = clamp(process.carry(0, 1) + deviation / 3, ...later);
  return {
    spread: { first: edges[0], later, drift, deviation },
    spacing: Math.min(Math.max(deviation, 0.02) / POINTS_PER_DEVIATION, WIDEST_SPACING[strategy.crediting.reads]),
    firstShare: Math.max(Math.sqrt(dates[0].length), LEAST_FIRST_SHARE),
    firstGrid: CONVERGENCE.algebraic,
    convergence: CONVERGENCE.algebraic,
    step: 1 / strategy.observations,
    hasCreditModes: supports !== undefined,
    periods(task: GrowthTask): PeriodGrowth[] {
      const near = taskOf(task.claim, task.process);
      const laws =
        supports === undefined
          ? certainGrowths(near.claim, task.process).map(certainly)
          : lawsOfCredits(inductionOfPeriods(near, supports), task, budget / (100 * dates.length));
      return task.dates.map((_, n) => ({ law: laws[n], carry: 0 }));
    },
  };
}

function logOf(growth: number): number {
  return Math.log(Math.max(growth, LEAST_GROWTH));
}

/** The lowest and the highest image of the variable's range. Each piece of the map rises or falls. */
function edgesOf({ grid, map }: MappedLaw): Range {
  const images = map.flatMap(({ from, image }, j) => {
    const ends = [from, map[j + 1]?.from ?? Infinity].map((end) => clamp(end, ...grid.range));
    return ends[0] === ends[1] ? [] : typeof image === 'number' ? [image] : ends.map(image);
  });
  return [Math.min(...images), Math.max(...images)];
}

function lawsOfCredits(induction: PeriodsInduction, task: GrowthTask, accuracy: number): GrowthLaw[] {
  const { chain, states, creditLevel, dates, firstGrid, grid } = task;
  const lawOn = (on: FourierGrid, law: MappedLaw): GrowthLaw => {
    const atoms = atomsOf(law).filter((atom) => atom.mass(0, 0) > LEAST_ATOM);
    return {
      kernel: mappedKernel(law, on, accuracy),
      isFiltered: false,
      masses: (i: number, m: number): number => law.masses(i, m).re[0],
      atoms: atoms.map(({ image, mass }) => ({
        growth: Math.exp(image) < 1.01 * LEAST_GROWTH ? 0 : Math.exp(image),
        mass,
      })),
    };
  };
  const operators = induction.on(chain, induction.resolution.first * 2 ** creditLevel);
  const laws = logGrowthsOf(strategyOf(task.claim)!, operators, states);
  const later = memoised((law: MappedLaw) => lawOn(grid, law));
  return dates.map((_, n) => (n === 0 ? lawOn(firstGrid, laws[0]) : later(laws[n])));
}

/** Each year's growth, if the index is certain to follow its forward. */
function certainGrowths(strategy: CliquetClaim, process: Process): number[] {
  const path = alongPaths(strategy);
  const levels = path.dates.map((date) => Math.exp(process.carry(0, date)));
  const accounts = periodsOf(strategy).map((_, j, all) =>
    path.pay(levels, all[0].count + j * strategy.observations - 1),
  );
  return accounts.map((account, j) => account && account / (j === 0 ? 1 : accounts[j - 1]));
}

function certainly(growth: number): GrowthLaw {
  const one = (): number => 1;
  return { kernel: undefined, isFiltered: true, masses: one, atoms: [{ growth, mass: one }] };
}
