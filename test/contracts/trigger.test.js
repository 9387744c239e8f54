import { describe, expect, it } from 'vitest';
import { price, solve } from '../../src/index.js';
import { normalCdf } from '../support/black-scholes.js';
import { expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { levyModels, market } from '../support/models.js';

const triggered = (terms, model = levyModels.blackScholes) => ({
  contract: { kind: 'annualPointToPoint', ...terms },
  model,
  market,
});

describe('an annual point-to-point with a trigger', () => {
  it.each(Object.keys(levyModels))('compounds a digital, the slope of a put, under %s', (name) => {
    const model = levyModels[name];
    const put = (strike) =>
      price(
        { contract: { kind: 'european', right: 'put', spot: 1, strike, years: 1 }, model, market },
        { tolerance: 1e-12 },
      ).value;
    const year = 1.06 * Math.exp(-market.rate) - (0.07 * (put(1 + 1e-5) - put(1 - 1e-5))) / 2e-5;
    expectWithinError(price(triggered({ years: 4, trigger: 0.06, floor: -0.01 }, model)), year ** 4, 3e-8);
  });

  it('is valued and solved on the last day of a year', () => {
    // In this market the log return has no drift, so a whole year is an even chance.
    const state = { elapsed: 2 - 1 / 365, indexRatio: 0.995, accountValue: 106 };
    const chance = normalCdf(Math.log(0.995) / (0.2 * Math.sqrt(1 / 365)));
    const target = 106 * (1 + 0.06 * chance) * 1.03 ** 3 * Math.exp(-market.rate * (5 - state.elapsed));
    const terms = { premium: 100, years: 5, state };
    expectWithinError(price(triggered({ ...terms, trigger: 0.06 })), target, 1e-11);
    expectClose(solve(triggered(terms), { for: 'trigger', target }).solution, 0.06, 1e-6);
  });

  it.each([{ cap: 0.1 }, { participation: 1 }, { spread: 0 }, { floor: 0.07 }])('is refused beside %o', (terms) => {
    const error = inputErrorOf(() => price(triggered({ trigger: 0.06, ...terms })));
    expect(error).toMatchObject({ path: 'contract.trigger', message: expect.stringContaining(Object.keys(terms)[0]) });
  });
});
