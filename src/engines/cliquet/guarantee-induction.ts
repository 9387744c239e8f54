import type { CliquetClaim } from '../../claims/claim.js';
import type { Chain } from '../../cos/chain.js';
import { type Range, type Valuation, add, confine, exactly, withError } from '../../cos/estimate.js';
import type { FourierGrid } from '../../cos/fourier-grid.js';
import { LOWER_CUT } from '../../cos/sums/clamped-return.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { sum } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { type Task, overEndings } from '../engine.js';
import { type Induction, type ValueOnNodes, inductionEngine } from '../induction/engine.js';
import { gibbsError } from '../induction/gibbs.js';
import { mappedKernel } from '../induction/mapped-kernel.js';
import { gridOfSum, rampSeries } from '../induction/negative-sums.js';
import { type Transition, nothing, rollBack, rowOf, valueAtZero } from '../induction/roll-back.js';
import { byKernel } from '../induction/transitions.js';
import { payment } from '../induction/value-events.js';
import { cliquetSteps, compoundedAccount } from './account.js';
import { cliquet } from './cliquet.js';
import { GuaranteePut } from './guarantee.js';
import { type CliquetSupports, cliquetSupports, inductionOfPeriods } from './induction.js';
import type { PeriodOperator } from './period.js';

/** A shortfall below this share of the guarantee is rounding. */
const LEAST_SPAN = 1e-12;

/**
 * An account with a guarantee, under a hidden state. The put is a value function of the sum that `GuaranteePut`
 * describes: each period moves that sum by its credit, and each ending adds its payment.
 */
export const guaranteeInduction = inductionEngine<CliquetClaim, CliquetSupports>({
  supports: cliquetSupports,
  induction(task: Task<CliquetClaim>, supports: CliquetSupports): Induction {
    const { claim, process, budget } = task;
    const periods = inductionOfPeriods(task, supports);
    const put = new GuaranteePut(claim, process, budget);
    const isEmpty = claim.compounds && claim.balance === 0;
    const hasPut = put.span > LEAST_SPAN && !isEmpty;
    // The sum's law is at least as narrow as one return's, so its grid needs at least as many modes.
    const { range } = supports[supports.length - 1].supports[0];
    const gridOf = (modes: number): FourierGrid =>
      gridOfSum(put.span, modes * Math.ceil(put.span / (range[1] - range[0])), budget / put.size);
    const gibbs = (modes: number): number => gibbsOfAtoms(put, gridOf(modes));
    return {
      ...periods,
      resolution: hasPut
        ? { ...periods.resolution, resolved: Infinity, isSmooth: false, gibbsError: gibbs }
        : periods.resolution,
      on(chain: Chain, modes: number): ValueOnNodes {
        const operators = periods.on(chain, modes);
        const account = claim.compounds ? compoundedAccount(task, operators) : (): number => 0;
        if (!hasPut) return account;
        const shortfall = shortfallOn(put, chain, gridOf(modes), operators);
        return (states: number): number => account(states) + shortfall(states);
      },
      complete(estimate: Valuation): Valuation {
        const today = new GuaranteePut(claim, process.marginal, budget);
        const apart = !claim.compounds
          ? cliquet.value({ ...claim, guaranteeAfter: undefined }, process.marginal, budget / 32, FREE_GRID)
          : overEndings(put.endings, (years) => exactly(isEmpty ? today.unit(years) : 0));
        const tails = (budget / 16) * Math.max(estimate.value + put.size / 2, 1) + LEAST_SPAN * put.size;
        return confine(add(apart, withError(estimate, tails)), ...today.bounds());
      },
    };
  },
});

function shortfallOn(put: GuaranteePut, chain: Chain, grid: FourierGrid, operators: PeriodOperator[]): ValueOnNodes {
  const { claim } = put;
  const transitionOf = (operator: PeriodOperator, states: number): Transition => {
    const [floor, cap] = put.limitsOf(put.periods[operators.indexOf(operator)]);
    const bottom = put.summand(floor);
    const limits: Range = [floor, Math.min(cap, put.creditOf(bottom + LOWER_CUT * put.span))];
    const law = operator.law(states, limits, (credit) => bottom - put.summand(credit));
    return byKernel(chain, mappedKernel(law, grid, put.periodBudget / 100));
  };
  // The kernel of one return serves any number of nodes. That of several is an induction on so many.
  const transitionsOn = memoised((states: number) =>
    operators.map(memoised((operator: PeriodOperator) => transitionOf(operator, states))),
  );
  const paidAfter = memoised((years: number) => rampSeries(grid, -put.gap(years), Number(claim.compounds)));
  return (states: number): number => {
    const steps = cliquetSteps(claim, transitionsOn(claim.observations === 1 ? 0 : states), ({ years, chance }) =>
      put.gap(years) > 0 ? [payment(chance * put.unit(years), rowOf(paidAfter(years), 0))] : [],
    );
    return valueAtZero(rollBack(nothing(states, grid.modes), steps)[0]);
  };
}

/** Beyond this many, each atom is too unlikely to disturb the refinement. */
const MOST_ATOMS = 4096;

/**
 * Where every period credits one of its constant levels, the sum has an atom. One beside the put's kink converges slowly,
 * and two grids can then agree by chance. The chance of an atom is taken as 1 / √n, which is above that of any count of
 * caps in n periods, and as less where unlike periods make more than n + 1 atoms.
 */
function gibbsOfAtoms(put: GuaranteePut, { modes, step }: FourierGrid): number {
  const sums = [[0]];
  for (const period of put.periods) {
    const { crediting } = period;
    const [floor, cap] = put.limitsOf(period);
    const flats =
      crediting.reads === 'levels'
        ? crediting.credit.pieces.flatMap(({ constant, scale }) => (scale ? [] : constant))
        : [];
    const rises = [floor, cap, ...flats].map((credit) => put.summand(Math.max(credit, floor)) - put.summand(floor));
    const next = new Set(sums[sums.length - 1].flatMap((at) => rises.map((rise) => Number((at + rise).toFixed(12)))));
    sums.push(next.size > MOST_ATOMS ? [] : [...next].filter((at) => at < LOWER_CUT * put.span));
  }
  return sum(
    put.endings.map(({ years, chance }) => {
      const [gap, count] = [put.gap(years), put.before(years).length];
      if (!(gap > 0) || sums[count].length === 0) return 0;
      const distance = Math.min(...sums[count].map((at) => Math.abs(gap - at)));
      const likelihood = Math.min((count + 1) / sums[count].length, 1) / Math.sqrt(count);
      return chance * put.unit(years) * likelihood * gibbsError(modes * step, distance);
    }),
  );
}
