import { InputError } from '../../checks/errors.js';
import type { PolicyClaim } from '../../claims/claim.js';
import { type Valuation, isPinned } from '../../cos/estimate.js';
import type { Settings } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import type { Engine } from '../engine.js';
import { baseGroupsOf } from './base-groups.js';
import { CONVERGENCE } from './convergence.js';
import { figuresOf, partsOf } from './figures.js';
import { type Settled, errorBesideGrids, settle } from './refine-levels.js';
import { scheduleOf } from './schedule.js';

/** A policy with at most two bases. */
export const policyEngine: Engine<PolicyClaim> = {
  name: 'projection',
  value(claim: PolicyClaim, process: Process, budget: number, settings: Settings): Valuation {
    if (isPinned(settings)) {
      const name = (['terms', 'range', 'innerTerms', 'innerRange'] as const).find(
        (each) => settings[each] !== undefined,
      )!;
      throw new InputError(`options.${name}`, settings[name], 'no pinned grid for a policy', 'Give a tolerance.');
    }
    const settled = settle(claim, process, budget);
    if (settled.error > budget) settings.onExhausted?.();
    return valuationOfPass(settled);
  },
};

/** No figure is below zero, though a sum of signed masses can be. */
export function valuationOfPass({ pass, error, partsError }: Settled): Valuation {
  const figures = figuresOf(pass).map((figure) => Math.max(figure, 0));
  return {
    value: figures[0],
    error,
    method: 'recursion',
    parts: partsOf(figures),
    ...(partsError > error && { partsError }),
  };
}

/** How many bases a policy has, of which no two stay in fixed proportion. */
export function countOfBases(claim: PolicyClaim): number {
  const { death, living, bases } = claim;
  const ofDeath = death === undefined ? 0 : death.ratchet && death.rollUp > 0 ? 2 : 1;
  const ofLiving = living === undefined ? 0 : living.stacking ? 1 : 2;
  if (ofDeath + ofLiving + Math.sign(bases.guaranteedValue) <= 1) return 1;
  return baseGroupsOf(claim, scheduleOf(claim, 0, 0)).groups.length;
}

/**
 * The value of the settled policy with another account, by one pass on its grids. Nothing unless those converge so fast
 * that they have a digit to spare, and still hold the account.
 */
export function valueFromOtherAccount({ plan, levels }: Settled, claim: PolicyClaim): number | undefined {
  const { accountGrowth, budget } = plan.setting;
  if (accountGrowth.convergence !== CONVERGENCE.likeNormal || plan.dimensions.length > 1) return undefined;
  const pass = plan.pass(levels, { near: { claim, process: plan.process } });
  return errorBesideGrids(plan, pass) <= budget / 2 ? figuresOf(pass)[0] : undefined;
}
