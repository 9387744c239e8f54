import { ConvergenceError } from '../../checks/errors.js';
import type { Claim, PolicyClaim } from '../../claims/claim.js';
import { untilNextReading } from '../../claims/dates.js';
import type { Valuation } from '../../cos/estimate.js';
import { valuationOfPass } from '../../engines/policy/engine.js';
import { type Figures, figuresOf } from '../../engines/policy/figures.js';
import { type Settled, settle } from '../../engines/policy/refine-levels.js';
import type { Problem } from '../../engines/table.js';
import { processOf } from '../../models/model.js';
import type { Process } from '../../models/process.js';
import { memoised } from '../../numerics/memoised.js';
import { creditsOf, isBudgeted, withKnownTerms } from '../budget-terms.js';
import { requireFiniteGreek } from './accuracy.js';
import { type Differentiator, movablesOf } from './differentiator.js';
import {
  type Direction,
  type Movable,
  type Scenario,
  alongIndex,
  alongRate,
  alongTime,
  alongYield,
} from './directions.js';
import { TINY_STEP } from './settled-grid.js';

/** The fine grids of a budget's solved terms must not show in a step of this size. */
const BUDGETED = { step: 2 ** -20, budget: 1e-13 };

/** Today's account moves by this share for each root of a year to the next date, or by less on a fine grid. */
const INDEX_STEP = 1e-3;

/** Each finer set of grids costs more than all before it. */
const MOST_RUNGS = 6;

/** Under optimal behaviour, a Greek that settles only this well is given with a caveat. */
const ROUGHEST = 0.05;

/** From a parameter at an edge of its domain, the grids are made for the model this far inside. */
const INWARD_STEP = 0.01;

/** The figures of a request near this one, on the grids that are `rung` levels finer than those of the value. */
type Revalue = (near: Scenario, rung: number) => Figures;

/**
 * The Greeks of a policy's value and of its parts together, as differences of passes on the same grids. Each is taken on
 * finer grids until two in a row agree.
 */
export class PolicyDifferences {
  readonly valuation: Valuation;
  private readonly settled: Settled;
  private readonly revalue: Revalue;
  private readonly caveats: string[] = [];
  private readonly known = new Map<string, Figures>();
  private readonly isBudgeted: boolean;

  constructor(
    private readonly scenario: Scenario,
    private readonly problem: Problem,
  ) {
    this.isBudgeted = isBudgeted(creditsOf(scenario.claim));
    this.settled = this.settledFor(scenario);
    this.valuation = valuationOfPass(this.settled);
    this.revalue = this.revalueOn(this.settled);
  }

  /** Of the value, or of one part: its place among the figures. */
  of(figure: number): Differentiator {
    const { scenario, caveats } = this;
    const inMoney = (figures: Figures): number => scenario.claim.notional * figures[figure];
    const slope = (name: string, direction: Direction): number => inMoney(this.slope(name, direction));
    const hasYield = (scenario.claim as PolicyClaim).strategy !== undefined;
    return {
      scenario,
      caveats,
      parameters: movablesOf(scenario.model),
      byIndex: (): [number, number] => [inMoney(this.byIndex(1)), inMoney(this.byIndex(2))],
      byTime: (): number => slope('theta', alongTime),
      byRate: (name: string): number =>
        name === 'rho' ? slope(name, alongRate) : hasYield ? slope(name, alongYield) : 0,
      byRevaluing: slope,
      // A volatility acts through its square.
      byParameter: ({ name, value, direction }: Movable, label: string = `parameters.${name}`): number =>
        value === 0 && /volatility$/i.test(name) ? 0 : slope(label, direction),
    };
  }

  private settledFor({ claim, model, market }: Scenario): Settled {
    const process = processOf(model, market);
    return settle(this.withTerms(claim, process), process, 0.99 * this.problem.tolerance);
  }

  private withTerms(claim: Claim, process: Process): PolicyClaim {
    return withKnownTerms(claim, process, 'a policy', BUDGETED.budget) as PolicyClaim;
  }

