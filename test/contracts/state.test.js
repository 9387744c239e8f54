import { describe, expect, it } from 'vitest';
import { price } from '../../src/index.js';
import { normalDensity } from '../support/black-scholes.js';
import { expectAgreement, expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { market, models } from '../support/models.js';
import { integrate } from '../support/quadrature.js';

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const credited = (R) => clamp(0.8 * R, 0, 0.08);
const shaped = { participation: 0.8, cap: 0.08 };
const summed = { kind: 'monthlyPointToPoint', localCap: 0.1 };
const mark = { kind: 'highWaterMark', participation: 0.6 };

/**
 * A contract, a date on which it observes the index, its state before that, and its state after it at an index ratio
 * x. The state bends or jumps only where x is 0.9, 1 or 1.1.
 */
const resets = [
  [
    { kind: 'annualPointToPoint', ...shaped },
    2,
    { accountValue: 105 },
    (x) => ({ accountValue: 105 * (1 + credited(x - 1)) }),
  ],
  [{ kind: 'annualPointToPoint', trigger: 0.05 }, 1, {}, (x) => ({ accountValue: x >= 1 ? 105 : 100 })],
  [
    { kind: 'annualPointToPoint', ...shaped, guarantee: { rate: 0.04 } },
    1,
    {},
    (x) => ({ accountValue: 100 * (1 + credited(x - 1)) }),
  ],
  [
    { kind: 'simpleRatchet', ...shaped },
    2,
    { accountValue: 105 },
    (x) => ({ accountValue: 105 + 100 * credited(x - 1) }),
  ],
  [summed, 5 / 12, { periodSum: -0.02 }, (x) => ({ periodSum: Math.min(x - 1, 0.1) - 0.02 })],
  [summed, 1, { periodSum: 0.1 }, (x) => ({ accountValue: 100 * (1 + clamp(x - 0.9, 0, 0.2)) })],
  [{ kind: 'monthlyAverage', ...shaped }, 7 / 12, { levelSum: 6.2 }, (x) => ({ levelSum: 6.2 + x, indexRatio: x })],
  [
    { kind: 'monthlyAverage', ...shaped },
    1,
    { levelSum: 11 },
    (x) => ({ accountValue: 100 * (1 + credited((x - 1) / 12)) }),
  ],
  [mark, 1, {}, (x) => ({ highestRatio: Math.max(x, 1), indexRatio: x })],
  [
    { ...mark, observationsPerYear: 4 },
    2.25,
    { highestRatio: 1.1 },
    (x) => ({ highestRatio: Math.max(x, 1.1), indexRatio: x }),
  ],
  [{ kind: 'pointToPoint', participation: 0.7, guarantee: { rate: 0.01 } }, 2, {}, (x) => ({ indexRatio: x })],
  [{ kind: 'rila', buffer: 0.1, cap: 0.3 }, 2, {}, (x) => ({ indexRatio: x })],
];

const valueOf = (terms, state, model = models.blackScholes) =>
  price({ contract: { premium: 100, years: 3, ...terms, state }, model, market });

describe.each(resets)('%o in force, about the date %d', (terms, date, before, after) => {
  it.each(['kou', 'varianceGamma', 'nig'])('keeps its value as the state is rolled forward, under %s', (name) => {
    for (const indexRatio of [0.93, 1.04, 1.15]) {
      const earlier = valueOf(terms, { ...before, elapsed: date - 1e-9, indexRatio }, models[name]);
      const later = valueOf(terms, { ...after(indexRatio), elapsed: date }, models[name]);
      expectWithinError(earlier, later.value, later.error + 1e-6);
    }
  });

  it("is worth the expectation of tomorrow's value on the day before", () => {
    // In this market the log return has no drift. The day starts two thirds of a deviation from a kink or a jump.
    const [day, indexRatio] = [1 / 365, 1.007];
    const deviation = 0.2 * Math.sqrt(day);
    const tomorrow = (z) =>
      normalDensity(z) * valueOf(terms, { ...after(indexRatio * Math.exp(deviation * z)), elapsed: date }).value;
    const kink = -Math.log(indexRatio) / deviation;
    const expected =
      Math.exp(-market.rate * day) * (integrate(tomorrow, -6.5, kink, 4) + integrate(tomorrow, kink, 6.5, 5));
    expectClose(valueOf(terms, { ...before, elapsed: date - day, indexRatio }).value, expected, 1e-4);
  });
});

describe('a state', () => {
  it.each(resets)('at issue changes nothing of %o', (terms) => {
    expectAgreement(valueOf(terms, { elapsed: 0, indexRatio: 1 }), valueOf(terms, undefined));
  });

  it('counts the week that ends today, though 15 / 52 × 52 rounds to below 15', () => {
    const weekly = { kind: 'monthlyPointToPoint', years: 1, periodsPerYear: 52, localCap: 0.01 };
    const valuation = valueOf(weekly, { elapsed: 15 / 52, periodSum: 0.145 }, { kind: 'blackScholes', volatility: 0 });
    expectWithinError(valuation, 100 * Math.exp((-0.03 * 37) / 52) * (1.145 + 37 * Math.expm1(0.02 / 52)));
  });

  it('on a continuous high-water mark gives the highest level on the last day', () => {
    const state = { elapsed: 3 - 1 / 365, indexRatio: 1.1, highestRatio: 1.3 };
    const valuation = valueOf({ ...mark, observationsPerYear: 'continuous' }, state);
    expectWithinError(valuation, 118 * Math.exp(-market.rate / 365));
  });

  it.each([
    ['elapsed', { kind: 'rila', buffer: 0.1 }, { elapsed: 3 }],
    ['elapsed', { kind: 'simpleRatchet' }, { elapsed: -0.1 }],
    ['indexRatio', { kind: 'pointToPoint' }, { indexRatio: 0 }],
    ['accountValue', { kind: 'annualPointToPoint' }, { elapsed: 1 }],
    ['accountValue', { kind: 'simpleRatchet' }, { elapsed: 2.5 }],
    ['accountValue', { kind: 'pointToPoint' }, { elapsed: 1, accountValue: 100 }],
    ['periodSum', summed, { elapsed: 1 / 12 }],
    ['periodSum', summed, { elapsed: 2 / 12, periodSum: 0.21 }],
    ['levelSum', { kind: 'monthlyAverage' }, { elapsed: 0.5 }],
    ['levelSum', { kind: 'monthlyAverage' }, { elapsed: 1, accountValue: 100, levelSum: 12 }],
    ['highestRatio', mark, { elapsed: 1 }],
    ['highestRatio', mark, { elapsed: 1, highestRatio: 0.9 }],
  ])('is refused for its %s on %o, given %o', (field, terms, state) => {
    expect(inputErrorOf(() => valueOf(terms, state)).path).toBe(`contract.state.${field}`);
  });
});
