// Each contract's value per unit of notional, written from its payoff.
import { deathsOf } from '../../support/death-benefit.js';
import { integrate } from '../../support/quadrature.js';
import { fundOf } from './fund.js';
import { expectedSum } from './monthly-sum.js';

export function guaranteed({ fraction = 1, rate = 0, compounding } = {}, years) {
  return fraction * (compounding === 'continuous' ? Math.exp(rate * years) : (1 + rate) ** years);
}

function credit(growth, { participation = 1, spread = 0, floor = 0, cap = Infinity, trigger }) {
  if (trigger !== undefined) return floor + (trigger - floor) * growth.between(0, 1, Infinity);
  return growth.collar(-participation - spread, participation, 1, floor, cap);
}

/** The expected credit of each year that is left. */
function eachYear({ years, state: { elapsed = 0 } = {} }, creditOf) {
  const first = Math.floor(elapsed) + 1 - elapsed;
  return Array.from({ length: years - Math.floor(elapsed) }, (_, n) =>
    n === 0 ? creditOf(0, first, true) : creditOf(first + n - 1, 1, false),
  );
}

const yearlyCredits = (contract, fund) =>
  eachYear(contract, (start, t, isRunning) =>
    credit(fund.growth(start, t, isRunning ? contract.state?.indexRatio : 1), contract),
  );
const account = ({ premium, state }) => (state?.accountValue ?? premium) / premium;
const compounded = (contract, credits) => credits.reduce((total, credit) => total * (1 + credit), account(contract));
const toTheEnd = ({ years, state }, fund) => fund.growth(0, years - (state?.elapsed ?? 0), state?.indexRatio);

/** What each contract is expected to pay. */
const expectedPayment = {
  european({ right, spot, strike, years }, fund) {
    const put = fund.growth(0, years).put(strike / spot);
    return right === 'put' ? put : put + fund.forward(years) - strike / spot;
  },

  pointToPoint(contract, fund) {
    const { years, participation = 1, participationOn, annualCap = Infinity, guarantee } = contract;
    const least = guaranteed(guarantee, years);
    const shape = participationOn === 'logReturn' ? [0, 1, participation] : [1 - participation, participation, 1];
    return toTheEnd(contract, fund).collar(...shape, least, Math.max((1 + annualCap) ** years, least));
  },

  rila(contract, fund) {
    const { participation, cap, trigger, buffer, floor, dualDirection } = contract;
    const growth = toTheEnd(contract, fund);
    const loss = buffer === undefined ? growth.put(1) - growth.put(1 + floor) : growth.put(1 - buffer);
    const turned = dualDirection ? growth.between(0, 1 - buffer, 1) - growth.between(1, 1 - buffer, 1) : 0;
    return 1 + credit(growth, { participation, cap, trigger }) - loss + turned;
  },

  annualPointToPoint: (contract, fund) => compounded(contract, yearlyCredits(contract, fund)),

  simpleRatchet: (contract, fund) => yearlyCredits(contract, fund).reduce((a, b) => a + b, account(contract)),

  /** In a flat market. */
  monthlyPointToPoint(contract, fund, variant) {
    const { periodsPerYear = 12, state: { indexRatio, periodSum = 0 } = {} } = contract;
    const period = fund.growth(0, 1 / periodsPerYear);
    const sumOf = (runs, soFar) => expectedSum(runs, contract, soFar, [400, 251, 173, 331, 290, 211][variant]);
    let wholeYear;
    const credits = eachYear(contract, (_, t, isRunning) => {
      if (!isRunning || !contract.state) return (wholeYear ??= sumOf([{ growth: period, count: periodsPerYear }], 0));
      const count = Math.ceil(t * periodsPerYear) - 1;
      const running = { growth: fund.growth(0, t - count / periodsPerYear, indexRatio), count: 1 };
      return sumOf(count > 0 ? [running, { growth: period, count }] : [running], periodSum);
    });
    return compounded(contract, credits);
  },

  /** New, uncapped and in a flat market. By Spitzer, n × highest(n) = Σ E[max(S(k), 1)] × highest(n - k). */
  highWaterMark({ years, participation, observationsPerYear }, fund) {
    const count = Math.round(years * observationsPerYear);
    const times = Array.from({ length: count }, (_, k) => (k + 1) / observationsPerYear);
    const floored = times.map((t) => fund.forward(t) + fund.growth(0, t).put(1));
    const highest = [1];
    for (let n = 1; n <= count; n++) highest.push(highest.reduce((all, h, j) => all + h * floored[n - j - 1], 0) / n);
    return 1 + participation * (highest[count] - 1);
  },
};

/** The chance of death in each of the first `years` - 1 years, of which the first has run for `elapsed`. */
function earlyDeaths(life, years, elapsed = 0) {
  const { density, jumps = [] } = deathsOf(life);
  return Array.from({ length: years - 1 }, (_, n) => {
    const [from, to] = [Math.max(n - elapsed, 0), n + 1 - elapsed];
    const cut = jumps.find((t) => t > from && t < to) ?? from;
    return integrate(density, from, cut, 20) + integrate(density, cut, to, 20);
  });
}

export function annuityValue(request, variant) {
  const { contract, life } = request;
  const fund = fundOf(request, variant);
  const endingAt = (years) =>
    fund.discount(years - (contract.state?.elapsed ?? 0)) *
    expectedPayment[contract.kind]({ ...contract, years }, fund, variant);
  const atTerm = endingAt(contract.years);
  if (life === undefined) return atTerm;
  const deaths = earlyDeaths(life, contract.years, contract.state?.elapsed);
  const alive = deaths.reduce((left, chance) => left - chance, 1);
  return deaths.reduce((total, chance, n) => total + chance * endingAt(n + 1), alive * atTerm);
}
