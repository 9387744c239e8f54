import { ROUNDING, type Valuation } from '../../cos/estimate.js';
import { bulkOf } from '../../cos/law.js';
import type { Process } from '../../models/process.js';
import type { Claim } from '../claim.js';

/** The value of a claim if the index is certain to follow its forward, and nothing otherwise. */
export function alongForward(process: Process, claimOf: () => Claim): Valuation | undefined {
  if (bulkOf(process.logReturn(0, 1)).variance !== 0) return undefined;
  const claim = claimOf();
  const levels = claim.dates.map((date) => Math.exp(process.carry(0, date)));
  const value = claim.endings.reduce(
    (total, { last, chance }) => total + chance * process.discount(claim.dates[last]) * claim.pay(levels, last),
    0,
  );
  return { value, error: ROUNDING * (1 + Math.abs(value)) * (1 + levels.length), method: 'closedForm' };
}
