import { UnsupportedError } from '../../checks/errors.js';
import type { PolicyClaim } from '../../claims/claim.js';
import { ROUNDING, type Range } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { sum } from '../../numerics/elementary.js';
import { PART_NAMES, type Parts, partsFrom } from '../../payoffs/parts.js';
import { TAIL_SHARE } from './growth.js';
import { type Levels, type Pass, PolicyPlan } from './policy-plan.js';
import type { DateFlows } from './projection.js';

/** The value and each part, in this order, per unit of notional. */
export type Figures = readonly number[];

const FIGURES = ['paid', ...PART_NAMES] as const;

export function figuresOf(pass: Pass): Figures {
  return FIGURES.map((name) => presentValue(pass, name));
}

export function partsOf<Figure>(figures: readonly Figure[]): Parts<Figure> {
  return partsFrom((name) => figures[FIGURES.indexOf(name)]);
}

function presentValue({ stages, flows }: Pass, name: keyof DateFlows): number {
  let total = 0;
  for (let n = 0; n < flows.length; n++) total += stages[n].discount * flows[n][name];
  return total;
}

/** A plan with the grids on which its figures have settled. */
export interface Settled {
  readonly plan: PolicyPlan;
  readonly levels: Levels;
  readonly pass: Pass;
  readonly error: number;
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

const COARSEST: Levels = { spacing: 0, shares: 0, states: 0, credit: 0 };

/** One of a plan's grids, and what refining it has changed so far, the latest first. */
interface Dimension {
  readonly name: keyof Levels;
  readonly changes: number[];
  error: number;
  hasReturned: boolean;
}

/**
 * Refines one grid at a time, always the one whose last changes were largest, until their errors add up to the budget:
 * the dimension-adaptive rule of Gerstner and Griebel (2003).
 */
export function settle(claim: PolicyClaim, process: Process, budget: number, measure: Measure = ofValue): Settled {
  let plan = new PolicyPlan(claim, process, budget);
  if (!plan.canAfford({ ...COARSEST, spacing: 1 })) throw tooLarge();
  let widenings = 0;
  const attempt = (levels: Levels): ReturnType<Measure> & Pick<Settled, 'plan' | 'levels'> => {
    const result = measure(plan, levels);
    const wider = widened(plan.setting.held, result.pass, RANGE_SHARE * budget);
    if (wider === undefined || widenings++ >= MOST_WIDENINGS) return { ...result, plan, levels };
    plan = new PolicyPlan(claim, process, budget, wider);
    return attempt(levels);
  };

  const dimensions = plan.dimensions.map((name): Dimension => ({
    name,
    changes: [],
    error: Infinity,
    hasReturned: false,
  }));
  for (let latest = attempt(COARSEST); ;) {
    const finer = ({ name }: Dimension): Levels => ({ ...latest.levels, [name]: latest.levels[name] + 1 });
    const error = sum(dimensions.map((each) => each.error)) + errorBesideGrids(latest.plan, latest.pass);
    const worst = dimensions
      .toSorted((a, b) => b.error - a.error || 0)
      .find((each) => error > budget && each.error >= error / 16 && plan.canAfford(finer(each)));
    if (worst === undefined) return { ...latest, error: Math.max(error, LEAST_ERROR * budget) };

    const next = attempt(finer(worst));
    const change = next.figures.reduce((most, figure, i) => Math.max(most, Math.abs(figure - latest.figures[i])), 0);
    worst.changes.unshift(change);
    worst.error = errorAfter(
      worst.changes,
      worst.name === 'spacing' ? plan.setting.accountGrowth.convergence : OTHER_GRIDS[worst.name],
    );
    // The change is about the error of the grid before. If that is small, it will do for the passes still to come.
    const returns =
      !worst.hasReturned && worst.error < GOOD_ENOUGH * budget && dimensions.some((each) => each.error === Infinity);
    if (returns) Object.assign(worst, { hasReturned: true, error: worst.error + change / 2 });
    else latest = next;
  }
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
function errorAfter(changes: readonly number[], { ofLast, ofEarlier, isFast }: (typeof OTHER_GRIDS)['shares']): number {
  const [last, earlier = isFast ? 0 : Infinity] = changes;
  return Math.max(ofLast * last, ofEarlier * earlier);
}

/** From the ends of the grid, the tails of the periods, the end of an endless life, and rounding. */
function errorBesideGrids({ setting, claim }: PolicyPlan, pass: Pass): number {
  const ends = Math.abs(presentValue(pass, 'below')) + Math.abs(presentValue(pass, 'above'));
  const size = Math.max(presentValue(pass, 'paid'), 1);
  const isCut = claim.isForLife && claim.insured!.lifetime.end === Infinity;
  const cut = isCut ? pass.flows[pass.flows.length - 1].paid * pass.stages[pass.flows.length - 1].discount : 0;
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
