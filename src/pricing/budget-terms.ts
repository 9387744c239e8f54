import { InputError, UnsupportedError } from '../checks/errors.js';
import { type Claim, type CliquetClaim, type Crediting, type OptionBudget, strategyOf } from '../claims/claim.js';
import { periodsOf } from '../claims/credit-periods.js';
import { endingsOf, lastYear } from '../claims/dates.js';
import { onlyRunning } from '../claims/running-credit.js';
import type { SolvableName } from '../contracts/definition.js';
import { DEFAULT_TOLERANCE } from '../cos/options.js';
import { Plans } from '../cos/plans.js';
import type { BinomialProcess } from '../engines/lattice/lattice.js';
import { type AnyProcess, engineFor } from '../engines/table.js';
import { forwardFrom, nextChange } from '../market/curve.js';
import type { CheckedMarket } from '../market/market.js';
import { Process } from '../models/process.js';
import { needsProcess } from '../models/volatility-surface.js';
import { creditValue } from './credit-value.js';
import { searchFor } from './solve/fields.js';
import { type Trial, endsOfSearch, smallestRoot } from './solve/search.js';

export type Budgeted = CliquetClaim & { readonly optionBudget: OptionBudget };

/** A budget matters if there is a period after the running one. */
export function isBudgeted(claim: Claim): claim is Budgeted {
  return (
    claim.kind === 'cliquet' &&
    claim.optionBudget !== undefined &&
    periodsOf(claim, lastYear(endingsOf(claim))).length > 1
  );
}

/** An indexed annuity's strategy, and any other claim as it is. */
export function creditsOf(claim: Claim): Claim {
  return (claim.kind === 'policy' && strategyOf(claim)) || claim;
}

/** `owner` is the path of what has the renewal. */
export function requireIndependentReturns(process: AnyProcess, need: string, owner: string = 'contract'): void {
  if (
    process instanceof Process ? process.dynamics.independentReturns : 'costs' in process && process.costs === undefined
  )
    return;
  if (process instanceof Process && process.dynamics.quoted !== undefined) throw needsProcess();
  const reason = `with ${need}, the terms that a budget buys must be known today, and that needs independent returns, certain rates and no transaction costs`;
  throw new UnsupportedError(`${owner}.renewal.optionBudget`, `${reason}. Use a Lévy model, or give renewal.terms`);
}

/** The claim as the simulator and a hedge need it, with each later period's terms known. */
export function withKnownTerms<Given extends Claim>(
  claim: Given,
  process: AnyProcess,
  need: string,
  budget: number = DEFAULT_TOLERANCE,
): Given | CliquetClaim {
  const credits = creditsOf(claim);
  if (!isBudgeted(credits)) return claim;
  const owner = claim.kind === 'policy' ? 'contract.strategy' : 'contract';
  requireIndependentReturns(process, need, owner);
  const solved = withTermsSolved(credits, process, budget, owner).claim;
  return claim.kind === 'policy' ? { ...claim, strategy: solved } : solved;
}

/** `miss` is the most that a period's credit may cost more or less than the budget. */
export function withTermsSolved(
  claim: Budgeted,
  process: AnyProcess,
  budget: number,
  owner: string = 'contract',
): { claim: CliquetClaim; miss: number } {
  const { optionBudget, resetYears } = claim;
  const { share, solvable } = optionBudget;
  const field = optionBudget.field as SolvableName;
  if (solvable === undefined) {
    const advice = 'Name the term that the insurer resets. The default is "cap".';
    throw new InputError(
      `${owner}.renewal.for`,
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
    const root = smallestRoot(attempt, solvable, searchFor(field), budget / 16);
    if (root === undefined || !(Math.abs(root.y) <= 1e-3)) {
      const ends = endsOfSearch(solvable, searchFor(field)).map(attempt);
      if (optionBudget.mayMiss)
        return optionBudget.creditingAt(ends[Number(Math.abs(ends[1].y) < Math.abs(ends[0].y))].x);
      const costs = ends.map(({ y }) => Number((y + share).toPrecision(4)));
      const allowed = `a budget that the ${field} can spend in the period ${Number(start.toPrecision(6))} years from today`;
      throw new InputError(
        `${owner}.renewal.optionBudget`,
        share,
        allowed,
        `The credit costs from ${Math.min(...costs)} to ${Math.max(...costs)}. Change the budget, or name another term in renewal.for.`,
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
