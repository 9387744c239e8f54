import { type Payoff, capOf, exceeding, extremesOf, raisedPayoff } from '../payoffs/payoff.js';
import type { AnnuityClaim, CliquetClaim } from './claim.js';
import { creditOfLevels, endOf, runningPeriod } from './credit-periods.js';

/** An annuity's credit for its running period, which for most is the whole term. No life and no yearly guarantee is in it. */
export interface RunningCredit {
  /** Pays 1 + the credit, at the period's end. */
  readonly claim: AnnuityClaim;
  /** The account at the last reset, and the amount that earns the credit: the same, unless credits do not compound. */
  readonly balance: number;
  readonly base: number;
  /** The whole period, and what is left of it, in years. */
  readonly length: number;
  readonly left: number;
  /** The credit, if it is piecewise linear in one return. */
  readonly linear: Payoff | undefined;
}

export function runningCredit(whole: AnnuityClaim): RunningCredit {
  if (whole.kind !== 'cliquet') {
    const { account, years, elapsed } = whole;
    const growth = account ? raisedPayoff(account.credit, 1) : whole.payoffAfter(years);
    const isLinear = whole.kind === 'terminal' && growth.power === 1;
    const claim = { ...whole, insured: undefined, account: undefined, payoffAfter: (): Payoff => growth };
    const balance = account?.balance ?? 1;
    return {
      claim,
      balance,
      base: balance,
      length: years,
      left: years - elapsed,
      linear: isLinear ? (account?.credit ?? raisedPayoff(growth, -1)) : undefined,
    };
  }
  const { balance, resetYears } = whole;
  const period = runningPeriod(whole);
  const claim = { ...onlyRunning(whole), balance: 1, compounds: true, guaranteeAfter: undefined };
  const linear = whole.observations === 1 ? creditOfLevels(period) : undefined;
  return { claim, balance, base: whole.compounds ? balance : 1, length: resetYears, left: endOf(period), linear };
}

/** The cliquet as if it ended, whatever the life, with its running period. */
export function onlyRunning(claim: CliquetClaim): CliquetClaim {
  return {
    ...claim,
    years: (runningPeriod(claim).index + 1) * claim.resetYears,
    insured: undefined,
    optionBudget: undefined,
  };
}

/** The least credit, what the highest returns credit, which is infinite without a cap, and the most. */
export function limitsOfCredit({ claim }: RunningCredit): { floor: number; cap: number; highest: number } {
  if (claim.kind === 'cliquet') {
    const { crediting } = claim;
    const [floor, highest] = crediting.limits;
    return { floor, cap: (crediting.reads === 'levels' ? crediting.cap : undefined) ?? highest, highest };
  }
  const payoff = claim.payoffAfter(claim.years);
  const { least, most } = extremesOf(payoff);
  return { floor: least - 1, cap: capOf(payoff) - 1, highest: most - 1 };
}

/** The claim that pays 1 if the credit is above `level`. A cliquet credits that to an account of 1. */
export function digitalOn({ claim }: RunningCredit, level: number): AnnuityClaim {
  if (claim.kind !== 'cliquet')
    return { ...claim, payoffAfter: (years: number): Payoff => exceeding(claim.payoffAfter(years), 1 + level) };
  const { crediting } = claim;
  if (crediting.reads === 'returns') return { ...claim, crediting: { ...crediting, threshold: level } };
  return { ...claim, crediting: { reads: 'levels', credit: exceeding(crediting.credit, level), limits: [0, 1] } };
}
