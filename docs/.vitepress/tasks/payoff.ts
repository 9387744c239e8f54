import { type Contract, type DeathBenefit, type DeathPayoff, type Life, price } from 'annuity-cos';
import { type Plot, evenly } from './plot.js';
import { orGap } from './problem.js';

// A payoff is a price with no volatility and no interest, so no contract's formula is written out a second time here.
const STILL = { kind: 'blackScholes', volatility: 0 } as const;
const ANY_LIFE: Life = { mortality: { kind: 'exponentialMixture', weights: [1], rates: [1] } };

const INTERVALS = 240;

/** What is paid if the index moves at a steady rate to a return of `R` at the end of the term. */
function paidAfter(contract: Contract, R: number): number {
  const dividendYield = -Math.log1p(R) / (contract.years ?? 1);
  return price({ contract, model: STILL, market: { rate: 0, dividendYield } }).value;
}

function returnPlot(contract: Contract, over: string, most: number): Plot {
  const points = evenly(-Math.min(most, 0.6), most, INTERVALS);
  const readsPath = ['monthlyPointToPoint', 'monthlyAverage', 'highWaterMark'].includes(contract.kind);
  return {
    x: { label: `Index return over ${over}`, scale: 'percent' },
    y: { label: 'Credit', scale: 'percent' },
    points,
    lines: [{ label: 'Credit', values: points.map((R) => orGap(() => paidAfter(contract, R) - 1)), style: 'area' }],
    note: readsPath ? 'If the index moves at a steady rate.' : undefined,
  };
}

type Annuity = Exclude<Contract, { kind: 'european' | 'deathBenefit' | 'twoFundDeathBenefit' }>;

function termPlot(contract: Annuity): Plot {
  return returnPlot({ ...contract, premium: 1, state: undefined }, 'the term', 0.4 * Math.sqrt(contract.years ?? 1));
}

/** The first period of a contract that resets. */
function periodPlot(contract: Exclude<Annuity, { kind: 'pointToPoint' | 'highWaterMark' }>, years: number): Plot {
  const alone = { ...contract, premium: 1, years, state: undefined, renewal: undefined };
  const first = 'guarantee' in alone ? { ...alone, guarantee: undefined } : alone;
  return returnPlot(first, years === 1 ? 'a year' : 'a period', 0.3 * Math.sqrt(years));
}

function paymentPlot(label: string, level: number, paid: (level: number) => number, note?: string): Plot {
  const points = evenly(level / 4, 2 * level, INTERVALS);
  const values = points.map((point) => orGap(() => paid(point)));
  return { x: { label }, y: { label: 'Payment' }, points, lines: [{ label: 'Payment', values, style: 'area' }], note };
}

/** The payoff as it stands today, whatever the fund then does. */
function frozen({ payoff, accountValue }: DeathBenefit): DeathPayoff {
  if (payoff.kind === 'ratchet') return { kind: 'put', strike: payoff.base ?? accountValue };
  return payoff.kind === 'put' ? { ...payoff, rollUp: 0 } : payoff;
}

/** What a contract pays, against what the index or the fund does. */
export function payoffPlot(contract: Contract): Plot {
  const market = { rate: 0 };
  switch (contract.kind) {
    case 'european': {
      const paid = (spot: number): number => price({ contract: { ...contract, spot }, model: STILL, market }).value;
      return paymentPlot('Index at expiry', contract.strike || contract.spot, paid);
    }
    case 'deathBenefit': {
      const payoff = frozen(contract);
      const paid = (accountValue: number): number =>
        price({ contract: { kind: contract.kind, accountValue, payoff }, model: STILL, market, life: ANY_LIFE }).value;
      return paymentPlot('Fund', contract.accountValue, paid, 'On a death today.');
    }
    case 'twoFundDeathBenefit': {
      const model = { kind: 'twoFundBlackScholes', volatilities: [0, 0], correlation: 0 } as const;
      const [first, second] = contract.accountValues;
      const paid = (fund: number): number => {
        const moved = { ...contract, accountValues: [fund, second] as const, years: undefined };
        return price({ contract: moved, model, market, life: ANY_LIFE }).value;
      };
      return paymentPlot('First fund', first, paid, 'On a death today, with the second fund as it is.');
    }
    case 'pointToPoint':
    case 'highWaterMark':
      return termPlot(contract);
    case 'rila':
    case 'customCredit':
      return contract.resetYears === undefined ? termPlot(contract) : periodPlot(contract, contract.resetYears);
    case 'annualPointToPoint':
      return periodPlot(contract, contract.resetYears ?? 1);
    default:
      return periodPlot(contract, 1);
  }
}
