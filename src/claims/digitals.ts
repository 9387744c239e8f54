import { type Payoff, exceeding, extremesOf } from '../payoffs/payoff.js';
import type { AnnuityClaim, Crediting } from './claim.js';
import { runningPeriod } from './credit-periods.js';

/** The limits of an annuity's credit: for the running period of a cliquet, and otherwise for the whole term. */
interface CreditLimitsOfClaim {
  readonly floor: number;
  /** What the highest returns credit. Infinite if there is no cap. */
  readonly cap: number;
  readonly highest: number;
}

export function limitsOfCredit(claim: AnnuityClaim): CreditLimitsOfClaim {
  if (claim.kind === 'cliquet') {
    const [floor, cap] = runningPeriod(claim).crediting.limits;
    return { floor, cap, highest: cap };
  }
  const payoff = claim.payoffAfter(claim.years);
  const [{ least, most }, last] = [extremesOf(payoff), payoff.pieces[payoff.pieces.length - 1]];
  return { floor: least - 1, cap: last.scale === 0 ? last.constant - 1 : Infinity, highest: most - 1 };
}

/** The claim that pays 1 if that credit is above `level`. A cliquet credits it to an account of 1. */
export function digitalOn(claim: AnnuityClaim, level: number): AnnuityClaim {
  if (claim.kind !== 'cliquet')
    return { ...claim, payoffAfter: (years: number): Payoff => exceeding(claim.payoffAfter(years), 1 + level) };
  const { index, crediting } = runningPeriod(claim);
  const digital: Crediting =
    crediting.reads === 'returns'
      ? { ...crediting, threshold: level }
      : { reads: 'levels', credit: exceeding(crediting.credit, level), limits: [0, 1] };
  return { ...claim, years: index + 1, balance: 1, compounds: true, guaranteeAfter: undefined, crediting: digital };
}
