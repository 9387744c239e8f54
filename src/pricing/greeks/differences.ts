import { ConvergenceError } from '../../checks/errors.js';
import { unlessRefused } from '../../checks/refusals.js';
import { untilNextReading } from '../../claims/dates.js';
import type { Valuation } from '../../cos/estimate.js';
import type { Problem } from '../../engines/table.js';
import { derivativeAtZero, slopeAtZero } from '../../numerics/derivative.js';
import { problemFor, processFor } from '../problem.js';
import { Accuracy, requireFiniteGreek } from './accuracy.js';
import { byIndexBetweenNodes, byTimeBetweenNodes } from './between-nodes.js';
import { type Curve, Curves } from './curves.js';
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
import { TINY_STEP, settledGrid } from './settled-grid.js';

/** An expansion is linear, so its step only has to be small beside the curvature of a discount factor or an exponent. */
const NUDGE = 2 ** -27;

/** The same as a share of a parameter. Any less, and the rounding of a product over many years would show. */
const PARAMETER_NUDGE = 2 ** -24;

/** An expansion is quadratic in the log index, so any step gives its slope and curvature. */
const LOG_STEP = 2 ** -7;

/** Up to this many years, a discount factor is straight enough for a one-sided difference in a rate. */
const SHORT_TERM = 5;

/**
 * The Greeks, as differences of values on one plan. Where the plan has a Taylor expansion, one step of it is exact.
 * Elsewhere the steps shrink until the differences settle.
 */
export class Differences implements Differentiator {
  readonly caveats: string[] = [];
  readonly parameters: readonly Movable[];
  private readonly untilNextDate: number;
  private readonly first: Curves;
  private readonly accuracy: Accuracy;
  /** The plan's expansion has told gamma, so the law is smooth at every kink. `byIndex` finds that out. */
  private hasExpandedGamma = false;
  private settled: { curves: Curves; isGammaSettled: boolean; straight: readonly Direction[] } | undefined;

  constructor(
    readonly scenario: Scenario,
    private readonly problem: Problem,
  ) {
    this.untilNextDate = untilNextReading(problem.claim);
    this.accuracy = new Accuracy(scenario.claim.notional);
    this.first = Curves.of(scenario, problem.process, problem);
    this.parameters = movablesOf(scenario.model);
  }

  /** Per unit of notional, if it came with the plan. */
  get valuation(): Valuation | undefined {
    return this.first.plan.valuation;
  }

  byIndex(): [number, number] {
    const { model } = this.scenario;
    if (model.kind === 'binomial') return byIndexBetweenNodes(this.first, model);
    const up = this.first.changeAfter(alongIndex, Math.expm1(LOG_STEP));
    const down = this.first.changeAfter(alongIndex, Math.expm1(-LOG_STEP));
    const delta = (up - down) / (2 * LOG_STEP);
    this.hasExpandedGamma = Number.isFinite(delta);
    if (this.hasExpandedGamma) return [delta, (up + down) / (LOG_STEP * LOG_STEP) - delta];
    const gamma = up === Infinity ? this.gammaOverOnePercent(this.first) : this.gamma();
    const expanded = this.first.changeAfter(alongIndex, NUDGE) / NUDGE;
    return [Number.isFinite(expanded) ? expanded : this.delta(), gamma];
  }

  byTime(): number {
    const {
      untilNextDate,
      scenario: { model },
    } = this;
    if (untilNextDate === 0) return 0;
    if (model.kind === 'binomial') return byTimeBetweenNodes(this.first, model, untilNextDate);
    return this.slope('theta', alongTime, untilNextDate < 4 * NUDGE ? NaN : NUDGE, Math.min(untilNextDate / 8, 0.01));
  }

  byRate(name: 'rho' | 'dividendRho'): number {
    const direction = name === 'rho' ? alongRate : alongYield;
    const forwards = this.first.changeAfter(direction, NUDGE);
    const backwards = this.scenario.claim.years <= SHORT_TERM ? -forwards : this.first.changeAfter(direction, -NUDGE);
    return Number.isFinite(forwards - backwards)
      ? (forwards - backwards) / (2 * NUDGE)
      : this.byRevaluing(name, direction);
  }

  /** For a direction that no expansion follows, as they take a rate to move in parallel. */
  byRevaluing(name: string, direction: Direction): number {
    return this.slope(name, direction, NaN, 4e-4);
  }

  byParameter({ name, value, direction }: Movable, label: string = `parameters.${name}`): number {
    // A volatility acts through its square and through gamma. A nudge from zero would only stir the highest frequencies.
    const isSquared = value === 0 && /volatility$/i.test(name);
    if (isSquared && name === 'volatility' && this.hasExpandedGamma) return 0;
    const nudge = value + PARAMETER_NUDGE * Math.max(Math.abs(value), 0.1) - value;
    const forwards = this.first.changeAfter(direction, nudge);
    const change = Number.isNaN(forwards) ? -this.first.changeAfter(direction, -nudge) : forwards;
    if (Number.isFinite(change)) return change / nudge;

    const [step, inward] = [stepFor(value), this.inwardFromEdge(direction, value)];
    if (inward === undefined) return this.slope(label, direction, NaN, step);
    const curve = this.onSettledGrid().curves.along(direction);
    if (isSquared && Math.abs(curve(2 * TINY_STEP) - curve(TINY_STEP)) <= TINY_STEP * this.accuracy.aim(0)) return 0;
    // At an edge, as when there are no jumps yet, the plan must be made for the model that the step leads to.
    const inside = unlessRefused(() => problemFor(inward.claim, processFor(inward.claim, inward.model, inward.market)));
    const curves = Curves.of(this.scenario, this.problem.process, inside ?? this.problem);
    return this.extrapolated(label, ((curves.plan.jitters && curves.rescaled(4)) || curves).along(direction), 1, step);
  }

