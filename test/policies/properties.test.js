import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cashFlows, price, survival } from '../../src/index.js';
import { between, forAll, ofKind, plain } from '../support/for-all.js';
import { blackScholes, income, kou, life, policy } from '../support/policies.js';

const fee = between(0, 0.015);
const growth = { rollUp: fc.constantFrom(0, 0.05), ratchet: fc.boolean(), fee };
const oneBase = fc.oneof(
  plain({ deathBenefit: plain({ rollUp: between(0, 0.06), fee }) }),
  plain({ deathBenefit: plain({ ratchet: fc.constant(true), untilAge: between(78, 90), fee }) }),
  plain({ livingBenefit: ofKind('accumulation', growth) }),
  plain({ livingBenefit: ofKind('withdrawal', { rate: between(0.06, 0.2), penalty: between(0, 0.1), fee }) }),
  plain({
    livingBenefit: ofKind('lifetimeWithdrawal', { ...growth, rate: between(0.04, 0.09), waitYears: fc.nat(5) }),
  }),
);
const models = fc.constantFrom(blackScholes, kou);
const table = ofKind('lapses', {
  rates: fc.array(between(0, 0.5), { minLength: 1, maxLength: 5 }),
  dynamic: fc.constantFrom(undefined, {}, { measure: 'presentValue', least: 0.1 }),
});

describe('a variable annuity', () => {
  it('is worth its account, plus the claims, less the fees and charges', () => {
    const behaviours = fc.oneof(table, fc.constantFrom(undefined, { kind: 'optimal' }));
    const datesPerYear = fc.constantFrom(1, 1, 4);
    forAll(
      { riders: oneBase, model: models, behaviour: behaviours, datesPerYear },
      ({ riders, datesPerYear, ...others }) => {
        const { value, error, parts } = price(policy({ ...riders, datesPerYear, years: 8 }, others));
        expect(Math.abs(100 + parts.claims - parts.fees - parts.riderFees - parts.charges - value)).toBeLessThan(error);
      },
      30,
    );
  });

  it('is worth at least as much to an optimal holder as under any lapse table', () => {
    forAll(
      { riders: oneBase, model: models, behaviour: table },
      ({ riders, model, behaviour }) => {
        const [lapsing, optimal] = [behaviour, { kind: 'optimal' }].map((each) =>
          price(policy(riders, { model, behaviour: each })),
        );
        expect(optimal.value).toBeGreaterThan(lapsing.value - lapsing.error - optimal.error);
      },
      20,
    );
  });

  it('keeps its value when it is rolled forward over a date', () => {
    // A moment before the fifth anniversary the fund cannot move, so what the date does is known.
    const moment = 1e-13;
    const inForce = (elapsed, accountValue, livingBase, behaviour) =>
      price(policy({ livingBenefit: income, state: { elapsed, accountValue, livingBase } }, { behaviour }));
    forAll(
      { account: between(20, 200), base: between(100, 160), rate: between(0, 0.3) },
      ({ account, base, rate }) => {
        const behaviour = { kind: 'lapses', rates: [rate] };
        const before = inForce(5 - moment, account, base, behaviour);
        const left = account - 0.01 * base - 0.06 * base;
        const after = inForce(5, left, Math.max(base, left), behaviour);
        const expected = 0.06 * base + rate * left + (1 - rate) * after.value;
        expect(Math.abs(before.value - expected)).toBeLessThan(before.error + after.error);
      },
      8,
    );
  });

  it('with return of premium has the claims of a deathBenefit paid at the end of the year', () => {
    forAll(
      { model: models, fee, years: fc.integer({ min: 1, max: 25 }), age: between(50, 85) },
      ({ model, fee, years, age }) => {
        const others = { model, life: { ...life, age }, market: { rate: 0.03 } };
        const { parts, error } = price(policy({ fee, years, deathBenefit: {} }, others));
        const payoff = { kind: 'put', strike: 100 };
        const rider = price({
          ...others,
          contract: { kind: 'deathBenefit', accountValue: 100, years, fee, payoff, paidAt: 'yearEnd' },
        });
        expect(Math.abs(parts.claims - rider.value)).toBeLessThan(error + rider.error);
      },
      15,
    );
  });

  it('has cash flows that discount to its parts, and shares in force that follow the table', () => {
    forAll(
      { riders: oneBase, rate: between(0, 0.2) },
      ({ riders, rate }) => {
        const request = policy(riders, { behaviour: { kind: 'lapses', rates: [rate] } });
        const [flows, { value, error, parts }] = [cashFlows(request), price(request)];
        const discounted = (name) => flows.reduce((total, flow) => total + flow.discount * flow[name], 0);
        for (const [name, part] of Object.entries({ paid: value, ...parts }))
          expect(Math.abs(discounted(name) - part)).toBeLessThan(2 * error);
        // No account is empty after one year, so all may lapse.
        expect(flows[0].inForce).toBeCloseTo(survival(life, 1) * (1 - rate), 6);
        expect(
          flows[0].account * flows[0].discount +
            flows[0].discount *
              (flows[0].paid - flows[0].claims + flows[0].fees + flows[0].riderFees + flows[0].charges),
        ).toBeCloseTo(100, 3);
      },
      8,
    );
  });
});
