import { unlessRefused } from '../../checks/refusals.js';
import { DEFAULT_TOLERANCE } from '../../cos/options.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { AnyMarket } from '../../market/market.js';
import type { Process } from '../../models/process.js';
import { type Decisions, FrozenEconomy, rescaledDecisions } from '../../models/frozen-economy.js';
import { type Model, processOf } from '../../models/model.js';
import { insuredOf } from '../../mortality/life.js';
import { Memo } from '../../numerics/memo.js';
import { anyProductOf } from '../../products/registry.js';
import { problemOf } from '../problem.js';
import type { CheckedRequest } from '../request.js';
import { type Work, SharedWork } from '../shared-work.js';
import { type Direction, alongIndex } from './directions.js';

/** The value in money along a line of requests; NaN where one is refused. */
export type Curve = (x: number) => number;

/** Grids are chosen for this share of the default tolerance. */
const GRID_SHARE = 0.1;
/** What has no grid is valued to this share of it. */
const NOISE_SHARE = 1e-3;

/** A double series has no grid to freeze, and each digit costs four times the last, so its tolerance stands in for one. */
export function isDoubleSeries({ contract }: CheckedRequest): boolean {
  return anyProductOf(contract).isDoubleSeries?.(contract) ?? false;
}

/** Values near a request, all on the grid that suits `chosenFor`. */
export class Curves {
  readonly hasGrid: boolean;
  private readonly frozen: Work;
  private readonly curves = new Map<Direction, Curve>();
  private centre: number | undefined;

  constructor(
    private readonly request: CheckedRequest,
    private readonly defaultTolerance: number,
    chosenFor: CheckedRequest = request,
    private readonly decisions: Decisions = new Map(),
    private readonly share: number = chosenFor === request && isDoubleSeries(request) ? GRID_SHARE : NOISE_SHARE,
  ) {
    this.frozen = {
      insuredOf,
      processOf: (model: Model, market: AnyMarket): Process => new FrozenEconomy(processOf(model, market), decisions),
    };
    this.hasGrid = defaultTolerance > DEFAULT_TOLERANCE;
    if (this.hasGrid && decisions.size === 0 && !isDoubleSeries(request))
      this.valueOf(chosenFor, this.frozen, GRID_SHARE);
  }

  /** On a grid with `factor` times the modes, if there is one. */
  rescaled(factor: number): Curves | undefined {
    const { request, defaultTolerance } = this;
    if (isDoubleSeries(request)) {
      const share = this.share / 10 ** Math.log2(factor);
      return share < NOISE_SHARE / 2
        ? undefined
        : new Curves(request, defaultTolerance, request, this.decisions, share);
    }
    const decisions = rescaledDecisions(this.decisions, factor);
    return decisions && new Curves(request, defaultTolerance, request, decisions);
  }

  along(direction: Direction): Curve {
    if (!this.curves.has(direction)) this.curves.set(direction, this.curveOf(direction));
    return this.curves.get(direction)!;
  }

  private curveOf(direction: Direction): Curve {
    const known = new Memo<number, number>(Infinity);
    // A move of the index leaves the densities as they are. Those that are kept have grids, and a centre, of their own.
    const work = direction === alongIndex && !this.hasGrid ? new SharedWork() : this.frozen;
    return (h: number): number =>
      h === 0 && work === this.frozen
        ? (this.centre ??= this.valueOf(this.request))
        : known.get(h, () => this.valueOf(direction(this.request, h), work));
  }

  valueOf(request: CheckedRequest | undefined, work: Work = this.frozen, share: number = this.share): number {
    if (request === undefined) return NaN;
    const budget = (request.model.kind === 'binomial' ? 1 : share) * this.defaultTolerance;
    const value = unlessRefused(() => {
      const { notional, compute } = problemOf(request, work);
      return notional * compute(budget, FREE_GRID).value;
    });
    return value ?? NaN;
  }
}
