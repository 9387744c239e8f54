import { UnsupportedError } from '../checks/errors.js';
import type { Claim, PolicyClaim } from '../claims/claim.js';
import { endOf, periodsOf, periodsUntil } from '../claims/credit-periods.js';
import { endingsOf } from '../claims/dates.js';
import { onlyRunning } from '../claims/running-credit.js';
import { ROUNDING, type Valuation, affine, withError } from '../cos/estimate.js';
import type { Settings } from '../cos/tolerance.js';
import type { Engine, Plan } from '../engines/engine.js';
import { policyEngine } from '../engines/policy/engine.js';
import { type AnyProcess, type Problem, engineFor } from '../engines/table.js';
import { accrual } from '../market/curve.js';
import { Process } from '../models/process.js';
import { sum } from '../numerics/elementary.js';
import { memoised } from '../numerics/memoised.js';
import { type Budgeted, requireIndependentReturns, withKnownTerms, withTermsSolved } from './budget-terms.js';

// Later periods whose terms are set by an option budget. The engines never see one: it is spent here.

type Served = Engine<Claim, AnyProcess>;

export function engineAtBudget(
  claim: Budgeted | PolicyClaim,
  process: AnyProcess,
): Pick<Problem, 'engine' | 'tolerance'> {
  if (claim.kind === 'policy') {
    const { tolerance } = engineFor(claim, process);
    requireIndependentReturns(process, 'a policy', 'contract.strategy');
    return { engine: policyAtBudget as Served, tolerance };
  }
  if (claim.guaranteeAfter === undefined) {
    if (process instanceof Process && process.dynamics.randomRates !== undefined)
      throw new UnsupportedError(
        'contract.renewal.optionBudget',
        'what a budget buys depends on the rate at each reset, so it needs certain rates. Give renewal.terms',
      );
    const { engine, tolerance } = engineFor(onlyRunning(claim), process);
    return { engine: withMeanGrowth(engine), tolerance };
  }
  requireIndependentReturns(process, 'a guarantee');
  const { engine, tolerance } = engineFor(claim, process);
  return { engine: withSolvedTerms(engine), tolerance };
}

/**
 * A credit that costs b at its period's start has the mean b e^(∫ rate), whatever its terms and the state. So only the
 * running period needs an engine, and the claim's value is `constant` + `factor` × that period's.
 */
function laterPeriods(claim: Budgeted, { market }: AnyProcess): [constant: number, factor: number] {
  const [running, ...later] = periodsOf(claim);
  const means = later.map(
    ({ start }) => claim.optionBudget.share * Math.exp(accrual(market.rate, start, claim.resetYears)),
  );
  const discount = (time: number): number => Math.exp(-accrual(market.rate, 0, time) - market.creditSpread * time);
  let [constant, factor] = [0, 0];
  for (const { years, chance } of endingsOf(claim)) {
    const credits = means.slice(0, periodsUntil(claim, years) - running.index - 1);
    const weight = chance * discount(years - claim.elapsed);
    if (!claim.compounds) constant += weight * sum(credits);
    factor += claim.compounds ? credits.reduce((all, mean) => all * (1 + mean), weight) : weight;
  }
  return [constant, factor / discount(endOf(running))];
}

/** One engine for each that it wraps, as a plan tells by identity which engine it serves. */
const withMeanGrowth = memoised((inner: Served): Served => {
  type Revalue = Plan<Claim, AnyProcess>['revalue'];
  const grown =
    (revalue: Revalue): Revalue =>
    (claim: Claim, process: AnyProcess): number => {
      const [constant, factor] = laterPeriods(claim as Budgeted, process);
      return constant + factor * revalue(onlyRunning(claim as Budgeted), process);
    };
  const grownPlan = (
    plan: Plan<Claim, AnyProcess> | undefined,
    terms?: [number, number],
  ): Plan<Claim, AnyProcess> | undefined =>
    plan && {
      jitters: plan.jitters,
      valuation: terms && plan.valuation && affine(...terms, plan.valuation),
      revalue: grown((claim, process) => plan.revalue(claim, process)),
      expand: plan.expand && grown(plan.expand),
      rescaled: (factor: number): Plan<Claim, AnyProcess> | undefined => grownPlan(plan.rescaled?.(factor)),
    };
  return {
    name: inner.name,
    value(claim: Claim, process: AnyProcess, budget: number, settings: Settings): Valuation {
      const [constant, factor] = laterPeriods(claim as Budgeted, process);
      const running = inner.value(
        onlyRunning(claim as Budgeted),
        process,
        budget / Math.max(Math.abs(factor), 1e-3),
        settings,
      );
      return withError(affine(constant, factor, running), ROUNDING * claim.years * Math.abs(factor * running.value));
    },
    plan: (claim: Claim, process: AnyProcess, tolerance: number): Plan<Claim, AnyProcess> | undefined =>
      grownPlan(
        inner.plan?.(onlyRunning(claim as Budgeted), process, tolerance),
        laterPeriods(claim as Budgeted, process),
      ),
  };
});

const withSolvedTerms = memoised((inner: Served): Served => ({
  name: inner.name,
  value(claim: Claim, process: AnyProcess, budget: number, settings: Settings): Valuation {
    // A later period's miss of its budget moves the account, and so the value, by about that share.
    const count = periodsOf(claim as Budgeted).length;
    const { claim: solved, miss } = withTermsSolved(claim as Budgeted, process, budget / (32 * count));
    const valuation = inner.value(solved, process, 0.8 * budget, settings);
    return withError(valuation, 2 * count * miss * Math.abs(valuation.value));
  },
}));

/** A policy's terms are solved this many times more finely than it is valued, as each year's miss adds to the others'. */
export const TERMS_FINER = 1e4;

const policyAtBudget: Engine<PolicyClaim> = {
  name: policyEngine.name,
  value(claim: PolicyClaim, process: Process, budget: number, settings: Settings): Valuation {
    const solved = withKnownTerms(claim, process, 'a policy', budget / TERMS_FINER) as PolicyClaim;
    const valuation = policyEngine.value(solved, process, 0.9 * budget, settings);
    return { ...valuation, error: valuation.error + (2 * claim.years * budget) / TERMS_FINER };
  },
};
