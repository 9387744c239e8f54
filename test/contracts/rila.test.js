import { describe, expect, it } from 'vitest';
import { price, solve } from '../../src/index.js';
import { normalDensity } from '../support/black-scholes.js';
import { expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { market, models } from '../support/models.js';
import { integrate } from '../support/quadrature.js';

const segment = (terms, model = models.blackScholes) => ({ contract: { kind: 'rila', ...terms }, model, market });

/** Each variant with its credit, and the returns at which that bends or jumps. */
const variants = [
  [{ buffer: 0.1 }, (R) => (R >= 0 ? R : Math.min(R + 0.1, 0)), [-0.1, 0]],
  [{ buffer: 1, cap: 0.2 }, (R) => Math.min(Math.max(R, 0), 0.2), [0, 0.2]],
  [{ buffer: 0, participation: 1.5 }, (R) => (R >= 0 ? 1.5 * R : R), [0]],
  [{ buffer: 0.2, participation: 0 }, (R) => Math.min(R + 0.2, 0), [-0.2]],
  [
    { floor: -0.1, participation: 0.5, cap: 0.2 },
    (R) => (R >= 0 ? Math.min(R / 2, 0.2) : Math.max(R, -0.1)),
    [-0.1, 0, 0.4],
  ],
  [{ floor: -1, cap: 0 }, (R) => Math.min(R, 0), [0]],
  [{ floor: 0, trigger: 0.06 }, (R) => (R >= 0 ? 0.06 : 0), [0]],
  [{ buffer: 0.1, trigger: 0.08 }, (R) => (R >= 0 ? 0.08 : Math.min(R + 0.1, 0)), [-0.1, 0]],
  [
    { buffer: 0.2, cap: 0.1, dualDirection: true },
    (R) => (R >= 0 ? Math.min(R, 0.1) : R >= -0.2 ? -R : R + 0.2),
    [-0.2, 0, 0.1],
  ],
  [{ buffer: 0.1, trigger: 0.05, dualDirection: true }, (R) => (R >= 0 ? 0.05 : R >= -0.1 ? -R : R + 0.1), [-0.1, 0]],
];

function byQuadrature(credit, breaks, time, indexRatio = 1) {
  // In this market the log return has no drift.
  const deviation = 0.2 * Math.sqrt(time);
  const edges = [
    -10,
    ...breaks.map((R) => Math.log((1 + R) / indexRatio) / deviation).filter((z) => Math.abs(z) < 10),
    10,
  ];
  const paid = (z) => (1 + credit(indexRatio * Math.exp(deviation * z) - 1)) * normalDensity(z);
  return (
    Math.exp(-market.rate * time) * edges.slice(1).reduce((all, to, i) => all + integrate(paid, edges[i], to, 50), 0)
  );
}

describe('a rila', () => {
  it.each(variants)('%o is the integral of its credit, new and in force', (terms, credit, breaks) => {
    expectWithinError(price(segment({ ...terms, years: 2.5 })), byQuadrature(credit, breaks, 2.5), 1e-12);
    for (const [left, indexRatio] of [
      [1.7, 0.83],
      [1 / 365, 0.9],
      [1 / 365, 1.001],
    ]) {
      const valuation = price(segment({ ...terms, years: 6, state: { elapsed: 6 - left, indexRatio } }));
      expectWithinError(valuation, byQuadrature(credit, breaks, left, indexRatio), 1e-12);
    }
  });

  it.each(Object.keys(models))('is a bond and European options under %s', (name) => {
    const [model, years] = [models[name], 3];
    const option = (right) => (strike) =>
      price({ contract: { kind: 'european', right, spot: 1, strike, years }, model, market }, { tolerance: 1e-12 })
        .value;
    const [call, put] = [option('call'), option('put')];
    const below = (strike) => (put(strike + 1e-5) - put(strike - 1e-5)) / 2e-5;
    const bond = Math.exp(-market.rate * years);
    for (const [terms, options] of [
      [{ buffer: 0.1, participation: 1.25, cap: 0.5 }, 1.25 * (call(1) - call(1.4)) - put(0.9)],
      [{ floor: -0.15 }, call(1) - put(1) + put(0.85)],
      [{ buffer: 0.1, trigger: 0.2 }, 0.2 * (bond - below(1)) - put(0.9)],
      [{ buffer: 0.2, dualDirection: true }, call(1) + put(1) - 2 * put(0.8) - 0.2 * below(0.8)],
    ])
      expectWithinError(price(segment({ ...terms, years }, model)), bond + options, 3e-8);
  });

  it('pays the trigger on an index that stays exactly level', () => {
    const request = segment({ buffer: 0.1, trigger: 0.07 }, { kind: 'blackScholes', volatility: 0 });
    expectWithinError(price({ ...request, market: { rate: 0 } }), 1.07);
  });

  it('pays the trigger on the paths of a lattice that end exactly level', () => {
    const request = segment({ floor: 0, trigger: 0.07 }, { kind: 'binomial', volatility: 0.2, stepsPerYear: 2 });
    const chanceOfFall = 1 / (1 + Math.exp(-0.2 / Math.SQRT2));
    expectWithinError(price({ ...request, market: { rate: 0 } }), 1 + 0.07 * (1 - chanceOfFall ** 2));
  });

  it.each([
    ['cap', 0.2, 1],
    ['participation', 1.5, 2],
    ['trigger', 0.08, 7],
  ])('is solved for its %s in force', (field, truth, variant) => {
    const [terms, credit, breaks] = variants[variant];
    const request = segment({ ...terms, [field]: undefined, years: 3, state: { elapsed: 1, indexRatio: 0.95 } });
    expectClose(solve(request, { for: field, target: byQuadrature(credit, breaks, 2, 0.95) }).solution, truth, 1e-6);
  });

  it.each([
    ['buffer', {}],
    ['floor', { buffer: 0.1, floor: -0.1 }],
    ['buffer', { buffer: -0.1 }],
    ['buffer', { buffer: 10 }],
    ['floor', { floor: 0.1 }],
    ['dualDirection', { floor: -0.1, dualDirection: true }],
    ['trigger', { buffer: 0.1, trigger: 0.05, cap: 0.1 }],
    ['trigger', { buffer: 0.1, trigger: 0.05, participation: 1 }],

    ['guarantee', { buffer: 0.1, guarantee: {} }],
  ])('refuses the %s of %o', (field, terms) => {
    expect(inputErrorOf(() => price(segment(terms))).path).toBe(`contract.${field}`);
  });
});