  /** A twentieth or a fifth of a usual deviation to the next date. Values that jitter need the longer step. */
  private get indexStep(): number {
    return (this.first.plan.jitters ? 0.04 : 0.01) * Math.sqrt(Math.min(this.untilNextDate || 1, 1));
  }

  private onSettledGrid(): NonNullable<Differences['settled']> {
    if (this.settled !== undefined) return this.settled;
    const { curves, isGammaSettled } = settledGrid(this.first, this.indexStep, this.accuracy);
    const wantsAll = curves.plan.expand === undefined && this.scenario.model.kind !== 'binomial';
    return (this.settled = { curves, isGammaSettled, straight: wantsAll ? this.straightDirections(curves) : [] });
  }

  /** The scenario one step inside the domain, if the parameter is at its edge. */
  private inwardFromEdge(direction: Direction, value: number): Scenario | undefined {
    const [above, below] = [1, -1].map((side) => direction(this.scenario, side * stepFor(value)));
    return above && below ? undefined : (above ?? below);
  }

  /**
   * The directions in which one tiny step forwards is enough. A kink, a jump or rounding would show in a step backwards.
   * One such step in all directions at once shows them too, if it is not the sum of the steps forwards.
   */
  private straightDirections(curves: Curves): Direction[] {
    const inside = this.parameters.filter(({ direction, value }) => !this.inwardFromEdge(direction, value));
    const directions = [alongIndex, alongRate, alongYield, ...inside.map(({ direction }) => direction)];
    if (this.untilNextDate > 8 * TINY_STEP) directions.push(alongTime);
    let scenario: Scenario | undefined = this.scenario;
    let predicted = curves.along(alongRate)(0);
    for (const direction of directions) {
      // Time cannot go back.
      const steps = direction === alongTime ? 2 : -1;
      const curve = curves.along(direction);
      scenario &&= direction(scenario, steps * TINY_STEP);
      predicted += steps * (curve(TINY_STEP) - curve(0));
    }
    return Math.abs(curves.valueOf(scenario) - predicted) <= TINY_STEP * this.accuracy.aim(0) ? directions : [];
  }

  /** Where gamma does not exist the value may have a cusp, which one pair of tiny steps would take for a slope. */
  private delta(): number {
    if (this.caveats.length === 0) return this.slope('cashDelta', alongIndex, NaN, this.indexStep);
    const curve = this.onSettledGrid().curves.along(alongIndex);
    const [near, far] = [1, 16].map((steps) => slopeAtZero(curve, steps * TINY_STEP));
    const isStraight = near.error + Math.abs(near.value - far.value) <= this.accuracy.aim(near.value);
    return isStraight ? near.value : this.extrapolated('cashDelta', curve, 1, this.indexStep);
  }

  /** Without a diffusion, a density can be infinite at the strike, and gamma with it. The other Greeks are still wanted. */
  private gamma(): number {
    const { curves, isGammaSettled } = this.onSettledGrid();
    try {
      if (isGammaSettled) return this.extrapolated('cashGamma', curves.along(alongIndex), 2, this.indexStep);
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
    }
    return this.gammaOverOnePercent(curves);
  }

  private gammaOverOnePercent(curves: Curves): number {
    const curve = curves.along(alongIndex);
    this.caveats.push('cashGamma is a difference over a move of 1% each way: the value is not smooth at this level.');
    return requireFiniteGreek('cashGamma', (curve(0.01) - 2 * curve(0) + curve(-0.01)) / 0.01 ** 2);
  }

  /** From a `nudge` of the expansion, or else from two tiny steps if they agree, or else from many that start at `step`. */
  private slope(name: string, direction: Direction, nudge: number, step: number): number {
    const expanded = nudge && this.first.changeAfter(direction, nudge) / nudge;
    if (Number.isFinite(expanded)) return expanded;
    const { curves, straight } = this.onSettledGrid();
    const curve = curves.along(direction);
    if (straight.includes(direction)) return (curve(TINY_STEP) - curve(0)) / TINY_STEP;
    const { value, error } = slopeAtZero(curve, Math.min(TINY_STEP, step));
    return error <= 2 * this.accuracy.aim(value) ? value : this.extrapolated(name, curve, 1, step);
  }

  private extrapolated(name: string, curve: Curve, order: 1 | 2, step: number): number {
    const derivative = derivativeAtZero(curve, order, step, (trial) => this.accuracy.aim(trial));
    if (derivative.isCorner) this.caveats.push(`${name} is the mean of its values on the two sides, which differ.`);
    else this.accuracy.require(name, derivative);
    return derivative.value;
  }
}

/** The first step of the extrapolation: 0.4% of the parameter. */
function stepFor(value: number): number {
  return 0.004 * Math.max(Math.abs(value), 0.1);
}
