import { usLifeTable1979 } from '../../src/index.js';

export const blackScholes = { kind: 'blackScholes', volatility: 0.19 };
export const kou = { kind: 'kou', volatility: 0.13, jumpRate: 1.2, upProbability: 0.25, upDecay: 22, downDecay: 9 };
export const life = { mortality: usLifeTable1979, age: 75 };
export const income = { kind: 'lifetimeWithdrawal', rate: 0.06, waitYears: 3, rollUp: 0.05, ratchet: true, fee: 0.01 };
export const lapses = { kind: 'lapses', rates: [0.02, 0.04, 0.2, 0.08] };

/** A twelve-year variable annuity of 100 with these terms, and a request's other parts. */
export function policy(terms, others = {}) {
  const contract = {
    kind: 'variableAnnuity',
    premium: 100,
    years: 12,
    fee: 0.012,
    surrenderCharges: [0.07, 0.05, 0.03],
  };
  return { contract: { ...contract, ...terms }, model: blackScholes, market: { rate: 0.04 }, life, ...others };
}

export const figuresOf = ({ value, parts }) => ({ value, ...parts });
