import type { Place, Rule } from './doubt.js';
import { isOfRateModel, monthlyChances, rateReversion, rateVolatility } from './hidden-states.js';
import { resetsPerYear } from './periods.js';
import {
  capPercentage,
  firstOf,
  inUnitsOfFund,
  perYear,
  percentage,
  pointPercentage,
  varianceForVolatility,
  volatilityForVariance,
  when,
} from './sizes.js';
import { highestRatio, indexRatio, levelSum, reachableAccount } from './state.js';

const interest = percentage(0.25, -0.1);
const volatility = firstOf(percentage(2), varianceForVolatility);
/** A fitted mixture has fast terms too, so only its slowest tells how long the life is. */
const slowestDecay = when(
  (rate, { owner }) => (owner.rates as number[]).every((other) => other >= rate),
  percentage(1),
);
const curveOrMixture: Rule = (value, place) =>
  (place.owner.kind === 'exponentialMixture' ? slowestDecay : interest)(value, place);
const ofRateOrIndex: Rule = (value, place) => (isOfRateModel(place) ? rateVolatility : volatility)(value, place);
const isYoung = ({ owner }: Place): boolean => Number(owner.startAge) < 85;
const firstDeathRate = (rates: unknown): unknown => (Array.isArray(rates) ? firstDeathRate(rates[0]) : rates);

/** Extracts write 0 where there is no second life. */
const newbornSecondLife: Rule = () => ({
  kind: 'age',
  understood: '0 is read as a second life that was born today.',
  advice: 'For one life, leave the second out.',
});

/** By a field's own name, at any depth. The rule of a list judges each number in it. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries<Rule>({
    // Contracts
    cap: capPercentage(perYear(1)),
    trigger: percentage(perYear(1)),
    annualCap: capPercentage(1),
    localCap: capPercentage(({ contract }) => 1 / Math.sqrt(resetsPerYear(contract!))),
    floor: percentage(0.25),
    localFloor: percentage(0.25),
    spread: percentage(perYear(0.25, 1), -0.25),
    participation: percentage(10),
    above: percentage(perYear(0.5)),
    dualRate: percentage(1),
    points: pointPercentage,
    slopeAbove: percentage(10),
    optionBudget: percentage(perYear(0.25), -0.25),
    fraction: percentage(5),
    rollUp: interest,
    fee: percentage(0.1),
    strike: inUnitsOfFund,
    base: inUnitsOfFund,

    // Contracts in force
    indexRatio,
    highestRatio,
    levelSum,
    periodSum: percentage(Infinity, -1),
    accountValue: reachableAccount,

    // Markets, and the rate of a guarantee
    rate: interest,
    rates: curveOrMixture,
    dividendYield: percentage(0.2, -0.2),
    creditSpread: percentage(0.2, -0.1),
    proportional: percentage(0.1),

    // Models, of the index and of the rate
    volatility: ofRateOrIndex,
    meanReversion: rateReversion,
    switchRates: monthlyChances,
    // The far wing of a short expiry may be at any height.
    volatilities: when((_, { owner }) => owner.kind !== 'volatilitySurface', volatility),
    sigma: percentage(2),
    theta: percentage(3, -3),
    nu: percentage(10),
    jumpMean: percentage(2, -2),
    jumpVolatility: percentage(2),
    initialVariance: volatilityForVariance,
    longRunVariance: volatilityForVariance,
    volOfVol: percentage(10),
    loadings: percentage(10, -10),

    // Lives. Without B, Makeham's A is the whole force of mortality.
    lapseRate: percentage(0.5),
    age: when((age, { path }) => age === 0 && path.endsWith('joint'), newbornSecondLife),
    A: when((_, { owner }) => owner.B !== 0, percentage(0.02)),
    B: when((_, { owner }) => Number(owner.c) > 1.05, percentage(0.001)),
    q: when((q, place) => q === firstDeathRate(place.owner.q) && isYoung(place), percentage(0.25)),
    select: when((q, place) => q === firstDeathRate(place.owner.select) && isYoung(place), percentage(0.25)),
  }),
);
