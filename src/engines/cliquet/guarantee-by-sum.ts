import type { CliquetClaim } from '../../claims/claim.js';
import { type CreditPeriod, creditOfLevels, periodsUntil } from '../../claims/credit-periods.js';
import { lastYear } from '../../claims/dates.js';
import { distributionFunction } from '../../cos/distribution-function.js';
import { type Estimate, type Valuation, add, affine, confine, exactly, withError } from '../../cos/estimate.js';
import { Plans } from '../../cos/plans.js';
import type { Resolution } from '../../cos/resolution.js';
import { ClampedReturn, LOWER_CUT } from '../../cos/sums/clamped-return.js';
import { smoothClampedSum } from '../../cos/sums/clamped-sum.js';
import { expectSum } from '../../cos/sums/expectation.js';
import { Excess, Shortfall } from '../../cos/sums/payoffs.js';
import { sumOver } from '../../cos/sums/periods.js';
import type { SmoothedLaw } from '../../cos/sums/smoothed.js';
import type { Variable } from '../../cos/sums/variable.js';
import { likelyRange } from '../../cos/tails.js';
import { FREE_GRID, type Settings } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { zeros } from '../../numerics/allocate.js';
import { clamp, sum } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { OFF_ATOM, exceeding, payoffAt } from '../../payoffs/payoff.js';
import { type Engine, overEndings } from '../engine.js';
import { refineModes } from '../induction/refine-modes.js';
import { cliquet } from './cliquet.js';
import { GuaranteePut } from './guarantee.js';
import { cliquetInduction } from './induction.js';
import { smoothAverage } from './levels.js';
import { lawsOf, periodRuns, returnRuns } from './runs.js';

/** A credit's standard deviation is about 10%. This only steers the search for a range. */
const USUAL_VARIANCE = 0.01;

/** One pass reads a series at hundreds of points, so it may have this many times fewer modes than an induction. */
const PASS_COST = 16;

/** The law of a period's credit. It has no `resolution` if its chances need no filter. */
type CreditChances = Omit<SmoothedLaw, 'resolution'> & Partial<Pick<SmoothedLaw, 'resolution'>>;

/** `count` periods alike from `index` on, and the error of their law that the summand's own leaves out. */
interface SummandRun {
  readonly summand: ClampedReturn;
  readonly lawError: number;
  readonly index: number;
  readonly count: number;
}

/**
 * A guarantee where the credits are independent. They are then clamped variables like Deng's monthly returns, and his
 * two levels value the put on their sum. Unlike the induction, they take the atoms at the floor and the cap exactly.
 */
export const guaranteeBySum: Engine<CliquetClaim> = {
  name: 'cliquet',
  value(claim: CliquetClaim, process: Process, budget: number, settings: Settings): Valuation {
    const isAverage =
      claim.crediting.reads === 'levels' && claim.observations > 1 && process.dynamics.independentReturns;
    const engine = isAverage ? cliquetInduction : cliquet;
    const account = engine.value({ ...claim, guaranteeAfter: undefined }, process, budget / 4, settings);
    const put = new GuaranteePut(claim, process, 0.75 * budget);
    const shortfall =
      claim.compounds && claim.balance === 0
        ? overEndings(put.endings, (years) => exactly(put.unit(years)))
        : valueOfPut(put, 0.75 * budget, settings.plans ?? new Plans());
    return confine(add(account, shortfall), ...put.bounds());
  },
};

