import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { price, simulate, usLifeTable1979 } from '../../src/index.js';
import { expectClose } from '../support/expect-close.js';
import { policyLattice } from '../support/policy-lattice.js';
import { expectWithinNoise, sampleMean } from '../support/simulation.js';

// The cases' values come from extrapolated lattices.
const cases = JSON.parse(readFileSync(new URL('./policy-cases.json', import.meta.url), 'utf8'));
const isOptimal = ({ request }) => request.behaviour?.kind === 'optimal';

const options = { paths: 4000, seed: 1 };
const model = { kind: 'blackScholes', volatility: 0.2 };
const life = { mortality: usLifeTable1979, age: 71.4 };

function expectSimulation(request, { value, parts }, uncertainty) {
  const result = simulate(request, options);
  expectWithinNoise(result, value, uncertainty);
  for (const name in parts)
    expectWithinNoise({ value: result.parts[name], standardError: result.partErrors[name] }, parts[name], uncertainty);
}

describe('a simulated policy', () => {
  // A part that only rare paths move has a standard error of 0 on few paths, so it is allowed 1e-5 of the premium.
  it.each(cases.filter((each) => !isOptimal(each)))('$name', ({ request, expected, parts }) => {
    expectSimulation(request, { value: expected, parts }, 1e-3);
  });

  it.each([
    ['with its bands still open', { elapsed: 1.3, accountValue: 90, livingBase: 106 }],
    ['whose band was fixed years ago', { elapsed: 9.5, accountValue: 60, livingBase: 112 }],
  ])('agrees with the lattice on an income %s', (_, state) => {
    const rate = [55, 70, 73].map((age, i) => ({ age, rate: 0.04 + 0.02 * i }));
    const growth = { rollUp: 0.06, compounding: 'simple', rollUpCap: 1.15, ratchet: true, untilAge: 80 };
    const livingBenefit = { kind: 'lifetimeWithdrawal', rate, waitYears: 3.5, fee: 0.01, ...growth };
    const contract = { kind: 'variableAnnuity', premium: 100, datesPerYear: 2, fee: 0.01, livingBenefit, state };
    const request = { contract, model, market: { rate: 0.04, dividendYield: 0.03, creditSpread: 0.01 }, life };
    expectSimulation(request, policyLattice(request), 1e-3);
  });

  it.each([
    [{ kind: 'monthlyPointToPoint', localCap: 0.02 }, { periodSum: 0.03 }],
    [{ kind: 'monthlyAverage', cap: 0.1 }, { levelSum: 3.2 }],
    [{ kind: 'annualPointToPoint', cap: 0.09, renewal: { terms: [{ cap: 0.03 }] } }, {}],
    [{ kind: 'annualPointToPoint', cap: 0.09, renewal: { optionBudget: 0.02 } }, {}],
  ])('without riders is its strategy %j', (strategy, own) => {
    const terms = { premium: 100, years: 5, state: { elapsed: 1.3, accountValue: 104, indexRatio: 1.03, ...own } };
    const basis = { model, market: { rate: 0.04, dividendYield: 0.02 }, life };
    const { value, error } = price({ contract: { ...strategy, ...terms }, ...basis });
    expectSimulation({ contract: { kind: 'indexedAnnuity', strategy, ...terms }, ...basis }, { value }, error);
  });

  it('is a fund and a put under fractional Brownian motion, where returns foretell each other', () => {
    const basis = { model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.8 }, market: { rate: 0.03 } };
    const put = price({ contract: { kind: 'european', right: 'put', spot: 1, strike: 1, years: 6 }, ...basis });
    const contract = { kind: 'variableAnnuity', years: 6, livingBenefit: { kind: 'accumulation' } };
    expectSimulation({ contract, ...basis }, { value: 1 + put.value, parts: { claims: put.value } }, put.error);
  });

  it('states standard errors that match the spread between seeds', () => {
    const { request } = cases.find(({ name }) => name === 'greater of, dynamic lapses');
    const results = Array.from({ length: 60 }, (_, seed) => simulate(request, { paths: 200, seed }));
    for (const name in results[0].parts) {
      const spread = sampleMean(60, (i) => results[i].parts[name]).standardError * Math.sqrt(60);
      expectClose(sampleMean(60, (i) => results[i].partErrors[name]).value / spread, 1, 0.35);
    }
  });

  it('refuses optimal behaviour', () => {
    expect(() => simulate(cases.find(isOptimal).request, options)).toThrow(
      expect.objectContaining({ name: 'UnsupportedError', path: 'behaviour.kind' }),
    );
  });
});

