import { describe, expect, it } from 'vitest';
import { UnsupportedError, price, simulate, solve, survival } from '../../src/index.js';
import { expectedCollar, normalDensity } from '../support/black-scholes.js';
import { expectAgreement, expectClose, expectWithinError } from '../support/expect-close.js';
import { lives } from '../support/lives.js';
import { market, models } from '../support/models.js';
import { overYear, pureJumps, quietGrowth, yearsCall } from '../support/pure-jumps.js';
import { integrate } from '../support/quadrature.js';
import { expectWithinNoise } from '../support/simulation.js';

const requestOf = (contract, model = models.blackScholes) => ({ contract, model, market });

const designs = [
  { kind: 'annualPointToPoint', participation: 0.7, floor: -0.1 },
  { kind: 'simpleRatchet', cap: 0.08 },
  { kind: 'monthlyPointToPoint', localCap: 0.025 },
  { kind: 'monthlyAverage', spread: 0.01, cap: 0.12 },
];

/** Two years that credit between `floor` and `cap` and pay at least `least`: the second is a collar, given the first. */
function twoYears(kind, floor, cap, least) {
  const givenFirst = (z) => {
    const balance = Math.min(Math.max(Math.exp(0.2 * z), 1 + floor), 1 + cap);
    const scale = kind === 'simpleRatchet' ? 1 : balance;
    const [low, high] = [floor, cap].map((credit) => Math.max(balance + scale * credit, least));
    return (
      normalDensity(z) *
      expectedCollar(Math.exp(0.02), 0.04, { constant: balance - scale, scale, floor: low, cap: high })
    );
  };
  const reaching = (credit) => (kind === 'simpleRatchet' ? least - credit : least / (1 + credit));
  const kinks = [1 + floor, 1 + cap, reaching(floor), reaching(cap)].map((level) => Math.log(level) / 0.2);
  const edges = [-9, 9, ...kinks.filter(Number.isFinite)].sort((a, b) => a - b);
  return Math.exp(-0.06) * edges.slice(1).reduce((all, to, i) => all + integrate(givenFirst, edges[i], to, 30), 0);
}

