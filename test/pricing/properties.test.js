import { Complex } from 'complex.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { characteristicFunction, price } from '../../src/index.js';
import { europeanValue } from '../support/black-scholes.js';
import { expectAgreement, expectWithinError } from '../support/expect-close.js';
import { between, forAll, ofKind, plain } from '../support/for-all.js';

const volatility = between(0.05, 0.6);
const jumps = { jumpRate: between(0, 3), jumpMean: between(-0.3, 0.1), jumpVolatility: between(0.02, 0.3) };
const variance = {
  initialVariance: between(0.005, 0.2),
  longRunVariance: between(0.005, 0.2),
  meanReversion: between(0.1, 5),
  volOfVol: between(0, 1.5),
  correlation: between(-0.95, 0.5),
};
const decays = { G: between(3, 40), M: between(5, 40) };

const levyModel = fc.oneof(
  ofKind('blackScholes', { volatility }),
  ofKind('merton', { volatility, ...jumps }),
  ofKind('kou', {
    volatility,
    jumpRate: jumps.jumpRate,
    upProbability: between(0, 1),
    upDecay: decays.M,
    downDecay: decays.G,
  }),
  ofKind('varianceGamma', { sigma: volatility, nu: between(0.02, 0.6), theta: between(-0.4, 0.1) }),
  ofKind('cgmy', { C: between(0.1, 2), ...decays, Y: between(0.1, 1.3) }),
  ofKind('nig', { alpha: between(8, 30), beta: between(-6, 3), delta: between(0.1, 0.8) }),
);
const model = fc.oneof(
  { arbitrary: levyModel, weight: 6 },
  ofKind('heston', variance),
  ofKind('bates', { ...variance, ...jumps }),
  ofKind('fractionalBrownian', { volatility, hurst: between(0.1, 0.9) }),
);

const market = plain({ rate: between(-0.01, 0.08), dividendYield: between(0, 0.04) });
const years = between(0.01, 15);
const wholeYears = fc.integer({ min: 1, max: 10 });
const cap = between(0.03, 0.2);
const credit = { participation: between(0.3, 1.2), spread: between(0, 0.03), floor: between(-0.1, 0.02), cap };

const option = ofKind('european', {
  right: fc.constantFrom('call', 'put'),
  spot: fc.constant(1),
  strike: between(0.3, 3),
  years,
});
const ratchet = ofKind('simpleRatchet', { years: wholeYears, ...credit });
const term = ofKind('pointToPoint', {
  years,
  participation: between(0.3, 1),
  participationOn: fc.constantFrom('return', 'logReturn'),
  annualCap: fc.option(cap, { nil: undefined }),
});
const compound = ofKind('annualPointToPoint', { years: wholeYears, ...credit });
const monthly = ofKind('monthlyPointToPoint', {
  localCap: between(0.01, 0.05),
  localFloor: fc.option(between(-0.1, 0), { nil: undefined }),
  floor: credit.floor,
  cap,
});

describe('under every model', () => {
  it('the discounted index keeps its value, dividends aside', () => {
    forAll({ model, market, years: between(0.01, 0.5) }, ({ model, market, years }) => {
      // An uncapped index is valued by an exact moment. Under a far cap, the expansion has to find the mean itself.
      const level = 1e5;
      const contract = { kind: 'european', right: 'put', spot: 1, strike: level, years };
      const put = price({ contract, model, market }, { tolerance: 1e-7 });
      const capped = { value: level * Math.exp(-market.rate * years) - put.value, error: put.error };
      // max(S - level, 0) ≤ S² / (4 level)
      const beyondCap = characteristicFunction(model, market, new Complex(0, -2), years).re / (4 * level);
      expectWithinError(capped, Math.exp(-market.dividendYield * years), beyondCap);
    });
  });

  it('a call less a put is the forward less the strike', () => {
    forAll({ contract: option, model, market }, ({ contract, model, market }) => {
      const [call, put] = ['call', 'put'].map((right) => price({ contract: { ...contract, right }, model, market }));
      const { strike, years } = contract;
      const parity = Math.exp(-market.dividendYield * years) - strike * Math.exp(-market.rate * years);
      expectWithinError(call, put.value + parity, put.error);
    });
  });
});

