import { replaced } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Valuation } from '../cos/estimate.js';
import type { Plans } from '../cos/plans.js';
import { FREE_GRID, meetTolerance } from '../cos/tolerance.js';
import { valuationOfPass, valueFromOtherAccount } from '../engines/policy/engine.js';
import { settle } from '../engines/policy/refine-levels.js';
import type { Problem } from '../engines/table.js';
import { type AnyMarket, withRateShifted } from '../market/market.js';
import type { Model } from '../models/model.js';
import type { Process } from '../models/process.js';
import { memoised } from '../numerics/memoised.js';
import type { ToleranceOptions } from './options.js';
import { valuationOf } from './price.js';
import { problemFor, problemOf, sharedProcess } from './problem.js';
import type { CheckedRequest } from './request.js';
import { type Shock, shockedModel } from './shock.js';

type After = (shock: Shock) => number;

/** Values requests before and after shocks. Requests with the very same model and market share the shocked ones. */
export class ShockedValues {
  private readonly models = new WeakMap<Shock, (model: Model) => Model>();
  private readonly markets = new WeakMap<Shock, (market: AnyMarket) => AnyMarket>();

  constructor(private readonly settings: ToleranceOptions & { readonly plans: Plans }) {}

  /** The request's value after any shock, in money. */
  of(request: CheckedRequest, { claim }: Pick<Problem, 'claim'> = problemOf(request, this.settings.plans)): After {
    return (shock: Shock): number => {
      if (!this.models.has(shock)) {
        this.models.set(
          shock,
          memoised((model: Model) => shockedModel(model, shock)),
        );
        this.markets.set(
          shock,
          memoised((market: AnyMarket) => (shock.rate ? withRateShifted(market, shock.rate) : market)),
        );
      }
      const moved = withIndexMoved(claim, shock);
      const [model, market] = [this.models.get(shock)!(request.model), this.markets.get(shock)!(request.market)];
      return valuationOf(problemFor(moved, sharedProcess(moved, model, market, this.settings.plans)), this.settings)
        .value;
    };
  }

  /** The same, with its value today. A variable annuity then keeps its grids for a move of the fund alone. */
  withBase(request: CheckedRequest): { valuation: Valuation; after: After } {
    const problem = problemOf(request, this.settings.plans);
    const [{ claim }, process, after] = [problem, problem.process as Process, this.of(request, problem)];
    if (claim.kind !== 'policy' || claim.strategy !== undefined || claim.behaviour?.kind === 'optimal')
      return { valuation: valuationOf(problem, this.settings), after };

    const { tolerance = problem.tolerance } = this.settings;
    const settled = settle(claim, process, 0.99 * tolerance);
    return {
      valuation: meetTolerance(() => valuationOfPass(settled), tolerance, claim.notional, FREE_GRID),
      after(shock: Shock): number {
        const value =
          shock.volatility || shock.rate ? undefined : valueFromOtherAccount(settled, withIndexMoved(claim, shock));
        return value === undefined ? after(shock) : claim.notional * value;
      },
    };
  }
}

function withIndexMoved<Moved extends Claim>(claim: Moved, { index = 0 }: Shock): Moved {
  return index === 0 ? claim : replaced(claim, 'indexRatio', claim.indexRatio * (1 + index));
}