describe('a guarantee on a yearly design', () => {
  it.each([
    ['annualPointToPoint', 0, 0.1],
    ['annualPointToPoint', -1, undefined],
    ['simpleRatchet', -0.05, 0.06],
    ['simpleRatchet', 0, undefined],
  ])('over two years of %s from %d to %d is an integral of collars', (kind, floor, cap) => {
    for (const [guarantee, least] of [
      [{ rate: 0.02 }, 1.02 ** 2],
      [{ fraction: 0.95, rate: 0.08, compounding: 'continuous' }, 0.95 * Math.exp(0.16)],
      [{ fraction: 1.3 }, 1.3],
    ]) {
      const valuation = price(requestOf({ kind, years: 2, floor, cap, guarantee }));
      expectWithinError(valuation, twoYears(kind, floor, cap ?? Infinity, least), 1e-11);
    }
  });

  it.each([0, 1e-4, -0.01])('is within its error %d from what two years without a jump would pay', (distance) => {
    const model = pureJumps(0.12, -0.115, 0.147);
    const quiet = quietGrowth(model, market);
    const least = quiet ** 2 + distance;
    const givenFirst = (S) => {
      const balance = Math.max(S, 1);
      const strike = Math.max(least / balance, 1);
      return balance * (strike + yearsCall(model, market, strike));
    };
    const expected = Math.exp(-0.06) * overYear(model, market, givenFirst, [1, least / quiet, least]);
    const contract = { kind: 'annualPointToPoint', years: 2, guarantee: { fraction: least } };
    expectWithinError(price(requestOf(contract, model)), expected, 1e-11);
  });

  it('with a trigger is a binomial sum', () => {
    // In this market a year is an even chance.
    let [expected, chance] = [0, 2 ** -10];
    for (let hits = 0; hits <= 10; chance *= (10 - hits) / ++hits)
      expected += chance * Math.max(1.06 ** hits, 1.03 ** 10);
    const contract = { kind: 'annualPointToPoint', years: 10, trigger: 0.06, guarantee: { rate: 0.03 } };
    expectWithinError(price(requestOf(contract)), Math.exp(-0.3) * expected);
  });

  describe.each(designs)('%o', (design) => {
    it.each([models.kou, models.varianceGamma, pureJumps(1, -0.05, 0.1)])(
      'in the last year is a higher floor under $kind',
      (model) => {
        const state = { elapsed: 4.05, indexRatio: 0.98, accountValue: 110 };
        const floor = design.kind === 'simpleRatchet' ? 0.03 : 113 / 110 - 1;
        const valueWith = (terms) => price(requestOf({ ...design, premium: 100, years: 5, state, ...terms }, model));
        expectAgreement(valueWith({ guarantee: { fraction: 1.13 } }), valueWith({ floor }));
      },
    );

    it('is as simulated on a curve', () => {
      const contract = { ...design, years: 3, guarantee: { rate: 0.03 } };
      const request = { contract, model: models.merton, market: { rate: { times: [1, 3], rates: [0.08, 0.03] } } };
      expectWithinNoise(simulate(request, { paths: 5000, seed: 11 }), price(request).value);
    });

    it('under Bates with a steady variance is as under Merton, whose engine is another', () => {
      const contract = { ...design, years: 3, guarantee: { rate: 0.03 } };
      const steady = { initialVariance: 0.14 ** 2, longRunVariance: 0.14 ** 2, volOfVol: 0 };
      const request = { contract, life: lives.fractionalAge, market: { rate: { times: [1, 3], rates: [0.08, 0.03] } } };
      const valuation = price({ ...request, model: { ...models.bates, ...steady } });
      expect(valuation.method).toBe('recursion');
      expectAgreement(valuation, price({ ...request, model: models.merton }, { tolerance: 1e-7 }));
    });

    it('in the last half year is a higher floor under Heston', () => {
      const past = { monthlyPointToPoint: { periodSum: 0.01 }, monthlyAverage: { levelSum: 8.2 } }[design.kind];
      const state = { elapsed: 4.7, indexRatio: 1.01, accountValue: 110, ...past };
      const floor = design.kind === 'simpleRatchet' ? 0.03 : 113 / 110 - 1;
      const valueWith = (terms) =>
        price(requestOf({ ...design, premium: 100, years: 5, state, ...terms }, models.heston));
      expectAgreement(valueWith({ guarantee: { fraction: 1.13 } }), valueWith({ floor }));
    });

    it('is left to simulate under fractional motion', () => {
      const priced = () => price(requestOf({ ...design, years: 2, guarantee: {} }, models.fractionalBrownian));
      expect(priced).toThrow(UnsupportedError);
      expect(priced).toThrow(/simulate/);
    });
  });

  it('gives, as a spread, a capped monthly sum whose series stalls for a while', () => {
    const model = { kind: 'kou', volatility: 0, jumpRate: 5.4, upProbability: 0.258, upDecay: 8.44, downDecay: 16 };
    const valueOf = (terms, tolerance) => {
      const contract = { kind: 'monthlyPointToPoint', localCap: 0.0264, ...terms };
      return price({ contract, model, market: { rate: 0.0428, dividendYield: 0.01 } }, { tolerance });
    };
    const [low, high] = [1, 1.1].map((fraction) => valueOf({ floor: -0.05, guarantee: { fraction } }, 5e-8).value);
    expectWithinError(valueOf({ cap: 0.1 }, 1e-6), low - high + 1.1 * Math.exp(-0.0428), 1e-7);
  });

  it('adds nothing to a nearly certain average that is far above it', () => {
    const contract = { kind: 'monthlyAverage', years: 3, state: { elapsed: 0.83, levelSum: 20 } };
    const valueOf = (guarantee) =>
      price(requestOf({ ...contract, guarantee }, { kind: 'blackScholes', volatility: 0.002 }));
    expectAgreement(valueOf({ rate: 0.02 }), valueOf(undefined));
  });

  it('on a life is paid as it stands in the year of death', () => {
    const contract = { kind: 'annualPointToPoint', years: 2, cap: 0.1, guarantee: { rate: 0.02 } };
    const first = expectedCollar(Math.exp(0.02), 0.04, { constant: 0, scale: 1, floor: 1.02, cap: 1.1 });
    const alive = survival(lives.fractionalAge, 1);
    const expected = (1 - alive) * Math.exp(-0.03) * first + alive * twoYears(contract.kind, 0, 0.1, 1.02 ** 2);
    expectWithinError(price({ ...requestOf(contract), life: lives.fractionalAge }), expected, 1e-11);
  });

  it('leaves the cap to be solved for', () => {
    const request = requestOf({ kind: 'annualPointToPoint', years: 2, guarantee: { rate: 0.02 } });
    const target = twoYears('annualPointToPoint', 0, 0.07, 1.02 ** 2);
    expectClose(solve(request, { for: 'cap', target }).solution, 0.07, 1e-6);
  });
});

it('a sum of one return a year has the guarantee of an annual point-to-point under Heston', () => {
  const valueOf = (terms) => price(requestOf({ ...terms, years: 3, guarantee: { rate: 0.03 } }, models.heston));
  expectAgreement(
    valueOf({ kind: 'monthlyPointToPoint', periodsPerYear: 1, localCap: 0.09 }),
    valueOf({ kind: 'annualPointToPoint', cap: 0.09 }),
  );
});

it('a guarantee above all that the cap allows is a bond, at any tolerance', () => {
  const contract = { kind: 'simpleRatchet', years: 2, cap: 0.06, guarantee: { fraction: 1.2 } };
  for (const tolerance of [1e-3, 1e-4, 1e-5]) {
    expectClose(
      price({ contract, model: models.nig, market }, { tolerance }).value,
      1.2 * Math.exp(-2 * market.rate),
      1e-15,
    );
  }
});
