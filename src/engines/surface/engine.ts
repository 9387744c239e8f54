import type { AnnuityClaim, CliquetClaim, DeathClaim } from '../../claims/claim.js';
import { creditOfLevels, runningPeriod } from '../../claims/credit-periods.js';
import { endingsOf, lastYear } from '../../claims/dates.js';
import { type Valuation, affine } from '../../cos/estimate.js';
import { FREE_GRID, type Settings } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { clampedPayoff } from '../../payoffs/credits.js';
import { raisedPayoff, scaledPayoff } from '../../payoffs/payoff.js';
import { openingOf } from '../cliquet/runs.js';
import { death } from '../death/death.js';
import type { Engine, Plan } from '../engine.js';
import { expectReturn, terminal } from '../terminal.js';

/** The lesser of any tolerance, so that the rare strip of options is smooth enough for differences. */
const SMOOTH_BUDGET = 1e-14;

/** Whatever depends on the index at one date, by Black's formula on quoted volatilities. */
export const black: Engine<AnnuityClaim> = {
  name: 'Black',

  value: (claim: AnnuityClaim, process: Process, budget: number, settings: Settings): Valuation =>
    claim.kind === 'cliquet'
      ? lastCredit(claim, process, budget, settings)
      : terminal.value(claim, process, budget, settings),

  plan: (): Plan<AnnuityClaim> => ({
    jitters: false,
    revalue: (claim: AnnuityClaim, process: Process): number =>
      black.value(claim, process, SMOOTH_BUDGET, FREE_GRID).value,
  }),
};

/** The same for each date of death. */
export const blackOnDeaths: Engine<DeathClaim> = {
  name: 'Black',
  value: (claim: DeathClaim, process: Process, budget: number, settings: Settings): Valuation =>
    death.value(claim, process, budget, settings),
};

/** With one reading to go, the account and its guarantee are a payoff of one return. */
function lastCredit(claim: CliquetClaim, process: Process, budget: number, settings: Settings): Valuation {
  const { balance, compounds, guaranteeAfter } = claim;
  const period = runningPeriod(claim);
  const credit = creditOfLevels(period);
  const account = raisedPayoff(compounds ? scaledPayoff(credit, balance) : credit, balance);
  const years = lastYear(endingsOf(claim));
  const payoff = guaranteeAfter ? clampedPayoff(account, guaranteeAfter(years), Infinity) : account;
  const discount = process.discount(years - claim.elapsed);
  return affine(0, discount, expectReturn(process, openingOf(period), payoff, budget / discount, settings));
}
