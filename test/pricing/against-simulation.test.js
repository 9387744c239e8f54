import { describe, expect, it } from 'vitest';
import { UnsupportedError, price, simulate } from '../../src/index.js';
import { lives } from '../support/lives.js';
import { models } from '../support/models.js';
import { expectWithinNoise } from '../support/simulation.js';

const market = { rate: { times: [0.7, 2, 6], rates: [0.02, 0.035, 0.03] }, dividendYield: 0.01, creditSpread: 0.005 };

const { kou, nig, cgmy, cgmyInfiniteVariation, merton } = models;
const twoFundModels = {
  twoFundBlackScholes: { kind: 'twoFundBlackScholes', volatilities: [0.12, 0.2], correlation: -0.4 },
  twoFundLevy: { kind: 'twoFundLevy', own: [merton, cgmy], common: nig, loadings: [0.9, -0.6] },
  twoFundLevyInfiniteVariation: {
    kind: 'twoFundLevy',
    own: [kou, nig],
    common: cgmyInfiniteVariation,
    loadings: [-1, 1],
  },
};

const allBut = (...names) => Object.keys(models).filter((name) => !names.includes(name));
const fractional = Object.keys(models).filter((name) => models[name].kind === 'fractionalBrownian');

const old = lives.fractionalAge;
const lapsing = { ...lives.makeham, age: 90, lapseRate: 0.04 };
const guarantee = { fraction: 0.9, rate: 0.03 };
const onDeath = (payoff, terms) => ({ kind: 'deathBenefit', accountValue: 100, payoff, years: 4.5, ...terms });
const onTwoFunds = (payoff) => ({ kind: 'twoFundDeathBenefit', accountValues: [60, 40], payoff, years: 12 });
const twoFunds = { under: twoFundModels, life: lapsing, market: { ...market, dividendYield: [0.02, 0.005] } };

