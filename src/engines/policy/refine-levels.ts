import { UnsupportedError } from '../../checks/errors.js';
import type { PolicyClaim } from '../../claims/claim.js';
import { ROUNDING, type Range } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { sum } from '../../numerics/elementary.js';
import { type Figures, figuresOf, presentValue } from './figures.js';
import { TAIL_SHARE } from './growth.js';
import { type Levels, type Pass, PolicyPlan } from './policy-plan.js';
import { isEndless } from './schedule.js';

/** A plan with the grids on which its figures have settled. */
export interface Settled {
  readonly plan: PolicyPlan;
  readonly levels: Levels;
  readonly pass: Pass;
  readonly error: number;
  /** Of every other figure. It is above `error` only under optimal behaviour. */
  readonly partsError: number;
}

/** What is to settle: numbers from a pass, and perhaps from a second one on the same grids. */
export type Measure = (plan: PolicyPlan, levels: Levels) => { readonly pass: Pass; readonly figures: Figures };

const ofValue: Measure = (plan, levels) => {
  const pass = plan.pass(levels);
  return { pass, figures: figuresOf(pass) };
};

/** The ends of the grid may cost this share of the budget, and the range is widened at most this often. */
const RANGE_SHARE = 1 / 8;
const MOST_WIDENINGS = 6;

/** No smaller share of the budget is claimed as the error, since two grids may agree better than either is right. */
const LEAST_ERROR = 0.5;

/** A grid with an error below this share of the budget leaves enough for the others. */
const GOOD_ENOUGH = 0.35;

/** A plan is made for a value of about 1, and serves up to this one. */
const LARGEST_VALUE = 4;

/** Too few modes of a credit's law can give any number at all. A value that changes by less than this share is not one. */
const ROUGH_CHANGE = 0.01;

const COARSEST: Levels = { spacing: 0, shares: 0, states: 0, credit: 0 };

/** Under optimal behaviour, a grid is refined this often at most for the sake of the parts alone. */
const MOST_FOR_PARTS = 3;

/** The largest errors of the value, and of all the figures. */
type Errors = readonly [value: number, all: number];

/** One of a plan's grids, and what refining it has changed so far, the latest first. */
interface Dimension {
  readonly name: keyof Levels;
  readonly changes: Errors[];
  errors: Errors;
  hasReturned: boolean;
  forParts: number;
}

type Attempt = ReturnType<Measure> & Pick<Settled, 'plan' | 'levels'>;

/**
 * Refines one grid at a time, always the one whose last changes were largest, until their errors add up to the budget:
 * the dimension-adaptive rule of Gerstner and Griebel (2003).
 */
export function settle(claim: PolicyClaim, process: Process, budget: number, measure: Measure = ofValue): Settled {
  let plan = new PolicyPlan(claim, process, budget);
  // These are the fewest refinements that tell each grid's error.
  const { convergence } = plan.setting.accountGrowth;
  if (!plan.canAfford({ ...COARSEST, spacing: convergence.isFast ? 1 : 2, shares: 2 })) throw tooLarge();
  let [widenings, isRough] = [0, plan.dimensions.includes('credit')];
  const attempt = (levels: Levels): Attempt => onWideRange({ ...measure(plan, levels), plan, levels });
  const onWideRange = (result: Attempt): Attempt => {
    if (isRough) return result;
    const wider = widened(plan.setting.held, result.pass, RANGE_SHARE * budget);
    // A period's tails cost in proportion to the value.
    const size = (presentValue(result.pass, 'paid') * plan.setting.budget) / budget;
    if ((wider === undefined && !(size > LARGEST_VALUE)) || widenings++ >= MOST_WIDENINGS) return result;
    plan = new PolicyPlan(claim, process, plan.setting.budget / (size > LARGEST_VALUE ? size : 1), { held: wider });
    if (!plan.canAfford(COARSEST)) throw tooLarge();
    return attempt(result.levels);
  };

  const dimensions = plan.dimensions.map((name): Dimension => ({
    name,
    changes: [],
    errors: [Infinity, Infinity],
    hasReturned: false,
    forParts: 0,
  }));
  for (let latest = attempt(COARSEST); ;) {
    const finer = ({ name }: Dimension): Levels => ({ ...latest.levels, [name]: latest.levels[name] + 1 });
    const beside = errorBesideGrids(latest.plan, latest.pass);
    const [ofValue, ofAll] = [0, 1].map((which) => sum(dimensions.map(({ errors }) => errors[which])) + beside);
    // A decision is at a maximum of the value but not of a part, so the parts can be far harder to settle.
    const decides = latest.pass.decisions !== undefined;
    const isForParts = decides && ofValue <= budget;
    const [which, total] = decides && !isForParts ? [0, ofValue] : [1, ofAll];
    const worst = dimensions
      .toSorted((a, b) => urgencyOf(b, which, budget) - urgencyOf(a, which, budget) || 0)
      .find(
        (each) =>
          !(total <= budget) &&
          (each.errors[which] >= total / 16 || urgencyOf(each, which, budget) === Infinity) &&
          each.forParts < (isForParts ? MOST_FOR_PARTS : Infinity) &&
          !hasStalled(each, which) &&
          plan.canAfford(finer(each)),
      );
    if (worst === undefined && total === Infinity) throw tooLarge();
    if (worst === undefined) {
      const partsError = Math.max(ofAll, LEAST_ERROR * budget);
      return {
        ...latest,
        partsError,
        error: isForParts && ofAll > budget ? Math.max(ofValue, LEAST_ERROR * budget) : partsError,
      };
    }

    const next = attempt(finer(worst));
    const changes = next.figures.map((figure, i) => distance(figure, latest.figures[i]));
    worst.changes.unshift([changes[0], changes.reduce((a, b) => Math.max(a, b))]);
    worst.forParts += Number(isForParts);
    const rule = worst.name === 'spacing' ? convergence : OTHER_GRIDS[worst.name];
    const isUneven = decides && !convergence.isFast && worst.name !== 'credit';
    worst.errors = [
      errorAfter(worst.changes, 0, isUneven ? UNEVEN.value : rule),
      errorAfter(worst.changes, 1, isUneven ? UNEVEN.parts : rule),
    ];
    // The change is about the error of the grid before. If that is small, it will do for the passes still to come.
    if (
      !worst.hasReturned &&
      worst.errors[1] < GOOD_ENOUGH * budget &&
      dimensions.some(({ errors }) => errors[1] === Infinity)
    ) {
      worst.hasReturned = true;
      worst.errors = [worst.errors[0] + worst.changes[0][0] / 2, worst.errors[1] + worst.changes[0][1] / 2];
    } else latest = next;
    if (isRough && changes[0] < ROUGH_CHANGE * Math.abs(next.figures[0]) + budget && worst.name === 'credit') {
      isRough = false;
      latest = onWideRange(latest);
    }
  }
}

