import { describe, expect, it } from 'vitest';
import { cashFlows, price, simulate, survival } from '../../src/index.js';
import { policyLattice } from '../support/policy-lattice.js';
import { figuresOf, income, kou, lapses, life, policy } from '../support/policies.js';

const inForce = { elapsed: 2.3, accountValue: 96 };

describe('a policy against simulation', () => {
  const indexed = (strategy, terms) => ({ kind: 'indexedAnnuity', fee: 0, strategy, ...terms });
  const presentValue = { ...lapses, dynamic: { measure: 'presentValue', threshold: 0.6, least: 0.1 } };
  const varianceGamma = { kind: 'varianceGamma', sigma: 0.14, nu: 0.2, theta: -0.2 };
  it.each([
    ['a roll-up that does not stack', policy({ livingBenefit: { ...income, stacking: false, waitYears: 6 } })],
    ['lapses by the present value of an income', policy({ livingBenefit: income }, { behaviour: presentValue })],
    [
      'lapses by the present value of withdrawals',
      policy({ livingBenefit: { kind: 'withdrawal', rate: 0.1 } }, { behaviour: presentValue }),
    ],
    [
      'withdrawals and a ratchet',
      policy({ years: 8, livingBenefit: { kind: 'withdrawal', rate: 0.15 }, deathBenefit: { ratchet: true } }),
    ],
    [
      'four days before a date with no diffusion',
      policy(
        { livingBenefit: income, state: { elapsed: 3.99, accountValue: 110, livingBase: 104 } },
        { model: varianceGamma },
      ),
    ],
    [
      'a credit floor that lies on a ratchet',
      policy(
        indexed(
          { kind: 'monthlyPointToPoint', localCap: 0.02 },
          { years: 6, deathBenefit: { ratchet: true, fee: 0.002 } },
        ),
      ),
    ],
    [
      'a guaranteed value and an income',
      policy(
        indexed(
          { kind: 'annualPointToPoint', cap: 0.1 },
          { guarantee: { rate: 0.02 }, livingBenefit: { ...income, ratchet: false } },
        ),
        { behaviour: lapses },
      ),
    ],
  ])('agrees on %s', (_, request) => {
    const [exact, sample] = [price(request), simulate(request, { paths: 40_000, seed: 1 })];
    const errors = { value: sample.standardError, ...sample.partErrors };
    for (const [name, figure] of Object.entries(figuresOf(exact)))
      expect(Math.abs(figure - figuresOf(sample)[name]), name).toBeLessThan(4.5 * errors[name] + exact.error + 1e-3);
  });
});

describe('optimal behaviour against a lattice', () => {
  const withdrawals = { behaviour: { kind: 'optimal', withdrawals: true } };
  const bands = [0, 78, 81].map((age, i) => ({ age, rate: 0.05 + 0.015 * i }));
  it.each([
    [
      'an income whose rate rises with age',
      policy({ livingBenefit: { ...income, rate: bands, waitYears: 0, rollUpCap: 1.2 } }, withdrawals),
    ],
    [
      'a base that is no multiple of the withdrawal',
      policy(
        {
          years: 7,
          livingBenefit: { kind: 'withdrawal', rate: 0.2, penalty: 0.05, fee: 0.005 },
          state: { ...inForce, livingBase: 67 },
        },
        withdrawals,
      ),
    ],
    // One withdrawal is best only on accounts within 2% of each other.
    [
      'a narrow island of one choice',
      policy(
        {
          years: 11,
          fee: 0.02276,
          freeWithdrawal: 0.1,
          surrenderCharges: [0.07, 0.06, 0.05, 0.03, 0.01],
          livingBenefit: { kind: 'withdrawal', rate: 0.1271 },
        },
        {
          ...withdrawals,
          model: { kind: 'blackScholes', volatility: 0.1443 },
          market: { rate: 0.05498, creditSpread: 0.011 },
          life: { ...life, age: 65.49 },
        },
      ),
    ],
  ])('agrees on %s', (_, request) => {
    const [exact, lattice] = [figuresOf(price(request)), figuresOf(policyLattice(request))];
    for (const name in exact)
      expect(Math.abs(exact[name] - lattice[name]), name).toBeLessThan(name === 'value' ? 2e-3 : 1e-2);
  });
});

