import { describe, expect, it } from 'vitest';
import { greeks, price, solve } from '../../src/index.js';
import { figuresOf, income, kou, lapses, policy } from '../support/policies.js';

const state = { elapsed: 2.3, accountValue: 96, livingBase: 115 };
const tight = { tolerance: 1e-10 };

describe('the Greeks of a policy and of its parts', () => {
  const request = policy({ livingBenefit: income, state }, { model: kou, behaviour: { ...lapses, dynamic: {} } });
  const result = greeks(request);
  const withState = (change) => ({ ...request, contract: { ...request.contract, state: { ...state, ...change } } });
  const moves = {
    cashDelta: (h) => withState({ accountValue: 96 * (1 + h) }),
    theta: (h) => withState({ elapsed: 2.3 + h }),
    rho: (h) => ({ ...request, market: { rate: 0.04 + h } }),
    vega: (h) => ({ ...request, model: { ...kou, volatility: 0.13 + h } }),
  };

  it.each(Object.keys(moves))('%s is a difference of prices', (name) => {
    const [up, down] = [1e-4, -1e-4].map((h) => figuresOf(price(moves[name](h), tight)));
    for (const [figure, own] of Object.entries({ value: result, ...result.parts }))
      expect(Math.abs(own[name] - (up[figure] - down[figure]) / 2e-4), figure).toBeLessThan(
        1e-5 * Math.max(100, Math.abs(own[name])),
      );
  });

  it('gamma is a second difference', () => {
    const [up, centre, down] = [2e-3, 0, -2e-3].map((h) => price(moves.cashDelta(h), tight).parts.claims);
    expect(result.parts.claims.cashGamma).toBeCloseTo((up - 2 * centre + down) / 4e-6, 2);
  });

  it('a fund has no dividend rho', () => expect(result.dividendRho).toBe(0));

  it("an indexed annuity's delta moves the index and not the account", () => {
    const contract = {
      kind: 'indexedAnnuity',
      years: 5,
      strategy: { kind: 'annualPointToPoint', cap: 0.09 },
      guarantee: { rate: 0.03 },
    };
    const at = (indexRatio) =>
      policy({ ...contract, state: { elapsed: 2.3, accountValue: 104, guaranteedValue: 106, indexRatio } });
    const [up, down] = [1.001, 0.999].map((x) => price(at(1.04 * x), { tolerance: 1e-8 }).value);
    expect(greeks(at(1.04)).cashDelta).toBeCloseTo((up - down) / 0.002, 2);
  });
});

describe('solving a policy', () => {
  const withField = ({ contract, ...others }, [name, inner], x) => ({
    ...others,
    contract: { ...contract, [name]: inner ? { ...contract[name], [inner]: x } : x },
  });
  const indexed = {
    kind: 'indexedAnnuity',
    years: 5,
    fee: 0,
    strategy: { kind: 'annualPointToPoint' },
    deathBenefit: {},
  };

  it.each([
    ['fee', policy({ livingBenefit: { kind: 'accumulation' }, state }), 96],
    ['livingBenefit.rate', policy({ livingBenefit: income }), 100],
    ['strategy.cap', policy(indexed), 100],
  ])('for %s makes it worth its account', (field, request, account) => {
    const { solution } = solve(request, { for: field });
    expect(price(withField(request, field.split('.'), solution)).value).toBeCloseTo(account, 3);
  });

  it('for a rider fee keeps the fee on the account, and pays for the claims', () => {
    const request = policy({ deathBenefit: { ratchet: true } }, { behaviour: lapses });
    const { solution } = solve(request, { for: 'deathBenefit.fee' });
    const { parts } = price(withField(request, ['deathBenefit', 'fee'], solution));
    expect(parts.riderFees).toBeCloseTo(parts.claims, 3);
    expect(parts.fees).toBeGreaterThan(5);
  });
});
