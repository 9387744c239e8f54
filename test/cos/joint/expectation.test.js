import { describe, expect, it } from 'vitest';
import { jointExpectation } from '../../../src/cos/index.js';
import { collar } from '../../../src/payoffs/payoff.js';
import { jointLogReturnLaw, price } from '../../../src/index.js';
import { expectClose, expectWithinError, inputErrorOf } from '../../support/expect-close.js';
import { levyModels } from '../../support/models.js';
import { blackScholesPair, mixedPairValue, normalPairValue, overTime, seededRandom } from '../../support/two-funds.js';

const market = { rate: 0.04, dividendYield: [0.02, 0.01] };
const funds = [0.6, 0.4];
const forwardsAt = (t) => funds.map((fund, i) => fund * Math.exp((market.rate - market.dividendYield[i]) * t));
const blackScholes = (volatilities, correlation) => ({ kind: 'twoFundBlackScholes', volatilities, correlation });

const basket = (strike) => ({
  bound: strike,
  slice: (gap) => collar(strike, -(funds[0] * Math.exp(gap) + funds[1]), 1, 0, Infinity),
});

describe('a basket put in two dimensions', () => {
  it('is within its error of the conditional closed form, for any volatilities and correlation', () => {
    const random = seededRandom(2019);
    for (let i = 0; i < 60; i++) {
      const correlation = [1, -1, random(-0.99, 1), random(0.99, 1)][i % 4];
      const model = blackScholes([i % 5 && random(0.01, 0.6), i % 7 && random(0.01, 0.6)], correlation);
      const [t, strike] = [Math.exp(random(-5, 3.5)), random(0.7, 1.5)];
      const expected = normalPairValue.basketPut(blackScholesPair(model, forwardsAt(t), t), strike);
      expectWithinError(jointExpectation(jointLogReturnLaw(model, market, t), basket(strike)), expected, 1e-11);
    }
  });

  it('finds the narrow stretch on which it pays when the funds move against each other', () => {
    const model = blackScholes([0.3, 0.3], -1);
    const least = 2 * Math.sqrt(forwardsAt(1)[0] * forwardsAt(1)[1]) * Math.exp(-0.045);
    const expected = normalPairValue.basketPut(blackScholesPair(model, forwardsAt(1), 1), 1.0001 * least);
    expect(expected).toBeGreaterThan(1e-6);
    expectWithinError(jointExpectation(jointLogReturnLaw(model, market, 1), basket(1.0001 * least)), expected);
  });

  it.each([0.02, 0.25, 2])('is within its error under pure jumps after %s years', (t) => {
    const still = { kind: 'blackScholes', volatility: 0 };
    const model = { kind: 'twoFundLevy', own: [still, still], common: levyModels.varianceGamma, loadings: [1, 0.4] };
    const expected = mixedPairValue(model, forwardsAt(t), t, (pair) => normalPairValue.basketPut(pair, 1));
    const law = jointLogReturnLaw(model, market, t);
    expectWithinError(jointExpectation(law, basket(1), { tolerance: 1e-6 }), expected, 1e-8);
  });
});

it("gives Sheppard's chance that two correlated normals are both positive", () => {
  const pieces = (gap) => [
    { from: -Infinity, constant: 0, scale: 0 },
    { from: Math.max(0, -gap), constant: 1, scale: 0 },
  ];
  const law = jointLogReturnLaw(blackScholes([0.2, 0.2], -0.3), { rate: 0.02 }, 1);
  const chance = jointExpectation(law, { bound: 1, slice: (gap) => ({ power: 1, pieces: pieces(gap) }) });
  expectWithinError(chance, 0.25 + Math.asin(-0.3) / (2 * Math.PI));
});

describe('the expansion in two dimensions agrees with the change of measure', () => {
  const own = [levyModels.blackScholes, { ...levyModels.kou, volatility: 0.2, jumpRate: 0.5 }];
  const model = { kind: 'twoFundLevy', own, common: levyModels.nig, loadings: [0.8, -0.3] };
  const life = { mortality: { kind: 'exponentialMixture', weights: [1], rates: [0.1] } };
  // No fund comes near this within two years, so capping a payoff there changes nothing.
  const bound = 30;
  const first = (gap) => funds[0] * Math.exp(gap);

  it.each([
    [{ kind: 'exchange' }, (gap) => [0, Math.max(first(gap) - funds[1], 0)]],
    [{ kind: 'maximum' }, (gap) => [0, Math.max(first(gap), funds[1])]],
    [{ kind: 'minimum' }, (gap) => [0, Math.min(first(gap), funds[1])]],
    [{ kind: 'geometricCall', strike: 0.5 }, (gap) => [-0.5, Math.sqrt(first(gap) * funds[1])]],
  ])('for %j', (payoff, linear) => {
    const joint = {
      bound,
      slice: (gap) => collar(...linear(gap), 1, 0, bound),
      kinks: [Math.log(funds[1] / funds[0])],
    };
    const upTo = (years) =>
      price({ contract: { kind: 'twoFundDeathBenefit', accountValues: funds, payoff, years }, model, market, life });
    const atDeath = (t) =>
      0.1 *
      Math.exp(-0.14 * t) *
      jointExpectation(jointLogReturnLaw(model, market, t), joint, { tolerance: 1e-7 }).value;
    expectClose(
      overTime((t) => atDeath(1 + t), 0.5, 1),
      upTo(1.5).value - upTo(1).value,
      3e-8,
    );
  });
});

describe('a pinned grid', () => {
  const model = blackScholes([0.2, 0.3], 0.25);
  const law = jointLogReturnLaw(model, market, 1);
  const expected = normalPairValue.basketPut(blackScholesPair(model, forwardsAt(1), 1), 1);
  const pinned = (terms) => jointExpectation(law, basket(1), { terms, range: [-2.5, 2.5], innerRange: [-2.5, 2.5] });

  it('converges as terms are added, and states its error honestly meanwhile', () => {
    for (const terms of [1, 4, 16, 64]) expectWithinError(pinned(terms), expected, 1e-11);
    expect(Math.abs(pinned(4).value - expected)).toBeGreaterThan(1e-3);
    expectClose(pinned(64).value, expected, 1e-9);
  });

  it('is refused when it is too large', () => expect(inputErrorOf(() => pinned(4096)).path).toBe('options.terms'));
});

it.each([
  ['law.shifts', { factors: [] }, basket(1)],
  ['payoff.slice', undefined, { bound: 1, slice: 1 }],
  ['payoff.slice.power', undefined, { bound: 1, slice: () => ({ pieces: [] }) }],
  ['payoff.bound', undefined, { ...basket(1), bound: 0.5 }],
  ['payoff.bound', undefined, { bound: 1, slice: () => collar(0, 1, 1, 0, Infinity) }],
])('refuses a bad %s', (path, law = jointLogReturnLaw(blackScholes([0.2, 0.3], 0), market, 1), payoff) => {
  expect(inputErrorOf(() => jointExpectation(law, payoff)).path).toBe(path);
});
