import { describe, expect, it } from 'vitest';
import { characteristicFunction, price, replicate } from '../../../src/index.js';
import { expectClose, inputErrorOf } from '../../support/expect-close.js';
import { lives } from '../../support/lives.js';

const blackScholes = { kind: 'blackScholes', volatility: 0.2 };

/** Gaillardetz's lattice, with changes. */
const request = ({ model, market, ...rest } = {}) => ({
  contract: { kind: 'pointToPoint', years: 5, annualCap: 0.12 },
  model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 6, indexLevel: 100, ...model },
  market: { rate: 0.06, ...market },
  ...rest,
});
const costing = (transactionCosts, model) => request({ model, market: { transactionCosts } });
const limitIn = ({ allowed }) => Number(/\d[\d.]*/.exec(allowed)[0]);
const unsupported = (words) =>
  expect.objectContaining({ name: 'UnsupportedError', message: expect.stringMatching(words) });

describe.each([
  ['price', price],
  ['replicate', replicate],
])('%s on a lattice', (_, run) => {
  it.each([
    [0.2, 0.766],
    [0.3, 0.352],
  ])("at a volatility of %d takes costs per share up to the paper's %d", (volatility, printed) => {
    const error = inputErrorOf(() => run(costing({ perShare: 0.8 }, { volatility })));
    expect(error.path).toBe('market.transactionCosts.perShare');
    expectClose(limitIn(error), printed, 1e-3);
    expect(run(costing({ perShare: 0.999 * limitIn(error) }, { volatility })).error).toBeLessThan(1e-8);
  });

  it('refuses a proportional cost at which the bid up is below the ask down', () => {
    const error = inputErrorOf(() => run(costing({ proportional: 0.09 })));
    expect(error.path).toBe('market.transactionCosts.proportional');
    expectClose(limitIn(error), Math.tanh(0.2 / Math.sqrt(6)), 1e-7);
  });

  it('refuses spreads that make the hedge unstable, and names costs that work', () => {
    const weekly = (proportional) => run(costing({ proportional }, { stepsPerYear: 52 }));
    const error = inputErrorOf(() => weekly(0.025));
    expect(error.path).toBe('market.transactionCosts');
    expect(weekly(limitIn(error)).error).toBeLessThan(1e-11);
  });

  it.each([{ rate: 0.06 }, { rate: 0, dividendYield: 0.06 }, { rate: { times: [4, 9], rates: [0, 0.3 / 9] } }])(
    'refuses arbitrage in the market %j, and names the least volatility',
    (market) => {
      const error = inputErrorOf(() => run(request({ model: { volatility: 0.02 }, market })));
      expect(error.path).toBe('model.volatility');
      expectClose(limitIn(error), 0.06 / Math.sqrt(6), 1e-7);
    },
  );

  it.each([
    ['model.stepsPerYear', request({ contract: { kind: 'monthlyPointToPoint', localCap: 0.02 } })],
    ['model.stepsPerYear', request({ contract: { kind: 'pointToPoint', years: 1.1 } })],
    ['model.stepsPerYear', request({ model: { stepsPerYear: 2.5 } })],
    ['model.volatility', request({ model: { volatility: 0 } })],
    ['model.volatility', request({ model: { volatility: 100 } })],
    ['model.indexLevel', costing({ perShare: 0.1 }, { indexLevel: undefined })],
    ['market.transactionCosts.proportional', costing({ proportional: -0.01 })],
    ['market.dividendYield', request({ market: { dividendYield: [0, 0] } })],
  ])('names %s when it is at fault', (path, faulty) => expect(inputErrorOf(() => run(faulty)).path).toBe(path));

  it.each([
    [/nodes, the limit/, { model: { stepsPerYear: 3010 } }],
    [/paths, the limit/, { contract: { kind: 'simpleRatchet', years: 25 }, model: { stepsPerYear: 1 } }],
    [/blackScholes/, { contract: { kind: 'highWaterMark', observationsPerYear: 'continuous' } }],
    [
      /deathBenefit/,
      { contract: { kind: 'deathBenefit', accountValue: 1, payoff: { kind: 'fund' } }, life: lives.table },
    ],
  ])('says %s of what it cannot value', (words, changes) => {
    expect(() => run(request(changes))).toThrow(unsupported(words));
  });
});

it('replicate lists fewer nodes than price can value', () => {
  const large = request({ model: { stepsPerYear: 252 } });
  expect(() => replicate(large)).toThrow(unsupported(/600,000 nodes.*use price/));
  expect(price(large).method).toBe('lattice');
});

it('costs and hedges need the binomial model', () => {
  expect(inputErrorOf(() => price({ ...costing({}), model: blackScholes })).path).toBe('market.transactionCosts');
  expect(inputErrorOf(() => replicate({ ...request(), model: blackScholes })).path).toBe('model.kind');
});

it('a lattice has no expansion to pin, and no characteristic function', () => {
  expect(inputErrorOf(() => price(request(), { terms: 64 })).path).toBe('options.terms');
  expect(() => characteristicFunction(request().model, { rate: 0 }, 1, 1)).toThrow(unsupported(/blackScholes/));
});
