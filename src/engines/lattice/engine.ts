import { InputError } from '../../checks/errors.js';
import type { AnnuityClaim } from '../../claims/claim.js';
import { alongPaths } from '../../claims/paths.js';
import type { Grid, Valuation } from '../../cos/estimate.js';
import type { Engine } from '../engine.js';
import { replicationCost } from './hedge.js';
import type { BinomialProcess } from './lattice.js';

const GRID_FIELDS = ['terms', 'range', 'innerTerms', 'innerRange'] as const;

/** The cost of the hedge that replicates a claim on a binomial lattice: Gaillardetz (4.22). */
export const lattice: Engine<AnnuityClaim, BinomialProcess> = {
  name: 'lattice',
  value(claim: AnnuityClaim, process: BinomialProcess, budget: number, grid: Grid): Valuation {
    const pinned = GRID_FIELDS.find((field) => grid[field] !== undefined);
    if (pinned === undefined) return replicationCost(alongPaths(claim), process, budget);
    const advice = 'A lattice has no expansion to pin: its grid is model.stepsPerYear.';
    throw new InputError(`options.${pinned}`, grid[pinned], 'nothing under the binomial model', advice);
  },
};
