import { describe, expect, it } from 'vitest';
import { doubts, usLifeTable1979 } from '../../src/index.js';

const life = { mortality: usLifeTable1979, age: 65 };
const base = { model: { kind: 'blackScholes', volatility: 0.18 }, market: { rate: 0.04, dividendYield: 0.02 }, life };
const variable = (terms) => ({ contract: { kind: 'variableAnnuity', premium: 100_000, ...terms } });
const indexed = (strategy, state) =>
  variable({ kind: 'indexedAnnuity', strategy: { kind: 'annualPointToPoint', ...strategy }, state });
const income = (terms, state) =>
  variable({ livingBenefit: { kind: 'lifetimeWithdrawal', rate: 0.05, ...terms }, state });
const lapses = (rates, dynamic) => ({ ...variable(), behaviour: { kind: 'lapses', rates, dynamic } });
const inForce = { elapsed: 2.5, accountValue: 96_000 };

describe('a policy', () => {
  it.each([
    ['percentage', 'contract.fee', variable({ fee: 0.5 })],
    ['percentage', 'contract.deathBenefit.fee', variable({ deathBenefit: { fee: 0.25 } })],
    ['percentage', 'contract.deathBenefit.rollUp', variable({ deathBenefit: { rollUp: 1 } })],
    ['percentage', 'contract.deathBenefit.rollUpCap', variable({ deathBenefit: { rollUp: 0.05, rollUpCap: 150 } })],
    ['percentage', 'contract.surrenderCharges[0]', variable({ surrenderCharges: [0.7, 0.6] })],
    ['percentage', 'contract.livingBenefit.rate', income({ rate: 0.5 })],
    ['percentage', 'contract.livingBenefit.rate[0].rate', income({ rate: [{ age: 60, rate: 0.4 }] })],
    ['percentage', 'contract.strategy.cap', indexed({ cap: 9 })],
    ['percentage', 'contract.strategy.localCap', indexed({ kind: 'monthlyPointToPoint', localCap: 0.5 })],
    ['percentage', 'contract.strategy.renewal.terms[0].cap', indexed({ renewal: { terms: [{ cap: 7 }] } })],
    ['percentage', 'behaviour.rates[0]', lapses([0.5, 1])],
    ['percentage', 'behaviour.dynamic.threshold', lapses([0.05], { threshold: 110 })],
    ['age', 'contract.deathBenefit.untilAge', variable({ deathBenefit: { ratchet: true, untilAge: 15 } })],
    ['age', 'contract.livingBenefit.waitYears', income({ waitYears: 70 })],
    ['age', 'life.joint.age', { ...variable(), life: { ...life, joint: { ...life, age: 0 } } }],
    ['units', 'contract.state.livingBase', income({}, { ...inForce, livingBase: 1.1 })],
    ['units', 'contract.state.livingBase', income({}, { ...inForce, livingBase: 0 })],
    ['units', 'contract.state.accountValue', variable({ premium: undefined, state: inForce })],
    ['units', 'contract.state.accountValue', variable({ state: { ...inForce, accountValue: 96 } })],
    ['unmoved', 'contract.state.indexRatio', indexed({}, inForce)],
    ['indexLevel', 'contract.state.indexRatio', indexed({}, { ...inForce, indexRatio: 5800 })],
    ['resetDate', 'contract.state.indexRatio', indexed({}, { ...inForce, elapsed: 2, indexRatio: 1.1 })],
  ])('has a doubt of the kind %s in %s', (kind, path, request) => {
    expect(doubts({ ...base, ...request })).toMatchObject([{ kind, path }]);
  });

  it.each([
    ['an empty account', income({}, { ...inForce, accountValue: 0, livingBase: 100_000 })],
    ['an age just past', variable({ deathBenefit: { ratchet: true, untilAge: 62 } })],
    ['a shock lapse', lapses([0.02, 0.02, 0.7, 0.3])],
    ['a day on which all leave', lapses([0, 0, 1])],
    ['a premium paid back in four years', variable({ years: 4, livingBenefit: { kind: 'withdrawal', rate: 0.25 } })],
    ['no ratio on an anniversary', indexed({ cap: 0.09 }, { ...inForce, elapsed: 2 })],
    [
      'a surface',
      {
        ...indexed({ cap: 0.09 }),
        model: { kind: 'volatilitySurface', years: [1], moneyness: [0.9, 1.1], volatilities: [[0.2, 0.19]] },
      },
    ],
  ])('has none for %s', (_, request) => expect(doubts({ ...base, ...request })).toEqual([]));
});
