import { type FourierGrid, parseval } from '../../cos/fourier-grid.js';
import { type Coefficients, RealFourier, newCoefficients } from '../../numerics/real-fourier.js';
import { flat } from '../../payoffs/payoff.js';

/** A map h that sends all of the far left to zero, applied to a law. */
export interface Fold {
  /** Turns the waves of Y, a measure of this mass, into those of h(Y). Returns the mass that lands on zero. */
  apply(waves: Coefficients, mass: number): number;
}

/** A grid on which the product of a window's series and one twice as long is not aliased into the window. */
export function gridFor({ modes }: Pick<FourierGrid, 'modes'>): RealFourier {
  return new RealFourier(2 ** Math.ceil(Math.log2(4 * modes)));
}

/**
 * h(y) = max(y, 0), exactly for the series as it stands. The density is multiplied by the first modes of the step at
 * zero, which are all that reach the modes kept. What that removes is the atom.
 */
export class PositivePart implements Fold {
  private readonly grid: RealFourier;
  private readonly step: Float64Array;
  private readonly positive: Coefficients;

  constructor(window: FourierGrid) {
    this.grid = gridFor(window);
    const step = newCoefficients(2 * window.modes);
    window.addIntegrals(step, 1 / this.grid.size, 0, 0, window.range[1]);
    step.im.set(step.im.map((part) => -part));
    this.grid.synthesise(step);
    this.step = this.grid.values.slice();
    this.positive = window.weightsOf({ power: 1, pieces: [flat(-Infinity, 0), flat(0, 1)] });
  }

  apply(waves: Coefficients, mass: number): number {
    const { grid, step } = this;
    const atom = mass - parseval(waves, this.positive);
    grid.synthesise(waves);
    for (let j = 0; j < step.length; j++) grid.values[j] *= step[j];
    grid.analyse(waves);
    for (let k = 0; k < waves.re.length; k++) waves.re[k] += atom;
    return atom;
  }
}
