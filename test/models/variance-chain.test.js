import { Complex } from 'complex.js';
import { describe, it } from 'vitest';
import { onStates } from '../../src/engines/induction/transitions.js';
import { FourierGrid } from '../../src/cos/fourier-grid.js';
import { bates } from '../../src/models/bates.js';
import { basisAt } from '../../src/models/variance-basis.js';
import { expectClose } from '../support/expect-close.js';
import { models } from '../support/models.js';
import { referenceCharacteristicFunction } from '../support/reference-exponents.js';

/** A and B of ln E[e^(zX + b v(t))] = A + B v(0), by Runge-Kutta steps on their differential equations. */
function solveRiccati({ meanReversion, longRunVariance, volOfVol, correlation }, z, b, time, steps = 400) {
  const source = z.mul(z).sub(z).div(2);
  const drift = z.mul(correlation * volOfVol).sub(meanReversion);
  const slope = (B) => source.add(B.mul(drift.add(B.mul(volOfVol ** 2 / 2))));
  const simpson = ([p, q, r, s]) =>
    p
      .add(q.add(r).mul(2))
      .add(s)
      .mul(time / steps / 6);
  let [A, B] = [Complex.ZERO, b];
  for (let n = 0; n < steps; n++) {
    const stages = [B];
    for (const share of [0.5, 0.5, 1]) stages.push(B.add(slope(stages.at(-1)).mul((share * time) / steps)));
    A = A.add(simpson(stages).mul(meanReversion * longRunVariance));
    B = B.add(simpson(stages.map(slope)));
  }
  return { A, B };
}

describe.each([models.bates, { ...models.bates, ...models.hestonPositiveCorrelation }])('ρ = $correlation', (model) => {
  const { hiddenState } = bates.dynamics(model);
  const basis = hiddenState.basis(3, 0.25);
  const chain = hiddenState.chain(basis);

  const grid = new FourierGrid([-3, 2], 64, 0.5);
  const kernel = chain.kernel(0.25, grid);
  const mild = basis.functions.filter(({ decay }) => decay < 150);

  it.each([
    ['an exponential', mild.find(({ decay, frequency }) => decay > 0 && frequency === 0)],
    ['a cosine', mild.find(({ frequency, isSine }) => frequency > 0 && !isSine)],
    ['a sine', mild.find(({ isSine }) => isSine)],
  ])('the kernel of %s solves the Riccati equations', (_, each) => {
    for (const k of [0, 7]) {
      const z = new Complex(grid.tilt, k * grid.step);
      const onlyJumps = { ...model, kind: 'merton', volatility: 0 };
      const jumps = referenceCharacteristicFunction(onlyJumps, { rate: 0 }, z.div(Complex.I), 0.25);
      const sides = [1, -1].map((sign) =>
        solveRiccati(model, z, new Complex(-each.decay, sign * each.frequency), 0.25),
      );
      for (const i of [0, 3, 10]) {
        const [rising, falling] = sides.map(({ A, B }) => A.add(B.mul(basis.nodes[i])).exp().mul(jumps));
        const { re, im } = kernel(i, basis.functions.indexOf(each));
        const expected = each.isSine ? rising.sub(falling).div(0, 2) : rising.add(falling).div(2);
        expectClose({ re: re[k], im: im[k] }, expected, 1e-8);
      }
    }
  });

  it.each([
    [13, 1e-3],
    [34, 1e-6],
  ])('%d nodes give a function of the variance between them to %d', (states, accuracy) => {
    const f = (v) => 1 / Math.sqrt(1 + 10 * v);
    const rows = basis.nodes.slice(0, states).map((v) => Float64Array.of(f(v)));
    chain.toBasis(rows);
    const interpolant = (v) => rows.reduce((total, [size], m) => total + size * basisAt(basis.functions[m], v), 0);
    for (const v of [0.004, 0.02, 0.07, 0.2]) expectClose(interpolant(v), f(v), accuracy);
  });
});

it('follows the variance as far as it goes on the paths where the index is high', () => {
  const model = { ...models.bates, ...models.hestonPositiveCorrelation };
  const { hiddenState } = bates.dynamics(model);
  const basis = hiddenState.basis(7, 1);
  const chain = hiddenState.chain(basis);
  const timesIndex = chain.kernel(1, new FourierGrid([0, 1], 1, 1));
  let values = basis.nodes.slice(0, 34).map((v) => -Math.expm1(-v / 30));
  for (let year = 0; year < 7; year++) values = onStates(chain, timesIndex)(values);
  const { A, B } = solveRiccati(model, Complex.ONE, new Complex(-1 / 30), 7);
  expectClose(values[0], -Math.expm1(A.re + B.re * model.initialVariance), 1e-7);
});
