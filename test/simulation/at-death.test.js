import { describe, expect, it } from 'vitest';
import { price, simulate, survival } from '../../src/index.js';
import { insuredOf } from '../../src/mortality/life.js';
import { atDeath } from '../../src/simulation/at-death.js';
import { average } from '../../src/simulation/experiment.js';
import { oneFund } from '../../src/simulation/funds.js';
import { onDates } from '../../src/simulation/on-dates.js';
import { lives, mixture } from '../support/lives.js';
import { market, models } from '../support/models.js';
import { expectWithinNoise } from '../support/simulation.js';

const put = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'put', strike: 110 } };

describe('the time of death', () => {
  it.each([
    ...Object.entries(lives).map(([name, life]) => [name, life, {}]),
    ['a density that dips below zero', mixture([3.5, -2.5], [0.08, 0.125]), { years: 10 }],
    ['a death within days', mixture([1], [200]), {}],
    ['a rare death', { ...lives.table, age: 10 }, { years: 0.01 }],
    [
      'a roll-up whose value is in the last survivors',
      mixture([1], [0.08]),
      { payoff: { ...put.payoff, rollUp: 0.1 } },
    ],
  ])('is drawn well for %s', (_, life, terms) => {
    const request = { contract: { ...put, ...terms }, model: models.blackScholes, market, life };
    const simulation = simulate(request, { paths: 40_000, seed: 1 });
    const { value, error } = price(request, { tolerance: 1e-8 });
    expectWithinNoise(simulation, value, error);
    expect(simulation.standardError).toBeLessThan(0.01 * Math.abs(value));
  });

  it('never falls in a term of no length', () => {
    const request = { contract: { ...put, years: 0 }, model: models.heston, market, life: lives.table };
    expect(simulate(request, { paths: 10, seed: 1 })).toEqual({ value: 0, standardError: 0 });
  });
});

describe('a claim that reads anniversaries', () => {
  const life = { ...lives.fractionalAge, yearsSinceSelection: 0, lapseRate: 0 };
  const flat = { ...market, creditSpread: 0 };
  const [years, fee, paths] = [4, 0.02, 20_000];
  const simulated = (model, paidAt, pay) => {
    const claim = { insured: insuredOf(life), years, paidAt, fee, readsAnniversaries: true, pay };
    return average(atDeath(claim, oneFund(model, { stepsPerYear: 8 }), flat, [flat.dividendYield]), paths, 1);
  };
  const ratchet = (_, funds, past) => Math.max(Math.max(1, ...past) - funds[0], 0);
  const some = ['kou', 'cgmy', 'heston', 'bates', 'fractionalBrownian'];

  it.each(some)('values a ratchet at the year end as a claim on fixed dates does, under %s', (name) => {
    const dates = [1, 2, 3, 4];
    const endings = dates.map((t, last) => ({ last, chance: survival(life, t - 1) - survival(life, t) }));
    const pay = (levels, last) => ratchet(dates[last], [levels[last]], levels.slice(0, last));
    const afterFees = { ...flat, dividendYield: flat.dividendYield + fee };
    const fixed = average(
      onDates({ dates, endings, reads: 'everyDate', pay }, models[name], afterFees, { stepsPerYear: 8 }),
      paths,
      2,
    );
    expectWithinNoise(simulated(models[name], 'yearEnd', ratchet), fixed.value, 2 * fixed.standardError);
  });

  it.each(some)('ends on the fund at the moment of death, under %s', (name) => {
    const { value } = price({ contract: { ...put, years, fee }, model: models[name], market, life });
    expectWithinNoise(
      simulated(models[name], 'death', (_, funds) => Math.max(1.1 - funds[0], 0)),
      value / 100,
    );
  });

  it('is given each anniversary before the death, after fees', () => {
    const growth = market.rate - market.dividendYield - fee + 0.05;
    const seen = new Set();
    const pay = (time, _, past) => (
      seen.add(JSON.stringify([Math.floor(time), past.map((x) => Math.round(Math.log(x) / growth))])),
      0
    );
    const claim = {
      insured: insuredOf(life),
      years: 3,
      paidAt: 'death',
      fee: fee - 0.05,
      readsAnniversaries: true,
      pay,
    };
    const experiment = atDeath(claim, oneFund({ kind: 'blackScholes', volatility: 0 }), flat, [flat.dividendYield]);
    seen.clear();
    average(experiment, 200, 1);
    expect([...seen].sort()).toEqual(['[0,[]]', '[1,[1]]', '[2,[1,2]]']);
  });
});
