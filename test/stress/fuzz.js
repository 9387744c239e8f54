// A sound call with one or two of its inputs damaged. Only finite numbers or the library's own errors may come out.
import * as library from 'annuity-cos';
import { diceOf } from './dice.js';
import { families } from './families.js';

const JUNK = [undefined, null, NaN, Infinity, '', '0.1', 'continuous', true, 1n, Symbol('junk'), [], [[]], {}, () => 1];
const ABSURD = [
  0,
  -0,
  1,
  -1,
  0.5,
  5e-324,
  1e-300,
  1e-30,
  1e-9,
  1 - 2 ** -53,
  200,
  1e4,
  1e9,
  1e30,
  1e50,
  1e300,
  -1e9,
  -1e300,
];
const LOOSE = { tolerance: 1e-5 };
const OWN_ERRORS = ['InputError', 'UnsupportedError', 'ConvergenceError', 'NoSolutionError'];

const withCosts = (request) => ({
  ...request,
  model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 1, indexLevel: 1 },
  market: { rate: 0.03, transactionCosts: { proportional: 0.001, perShare: 0.001 } },
});
const fractionalMark = {
  contract: { kind: 'highWaterMark', years: 5, participation: 0.5, observationsPerYear: 'continuous' },
  model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 },
  market: { rate: 0.04 },
};

/** Each function's arguments, from a sound request. */
const calls = [
  ['price', (request) => [request, LOOSE]],
  ['price', (request) => [request, LOOSE]],
  ['price', (request) => [request, { ...LOOSE, terms: 32, range: [-1, 1], innerTerms: 32 }]],
  ['price', (request) => [withCosts(request)]],
  ['priceAll', (request) => [[request, request], LOOSE]],
  ['greeks', (request) => [request]],
  ['solve', (request) => [request, { for: request.contract.payoff ? 'fee' : 'participation' }]],
  ['simulate', (request) => [request, { paths: 20, seed: 1, stepsPerYear: 4 }]],
  ['distribution', (request) => [request]],
  ['replicate', (request) => [withCosts(request)]],
  ['priceBounds', () => [fractionalMark]],
  ['survival', ({ life }) => [life, 10]],
  ['characteristicFunction', ({ model, market }) => [model, market, 1.5, 2]],
];

/** A copy with one value replaced, added or removed, and where that happened. */
function damaged(d, value, path) {
  const isBranch = typeof value === 'object' && value !== null && Object.keys(value).length > 0;
  if (!isBranch || (path !== '' && d.chance(0.04))) {
    const junk = typeof value === 'number' && d.chance(0.8) ? d.pick(ABSURD) : d.pick(JUNK);
    return { value: junk, damage: `${path} = ${String(junk)}` };
  }
  const keys = Object.keys(value).filter((key) => key !== 'kind' || d.chance(0.1));
  const key = d.chance(0.02)
    ? d.pick(['__proto__', 'constructor', 'unknown'])
    : path || d.chance(0.3)
      ? d.pick(keys)
      : 0;
  const inner = damaged(d, Object.hasOwn(value, key) ? value[key] : 0, `${path}.${key}`);
  const copy = Array.isArray(value) ? [...value] : { ...value };
  Object.defineProperty(copy, key, { value: inner.value, enumerable: true, writable: true, configurable: true });
  return { value: copy, damage: inner.damage };
}

function damagedCall(index) {
  const d = diceOf(index, false);
  const [name, argumentsOf] = d.pick(calls);
  const once = damaged(d, argumentsOf(d.pick(Object.values(families).filter(({ isSlow }) => !isSlow)).draw(d)), '');
  const twice = d.chance(0.3) ? damaged(d, once.value, '') : { value: once.value, damage: '' };
  return { name, inputs: twice.value, damage: `${once.damage} ${twice.damage}` };
}

function isSound(result) {
  if (result instanceof Error) return OWN_ERRORS.includes(result.name);
  if (typeof result === 'number') return Number.isFinite(result);
  return typeof result !== 'object' || result === null || Object.values(result).every(isSound);
}

/** What a damaged call gave or threw, and whether it may. */
export function runDamaged(index) {
  const { name, inputs, damage } = damagedCall(index);
  let result;
  try {
    result = library[name](...inputs);
  } catch (error) {
    result = error;
  }
  return { index, name, damage, result, isSound: isSound(result) };
}
