import { InputError, UnsupportedError } from '../checks/errors.js';
import type { Claim, CliquetClaim, Crediting, OptionBudget } from '../claims/claim.js';
import { endOf, periodsOf, periodsUntil } from '../claims/credit-periods.js';
import { endingsOf, lastYear } from '../claims/dates.js';
import { onlyRunning } from '../claims/running-credit.js';
import type { SolvableName } from '../contracts/definition.js';
import { ROUNDING, type Valuation, affine, withError } from '../cos/estimate.js';
import { DEFAULT_TOLERANCE } from '../cos/options.js';
import { Plans } from '../cos/plans.js';
import type { Settings } from '../cos/tolerance.js';
import type { Engine, Plan } from '../engines/engine.js';
import type { BinomialProcess } from '../engines/lattice/lattice.js';
import { type AnyProcess, type Problem, engineFor } from '../engines/table.js';
import { accrual, forwardFrom, nextChange } from '../market/curve.js';
import type { CheckedMarket } from '../market/market.js';
import { Process } from '../models/process.js';
import { needsProcess } from '../models/volatility-surface.js';
import { sum } from '../numerics/elementary.js';
import { memoised } from '../numerics/memoised.js';
import { creditValue } from './credit-value.js';
import { SEARCHES } from './solve/fields.js';
import { type Trial, endsOfSearch, smallestRoot } from './solve/search.js';

// Later periods whose terms are set by an option budget. The engines never see one: it is spent here.

type Served = Engine<Claim, AnyProcess>;
type Budgeted = CliquetClaim & { readonly optionBudget: OptionBudget };

/** A budget matters if there is a period after the running one. */
export function isBudgeted(claim: Claim): claim is Budgeted {
  return (
    claim.kind === 'cliquet' &&
    claim.optionBudget !== undefined &&
    periodsOf(claim, lastYear(endingsOf(claim))).length > 1
  );
}

export function engineAtBudget(claim: Budgeted, process: AnyProcess): Pick<Problem, 'engine' | 'tolerance'> {
  if (claim.guaranteeAfter === undefined) {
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

function requireIndependentReturns(process: AnyProcess, need: string): void {
  if (
    process instanceof Process ? process.dynamics.independentReturns : 'costs' in process && process.costs === undefined
  )
    return;
  if (process instanceof Process && process.dynamics.quoted !== undefined) throw needsProcess();
  const reason = `with ${need}, the terms that a budget buys must be known today, and that needs independent returns and no transaction costs`;
  throw new UnsupportedError('contract.renewal.optionBudget', `${reason}. Use a Lévy model, or give renewal.terms`);
}

/** The claim as the simulator and a hedge need it, with each later period's terms known. */
export function withKnownTerms<Given extends Claim>(
  claim: Given,
  process: AnyProcess,
  need: string,
): Given | CliquetClaim {
  if (!isBudgeted(claim)) return claim;
  requireIndependentReturns(process, need);
  return withTermsSolved(claim, process, DEFAULT_TOLERANCE).claim;
}

/** `miss` is the most that a period's credit may cost more or less than the budget. */
function withTermsSolved(claim: Budgeted, process: AnyProcess, budget: number): { claim: CliquetClaim; miss: number } {
  const { optionBudget, resetYears } = claim;
  const { share, solvable } = optionBudget;
  const field = optionBudget.field as SolvableName;
  if (solvable === undefined) {
    const advice = 'Name the term that the insurer resets. The default is "cap".';
    throw new InputError(
      'contract.renewal.for',
      field,
      'a term that this contract has, and that its other terms allow',
      advice,
    );
  }
  const { rate, dividendYield } = process.market as CheckedMarket;
  const fresh = {
    ...onlyRunning(claim),
    years: resetYears,
    elapsed: 0,
    indexRatio: 1,
    balance: 1,
    carried: 0,
    compounds: true,
    guaranteeAfter: undefined,
  };

  let miss = 0;
  const solveFrom = (start: number): Crediting => {
    const market = {
      rate: forwardFrom(rate, start),
      dividendYield: forwardFrom(dividendYield, start),
      creditSpread: 0,
    };
    const then =
      process instanceof Process ? new Process(process.dynamics, market) : { ...(process as BinomialProcess), market };
    const settings = { plans: new Plans() };
    const attempt = (x: number): Trial => {
      const period = { ...fresh, crediting: optionBudget.creditingAt(x) };
      const { value, error } = creditValue(
        { claim: period, process: then, ...engineFor(period, then) },
        budget,
        settings,
      );
      return { x, y: value - share, error };
    };
    const root = smallestRoot(attempt, solvable, SEARCHES[field], budget / 16);
    if (root === undefined || !(Math.abs(root.y) <= 1e-3)) {
      const costs = endsOfSearch(solvable, SEARCHES[field]).map((x) => Number((attempt(x).y + share).toPrecision(4)));
      const allowed = `a budget that the ${field} can spend in the period ${Number(start.toPrecision(6))} years from today`;
      throw new InputError(
        'contract.renewal.optionBudget',
        share,
        allowed,
        `The credit costs from ${Math.min(...costs)} to ${Math.max(...costs)}.`,
      );
    }
    miss = Math.max(miss, Math.abs(root.y) + root.error);
    return optionBudget.creditingAt(root.x);
  };

  // Periods with the same forward rates buy the same terms.
  const [running, ...later] = periodsOf(claim, lastYear(endingsOf(claim)));
  const renewals = Array<Crediting>(running.index).fill(claim.crediting);
  let steadyUntil = -Infinity;
  for (const { start } of later) {
    renewals.push(start + resetYears <= steadyUntil + 1e-12 ? renewals[renewals.length - 1] : solveFrom(start));
    steadyUntil = Math.min(nextChange(rate, start + 1e-12), nextChange(dividendYield, start + 1e-12));
  }
  while (renewals.length > running.index + 1 && renewals.at(-1) === renewals.at(-2)) renewals.pop();
  return { claim: { ...claim, renewals, optionBudget: undefined }, miss };
}
