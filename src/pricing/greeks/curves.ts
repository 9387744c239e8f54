import { unlessRefused } from '../../checks/refusals.js';
import type { Claim } from '../../claims/claim.js';
import { type Plan, toTolerance } from '../../engines/engine.js';
import type { AnyProcess, Problem } from '../../engines/table.js';
import { forOneFund } from '../../market/market.js';
import { Process } from '../../models/process.js';
import { memoised } from '../../numerics/memoised.js';
import { problemFor, processFor } from '../problem.js';
import type { Direction, Scenario } from './directions.js';

/** The value in money along a line of scenarios; NaN where one is refused. */
export type Curve = (h: number) => number;

/** The values near one scenario, all on one plan. */
export class Curves {
  private known: ((direction: Direction) => Curve) | undefined;
  private centre: number | undefined;

  /** `plan` was made for `problem`, which is that of the scenario or of one beside it. */
  constructor(
    private readonly scenario: Scenario,
    private readonly own: AnyProcess,
    private readonly problem: Problem,
    readonly plan: Plan<Claim, AnyProcess>,
  ) {}

  static of(scenario: Scenario, own: AnyProcess, problem: Problem): Curves {
    const { claim, process, engine, tolerance } = problem;
    const plan = engine.plan?.(claim, process, tolerance) ?? toTolerance(engine, process, tolerance);
    return new Curves(scenario, own, problem, plan);
  }

  /** On a grid with `factor` times the terms, if there is one. */
  rescaled(factor: number): Curves | undefined {
    const plan = this.plan.rescaled?.(factor);
    return plan && new Curves(this.scenario, this.own, this.problem, plan);
  }

  along(direction: Direction): Curve {
    this.known ??= memoised((each: Direction) =>
      memoised((h: number) =>
        h === 0 ? (this.centre ??= this.valueOf(this.scenario)) : this.valueOf(each(this.scenario, h)),
      ),
    );
    return this.known(direction);
  }

  valueOf(near: Scenario | undefined): number {
    if (near === undefined) return NaN;
    const value = unlessRefused(() => {
      const [claim, process] = [near.claim, this.processOf(near)];
      const { engine } = problemFor(claim, process);
      // A step from an edge, such as a volatility of zero, can lead to another engine, which the plan does not serve.
      const plan = engine === this.problem.engine ? this.plan : toTolerance(engine, this.own, this.problem.tolerance);
      return claim.notional * plan.revalue(claim, process);
    });
    return value ?? NaN;
  }

  /** The change in value after a tiny step, from the plan's Taylor expansion. NaN if that cannot tell it. */
  changeAfter(direction: Direction, h: number): number {
    const { expand, valuation } = this.plan;
    const near = expand && direction(this.scenario, h);
    if (near === undefined) return NaN;
    const value = expand!(near.claim, this.processOf(near));
    return near.claim.notional * (value - (valuation?.value ?? expand!(this.scenario.claim, this.own)));
  }

  /** A plan tells by identity what has not moved, so that is not built anew. */
  private processOf({ claim, model, market }: Scenario): AnyProcess {
    const { own, scenario } = this;
    if (model !== scenario.model) return processFor(claim, model, market);
    if (market === scenario.market) return own;
    return own instanceof Process ? new Process(own.dynamics, forOneFund(market)) : processFor(claim, model, market);
  }
}
