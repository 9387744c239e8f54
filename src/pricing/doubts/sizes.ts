import { type Finding, type Place, type Rule, type Terms, percent, shown } from './doubt.js';
import { creditYears } from './periods.js';

/** A size, which may depend on the terms around the field. */
type Limit = number | ((place: Place) => number);

/** A cap of this size is a way to write that there is none. */
const NO_CAP = 1e4;

/** A rate that is in doubt from `high` up and from `low` down. */
export function percentage(high: Limit, low: number = -Infinity): Rule {
  return (value: number, place: Place): Finding | undefined => {
    const limit = typeof high === 'number' ? high : high(place);
    if (value < limit && value > low) return undefined;
    const points = value / 100 >= limit ? `, and for ${value} basis points ${shown(value / 1e4)}` : '';
    return {
      kind: 'percentage',
      understood: `${value} is read as ${percent(value)}.`,
      advice: `For ${value}% write ${shown(value / 100)}${points}.`,
    };
  };
}

/** As `percentage`, for an upper limit on a credit. */
export function capPercentage(high: Limit): Rule {
  return when((value) => value < NO_CAP, percentage(high));
}

/** A limit that grows with the time that a credit covers: a cap of 300% is usual over six years. */
export function perYear(limit: number, most: number = 10 * limit): (place: Place) => number {
  return ({ contract }: Place): number => Math.min(limit * Math.max(creditYears(contract!), 1), most);
}

export function when(applies: (value: number, place: Place) => boolean, rule: Rule): Rule {
  return (value: number, place: Place): Finding | undefined => (applies(value, place) ? rule(value, place) : undefined);
}

export function firstOf(first: Rule, second: Rule): Rule {
  return (value: number, place: Place): Finding | undefined => first(value, place) ?? second(value, place);
}

/** A return or a credit in `points`. A far point that only carries a flat line on is no slip, and nor is [1, 1]. */
export const pointPercentage: Rule = when((value, place) => {
  const points = place.owner.points as NonNullable<Terms['points']>;
  const shapesCredit = ([R, credit]: readonly number[], i: number): boolean =>
    credit === value || (R === value && credit !== points[i - 1][1]);
  return value > perYear(1)(place) && points.some(shapesCredit);
}, percentage(1));

/** In any other model, and in a factor of two funds, a small diffusion may stand beside other moves. */
const DIFFUSIONS: readonly unknown[] = ['binomial', 'blackScholes', 'fractionalBrownian', 'twoFundBlackScholes'];

/** Indices with a volatility target go down to 5%. Below 0.1% the aim is a model with next to no risk. */
export const varianceForVolatility: Rule = (value, { owner, path }) => {
  const isRegime = path.startsWith('model.regimes[');
  if (value < 0.001 || value >= 0.05 || !(path === 'model' || isRegime) || !DIFFUSIONS.includes(owner.kind))
    return undefined;
  // Regimes are often published as fitted to monthly returns.
  const monthly = isRegime ? ` If it is a month's volatility, write ${shown(value * Math.sqrt(12), 6)}.` : '';
  return {
    kind: 'variance',
    understood: `${value} is read as a volatility of ${percent(value)}.`,
    advice: `If it is a variance, write its root, ${shown(Math.sqrt(value), 6)}.${monthly}`,
  };
};

/** A volatility of 39%. */
const HIGH_VARIANCE = 0.15;

/** Today's variance is high in any crisis, so below 1 it is in doubt only if the long run's is too. */
export const volatilityForVariance: Rule = (value, { owner }) => {
  if (value < HIGH_VARIANCE || (value < 1 && Number(owner.longRunVariance) < HIGH_VARIANCE)) return undefined;
  const volatility = value < 1 ? value : value / 100;
  const asPercent = value < 1 ? '' : `, and for a variance of ${value}% ${shown(value / 100)}`;
  return {
    kind: value < 1 ? 'volatility' : 'percentage',
    understood: `${value} is read as a variance, which is a volatility of ${percent(Math.sqrt(value), 3)}.`,
    advice: `For a volatility of ${percent(volatility)} write ${shown(volatility ** 2)}${asPercent}.`,
  };
};

/** A strike or a base this many times its fund, or this small a part of it, is in other units. */
const OTHER_UNITS = 10;

export const inUnitsOfFund: Rule = (value, { contract, owner }) => {
  const { spot, accountValue, accountValues: [first, second] = [0, 0] } = contract!;
  const level = spot ?? accountValue ?? (owner.kind === 'geometricCall' ? Math.sqrt(first * second) : first + second);
  if (value === 0 || (value < level * OTHER_UNITS && value > level / OTHER_UNITS)) return undefined;
  const name = spot === undefined ? 'account' : 'spot';
  return {
    kind: 'units',
    understood: `${value} is read as ${percent(value / level, 3)} of the ${name} of ${shown(level, 10)}.`,
    advice: `Write both in the same unit: at the money it is ${shown(level, 10)}.`,
  };
};
