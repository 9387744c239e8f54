import { describe, expect, it } from 'vitest';
import { greeks } from '../../../src/index.js';
import { gammaAtTheMoney } from '../../stress/reference/gamma-at-the-money.js';
import { expectClose } from '../../support/expect-close.js';
import { mixture } from '../../support/lives.js';
import { market, models } from '../../support/models.js';

const requestOf = (payoff, model, years) => ({
  contract: { kind: 'deathBenefit', accountValue: 1, payoff, years },
  model,
  market,
  life: mixture([1], [0.06]),
});
const cgmy = (Y) => ({ kind: 'cgmy', C: 0.05, G: 5, M: 20, Y });

describe.each([
  [{ kind: 'put', strike: 1 }, undefined],
  [{ kind: 'put', strike: 1 }, 3],
  [{ kind: 'ratchet', base: 1 }, 1],
])('the gamma of %o over %s years', (payoff, years) => {
  it.each([models.blackScholes, models.kou, cgmy(1.15), cgmy(1.7)])(
    'is the discounted density under $kind',
    (model) => {
      const request = requestOf(payoff, model, years);
      const { cashGamma, caveat } = greeks(request);
      expect(caveat).toBeUndefined();
      expectClose(cashGamma, gammaAtTheMoney(request), 1e-5);
    },
  );
});

it.each([models.nig, models.varianceGamma, cgmy(1), { ...cgmy(0.22), C: 664, G: 18.5, M: 70 }])(
  'has a caveat where the density has a jump or a pole, under $kind',
  (model) => {
    for (const payoff of [
      { kind: 'put', strike: 1 },
      { kind: 'ratchet', base: 1 },
    ])
      expect(greeks(requestOf(payoff, model, 3)).caveat).toContain('cashGamma');
  },
);
