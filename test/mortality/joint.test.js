import { describe, expect, it } from 'vitest';
import { fitExponentialMixture } from '../../src/fit/fit-exponential-mixture.js';
import { price, priceAll, simulate, survival } from '../../src/index.js';
import { insuredOf, lifeField } from '../../src/mortality/life.js';
import { densityAt } from '../../src/mortality/lifetime.js';
import { expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { lives, mixture } from '../support/lives.js';
import { integrate } from '../support/quadrature.js';
import { expectWithinNoise } from '../support/simulation.js';

const pair = (first, second, ends) => ({ ...first, joint: { ...second, ends } });
const lifetimeOf = (life) => insuredOf(lifeField.read(life, '', 'life')).lifetime;

/** The pair's survival, from that of each life alone. */
function survivalOf(first, second, ends) {
  const [a, b] = [first, second].map(lifetimeOf);
  return ends === 'firstDeath'
    ? (t) => a.survival(t) * b.survival(t)
    : (t) => 1 - (1 - a.survival(t)) * (1 - b.survival(t));
}

const [rate, fee, rollUp] = [0.04, 0.03, 0.01];
const market = { rate };
const model = { kind: 'blackScholes', volatility: 0.2 };
const callAt = (strike, terms) => ({
  kind: 'deathBenefit',
  accountValue: 1,
  payoff: { kind: 'call', strike },
  ...terms,
});

/** A call struck near 0 pays the fund, which is worth e^(-fee × t). By parts, that is 1 - fee ∫ e^(-fee × t) S(t) dt. */
const fund = callAt(1e-15, { fee });
// Every sample life's birthdays fall on tenths of a year.
const fundValue = (alive) => 1 - fee * integrate((t) => Math.exp(-fee * t) * alive(t), 0, 400, 4000);

const names = Object.keys(lives);
const pairs = names.flatMap((a, i) => names.slice(i).map((b) => [a, b]));

describe.each(['lastDeath', 'firstDeath'])('two lives until the %s', (ends) => {
  it.each(pairs)('%s with %s', (a, b) => {
    const [life, alive] = [pair(lives[a], lives[b], ends), survivalOf(lives[a], lives[b], ends)];
    const lifetime = lifetimeOf(life);
    const stretches = lifetime.stretches(0.02, 90);
    for (const t of [0.05, 0.75, 7.33, 29.95, 44.44, 61.25]) {
      expectClose(survival(life, t), alive(t), 1e-15);
      const density = stretches
        .filter(({ start, length }) => t >= start && t < start + length)
        .reduce((total, stretch) => total + densityAt(stretch, t), 0);
      expectClose(density, (alive(t - 1e-5) - alive(t + 1e-5)) / 2e-5, 1e-8);
      expect(Math.log(Math.abs(density))).toBeLessThanOrEqual(lifetime.logDensityBound(t));
    }
    expectWithinError(price({ contract: fund, model, market, life }), fundValue(alive), 1e-13);
  });

  it.each([
    ['fractionalAge', 'makeham'],
    ['mixture', 'table'],
  ])('prices and simulates a put on %s with %s as a sum of Europeans', (a, b) => {
    const [life, alive] = [pair(lives[a], lives[b], ends), survivalOf(lives[a], lives[b], ends)];
    const put = (t) => {
      const [strike, spread] = [(1 + rollUp) ** t, model.volatility * Math.sqrt(t)];
      const drift = rate * t - spread ** 2 / 2;
      const pay = (z) => (strike - Math.exp(drift + spread * z)) * Math.exp(-(z * z) / 2 - rate * t);
      return integrate(pay, -9, (Math.log(strike) - drift) / spread, 20) / Math.sqrt(2 * Math.PI);
    };
    const weighted = (t) => (put(t) * (alive(t - 1e-6) - alive(t + 1e-6))) / 2e-6;
    const expected =
      integrate((s) => 2 * s * weighted(s * s), 0, Math.sqrt(0.1), 2) + integrate(weighted, 0.1, 20, 199);
    const contract = { kind: 'deathBenefit', accountValue: 1, years: 20, payoff: { kind: 'put', strike: 1, rollUp } };
    expectWithinError(price({ contract, model, market, life }), expected, 1e-9);
    expectWithinNoise(simulate({ contract, model, market, life }, { paths: 20_000, seed: 1 }), expected);
  });

  it('holds for two fitted mixtures, whose weights are large and cancel', () => {
    const [a, b] = [lives.table, lives.fractionalAge].map((life) => ({
      mortality: fitExponentialMixture(life).mortality,
    }));
    const valuation = price({ contract: fund, model, market, life: pair(a, b, ends) });
    expectWithinError(valuation, fundValue(survivalOf(a, b, ends)), 1e-10);
  });

  it('ends an annuity in the year of that death', () => {
    const alive = survivalOf(lives.table, lives.fractionalAge, ends);
    const over = (years, life) => price({ contract: { kind: 'pointToPoint', years, cap: 0.2 }, model, market, life });
    const expected = (1 - alive(1)) * over(1).value + alive(1) * over(2).value;
    expectClose(over(2, pair(lives.table, lives.fractionalAge, ends)).value, expected, 1e-7);
  });
});

describe('two lives', () => {
  it('are told apart in a batch', () => {
    const requests = [
      lives.table,
      pair(lives.table, lives.table),
      pair(lives.table, lives.table, 'firstDeath'),
      pair(lives.table, lives.fractionalAge),
      pair(lives.table, { ...lives.makeham, age: 65 }),
    ].map((life) => ({ contract: callAt(1, { fee }), model, market, life }));
    priceAll(requests).forEach(({ valuation }, i) => expectClose(valuation.value, price(requests[i]).value, 1e-7));
  });

  it('have a finite value at the first death where neither alone has', () => {
    const contract = { kind: 'deathBenefit', accountValue: 1, payoff: { kind: 'put', strike: 1, rollUp: 0.1 } };
    const [slow, twice] = [mixture([1], [0.05]), mixture([1], [0.1])];
    const valueOn = (life) => price({ contract, model, market, life });
    expectWithinError(valueOn(pair(slow, slow, 'firstDeath')), valueOn(twice).value, 1e-8);
    expect(inputErrorOf(() => valueOn(pair(slow, lives.table))).path).toBe('contract.payoff');
  });

  const extract = { mortality: { kind: 'table', startAge: 60, q: [0.1, 0.2] }, age: 60 };
  const select = { kind: 'selectTable', startAge: 60, select: [[0.1, null, 0.2]], ultimate: { startAge: 63, q: [1] } };

  it.each([
    [{ mortality: lives.table.mortality }, 'age'],
    [{ ...lives.table, age: 150 }, 'age'],
    [{ ...lives.table, yearsSinceSelection: 70 }, 'yearsSinceSelection'],
    [{ ...lives.table, ends: 'secondDeath' }, 'ends'],
    [{ ...lives.table, lapseRate: 0.1 }, 'lapseRate'],
    [{ age: 60 }, 'mortality'],
    [extract, 'mortality'],
    [{ mortality: { kind: 'makeham', A: 0, B: 1, c: 2 }, age: 60 }, 'mortality'],
    [{ mortality: select, age: 60 }, 'mortality.select[0][1]'],
  ])('name the second life in fault %#', (joint, field) => {
    expect(inputErrorOf(() => survival({ ...lives.table, joint }, 10)).path).toBe(`life.joint.${field}`);
  });

  it('need no rates past a first death that is sure', () => {
    expect(survival(pair(extract, lives.closingYear, 'firstDeath'), 10)).toBe(0);
    expect(inputErrorOf(() => survival(pair(extract, lives.closingYear), 10)).path).toBe('life.mortality');
  });
});
