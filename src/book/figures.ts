import { Plans } from '../cos/plans.js';
import type { ZeroCurve } from '../market/curve.js';
import type { VolatilitySurface } from '../models/volatility-surface.js';
import { PART_NAMES } from '../payoffs/parts.js';
import { greeksOf } from '../pricing/greeks/greeks.js';
import { type CheckedRequest, type ValuationRequest, sharedRequestField } from '../pricing/request.js';
import type { Shock } from '../pricing/shock.js';
import { ShockedValues } from '../pricing/shocked-values.js';
import { type Job, greekNames } from './job.js';

/** A row's results for one policy, by column. Only `caveat` is text. */
export type RowFigures = Record<string, number | string | undefined>;

/** The move of the index over which a payoff that is due today has its delta. */
const TINY_MOVE = 1e-7;

/** Values the requests of one job. Rows with the same assumptions share their checks and their plans. */
export class FigureFinder {
  private readonly requestField = sharedRequestField();
  private readonly settings: { readonly tolerance: number | undefined; readonly plans: Plans };
  private readonly shocks: ShockedValues;

  constructor(private readonly job: Job) {
    this.settings = { tolerance: job.tolerance, plans: new Plans() };
    this.shocks = new ShockedValues(this.settings);
  }

  check(request: ValuationRequest): CheckedRequest {
    return this.requestField.read(request, '', '');
  }

  /** All but those of the credit. */
  figuresOf(request: CheckedRequest, endsToday: boolean = false): RowFigures {
    const { withGreeks, shocks = [] } = this.job;
    const [figures, after] =
      withGreeks && !endsToday ? [this.greeksOf(request), this.shocks.of(request)] : this.pricesOf(request);
    for (const shock of shocks)
      figures[`value.${shock.name}`] = after(endsToday ? { name: '', index: shock.index } : shock);
    if (withGreeks && endsToday) {
      for (const name of greekNames(this.job)) figures[name] = 0;
      figures.cashDelta =
        (after({ name: '', index: TINY_MOVE }) - after({ name: '', index: -TINY_MOVE })) / (2 * TINY_MOVE);
    }

    return figures;
  }

  private pricesOf(request: CheckedRequest): [RowFigures, (shock: Shock) => number] {
    const { valuation, after } = this.shocks.withBase(request);
    const figures: RowFigures = { value: valuation.value, error: valuation.error };
    if (this.job.withParts && valuation.parts)
      for (const name of PART_NAMES) figures[`parts.${name}`] = valuation.parts[name];
    return [figures, after];
  }

  private greeksOf(request: CheckedRequest): RowFigures {
    const { job } = this;
    const result = greeksOf(
      request,
      { tolerance: job.tolerance, buckets: job.withImpliedVega },
      job.withBuckets === true,
    );
    const figures: RowFigures = { value: result.value, error: result.error, caveat: result.caveat };
    for (const name of greekNames(job)) figures[name] = result[name];
    for (const name in result.parameters) figures[`parameters.${name}`] = result.parameters[name];
    result.rhos?.forEach((rho, i) => (figures[`rhos.${(request.market.rate as ZeroCurve).times[i]}`] = rho));
    result.vegas?.forEach((vega, i) => (figures[`vegas.${(request.model as VolatilitySurface).years[i]}`] = vega));
    for (const part of job.withParts && result.parts ? PART_NAMES : []) {
      figures[`parts.${part}`] = result.parts![part].value;
      for (const name of greekNames(job)) figures[`parts.${part}.${name}`] = result.parts![part][name];
    }
    return figures;
  }
}