function valueOfPut(put: GuaranteePut, budget: number, plans: Plans): Valuation {
  const { claim, process, endings, periodBudget } = put;
  // A period that can hardly rise above its floor, or need not, adds nothing to the sum.
  const laws = periodRuns(claim, process, lastYear(endings)).flatMap(({ period, count }) => {
    const [floor, cap] = put.limitsOf(period);
    const whole = put.summand(cap) - put.summand(floor);
    const width = Math.min(LOWER_CUT * put.span, whole);
    if (!(width > 4 * OFF_ATOM)) return [];
    return { law: creditChances(put, period, width, plans), index: period.index, count, floor, cap, width, whole };
  });

  const summandOf = ({ law, floor, cap, width, whole }: (typeof laws)[number], modes: number): ClampedReturn => {
    const chanceAbove = law.chanceAbove(modes);
    const variable: Variable = {
      fill(points: Float64Array, chances: Float64Array, errors: Float64Array): void {
        points.forEach((point, i) => {
          const credit = clamp(put.creditOf(-point), floor + OFF_ATOM, cap - OFF_ATOM);
          ({ value: chances[i], error: errors[i] } = chanceAbove(credit));
        });
      },
      singularities: law.atoms
        .filter((credit) => floor < credit && credit < cap)
        .map((credit) => -put.summand(credit))
        .sort((a, b) => a - b),
      variance: USUAL_VARIANCE,
      laterRise: (): number => 1,
    };
    const top = -put.summand(floor);
    return new ClampedReturn(variable, [top - width, top], width === whole, periodBudget);
  };

  const valueAfter = (years: number, runs: readonly SummandRun[]): Valuation => {
    const gap = put.gap(years);
    if (!(gap > 0)) return exactly(0);
    const payoff = claim.compounds ? new Shortfall(-gap) : new Excess([-gap, Infinity]);
    const groups = runs
      .map((run) => ({ ...run, count: Math.min(run.count, periodsUntil(claim, years) - run.index) }))
      .filter(({ count }) => count > 0);
    if (groups.length === 0)
      return affine(0, put.unit(years), { ...exactly(payoff.at(0)), error: 4 * OFF_ATOM * put.periods.length });
    const inner = sumOver(groups, ({ summand, lawError }) => summand.error + lawError + periodBudget / 8);
    const { value, error } = expectSum(groups, payoff, budget / (4 * put.size), FREE_GRID);
    return affine(0, put.unit(years), { value: Math.max(value, 0), error: error + inner, method: 'twoLevelCos' });
  };

  const valueOn = memoised((modes: number): Valuation => {
    const runs = laws.map((run) => ({
      summand: summandOf(run, modes),
      lawError: run.law.error,
      index: run.index,
      count: run.count,
    }));
    return overEndings(endings, (years) => valueAfter(years, runs));
  });
  const resolutions = laws.flatMap(({ law }) => law.resolution ?? []);
  return resolutions.length === 0 ? valueOn(0) : refined(valueOn, resolutions, budget);
}

/** The put's `periodBudget` is for the integral of the chances' errors over credits that span `width`. */
function creditChances(put: GuaranteePut, period: CreditPeriod, width: number, plans: Plans): CreditChances {
  const { process, periodBudget: budget } = put;
  const { crediting, carried } = period;
  if (period.count > 1) {
    if (crediting.reads === 'levels') return smoothAverage(process, period, budget / 2, plans);
    const laws = lawsOf(process, returnRuns(process, period));
    return smoothClampedSum(laws, crediting.local, carried, crediting.limits[0], budget / 2);
  }

  const share = budget / (4 * Math.max(width, 0.02));
  const [credit, law] = [creditOfLevels(period), process.logReturn(period.start, period.opening, period.moved)];
  const likely = likelyRange(law, share / 8);
  const distribution = distributionFunction(law, { likely, points: likely, budget: share });
  // The credit is above a level between the points at which it crosses that level.
  const chanceAbove = (level: number): Estimate => {
    const steps = exceeding(credit, level).pieces;
    const [chances, errors] = [zeros(steps.length - 1), zeros(steps.length - 1)];
    const crossings = Float64Array.from(steps.slice(1), ({ from }) => from);
    distribution.addTo(crossings, 1, chances, errors);
    const atLeft = steps[0].constant;
    const value = chances.reduce((all, below, j) => all + (steps[j + 1].constant ? 1 - below : below - 1), atLeft);
    return { value, error: sum(errors) };
  };
  const flats = credit.pieces.filter(({ scale }) => scale === 0).map(({ constant }) => constant);
  const atoms = [...flats, ...distribution.singularities.map((y) => payoffAt(credit, y))];
  return { atoms, error: 0, chanceAbove: (): typeof chanceAbove => chanceAbove };
}

/** Lengthens the filtered series of the credits' laws until the value settles. */
function refined(valueOn: (modes: number) => Valuation, resolutions: readonly Resolution[], budget: number): Valuation {
  const most = (field: 'first' | 'resolved'): number => Math.max(...resolutions.map((each) => each[field]));
  const from = (first: number, before: number): Valuation => {
    const resolution = { first, resolved: most('resolved'), periods: resolutions.length };
    const { modes, error } = refineModes((count) => valueOn(count).value, resolution, PASS_COST, budget / 3);
    const pass = valueOn(modes);
    // A series with a Gibbs error gives chances below zero. They count in a pass's own error, even if its value is settled.
    return pass.error <= budget || modes <= before ? withError(pass, error) : from(modes / 2, modes);
  };
  return from(most('first'), 0);
}