describe('a policy on a fund that is certain, worked by hand', () => {
  const certain = (contract, rate, others) =>
    simulate(
      {
        contract: { kind: 'variableAnnuity', premium: 100, ...contract },
        model: { kind: 'blackScholes', volatility: 0 },
        market: { rate },
        ...others,
      },
      { paths: 4, seed: 1 },
    );
  const dynamic = { slope: 1, threshold: 0, least: 0, measure: 'presentValue' };
  const behaviour = { kind: 'lapses', rates: [0.5, 0], dynamic };

  it('rolls up apart from the ratchet without stacking', () => {
    const rider = { kind: 'accumulation', rollUp: 0.1, ratchet: true };
    const state = { elapsed: 1, accountValue: 50, livingBase: 125 };
    const valueOf = (terms, bases) =>
      certain({ years: 3, livingBenefit: { ...rider, ...terms }, state: { ...state, ...bases } }, 0).value;
    expectClose(valueOf({}), 125 * 1.21, 1e-11);
    expectClose(valueOf({ stacking: false }, { livingRollUpBase: 110 }), 110 * 1.21, 1e-11);
  });

  it('lapses by the present value of an income that has yet to roll up', () => {
    const livingBenefit = { kind: 'lifetimeWithdrawal', rate: 0.2, waitYears: 2, rollUp: 0.1 };
    const mortality = { kind: 'table', startAge: 60, q: [0.1, 0.2, 0.3, 0.4, 1] };
    const { parts } = certain({ surrenderCharges: [0.1], livingBenefit }, Math.log(1.05), {
      life: { mortality, age: 60 },
      behaviour,
    });
    const income = 0.2 * 121 * ((0.8 * 0.7) / 1.05 ** 2 + (0.8 * 0.7 * 0.6) / 1.05 ** 3);
    expectClose(parts.charges, 0.9 * 0.5 * (1 - income / 105) * 10, 1e-11);
  });

  it('lapses by the present value of the withdrawals that are left', () => {
    const contract = { years: 4, surrenderCharges: [0.1], livingBenefit: { kind: 'withdrawal', rate: 0.4 } };
    const left = 40 / 1.05 + 20 / 1.05 ** 2;
    const { parts } = certain(contract, Math.log(1.05), { behaviour });
    expectClose(parts.charges, (0.5 * (1 - left / 65) * 6.5) / 1.05, 1e-11);
  });

  it('lets no more than everyone lapse', () => {
    const contract = { years: 3, datesPerYear: 2, surrenderCharges: [0.1], freeWithdrawal: 0.2 };
    const all = { kind: 'lapses', rates: [0.6], dynamic: { most: 3 } };
    expectClose(certain(contract, 0.03, { behaviour: all }).value, 92, 1e-11);
  });
});

describe('the lattice that checks optimal behaviour', () => {
  it.each(cases.filter(isOptimal))('$name', ({ request, expected }) => {
    const { value, parts } = policyLattice(request);
    expectClose(value, expected, 1e-3);
    expectClose(100 + parts.claims - parts.fees - parts.riderFees - parts.charges, value, 1e-4);
  });

  it('defers an income for a higher band, and keeps the band of the first withdrawal', () => {
    const rate = [60, 62, 63].map((age, i) => ({ age, rate: [0.01, 0.1, 0.12][i] }));
    const request = (elapsed) => ({
      contract: {
        kind: 'variableAnnuity',
        years: 5,
        livingBenefit: { kind: 'lifetimeWithdrawal', rate },
        state: { elapsed, accountValue: 0, livingBase: 100 },
      },
      model,
      market: { rate: 0 },
      life: { mortality: { kind: 'table', startAge: 60, q: [0, 0, 0, 0, 0, 0] }, age: 60 + elapsed },
      behaviour: { kind: 'optimal', withdrawals: true },
    });
    // Starting at 61, 62 or 63 pays 5 × 1, 4 × 10 or 3 × 12.
    expectClose(policyLattice(request(0.5)).value, 40, 1e-7);
    expectClose(policyLattice(request(1.5)).value, 4, 1e-7);
  });
});
