import { describe, expect, it } from 'vitest';
import { impliedVolatility } from '../../../src/fit/index.js';
import { greeks, price } from '../../../src/index.js';
import { expectClose } from '../../support/expect-close.js';
import { lives } from '../../support/lives.js';
import { models } from '../../support/models.js';

const rate = { times: [0.5, 2, 5, 10, 30], rates: [0.04, 0.035, 0.037, 0.042, 0.045] };
const market = { rate, dividendYield: 0.01 };
const segment = { kind: 'rila', years: 6, buffer: 0.1, cap: 0.8, state: { elapsed: 2.3, indexRatio: 1.05 } };
const onDeath = (payoff) => ({
  contract: { kind: 'deathBenefit', accountValue: 1, years: 8, payoff },
  life: lives.table,
});

describe('rhos', () => {
  it.each([
    ['a segment', { contract: segment, model: models.heston }],
    ['yearly resets', { contract: { kind: 'annualPointToPoint', years: 7, cap: 0.1 } }],
    [
      'a guarantee',
      { contract: { kind: 'annualPointToPoint', years: 4, cap: 0.1, guarantee: { fraction: 1, rate: 0.03 } } },
    ],
    ['a high-water mark', { contract: { kind: 'highWaterMark', years: 4, participation: 0.5 } }],
    ['a put on death', onDeath({ kind: 'put', strike: 1.1 })],
    ['a ratchet on death', onDeath({ kind: 'ratchet' })],
    [
      'a lattice',
      { contract: { kind: 'pointToPoint', years: 3 }, model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 4 } },
    ],
  ])('of %s are the slopes of its price by each zero rate', (_, parts) => {
    const request = { model: models.kou, market, ...parts };
    const valueAt = (i, h) =>
      price(
        { ...request, market: { ...market, rate: { ...rate, rates: rate.rates.with(i, rate.rates[i] + h) } } },
        { tolerance: 1e-9 },
      ).value;
    const { rhos } = greeks(request, { buckets: true });
    expect(rhos).toHaveLength(5);
    rhos.forEach((rho, i) =>
      expectClose(rho, (valueAt(i, 2e-4) - valueAt(i, -2e-4)) / 4e-4, 2e-5 * Math.max(1, Math.abs(rho))),
    );
  });

  it('are absent at a flat rate, as all buckets are unless asked for', () => {
    const request = { contract: segment, model: models.kou, market };
    expect(greeks({ ...request, market: { rate: 0.03 } }, { buckets: true })).not.toHaveProperty('rhos');
    expect(Object.keys(greeks(request)).filter((name) => /rhos|vegas|implied/.test(name))).toEqual([]);
  });
});

describe('impliedVega', () => {
  const noCarry = { rate: 0 };
  const atForward = (model, years) => {
    const option = { right: 'call', spot: 1, strike: 1, years };
    return { contract: { kind: 'european', ...option }, model, market: noCarry, option };
  };
  const merton = {
    kind: 'customLevy',
    exponent: (u) =>
      u
        .mul(u)
        .mul(-0.01)
        .add(u.mul({ re: 0, im: -0.1 }).sub(u.mul(u).mul(0.01)).exp().sub(1).mul(0.4)),
    momentStrip: [-Infinity, Infinity],
  };
  const all = { ...models, customLevy: merton };

  it.each(Object.keys(all))("of the one-year call at the forward is Black's vega, under %s", (name) => {
    const { option, ...request } = atForward(all[name], 1);
    const { value, impliedVega } = greeks(request, { buckets: true });
    const volatility = impliedVolatility({ ...option, price: value }, noCarry);
    expectClose(impliedVega, Math.exp(-(volatility ** 2) / 8) / Math.sqrt(2 * Math.PI), 1e-5);
  });

  // Without carry, to scale a Lévy exponent is to scale time.
  it.each(['merton', 'kou', 'varianceGammaWithDiffusion', 'cgmy', 'nig', 'customLevy'])(
    'scales the whole exponent of %s',
    (name) => {
      const slopeByLogTime = (contract) => {
        const [down, up] = [0.999, 1.001].map(
          (x) =>
            price(
              { contract: { ...contract, years: x * contract.years }, model: all[name], market: noCarry },
              { tolerance: 1e-12 },
            ).value,
        );
        return (up - down) / 0.002;
      };
      const [call, put] = [
        atForward(all[name], 1).contract,
        { kind: 'european', right: 'put', spot: 1, strike: 0.7, years: 3 },
      ];
      const [ofCall, ofPut] = [call, put].map(
        (contract) => greeks({ contract, model: all[name], market: noCarry }, { buckets: true }).impliedVega,
      );
      expectClose(ofPut / ofCall, slopeByLogTime(put) / slopeByLogTime(call), 5e-5);
    },
  );
});
