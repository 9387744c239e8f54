import { relativeExpm1 } from '../numerics/elementary.js';
import type { Drift } from './quadratic-exponential.js';
import type { Random } from './random.js';

/** Below this y the closed forms of f and its slope cancel, and the series is right to 13 digits. */
const SMALL = 0.01;

/** The Taylor series of f(y) = (√y coth √y - 1) / y, from the highest power down. */
const SERIES = [-1382 / 638512875, 2 / 93555, -1 / 4725, 2 / 945, -1 / 45, 1 / 3];

/**
 * Heston's step with the variance drawn exactly, as a gamma variate whose shape has a Poisson part. Given the counts
 * and the variances, ∫ v dt has a Laplace transform in closed form (the Poisson conditioning of Choi and Kwok). It is
 * drawn once a span, from the inverse Gaussian law with the same mean and variance. That is the source of its bias.
 */
export class PoissonGamma {
  variance = 0;
  /** The step that the four fields below were computed for. */
  private step = NaN;
  /** The next variance is `scale` × gamma(shape + count), and the count's mean is `intensity` × v. */
  private scale = 0;
  private intensity = 0;
  /** The mean and variance of a step's ∫ v dt are `perEnds` × (v + next) + `perShape` × (shape + 2 × count). */
  private readonly perEnds = new Float64Array(2);
  private readonly perShape = new Float64Array(2);

  /** `volOfVol` must be well above 0, since the return is found by dividing by it. */
  constructor(private readonly model: Drift) {}

  /** The change in ln(index / forward) over `span`. */
  advance(random: Random, span: number, steps: number): number {
    const { inflow, meanReversion: kappa, volOfVol: sigma, correlation: rho } = this.model;
    // Equal spans differ in their last digits.
    if (!(Math.abs(span / steps / this.step - 1) < 1e-12)) this.setStep(span / steps);
    const { scale, intensity, perEnds, perShape } = this;
    const shape = (2 * inflow) / (sigma * sigma);
    const start = this.variance;
    let v = start;
    let ends = 0;
    let shapes = 0;
    for (let n = 0; n < steps; n++) {
      const count = random.antitheticPoisson(intensity * v);
      const next = scale * random.antitheticGamma(shape + count);
      ends += v + next;
      shapes += shape + 2 * count;
      v = next;
    }
    this.variance = v;

    const mean = perEnds[0] * ends + perShape[0] * shapes;
    const spread = perEnds[1] * ends + perShape[1] * shapes;
    const integralShape = (mean * mean) / spread;
    const integral = integralShape > 0 ? mean * random.antitheticInverseGaussian(integralShape) : mean;
    const alongVariance = (v - start - inflow * span + kappa * integral) / sigma;
    return rho * alongVariance + Math.sqrt((1 - rho * rho) * integral) * random.shock() - integral / 2;
  }

  private setStep(step: number): void {
    const { meanReversion: kappa, volOfVol: sigma } = this.model;
    this.step = step;
    this.scale = (sigma * sigma * step * relativeExpm1(-kappa * step)) / 2;
    this.intensity = Math.exp(-kappa * step) / this.scale;

    // The transform's argument s enters as y + unit × s, so the cumulants are derivatives of y f(y) and of f(y).
    const y = (kappa * step) ** 2 / 4;
    const unit = (sigma * step) ** 2 / 2;
    const [f, slope] = cothRemainder(y);
    // Both derivatives of y f(y) follow from coth' = 1 - coth².
    this.perEnds[0] = (step * (1 - f - y * f * f)) / 2;
    this.perEnds[1] = (step * unit * (slope + f * f + 2 * y * f * slope)) / 2;
    this.perShape[0] = (unit * f) / 2;
    this.perShape[1] = -(unit * unit * slope) / 2;
  }
}

/** f(y) and f'(y). */
function cothRemainder(y: number): [number, number] {
  if (y >= SMALL) {
    const f = (Math.sqrt(y) / Math.tanh(Math.sqrt(y)) - 1) / y;
    return [f, (1 - 3 * f - y * f * f) / (2 * y)];
  }
  let [f, slope] = [0, 0];
  for (const term of SERIES) {
    slope = slope * y + f;
    f = f * y + term;
  }
  return [f, slope];
}
