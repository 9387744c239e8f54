import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { claimOf, isPolicyKind } from '../../src/contracts/registry.js';
import { ENGINES, shapeOf } from '../../src/engines/table.js';
import { UnsupportedError } from '../../src/index.js';
import { insuredOf } from '../../src/mortality/life.js';
import { problemOf } from '../../src/pricing/problem.js';
import { checkRequest } from '../../src/pricing/request.js';
import { lives } from '../support/lives.js';
import { market, models } from '../support/models.js';

const onDeath = (payoff) => ({ kind: 'deathBenefit', accountValue: 1, payoff });
const policy = (riders) => ({ kind: 'variableAnnuity', years: 10, ...riders });
const indexed = (riders) => ({ ...policy(riders), kind: 'indexedAnnuity', strategy: { kind: 'annualPointToPoint' } });
const income = { kind: 'lifetimeWithdrawal', rate: 0.05 };
const greaterOf = { rollUp: 0.05, ratchet: true };
const choosing = { kind: 'optimal', withdrawals: true };

// A policy's behaviour is written among its terms.
// prettier-ignore
const rows = {
  '`european`, `pointToPoint`, `rila`': [{ kind: 'european', right: 'put', spot: 1, strike: 1, years: 1 }, { kind: 'pointToPoint' }, { kind: 'rila', buffer: 0.1 }],
  'One year of `annualPointToPoint` or `simpleRatchet`': [{ kind: 'annualPointToPoint' }, { kind: 'simpleRatchet', years: 1 }],
  'Several years of `simpleRatchet`': [{ kind: 'simpleRatchet', years: 3 }],
  'Several years of `annualPointToPoint`, `monthlyPointToPoint`': [{ kind: 'annualPointToPoint', years: 3 }, { kind: 'monthlyPointToPoint', localCap: 0.02 }],
  '`monthlyAverage`': [{ kind: 'monthlyAverage' }],
  '`guarantee` on a yearly design': ['annualPointToPoint', 'simpleRatchet', 'monthlyAverage'].map((kind) => ({ kind, years: 3, guarantee: {} })),
  '`highWaterMark` on dates': [{ kind: 'highWaterMark', years: 3 }],
  'Continuous `highWaterMark`': [{ kind: 'highWaterMark', observationsPerYear: 'continuous' }],
  '`deathBenefit`': [onDeath({ kind: 'fund' })],
  '`deathBenefit` that ratchets': [onDeath({ kind: 'ratchet' })],
  'Policy with one base': [policy({ livingBenefit: income }), policy({}), policy({ deathBenefit: {}, livingBenefit: { kind: 'accumulation' } }), indexed({ guarantee: {} })],
  'The same, with optimal withdrawals': [income, { kind: 'withdrawal', rate: 0.1 }].map((livingBenefit) => policy({ livingBenefit, behaviour: choosing })),
  'Policy with two bases': [policy({ deathBenefit: greaterOf }), policy({ deathBenefit: {}, livingBenefit: income }), indexed({ guarantee: {}, livingBenefit: income })],
  'Policy with three or more bases': [policy({ deathBenefit: greaterOf, livingBenefit: income })],
};
const regimes = {
  kind: 'regimeSwitching',
  regimes: [models.blackScholes, models.kou],
  switchRates: [
    [0, 0.5],
    [2, 0],
  ],
  initial: [1, 0],
};
const withRandomRates = (model) => ({
  ...model,
  rateModel: { kind: 'hullWhite', meanReversion: 0.05, volatility: 0.01 },
});
// The market's rateModel is written among a model's fields.
const columns = [
  [models.blackScholes],
  [models.kou, models.nig],
  [models.heston, models.bates, regimes, ...[models.blackScholes, models.nig].map(withRandomRates)],
  [models.heston, models.bates, regimes].map(withRandomRates),
  [models.fractionalBrownian],
  [{ kind: 'binomial', volatility: 0.2, stepsPerYear: 12 }],
  [{ kind: 'volatilitySurface', years: [1], moneyness: [1], volatilities: [[0.2]] }],
];

function requestFor({ behaviour, ...contract }, { rateModel, ...model }) {
  const life = contract.payoff || isPolicyKind(contract.kind) ? lives.table : undefined;
  return checkRequest({ contract, model, market: { ...market, rateModel }, life, behaviour });
}

/** From the claim alone, since a shape may have no engine. */
function shapeFor(given) {
  const { contract, life, behaviour } = requestFor(given, models.blackScholes);
  return shapeOf(claimOf(contract, life && insuredOf(life), behaviour));
}

function engineName(contract, model) {
  try {
    return problemOf(requestFor(contract, model)).engine.name;
  } catch (error) {
    if (error instanceof UnsupportedError) return '–';
    throw error;
  }
}

it("the manual's table of coverage is the table of engines", () => {
  const printed = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8')
    .match(/(^\|.*\n)+/m)[0]
    .trim()
    .split('\n')
    .slice(2)
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const namesIn = (contracts, column) =>
    new Set(contracts.flatMap((contract) => column.map((model) => engineName(contract, model))));
  expect(printed).toEqual(
    Object.entries(rows).map(([label, contracts]) => [
      label,
      ...columns.map((column) => [...namesIn(contracts, column)].join()),
    ]),
  );

  const shapes = Object.values(rows).map(([contract]) => shapeFor(contract));
  expect([...new Set(shapes)]).toEqual(Object.keys(ENGINES).filter((shape) => ENGINES[shape].twoFunds === undefined));
});
