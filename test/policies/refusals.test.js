import { describe, expect, it } from 'vitest';
import { cashFlows, price, solve } from '../../src/index.js';
import { income, lapses, life, policy } from '../support/policies.js';

const heston = {
  kind: 'heston',
  initialVariance: 0.03,
  longRunVariance: 0.05,
  meanReversion: 2,
  volOfVol: 0.5,
  correlation: -0.7,
};
const greaterOf = { rollUp: 0.05, ratchet: true };
const withdrawals = { behaviour: { kind: 'optimal', withdrawals: true } };
const refusal = (name, path, advice) => expect.objectContaining({ name, path, message: expect.stringMatching(advice) });

describe('a policy with a wrong field', () => {
  it.each([
    [
      'contract.state.livingBase',
      /in force/,
      policy({ livingBenefit: income, state: { elapsed: 2, accountValue: 90 } }),
    ],
    ['contract.state.accountValue', /account/, policy({ state: { elapsed: 2 } })],
    ['contract.state.ratchetBase', /Leave it out/, policy({ deathBenefit: {}, state: { ratchetBase: 100 } })],
    ['contract.years', /accumulation/, policy({ years: undefined, livingBenefit: { kind: 'accumulation' } })],
    ['contract.datesPerYear', /1, 2, 4 or 12/, policy({ datesPerYear: 3 })],
    ['contract.fee', /decimal/, policy({ fee: 1.2 })],
    ['contract.surrenderCharges[0]', /decimal/, policy({ surrenderCharges: [7, 6] })],
    [
      'contract.livingBenefit.rate[0].age',
      /age of 79/,
      policy({ livingBenefit: { ...income, rate: [{ age: 80, rate: 0.05 }] } }),
    ],
    [
      'contract.state.periodSum',
      /strategy/,
      policy({ kind: 'indexedAnnuity', strategy: { kind: 'rila', buffer: 0.1 }, state: { periodSum: 0 } }),
    ],
    ['life', /contract.years/, policy({ years: undefined }, { life: undefined })],
    ['life', /deathBenefit/, policy({ deathBenefit: {} }, { life: undefined })],
    ['life.lapseRate', /behaviour/, policy({}, { life: { ...life, lapseRate: 0.05 } })],
    ['behaviour.withdrawals', /only rider/, policy({ livingBenefit: income, deathBenefit: {} }, withdrawals)],
    ['behaviour.withdrawals', /datesPerYear/, policy({ livingBenefit: income, datesPerYear: 4 }, withdrawals)],
    ['behaviour', /surrendered/, { ...policy({}), contract: { kind: 'annualPointToPoint' }, behaviour: lapses }],
  ])('names %s', (path, advice, request) => expect(() => price(request)).toThrow(refusal('InputError', path, advice)));

  it('names a pinned grid', () =>
    expect(() => price(policy({}), { terms: 64 })).toThrow(refusal('InputError', 'options.terms', /tolerance/)));

  it('does not replace bands by one rate', () => {
    const request = policy({ livingBenefit: { ...income, rate: [{ age: 60, rate: 0.05 }] } });
    expect(() => solve(request, { for: 'livingBenefit.rate' })).toThrow(refusal('InputError', 'options.for', /bands/));
  });
});

describe('a policy that price does not cover', () => {
  it.each([
    ['contract', /3 bases.*simulate/, policy({ deathBenefit: greaterOf, livingBenefit: income })],
    ['model.kind', /2 bases.*simulate/, policy({ deathBenefit: greaterOf }, { model: heston })],
    ['model.kind', /simulate/, policy({}, { model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 } })],
    [
      'behaviour.withdrawals',
      /datesPerYear/,
      policy({ datesPerYear: 12, livingBenefit: { kind: 'withdrawal', rate: 0.1 } }, withdrawals),
    ],
    [
      'contract',
      /too large/,
      policy(
        { years: undefined, datesPerYear: 12, livingBenefit: income, deathBenefit: {} },
        { model: { kind: 'blackScholes', volatility: 0.001 } },
      ),
    ],
  ])('is refused at %s', (path, advice, request) =>
    expect(() => price(request)).toThrow(refusal('UnsupportedError', path, advice)),
  );

  it('does not count twice a base that stays in proportion to another', () => {
    const [death, both] = [{}, { livingBenefit: { kind: 'accumulation' } }].map((living) =>
      price(policy({ years: 3, deathBenefit: {}, ...living }, { model: heston })),
    );
    expect(both.value).toBeGreaterThan(death.value + 1);
  });

  it('has no cash flows if it is no policy', () => {
    const request = { ...policy({}), contract: { kind: 'annualPointToPoint' } };
    expect(() => cashFlows(request)).toThrow(refusal('UnsupportedError', 'contract.kind', /variableAnnuity/));
  });
});
