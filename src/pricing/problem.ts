import type { Grid, Valuation } from '../cos/estimate.js';
import { DEFAULT_TOLERANCE } from '../cos/options.js';
import { type Computation, meetTolerance } from '../cos/tolerance.js';
import { twoFundProcessOf } from '../models/model.js';
import type { Insured } from '../mortality/life.js';
import type { Product } from '../products/product.js';
import { type CheckedContract, productOf, twoFundProductOf } from '../products/registry.js';
import { latticeProblem, onLattice } from './lattice-problem.js';
import type { PriceOptions } from './options.js';
import type { CheckedRequest } from './request.js';
import { type Work, FRESH_WORK } from './shared-work.js';

/** A request, joined to the method that values it. */
export interface Problem {
  /** The amount that tolerances are relative to. */
  readonly notional: number;
  readonly defaultTolerance: number;
  /** Today's value per unit of notional. */
  readonly compute: Computation;
  /** Likewise of the fees that pay for the contract, if it has any. */
  readonly income?: (budget: number) => Valuation;
}

export function problemOf({ contract, model, market, life }: CheckedRequest, work: Work = FRESH_WORK): Problem {
  const insured = life && work.insuredOf(life);
  if (model.kind === 'binomial') return latticeProblem(onLattice(contract, model, market, insured));
  const onTwoFunds = twoFundProductOf(contract);
  return onTwoFunds === undefined
    ? joined(contract, productOf(contract), work.processOf(model, market), insured)
    : joined(contract, onTwoFunds, twoFundProcessOf(model, market), insured);
}

/** Today's value in money, to the tolerance asked for or else the problem's own. */
export function valuationOf({ compute, defaultTolerance, notional }: Problem, options: PriceOptions): Valuation {
  return meetTolerance(compute, options.tolerance ?? defaultTolerance, notional, options);
}

function joined<Funds>(
  contract: CheckedContract,
  product: Product<CheckedContract, Funds>,
  process: Funds,
  insured: Insured | undefined,
): Problem {
  return {
    notional: product.notional(contract),
    defaultTolerance: product.defaultTolerance?.(contract, process) ?? DEFAULT_TOLERANCE,
    compute: (budget: number, grid: Grid): Valuation => product.value(contract, process, insured, budget, grid),
    income: product.income && ((budget: number): Valuation => product.income!(contract, process, insured, budget)),
  };
}
