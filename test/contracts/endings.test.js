import { describe, expect, it } from 'vitest';
import { price } from '../../src/index.js';
import { expectedCredit } from '../support/black-scholes.js';
import { expectAgreement, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { market, models } from '../support/models.js';

const life = { mortality: { kind: 'table', startAge: 60, q: [0.1, 0.2, 0.4] }, age: 60 };
/** The chances that a three-year annuity ends after one, two and three years. */
const chances = [0.1, 0.9 * 0.2, 0.9 * 0.8];
const overYears = (valueAt) => chances.reduce((total, chance, n) => total + chance * valueAt(n + 1), 0);

describe('an annuity on a life', () => {
  const credit = expectedCredit(Math.exp(0.02), models.blackScholes.volatility ** 2, { cap: 0.08 });

  it.each([
    ['annualPointToPoint', (t) => (1 + credit) ** t],
    ['simpleRatchet', (t) => 1 + t * credit],
  ])('pays the %s account at the end of the year of death', (kind, account) => {
    const valuation = price({ contract: { kind, years: 3, cap: 0.08 }, model: models.blackScholes, market, life });
    expectWithinError(
      valuation,
      overYears((t) => Math.exp(-0.03 * t) * account(t)),
    );
  });

  it('counts deaths from today, and needs rates only for the rest of the term', () => {
    const contract = {
      kind: 'pointToPoint',
      years: 3,
      participation: 0,
      guarantee: { rate: 0.1 },
      state: { elapsed: 1.75 },
    };
    const paid = (years) => 1.1 ** years * Math.exp(-0.03 * (years - 1.75));
    const shortTable = { ...life, mortality: { ...life.mortality, q: [0.1, 0.2] } };
    // A quarter of the first year's deaths fall before the second anniversary.
    const expected = 0.025 * paid(2) + 0.975 * paid(3);
    expectWithinError(price({ contract, model: models.blackScholes, market, life: shortTable }), expected);
  });

  it.each([
    [{ kind: 'pointToPoint', participation: 0.6, annualCap: 0.1, guarantee: { fraction: 0.9, rate: 0.03 } }, 'heston'],
    [{ kind: 'simpleRatchet', cap: 0.08 }, 'fractionalBrownian'],
    [{ kind: 'monthlyPointToPoint', localCap: 0.02 }, 'kou'],
  ])('is a mix of the same contract over shorter terms: %j under %s', (terms, name) => {
    const request = (years) => ({ contract: { ...terms, years }, model: models[name], market });
    const mix = (field) => overYears((years) => price(request(years))[field]);
    expectAgreement(price({ ...request(3), life }), { value: mix('value'), error: mix('error') });
  });

  it.each([
    ['life.lapseRate', 3, { ...life, lapseRate: 0.05 }],
    ['life.mortality', 4, life],
    ['contract.years', 2.5, life],
  ])('refuses what it cannot value, naming %s', (path, years, insured) => {
    const request = { contract: { kind: 'pointToPoint', years }, model: models.blackScholes, market, life: insured };
    expect(inputErrorOf(() => price(request)).path).toBe(path);
  });
});
