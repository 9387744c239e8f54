import type { AnnuityClaim } from '../claims/claim.js';
import { alongPaths } from '../claims/paths.js';
import { ROUNDING, type Valuation } from '../cos/estimate.js';
import type { Process } from '../models/process.js';
import { sum } from '../numerics/elementary.js';
import type { Engine } from './engine.js';

/** The index is certain to follow its forward, so there is one path to value. */
export const alongForward: Engine<AnnuityClaim> = {
  name: 'forward',
  value(claim: AnnuityClaim, process: Process): Valuation {
    const path = alongPaths(claim);
    const levels = path.dates.map((date) => Math.exp(process.carry(0, date)));
    const value = sum(
      path.endings.map(({ last, chance }) => chance * process.discount(path.dates[last]) * path.pay(levels, last)),
    );
    return { value, error: ROUNDING * (1 + Math.abs(value)) * (1 + levels.length), method: 'closedForm' };
  },
};
