import { describe, expect, it } from 'vitest';
import { price, replicate } from '../../src/index.js';
import { gaillardetz } from '../../src/reference/index.js';
import { expectClose } from '../support/expect-close.js';
import { casesOf } from './cases.js';

const { accumulatedValue, averagePortfolio, contractValue, fairParticipation, hedge, maintenanceCost, quote } =
  gaillardetz;

/** A request in the paper's symbols. */
function inputsOf({ contract, model, market, life }, alpha) {
  const { fraction: beta, rate: g } = contract.guarantee;
  const { proportional: k1, perShare: k2 } = market.transactionCosts;
  return [
    { alpha, beta, g, zeta: contract.annualCap ?? Infinity, n: contract.years, q: life.mortality.q },
    { S0: model.indexLevel, sigma: model.volatility, N: model.stepsPerYear, delta: market.rate, k1, k2 },
  ];
}

const cases = casesOf('transaction-costs', 'Gaillardetz');
const printed = cases.filter(({ throws }) => throws === undefined);
const sample = printed.filter((_, index) => index % 50 === 7);

describe("Gaillardetz and Lakhmiri's Tables 1 to 3", () => {
  it('break even within the rounding of each of the 408 printed participations', () => {
    expect(printed).toHaveLength(408);
    for (const { name, request, expected, tolerance } of printed) {
      expect(contractValue(...inputsOf(request, expected - tolerance)), name).toBeLessThan(1);
      expect(contractValue(...inputsOf(request, expected + tolerance)), name).toBeGreaterThan(1);
    }
  });

  it.each(sample)('by (5.26): $name', ({ request, expected, tolerance }) => {
    expectClose(fairParticipation(...inputsOf(request)), expected, tolerance);
  });

  it('have no hedge in the 24 cells without a figure', () => {
    const blank = cases.filter(({ throws }) => throws !== undefined);
    expect(blank).toHaveLength(24);
    for (const { request } of blank)
      expect(() => contractValue(...inputsOf(request, 0.6))).toThrow('must exceed the ask');
  });
});

describe('the lattice engine agrees with Gaillardetz and Lakhmiri', () => {
  it.each(sample)('on the cost and the first holding: $name', ({ request }) => {
    const fixed = { ...request, contract: { ...request.contract, participation: 0.7 } };
    expectClose(price(fixed).value, contractValue(...inputsOf(request, 0.7)), 1e-12);
    const { endings } = replicate(fixed);
    const mean = (key) => endings.reduce((total, { chance, nodes }) => total + chance * nodes[0][0][key], 0);
    const { a, b } = averagePortfolio(...inputsOf(request, 0.7));
    expectClose(mean('shares'), a, 1e-12);
    expectClose(mean('cash'), b, 1e-12);
  });

  it('at every node of the hedge of a put', () => {
    const { nodes } = replicate({
      contract: { kind: 'european', right: 'put', spot: 100, strike: 105, years: 2 },
      model: { kind: 'binomial', volatility: 0.25, stepsPerYear: 6, indexLevel: 100 },
      market: { rate: 0.04, transactionCosts: { proportional: 0.01, perShare: 0.2 } },
    });
    const phi = hedge((S) => Math.max(105 - S, 0), 2, { S0: 100, sigma: 0.25, N: 6, delta: 0.04, k1: 0.01, k2: 0.2 });
    expect(nodes.flat()).toHaveLength(phi.flat().length);
    nodes.forEach((row, step) =>
      row
        .toSorted((x, y) => x.level - y.level)
        .forEach(({ shares, cash }, i) => {
          expectClose(shares, phi[step][i].a, 1e-11);
          expectClose(cash, phi[step][i].b, 1e-9);
        }),
    );
  });
});

describe('the hedge', () => {
  const [annuity, lattice] = inputsOf(printed.at(-1).request, 0.5);

  it('finances itself: (3.5)', () => {
    const phi = hedge((S) => Math.min(Math.max(S, 90), 130), 1, lattice);
    for (const [step, row] of phi.slice(0, -1).entries()) {
      for (const [i, held] of row.entries()) {
        for (const j of [i, i + 1]) {
          const prices = quote(step + 1, j, lattice);
          expectClose(
            accumulatedValue(held, prices.S, lattice),
            maintenanceCost(phi[step + 1][j], held.a, prices),
            1e-11,
          );
        }
      }
    }
  });

  it('without costs has the probability of Cox, Ross and Rubinstein in a later year: (3.18) and (4.21)', () => {
    const free = { ...lattice, k1: 0, k2: 0 };
    const path = [1, 0, 1, 1, 0, 1, 1, 0];
    const [V, up, down] = [path, [...path, 1], [...path, 0]].map((moves) => contractValue(annuity, free, moves));
    const u = Math.exp(0.3 / Math.sqrt(6));
    expectClose(gaillardetz.riskNeutralProbability(V, up, down, free), (Math.exp(0.01) - 1 / u) / (u - 1 / u), 1e-12);
  });

  it('is refused if cash outgrows a move up: (2.1)', () => {
    expect(() => hedge((S) => S, 1, { ...lattice, sigma: 0.01 })).toThrow('arbitrage');
  });
});
