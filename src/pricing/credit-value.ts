import { type Valuation, affine } from '../cos/estimate.js';
import type { Settings } from '../cos/tolerance.js';
import type { Problem } from '../engines/table.js';
import { accrual } from '../market/curve.js';

/** The value of a credit on 1, from a claim that pays 1 + the credit and a process with no credit spread. */
export function creditValue(
  { claim, process, engine }: Omit<Problem, 'tolerance'>,
  budget: number,
  settings: Settings,
): Valuation {
  const discount = Math.exp(-accrual(process.market.rate, 0, claim.years - claim.elapsed));
  return affine(-discount, 1, engine.value(claim, process, budget, settings));
}