  private revalueOn({ plan, levels, pass }: Settled): Revalue {
    const on = memoised((near: Scenario) =>
      memoised((rung: number): Figures => {
        if (near === this.scenario && rung === 0 && plan === this.settled.plan) return figuresOf(pass);
        const finer = { ...levels };
        for (const name of plan.dimensions) {
          for (let step = Math.min(rung, 0); step < Math.max(rung, 0); step++) {
            const level = finer[name] + Math.sign(rung);
            if (rung < 0 || plan.canAfford({ ...finer, [name]: level })) finer[name] = Math.max(level, 0);
            else if (name === 'spacing') return [NaN];
          }
        }
        const process = processOf(near.model, near.market);
        return figuresOf(plan.pass(finer, { near: { claim: this.withTerms(near.claim, process), process } }));
      }),
    );
    return (near: Scenario, rung: number): Figures => on(near)(rung);
  }

  private slope(name: string, direction: Direction): Figures {
    if (this.known.has(name)) return this.known.get(name)!;
    const { scenario } = this;
    const tiny = this.isBudgeted ? BUDGETED.step : TINY_STEP;
    const size = direction === alongTime ? Math.min(tiny, untilNextReading(scenario.claim) / 4) : tiny;
    const [above, below] = [size, -size].map((h) => direction(scenario, h));
    const [near, step] = above ? [above, size] : [below, -size];
    if (near === undefined) requireFiniteGreek(name, NaN);
    const isAtEdge = direction !== alongTime && !(above && below);
    const inside = isAtEdge ? direction(scenario, Math.sign(step) * INWARD_STEP) : undefined;
    const revalue = inside ? this.revalueOn(this.settledFor(inside)) : this.revalue;
    return this.settledGreek(name, (rung) => {
      const centre = revalue(scenario, rung);
      return revalue(near!, rung).map((figure, i) => (figure - centre[i]) / step);
    });
  }

  /** Delta, or for an order of 2 gamma. */
  private byIndex(order: 1 | 2): Figures {
    const name = order === 1 ? 'cashDelta' : 'cashGamma';
    const difference = (step: number, rung: number): Figures => {
      const [down, centre, up] = [-step, 0, step].map((h) => this.revalue(this.moved(h), rung));
      return up.map((figure, i) =>
        order === 1 ? (figure - down[i]) / (2 * step) : (figure - 2 * centre[i] + down[i]) / step ** 2,
      );
    };
    const { plan, levels } = this.settled;
    const first = Math.min(
      INDEX_STEP * Math.sqrt(untilNextReading(this.scenario.claim)),
      plan.firstSpacingAt(levels) / 16,
    );
    try {
      return this.known.get(name) ?? this.settledGreek(name, (rung) => difference(first * 0.7 ** (rung + 1), rung));
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
      this.caveats.push(`${name} is a difference over a move of 1% each way: the value is not smooth at this level.`);
      return this.known.set(name, difference(0.01, 0)).get(name)!;
    }
  }

  private readonly moved = memoised((h: number): Scenario => (h === 0 ? this.scenario : alongIndex(this.scenario, h)));

  private settledGreek(name: string, greekOn: (rung: number) => Figures): Figures {
    const accuracy = 10 * this.problem.tolerance;
    let [before, best] = [greekOn(-1), { greek: [NaN] as Figures, error: Infinity }];
    for (let rung = 0; rung < MOST_RUNGS; rung++) {
      const greek = greekOn(rung);
      const error = Math.max(...greek.map((each, i) => Math.abs(each - before[i]) / Math.max(Math.abs(each), 1)));
      if (error <= accuracy) return this.known.set(name, greek).get(name)!;
      if (Number.isNaN(error)) break;
      [before, best] = [greek, { greek, error: Math.max(error, rung === 0 ? 0 : best.error / 2) }];
    }
    if (this.settled.pass.decisions !== undefined && best.error <= ROUGHEST) {
      const share = (2 * best.error).toPrecision(1);
      this.caveats.push(
        `${name} is good only to about ${share} of the notional, or of itself: the holder's decisions move with it.`,
      );
      return this.known.set(name, best.greek).get(name)!;
    }
    const { notional } = this.scenario.claim;
    const cause = `That is for ${name}: the value is not smooth enough there.`;
    throw new ConvergenceError(notional * best.greek[0], notional * best.error, notional * accuracy, cause);
  }
}