describe('an indexed annuity with only a guarantee', () => {
  it.each([
    [{ kind: 'annualPointToPoint', trigger: 0.05 }, {}],
    [{ kind: 'annualPointToPoint', cap: 0.1, renewal: { terms: [{ cap: 0.05 }, { cap: 0.03, floor: 0.01 }] } }, {}],
    [{ kind: 'annualPointToPoint', cap: 0.1, renewal: { optionBudget: 0.03 } }, {}],
    [{ kind: 'monthlyPointToPoint', localCap: 0.03, localFloor: -0.02, cap: 0.1, floor: -0.05 }, { periodSum: 0.01 }],
    [{ kind: 'monthlyAverage', participation: 0.8 }, { levelSum: 3.1 }],
  ])('is worth what its strategy is as a contract: %j', (strategy, own) => {
    const [terms, state] = [
      { years: 5, guarantee: { rate: 0.02 } },
      { elapsed: 1.3, accountValue: 1.02, indexRatio: 1.03, ...own },
    ];
    const [whole, alone] = [
      { kind: 'indexedAnnuity', strategy, ...terms, state: { ...state, guaranteedValue: 1.02 } },
      { ...strategy, ...terms, state },
    ].map((contract) =>
      price({ contract, model: kou, market: { rate: { times: [1, 3], rates: [0.03, 0.04] }, dividendYield: 0.015 } }),
    );
    expect(Math.abs(whole.value - alone.value)).toBeLessThan(whole.error + alone.error);
  });
});

describe('by hand', () => {
  it('a certain fund is drawn down until the insurer pays', () => {
    const request = policy(
      { years: 3, fee: 0, livingBenefit: { kind: 'lifetimeWithdrawal', rate: 0.4, fee: 0.01 } },
      { life: undefined, model: { kind: 'blackScholes', volatility: 0 } },
    );
    const left = ((100 * Math.exp(0.04) - 41) * Math.exp(0.04) - 41) * Math.exp(0.04) - 1;
    expect(price(request).parts.claims).toBeCloseTo((40 - left) * Math.exp(-0.12), 9);
  });

  it('an empty account leaves a life annuity, from which nobody lapses', () => {
    const request = policy(
      { livingBenefit: income, state: { elapsed: 8, accountValue: 0, livingBase: 150 } },
      { behaviour: lapses },
    );
    const annuity = [1, 2, 3, 4].reduce((total, t) => total + survival(life, t) * Math.exp(-0.04 * t), 0);
    expect(price(request).value).toBeCloseTo(9 * annuity, 9);
  });

  it('at a tie the holder stays', () => {
    const flows = cashFlows(
      policy({ fee: 0, surrenderCharges: [] }, { life: undefined, behaviour: { kind: 'optimal' } }),
    );
    expect(flows[10].inForce).toBeCloseTo(1, 6);
    expect(flows[10].surrenders).toEqual([]);
  });

  it('a holder leaves where the put that is left is worth less than the fee', () => {
    // A year from maturity, staying is worth A e^-fee + put(A e^-fee, 100).
    const request = policy(
      { years: 2, fee: 0.03, surrenderCharges: [], livingBenefit: { kind: 'accumulation' } },
      { life: undefined },
    );
    const [[from, to]] = cashFlows({ ...request, behaviour: { kind: 'optimal' } })[0].surrenders;
    const spot = from * Math.exp(-0.03);
    const put = price({ ...request, contract: { kind: 'european', right: 'put', spot, strike: 100, years: 1 } });
    expect(spot + put.value).toBeCloseTo(from, 4);
    expect(to).toBe(Infinity);
  });
});

it.each([0.5, 2])('a buffer under falls with a decay of %f is worth the same as a strategy and alone', (downDecay) => {
  const model = { kind: 'kou', volatility: 0.05, jumpRate: 0.2, upProbability: 0.2, upDecay: 10, downDecay };
  const [strategy, market] = [{ kind: 'rila', buffer: 0.1, cap: 0.2 }, { rate: 0.004 }];
  const policy = price({ contract: { kind: 'indexedAnnuity', years: 5, strategy }, model, market });
  const year = price({ contract: strategy, model, market }, { tolerance: 1e-10 });
  expect(Math.abs(policy.value - year.value ** 5)).toBeLessThan(policy.error);
});
