import { describe, expect, it } from 'vitest';
import { price, replicate, survival } from '../../../src/index.js';
import { replicationCost } from '../../../src/engines/lattice/hedge.js';
import { expectAgreement, expectClose, expectWithinError } from '../../support/expect-close.js';
import { lives } from '../../support/lives.js';

const binomial = (stepsPerYear) => ({ kind: 'binomial', volatility: 0.2, stepsPerYear, indexLevel: 50 });
const transactionCosts = { proportional: 0.01, perShare: 0.1 };
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const returns = (levels) => levels.slice(1).map((level, i) => level / levels[i] - 1);
const every = (count, levels) => levels.filter((_, step) => step % count === 0);

/** Each contract with its steps a year, and its payment along the levels of all steps, today's included. */
const designs = {
  put: [
    { kind: 'european', right: 'put', spot: 50, strike: 55, years: 2 },
    4,
    (levels) => Math.max(55 - levels.at(-1), 0),
  ],
  pointToPoint: [
    { kind: 'pointToPoint', premium: 100, years: 3, participation: 0.8, annualCap: 0.1 },
    3,
    (levels) => 100 * clamp(1 + 0.8 * (levels.at(-1) / 50 - 1), 1, 1.1 ** ((levels.length - 1) / 3)),
  ],
  simpleRatchet: [
    { kind: 'simpleRatchet', premium: 100, years: 3, cap: 0.15 },
    3,
    (levels) => returns(every(3, levels)).reduce((sum, r) => sum + 100 * clamp(r, 0, 0.15), 100),
  ],
  highWaterMark: [
    { kind: 'highWaterMark', premium: 100, years: 2, observationsPerYear: 4 },
    4,
    (levels) => (100 * Math.max(...levels)) / 50,
  ],
};

/** Follows a hedge along every path, paying for each trade from the cash and dividends alone. */
function expectReplication({ nodes, cost, years }, stepsPerYear, market, payment) {
  const { rate, dividendYield = 0, creditSpread = 0 } = market;
  const trade = (shares, level) => shares * level + Math.abs(shares) * (0.01 * level + 0.1);
  function walk(node, levels) {
    const step = levels.length;
    if (step > years * stepsPerYear) {
      expect(node.shares).toBe(0);
      return expectClose(node.cash, payment(levels) * Math.exp(-creditSpread * years), 1e-11);
    }
    for (const [index, sign] of [
      [node.down, -1],
      [node.up, 1],
    ]) {
      const next = nodes[step][index];
      const level = levels.at(-1) * Math.exp((sign * 0.2) / Math.sqrt(stepsPerYear));
      const dividend = node.shares * level * Math.expm1(dividendYield / stepsPerYear);
      const cash = node.cash * Math.exp(rate / stepsPerYear) + dividend - trade(next.shares - node.shares, level);
      expectClose(next.level, level, 1e-11);
      expectClose(next.cash, cash, 1e-11);
      walk(next, [...levels, level]);
    }
  }
  const [[today]] = nodes;
  expectClose(cost, today.cash + trade(today.shares, 50), 1e-11);
  walk(today, [50]);
}

describe.each(Object.entries(designs))('the hedge of a %s', (_, [contract, stepsPerYear, payment]) => {
  it.each([{ rate: 0.04 }, { rate: 0.03, dividendYield: 0.06, creditSpread: 0.01 }])(
    'finances itself and ends on the payment, along every path, in the market %j',
    (market) => {
      const request = { contract, model: binomial(stepsPerYear), market: { ...market, transactionCosts } };
      const { nodes, cost } = replicate(request);
      expectReplication({ nodes, cost, years: contract.years }, stepsPerYear, market, payment);
      expectWithinError(price(request), cost);
    },
  );
});