// One line a contract. `noPrice` and `noSimulation` list the models that the function refuses, and are checked.
// prettier-ignore
const contracts = {
  'european put': [{ kind: 'european', right: 'put', spot: 100, strike: 95, years: 1.3 }],
  'european call': [{ kind: 'european', right: 'call', spot: 100, strike: 102, years: 0.1 }],
  'pointToPoint': [{ kind: 'pointToPoint', years: 2.5, participation: 0.8, annualCap: 0.1, guarantee }],
  'pointToPoint on the log return, on a life': [{ kind: 'pointToPoint', years: 3, participation: 0.4, participationOn: 'logReturn' }, { life: old }],
  'annualPointToPoint, one year': [{ kind: 'annualPointToPoint', floor: 0.01, cap: 0.08, spread: 0.01 }],
  'annualPointToPoint, on a life': [{ kind: 'annualPointToPoint', years: 3, cap: 0.09 }, { life: old, noPrice: fractional }],
  'simpleRatchet': [{ kind: 'simpleRatchet', years: 3, participation: 0.7, cap: 0.12 }],
  'monthlyPointToPoint': [{ kind: 'monthlyPointToPoint', localCap: 0.025 }, { noPrice: fractional }],
  'monthlyPointToPoint, in force': [{ kind: 'monthlyPointToPoint', years: 3, periodsPerYear: 4, localCap: 0.04, localFloor: -0.05, cap: 0.1, state: { elapsed: 1.3, indexRatio: 0.98, accountValue: 1.05, periodSum: 0.03 } }, { life: old, noPrice: fractional }],
  'monthlyAverage, in force': [{ kind: 'monthlyAverage', years: 2, participation: 0.9, state: { elapsed: 0.55, indexRatio: 1.04, levelSum: 6.1 } }, { noPrice: fractional }],
  'annualPointToPoint with a trigger, in force': [{ kind: 'annualPointToPoint', years: 4, trigger: 0.07, floor: -0.02, state: { elapsed: 1.9, indexRatio: 1.01, accountValue: 1.07 } }, { noPrice: fractional }],
  'annualPointToPoint with a guarantee': [{ kind: 'annualPointToPoint', years: 4, floor: -0.1, cap: 0.12, guarantee: { rate: 0.03 } }, { life: old, noPrice: fractional }],
  'simpleRatchet with a guarantee, in force': [{ kind: 'simpleRatchet', years: 4, participation: 0.5, guarantee: { rate: 0.04 }, state: { elapsed: 1.5, indexRatio: 1.1, accountValue: 1.02 } }, { noPrice: fractional }],
  'rila with a buffer, in force': [{ kind: 'rila', years: 3, buffer: 0.15, cap: 0.3, dualDirection: true, state: { elapsed: 1.2, indexRatio: 0.9 } }, { life: old }],
  'rila with a floor and a trigger': [{ kind: 'rila', floor: -0.1, trigger: 0.08 }],
  'highWaterMark, in force': [{ kind: 'highWaterMark', years: 3, participation: 0.6, state: { elapsed: 1.4, indexRatio: 1.15, highestRatio: 1.1 } }, { noPrice: fractional }],
  'highWaterMark': [{ kind: 'highWaterMark', years: 3, observationsPerYear: 2, annualCap: 0.15 }, { life: old, noPrice: fractional }],
  'highWaterMark, continuous': [{ kind: 'highWaterMark', years: 3, observationsPerYear: 'continuous', participation: 0.5 }, { life: old, noPrice: allBut('blackScholes'), noSimulation: allBut('blackScholes', 'merton', 'kou') }],
  'deathBenefit put, whole life': [onDeath({ kind: 'put', strike: 100, rollUp: 0.03 }, { years: undefined, fee: 0.012 }), { life: lapsing }],
  'deathBenefit put, at the year end': [onDeath({ kind: 'put', strike: 110, rollUp: 0.05 }, { paidAt: 'yearEnd' }), { life: lapsing }],
  'deathBenefit ratchet': [onDeath({ kind: 'ratchet', base: 90 }, { fee: 0.02 }), { life: lapsing, noPrice: fractional }],
  'deathBenefit ratchet, at the year end': [onDeath({ kind: 'ratchet', base: 115 }, { paidAt: 'yearEnd' }), { life: lapsing, noPrice: fractional }],
  'deathBenefit call': [onDeath({ kind: 'call', strike: 105 }), { life: lives.mixture }],
  'deathBenefit fund': [onDeath({ kind: 'fund' }, { fee: 0.02 }), { life: old }],
  'deathBenefit powerAbove': [onDeath({ kind: 'powerAbove', power: -1, strike: 100 }), { life: old }],
  'deathBenefit powerBelow': [onDeath({ kind: 'powerBelow', power: 2, strike: 110 }), { life: old }],
  'twoFundDeathBenefit exchange': [onTwoFunds({ kind: 'exchange' }), twoFunds],
  'twoFundDeathBenefit maximum': [onTwoFunds({ kind: 'maximum' }), twoFunds],
  'twoFundDeathBenefit minimum': [onTwoFunds({ kind: 'minimum' }), twoFunds],
  'twoFundDeathBenefit geometricCall': [onTwoFunds({ kind: 'geometricCall', strike: 45 }), twoFunds],
  'twoFundDeathBenefit basketPut': [onTwoFunds({ kind: 'basketPut', strike: 110 }), twoFunds],
};

const PATHS = 20_000;

let seed = 0;

describe.each(Object.entries(contracts))('%s', (_, [contract, settings = {}]) => {
  const { under = models, noPrice = [], noSimulation = [], ...assumptions } = settings;
  for (const [name, model] of Object.entries(under)) {
    const request = { contract, model, market, ...assumptions };
    const options = { paths: PATHS, seed: ++seed };
    const priced = () => price(request, { tolerance: 1e-5 });
    const simulated = () => simulate(request, options);

    if (noPrice.includes(name)) it(`has no price under ${name}`, () => expect(priced).toThrow(UnsupportedError));
    if (noSimulation.includes(name)) {
      it(`has no simulation under ${name}`, () => expect(simulated).toThrow(UnsupportedError));
      continue;
    }
    it(`${noPrice.includes(name) ? 'is simulated' : 'has a price that simulation confirms'} under ${name}`, () => {
      const simulation = simulated();
      expect(simulation.standardError).toBeLessThan(0.03 * simulation.value);
      if (noPrice.includes(name)) return;
      const { value, error } = priced();
      expectWithinNoise(simulation, value, error);
    });
  }
});
