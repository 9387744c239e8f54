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

const COARSEST: Levels = { spacing: 0, shares: 0, states: 0, credit: 0 };

/**
 * Refines one grid at a time, always the one whose last changes were largest, until their errors add up to the budget:
 * the dimension-adaptive rule of Gerstner and Griebel (2003).
 */
export function settle(claim: PolicyClaim, process: Process, budget: number, measure: Measure = ofValue): Settled {
  let plan = new PolicyPlan(claim, process, budget);
  if (!plan.canAfford({ ...COARSEST, spacing: 1 })) throw tooLarge();
  let [levels, widenings] = [COARSEST, 0];
  const attempt = (): ReturnType<Measure> => {
    for (;;) {
      const result = measure(plan, levels);
      const wider = widened(plan.setting.held, result.pass, RANGE_SHARE * budget);
      if (wider === undefined || widenings++ >= MOST_WIDENINGS) return result;
      plan = new PolicyPlan(claim, process, budget, wider);
    }
  };

  let latest = attempt();
  const open = plan.dimensions.map((name) => ({ name, changes: [] as number[], error: Infinity, canRefine: true }));
  for (;;) {
    const error = sum(open.map((each) => each.error)) + errorBesideGrids(plan, latest.pass);
    const candidates = open.filter(
      (each) => (each.canRefine &&= plan.canAfford({ ...levels, [each.name]: levels[each.name] + 1 })),
    );
    const worst = candidates.reduce((a, b) => (b.error > a.error ? b : a), candidates[0]) as
      (typeof open)[number] | undefined;
    const isStuck = worst === undefined || worst.error < error / 16;
    if (!(error > budget) || isStuck) return { plan, levels, pass: latest.pass, error };

    const before = latest.figures;
    levels = { ...levels, [worst.name]: levels[worst.name] + 1 };
    latest = attempt();
    worst.changes.unshift(latest.figures.reduce((most, figure, i) => Math.max(most, Math.abs(figure - before[i])), 0));
    worst.error = errorAfter(worst.changes, worst.name, plan.setting.accountGrowth.isSmooth);
  }
}

/**
 * A cautious estimate from the changes so far, the latest first. The last one is the error of the grid before. Where
 * convergence is slow or uneven two grids can agree by chance, so the change before it must be small too.
 */
function errorAfter([last, earlier = Infinity]: readonly number[], name: keyof Levels, isSmooth: boolean): number {
  if (name !== 'spacing') return Math.max(last, earlier / 8);
  return isSmooth ? Math.max(last, earlier < Infinity ? earlier / 32 : 0) : Math.max(1.5 * last, earlier / 2);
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
  const reason = 'the grid for this policy would take minutes. Use fewer datesPerYear, a shorter term, or simulate';
  return new UnsupportedError('contract', reason);
}
