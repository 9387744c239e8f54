import type { CliquetClaim } from '../../claims/claim.js';
import { type CreditPeriod, creditOfLevels, periodsOf, periodsUntil } from '../../claims/credit-periods.js';
import { endingsOf, lastYear } from '../../claims/dates.js';
import { type Valuation, add, affine, exactly, multiply } from '../../cos/estimate.js';
import { chanceOfSum, expectClampedSum } from '../../cos/sums/clamped-sum.js';
import { type Settings, unshared } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { type Engine, type Plan, overEndings, toTolerance } from '../engine.js';
import { expectReturn } from '../terminal.js';
import { type ExpandedCredit, expandCredit } from './expanded-credit.js';
import { lawsOf, openingOf, periodRuns, returnRuns } from './runs.js';

/**
 * An account whose expectation follows from those of its credits: a product where they are independent, Deng (29), and
 * a sum under any model where they do not compound, Gu (3.4).
 */
export const cliquet: Engine<CliquetClaim> = {
  name: 'cliquet',

  value(claim: CliquetClaim, process: Process, budget: number, settings: Settings): Valuation {
    if (!waitsOnRates(claim, process))
      return accountValue(claim, process, budget, (period, share) => expectCredit(process, period, share, settings));
    return overEndings(endingsOf(claim), (years) => {
      const paid = process.paidAt(years - claim.elapsed);
      const expect: ExpectCredit = (period, share) => expectCredit(paid, period, share, unshared(settings));
      return accountValue({ ...claim, years, insured: undefined }, paid, budget, expect);
    });
  },

  plan(claim: CliquetClaim, process: Process, tolerance: number): Plan<CliquetClaim> | undefined {
    if (waitsOnRates(claim, process)) return undefined;
    const credits: (ExpandedCredit | undefined)[] = [];
    const valuation = accountValue(claim, process, 0.9 * tolerance, (period, share) => {
      const credit = credits.includes(undefined) ? undefined : expandCredit(process, period, share);
      credits.push(credit);
      return credit?.valuation ?? exactly(NaN);
    });
    if (Number.isNaN(valuation.value)) return undefined;
    // A nudge can split a run of like periods, whose parts then share its expansion.
    const creditOf = ({ index }: CreditPeriod): ExpandedCredit => credits.findLast((each) => each!.index <= index)!;
    const expand = (near: CliquetClaim, nudged: Process): number =>
      accountValue(near, nudged, tolerance, (period) => exactly(creditOf(period).at(nudged, period))).value;
    return toTolerance(cliquet, process, tolerance, { valuation, expand });
  },
};

/** Some credit is paid after its period, and the rates until then are random. Each ending then has a measure of its own. */
function waitsOnRates(claim: CliquetClaim, { dynamics }: Process): boolean {
  return dynamics.randomRates !== undefined && periodsOf(claim, lastYear(endingsOf(claim))).length > 1;
}

type ExpectCredit = (period: CreditPeriod, budget: number) => Valuation;

function accountValue(claim: CliquetClaim, process: Process, budget: number, expect: ExpectCredit): Valuation {
  const { balance, compounds, elapsed } = claim;
  const endings = endingsOf(claim);
  const alike = periodRuns(claim, process, lastYear(endings));
  // Without independence, a period's law depends on its start as well.
  const runs =
    process.dynamics.independentReturns || (alike.length === 1 && alike[0].count === 1)
      ? alike
      : periodsOf(claim, lastYear(endings)).map((period) => ({ period, count: 1 }));
  const done = runs[0].period.index;
  const left = periodsUntil(claim, lastYear(endings)) - done;

  // A credit's error is magnified by the other years' growth, taken as near 1. `meetTolerance` tightens it if not.
  const weight =
    (compounds ? Math.max(balance, 1e-3) : 1) *
    (left === 1 ? process.discount(lastYear(endings) - elapsed) : 1.5 * left);
  const balances = [exactly(balance)];
  for (const { period, count } of runs) {
    const credit = expect(period, budget / weight);
    const growth = affine(1, 1, credit);
    for (let i = 0; i < count; i++) {
      const before = balances[balances.length - 1];
      balances.push(compounds ? multiply(before, growth) : add(before, credit));
    }
  }
  return overEndings(endings, (years) =>
    affine(0, process.discount(years - elapsed), balances[periodsUntil(claim, years) - done]),
  );
}

/** One return needs one cosine series, Deng (29). A sum of several needs his two levels, (28). */
function expectCredit(process: Process, period: CreditPeriod, budget: number, settings: Settings): Valuation {
  const { crediting, carried } = period;
  if (crediting.reads === 'levels' || period.count === 1) {
    const inner = { terms: settings.innerTerms, range: settings.innerRange, plans: settings.plans };
    const grid = crediting.reads === 'levels' ? settings : inner;
    return expectReturn(process, openingOf(period), creditOfLevels(period), budget, grid);
  }
  const { local, limits, threshold } = crediting;
  const laws = lawsOf(process, returnRuns(process, period), settings.plans);
  if (threshold !== undefined) return chanceOfSum(laws, local, threshold - carried, budget);
  const sum = expectClampedSum(laws, local, [limits[0] - carried, limits[1] - carried], budget, settings);
  return affine(carried, 1, sum);
}
