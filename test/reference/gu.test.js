import { describe, expect, it } from 'vitest';
import { price, solve } from '../../src/index.js';
import { chernoffRange, gu } from '../../src/reference/index.js';
import { normalCdf } from '../support/black-scholes.js';
import { expectClose } from '../support/expect-close.js';
import { models } from '../support/models.js';
import { casesOf } from './cases.js';

const normal = gu.blackScholes({ r: 0.06, q: 0.02, sigma: 0.25 }, 1);
const grid = { range: [-2.5, 2.5], N: 64 };

describe("Gu's Table 1", () => {
  const cases = casesOf('annuities', 'Gu and Wei');
  it('has 16 cells', () => expect(cases).toHaveLength(16));

  it.each(cases)('$name', ({ request: { contract }, printed, expected, uncertainty }) => {
    const ratchet = { alpha: contract.participation, g: 0, c: contract.cap, T: 7, r: 0.06 };
    const value = 100 * gu.simpleRatchetValue(() => normal, ratchet, grid);
    expectClose(value, printed, 5e-5);
    expectClose(value, expected, uncertainty);
  });
});

describe('the engines agree with Gu', () => {
  const market = { rate: 0.05, dividendYield: 0.02 };
  const heston = { r: 0.05, q: 0.02, v0: 0.025, vBar: 0.045, k: 1.8, gamma: 0.55, rho: -0.7 };
  const ofYear = (j) => gu.forwardStartHeston(heston, j);
  const expansion = { range: chernoffRange(ofYear(5), [-4, 10], 1e-10), N: 512 };

  it.each([
    [0.6, 0, 0.1],
    [1.2, -0.05, 0.2],
    [0.4, 0.01, undefined],
    [0.5, -0.6, 0.1],
  ])('on five years under Heston, at participation %d, floor %d and cap %d', (participation, floor, cap) => {
    const contract = { kind: 'simpleRatchet', years: 5, participation, floor, cap };
    const ratchet = { alpha: participation, g: floor, c: cap ?? Infinity, T: 5, r: 0.05 };
    const { value } = price({ contract, model: models.heston, market });
    expectClose(value, gu.simpleRatchetValue(ofYear, ratchet, expansion), 1e-8);
  });

  it('on the break-even participation, with the law (2.3) of the first year', () => {
    const request = { contract: { kind: 'simpleRatchet', floor: 0.03, cap: 0.1 }, model: models.heston, market };
    const alpha = gu.breakEvenParticipation(() => gu.heston(heston, 1), { g: 0.03, c: 0.1, T: 1, r: 0.05 }, expansion);
    expectClose(solve(request, { for: 'participation' }).solution, alpha, 1e-6);
  });

  it('on a compound ratchet of independent years', () => {
    const { value } = price({
      contract: { kind: 'annualPointToPoint', years: 7, participation: 0.6, cap: 0.1 },
      model: { kind: 'blackScholes', volatility: 0.25 },
      market: { rate: 0.06, dividendYield: 0.02 },
    });
    expectClose(value, gu.compoundRatchetValue(normal, { alpha: 0.6, g: 0, c: 0.1, T: 7, r: 0.06 }, grid), 1e-8);
  });
});

it('no participation breaks even if the floor alone is worth more than the premium', () => {
  expect(() => gu.breakEvenParticipation(() => normal, { g: 0.08, c: 0.1, T: 1, r: 0.06 }, grid)).toThrow(RangeError);
});

it("Chernoff's range leaves out no more than its tolerance, even where far moments overflow", () => {
  const [a, b] = chernoffRange(normal, [-Infinity, Infinity], 1e-6);
  const mean = 0.04 - 0.25 ** 2 / 2;
  const outside = normalCdf((a - mean) / 0.25) + normalCdf((mean - b) / 0.25);
  expect(outside).toBeLessThan(1e-6);
  expect(outside).toBeGreaterThan(1e-8);
});
