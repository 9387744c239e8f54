import { sum } from '../../numerics/elementary.js';
import { type Place, type Rule, percent, shown } from './doubt.js';
import { percentage, when } from './sizes.js';

export const isOfRateModel = ({ owner }: Place): boolean => owner.kind === 'hullWhite';

/** Swaptions on the main currencies imply about 0.01, and Black's volatility of a rate is seldom below 0.1. */
const HIGH_RATE_VOLATILITY = 0.04;

/** The rate that the advice takes as its example. */
const USUAL_RATE = 0.04;

export const rateVolatility: Rule = (value) => {
  if (value < HIGH_RATE_VOLATILITY) return undefined;
  const lognormal = `multiply it by the rate: ${shown(value * USUAL_RATE)} at ${percent(USUAL_RATE)}`;
  return {
    kind: 'rateVolatility',
    understood: `${value} is read as moves in the rate of ${shown(1e4 * value)} basis points a year.`,
    advice: `For ${value}% write ${shown(value / 100)}. If it is a lognormal volatility, ${lognormal}.`,
  };
};

/** A rate is pulled back over years. Heston's variance, whose field has the same name, may be within weeks. */
export const rateReversion: Rule = when((_, place) => isOfRateModel(place), percentage(2));

/** Fits to monthly returns leave the calm regime with a chance of a few percent, and the other with up to a half. */
const MONTHLY = { slowest: 0.07, fastest: 0.5 };

/** Judges the whole matrix, at the largest intensity out of the regime that lasts longest. */
export const monthlyChances: Rule = (value, { owner }) => {
  const rows = owner.switchRates as readonly (readonly number[])[];
  const exits = rows.map((row) => sum(row));
  const slowest = Math.min(...exits);
  if (slowest === 0 || slowest >= MONTHLY.slowest || Math.max(...exits) >= MONTHLY.fastest) return undefined;
  if (value !== Math.max(...rows[exits.indexOf(slowest)])) return undefined;
  return {
    kind: 'monthly',
    understood: `${value} is read as a yearly intensity, so that a regime lasts ${shown(1 / slowest, 3)} years on average.`,
    advice: `If it is a month's chance, write about 12 times as much: ${shown(12 * value)}.`,
  };
};