describe.each(['pointToPoint', 'simpleRatchet'])('the hedge of a %s on a life', (name) => {
  const [contract, stepsPerYear, payment] = designs[name];
  const life = lives.fractionalAge;
  const request = { contract, model: binomial(stepsPerYear), market: { rate: 0.04, transactionCosts }, life };
  const replication = replicate(request);
  const { endings, nodes } = replication;
  const [p1, p2] = [survival(life, 1), survival(life, 2)];

  it('replicates each ending', () => {
    expect(endings.map(({ years }) => years)).toEqual([1, 2, 3]);
    for (const ending of endings) expectReplication(ending, stepsPerYear, request.market, payment);
  });

  it('weights the costs by mortality', () => {
    const [first, second, third] = endings.map(({ cost }) => cost);
    expectWithinError(price(request), (1 - p1) * first + (p1 - p2) * second + p2 * third);
  });

  it('weights the holdings by mortality, given survival to the last anniversary', () => {
    const weightsByYear = [
      [1 - p1, p1 - p2, p2],
      [0, 1 - p2 / p1, p2 / p1],
      [0, 0, 1],
      [0, 0, 1],
    ];
    nodes.forEach((row, step) => {
      const weights = weightsByYear[Math.floor(step / stepsPerYear)];
      row.forEach((node, index) => {
        const mean = (field) => weights.reduce((sum, w, i) => sum + (w && w * endings[i].nodes[step][index][field]), 0);
        for (const field of ['level', 'shares', 'cash']) expectClose(node[field], mean(field), 1e-11);
      });
    });
  });

  it('is plain JSON', () => expect(JSON.parse(JSON.stringify(replication))).toStrictEqual(replication));
});

describe('without costs', () => {
  const market = {
    rate: { times: [0.7, 3], rates: [0.02, 0.045] },
    dividendYield: { times: [1.2, 2], rates: [0.03, 0.015] },
    creditSpread: 0.01,
  };

  it.each([
    [{ kind: 'european', right: 'call', spot: 1, strike: 1.1, years: 2 }, 1],
    [{ kind: 'pointToPoint', years: 3, participation: 0.8, annualCap: 0.1 }, 2, lives.table],
    [{ kind: 'annualPointToPoint', years: 2, cap: 0.1 }, 4],
  ])('the lattice converges to the COS price of %j, as one over the steps', (contract, kinks, life) => {
    const { value } = price({ contract, model: { kind: 'blackScholes', volatility: 0.2 }, market, life });
    // Nodes h = 2σ / √steps apart miss a kink by up to density × h² / 8, and a year's density is at most 0.4 / σ.
    const perKink = 0.04;
    for (const steps of [10, 40, 160])
      expectClose(price({ contract, model: binomial(steps), market, life }).value, value, (kinks * perKink) / steps);
  });

  it('a forward follows the curves, step by step', () => {
    const contract = { kind: 'european', right: 'call', spot: 1, strike: 0, years: 2 };
    expectWithinError(price({ contract, model: binomial(4), market }), Math.exp(-2 * (0.015 + 0.01)));
  });

  it('a compound ratchet costs the power of a binomial sum', () => {
    const up = Math.exp(0.1);
    const p = (Math.exp(0.02 / 4) - 1 / up) / (up - 1 / up);
    const year = [1, 4, 6, 4, 1].reduce(
      (sum, ways, ups) => sum + ways * p ** ups * (1 - p) ** (4 - ups) * clamp(up ** (2 * ups - 4), 1, 1.3),
      0,
    );
    const contract = { kind: 'annualPointToPoint', years: 5, cap: 0.3 };
    const valuation = price({ contract, model: binomial(4), market: { rate: 0.05, dividendYield: 0.03 } });
    expectWithinError(valuation, (Math.exp(-0.05) * year) ** 5);
  });

  it('the error covers the rounding of thousands of steps, and stays far inside the tolerance', () => {
    const contract = { kind: 'european', right: 'call', spot: 1, strike: 0, years: 10 };
    const forward = price({ contract, model: binomial(300), market: { rate: 0.05, dividendYield: 0.02 } });
    expectClose(forward.value, Math.exp(-0.2), forward.error);
    expect(forward.error).toBeLessThan(1e-10);
    expect(forward.method).toBe('lattice');
  });
});

describe('a claim', () => {
  const market = { rate: 0.04, dividendYield: 0.01, creditSpread: 0 };
  const costOf = (dates, reads, pay) =>
    replicationCost(
      { dates, endings: [{ last: dates.length - 1, chance: 1 }], reads, pay },
      { model: binomial(12), market, costs: transactionCosts },
      1e-8,
    );
  const collar = (levels, last) => clamp(levels[last], 0.95, 1.2);
  const monthEnds = Array.from({ length: 12 }, (_, i) => (i + 1) / 12);

  it.each([[monthEnds], [[0.25, 1]], [[0, 0.5, 1]]])(
    'on the last level costs the same on a tree that branches at %j as on the recombining lattice',
    (dates) => expectAgreement(costOf(dates, 'everyDate', collar), costOf([1], 'lastLevel', collar)),
  );

  it('that is due today costs its payment', () => {
    expect(costOf([0], 'everyDate', (levels) => 3 * levels[0]).value).toBe(3);
  });
});