function distance(a: number, b: number): number {
  return Number.isFinite(a - b) ? Math.abs(a - b) : Infinity;
}

/** A credit's own law is settled first, since a wrong one hides what the other grids miss. */
function urgencyOf({ name, errors }: Dimension, which: number, budget: number): number {
  return name === 'credit' && errors[which] > 8 * budget ? Infinity : Math.min(errors[which], Number.MAX_VALUE);
}

/** Atoms leave kinks in the value after a date, and a decision near one can flip from grid to grid. */
const UNEVEN = {
  value: { ofLast: 2, ofEarlier: 1, isFast: false },
  parts: { ofLast: 3, ofEarlier: 2, isFast: false },
};

/** Its last three changes are no smaller than the three before, so that finer grids would only take time. */
function hasStalled({ changes }: Dimension, which: number): boolean {
  const largest = (from: number): number => Math.max(...changes.slice(from, from + 3).map((change) => change[which]));
  return changes.length >= 9 && largest(0) > 0.8 * largest(3);
}

/** The nodes of a share can miss a slight kink, and then converge unevenly. */
const OTHER_GRIDS = {
  shares: { ofLast: 1, ofEarlier: 1 / 5, isFast: false },
  states: { ofLast: 1, ofEarlier: 1 / 12, isFast: false },
  credit: { ofLast: 1, ofEarlier: 1 / 12, isFast: false },
};

/**
 * A cautious estimate from the changes so far, the latest first. The last one is the error of the grid before. Where
 * convergence is slow or uneven two grids can agree by chance, so the change before it must be small too.
 */
function errorAfter(changes: readonly Errors[], which: 0 | 1, rule: (typeof OTHER_GRIDS)['shares']): number {
  const [last, earlier = rule.isFast ? 0 : Infinity] = changes.map((change) => change[which]);
  return Math.max(rule.ofLast * last, rule.ofEarlier * earlier);
}

/** From the ends of the grid, the tails of the periods, the end of an endless life, and rounding. */
export function errorBesideGrids({ setting, claim }: PolicyPlan, pass: Pass): number {
  const ends = Math.abs(presentValue(pass, 'below')) + Math.abs(presentValue(pass, 'above'));
  const size = Math.max(presentValue(pass, 'paid'), 1);
  const cut = isEndless(claim)
    ? pass.flows[pass.flows.length - 1].paid * pass.stages[pass.flows.length - 1].discount
    : 0;
  return ends + 32 * Math.abs(cut) + size * (2 * TAIL_SHARE * setting.budget + 64 * ROUNDING * pass.flows.length);
}

/** The range with each end moved that costs more than `allowed`. Nothing if neither does. */
function widened([bottom, top]: Range, pass: Pass, allowed: number): Range | undefined {
  const [down, up] = (['below', 'above'] as const).map((side) => {
    const excess = Math.abs(presentValue(pass, side)) / (allowed / 2);
    return excess > 1 ? Math.min((top - bottom) / 4, 0.5) * (1 + Math.log(excess) / 2) : 0;
  });
  return down + up > 0 ? [bottom - down, top + up] : undefined;
}

function tooLarge(): UnsupportedError {
  const reason =
    'this policy needs too large a grid under this model. Use fewer datesPerYear or a shorter term, or simulate';
  return new UnsupportedError('contract', reason);
}