describe('a higher cap is worth no less', () => {
  it.each([
    ['simpleRatchet', 'cap', ratchet, model],
    ['annualPointToPoint', 'cap', compound, levyModel],
    ['monthlyPointToPoint', 'localCap', monthly, levyModel],
  ])('in %s, by its %s', (_, field, contract, model) => {
    const check = ({ rise, ...request }) => {
      const low = price(request);
      const high = price({ ...request, contract: { ...request.contract, [field]: request.contract[field] + rise } });
      expect(high.value + high.error).toBeGreaterThanOrEqual(low.value - low.error);
    };
    forAll({ contract, model, market, rise: fc.constantFrom(1e-7, 1e-4, 0.02) }, check, 25);
  });
});

describe('limits', () => {
  it('Heston with no volOfVol is Black-Scholes at the mean variance', () => {
    const model = ofKind('heston', { ...variance, volOfVol: fc.constantFrom(0, 1e-14) });
    forAll({ contract: option, model, market }, (request) => {
      const { initialVariance, longRunVariance, meanReversion } = request.model;
      const reversion = meanReversion * request.contract.years;
      const mean = longRunVariance - ((initialVariance - longRunVariance) * Math.expm1(-reversion)) / reversion;
      expectWithinError(price(request), europeanValue(request.contract, Math.sqrt(mean), request.market), 1e-13);
    });
  });

  it('Bates with a constant variance is Merton', () => {
    forAll({ contract: ratchet, model: ofKind('merton', { volatility, ...jumps }), market }, (request) => {
      const { volatility, ...rest } = request.model;
      const level = volatility ** 2;
      const constant = {
        initialVariance: level,
        longRunVariance: level,
        meanReversion: 1,
        volOfVol: 0,
        correlation: 0,
      };
      expectAgreement(price({ ...request, model: { ...rest, ...constant, kind: 'bates' } }), price(request));
    });
  });

  it('CGMY at Y = 0 is variance gamma', () => {
    const model = ofKind('cgmy', { C: between(1, 20), ...decays, Y: fc.constant(0) });
    forAll({ contract: option, model, market }, (request) => {
      const { C, G, M } = request.model;
      const same = { kind: 'varianceGamma', sigma: Math.sqrt((2 * C) / (G * M)), nu: 1 / C, theta: C / M - C / G };
      expectAgreement(price(request), price({ ...request, model: same }));
    });
  });

  it('CGMY tends to Black-Scholes as Y tends to 2', () => {
    const gap = 2 ** -40;
    forAll({ contract: option, market, volatility, ...decays }, ({ contract, market, volatility, G, M }) => {
      const model = { kind: 'cgmy', C: (gap * volatility ** 2) / 2, G, M, Y: 2 - gap };
      expectWithinError(price({ contract, model, market }), europeanValue(contract, volatility, market), 10 * gap);
    });
  });
});

describe('the stated error is within the tolerance, and covers the distance to a far tighter run', () => {
  it.each([
    ['european', option, model, 150],
    ['simpleRatchet', ratchet, model, 60],
    ['pointToPoint', term, model, 100],
    ['annualPointToPoint', compound, levyModel, 100],
    ['monthlyPointToPoint', monthly, levyModel, 25],
  ])('for %s', (_, contract, model, runs) => {
    const check = ({ tolerance, ...request }) => {
      const loose = price(request, { tolerance });
      expect(loose.error).toBeLessThanOrEqual(tolerance);
      expectAgreement(loose, price(request, { tolerance: 1e-4 * tolerance }));
    };
    forAll({ contract, model, market, tolerance: fc.constantFrom(1e-3, 1e-4, 1e-6) }, check, runs);
  });
});
