import { price, usLifeTable1979 } from 'annuity-cos';
import { market, models } from '../inputs.js';
import { withinRatio } from '../measure.js';

const rateModel = { kind: 'hullWhite', meanReversion: 0.05, volatility: 0.01, correlation: -0.2 };
const regimes = {
  kind: 'regimeSwitching',
  regimes: [0.12, 0.26].map((volatility) => ({ kind: 'blackScholes', volatility })),
  switchRates: [
    [0, 0.5],
    [2.4, 0],
  ],
  initial: [0.8, 0.2],
};
const segment = { contract: { kind: 'rila', years: 6, buffer: 0.1, cap: 0.8 } };
const livingBenefit = { kind: 'lifetimeWithdrawal', rate: 0.05, waitYears: 4, rollUp: 0.06, ratchet: true, fee: 0.01 };
const income = {
  contract: { kind: 'variableAnnuity', fee: 0.012, livingBenefit },
  life: { mortality: usLifeTable1979, age: 65 },
};

const job = (request, model, rates) => {
  const whole = { ...request, model, market: { ...market, rateModel: rates } };
  return () => price(whole);
};

/** The unit for lifetime income under a hidden state, which may take 2,000 times as long. */
const monthly = { contract: { kind: 'monthlyPointToPoint', floor: 0.03, localCap: 0.02 } };

export const title = 'Random rates and two regimes, against Black-Scholes at certain rates';

export function run() {
  const { blackScholes } = models;
  withinRatio('buffered segment, hullWhite', 2, job(segment, blackScholes, rateModel), job(segment, blackScholes));
  withinRatio('buffered segment, regimes', 4, job(segment, regimes), job(segment, blackScholes));
  withinRatio('lifetime income, regimes', 5, job(income, regimes), job(income, blackScholes));
  withinRatio(
    'lifetime income, hullWhite, against a monthly sum',
    2000,
    job(income, blackScholes, rateModel),
    job(monthly, blackScholes),
  );
}
