import { type Law, logModulus } from '../cos/law.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts, complexDivide, complexExpm1, complexLog1p, complexSqrt } from '../numerics/complex-parts.js';
import { relativeExpm1 } from '../numerics/elementary.js';

/** The variance process of Heston's model: dv = κ (θ - v) dt + ξ √v dW. Gu (2.1). */
export interface StochasticVariance {
  /** v(0): the square of today's volatility. */
  readonly initialVariance: number;
  /** θ: the variance that v reverts to. */
  readonly longRunVariance: number;
  /** κ: the speed of reversion, per year. */
  readonly meanReversion: number;
  /** ξ: the volatility of the variance. Zero is allowed, and the Feller condition need not hold. */
  readonly volOfVol: number;
  /** ρ: between the index and its variance. */
  readonly correlation: number;
}

const parts = new ComplexParts();
const slope = new ComplexParts();
const moment = new ComplexParts();

/** Heston's log return over [start, start + length], seen from today. */
export class HestonLaw implements Law {
  constructor(
    readonly shift: number,
    private readonly variance: StochasticVariance,
    private readonly start: number,
    private readonly length: number,
  ) {}

  exponent(p: number, u: number, out: ComplexParts): void {
    riccati(this.variance, this.length, p, u, 0, 0, out, slope);
    this.averageOverVariance(slope, out);
  }

  logMoment(p: number): number {
    if (explosionTime(this.variance, p) <= this.length) return Infinity;
    riccati(this.variance, this.length, p, 0, 0, 0, moment, slope);
    // The variance at the start has a moment of order B only below 1 / scale.
    if (!(this.varianceScale() * slope.re < 1)) return Infinity;
    this.averageOverVariance(slope, moment);
    return moment.re;
  }

  logEnvelope(p: number, u: number): number {
    return logModulus(this, p, u);
  }

  /** v(start) is a noncentral chi-squared variable times half of this. */
  private varianceScale(): number {
    const { meanReversion, volOfVol } = this.variance;
    return this.start && 0.5 * volOfVol * volOfVol * this.start * relativeExpm1(-meanReversion * this.start);
  }

  /**
   * The forward start: adds ln E[e^(B v(start))] = v(0) e^(-κ start) B / (1 - cB) - (2κθ / ξ²) ln(1 - cB), with c the
   * variance's scale. Gu's (2.3) holds for the first year only.
   */
  private averageOverVariance(B: ComplexParts, out: ComplexParts): void {
    const { initialVariance, longRunVariance, meanReversion } = this.variance;
    if (this.start === 0) return out.set(out.re + initialVariance * B.re, out.im + initialVariance * B.im);
    const reverted = -Math.expm1(-meanReversion * this.start);
    const scale = this.varianceScale();
    const [x, y] = [-scale * B.re, -scale * B.im];
    relativeLog1p(x, y, parts);
    const kept = (initialVariance * (1 - reverted)) / ((1 + x) * (1 + x) + y * y);
    const re = longRunVariance * reverted * parts.re + kept * (1 + x);
    const im = longRunVariance * reverted * parts.im - kept * y;
    out.set(out.re + B.re * re - B.im * im, out.im + B.re * im + B.im * re);
  }
}

/**
 * Writes A and B of ln E[e^(z X(τ) + b v(τ)) | v(0)] = A + B v(0), at z = p + iu. For b = 0 this is Gu (2.3),
 * which stays on one branch of the logarithm, with the divisions by ξ² carried out so that it holds down to ξ = 0:
 *
 *     w = z² - z,   β = κ - ρξz,   D = √(β² - ξ²w),   r = (β - D) / ξ² = w / (β + D),
 *     E = (1 - e^(-Dτ)) / D,   q = ξ² (r - b) E / 2,
 *     B = (w E / 2 + b (1 - (D + ξ² r / 2) E)) / (1 + q),   A = κθ (r τ - (r - b) E ln(1 + q) / q).
 */
export function riccati(
  variance: StochasticVariance,
  tau: number,
  p: number,
  u: number,
  bRe: number,
  bIm: number,
  A: ComplexParts,
  B: ComplexParts,
): void {
  const { meanReversion: kappa, longRunVariance: theta, volOfVol: xi, correlation: rho } = variance;
  const wRe = p * (p - 1) - u * u;
  const wIm = u * (2 * p - 1);
  if (wRe === 0 && wIm === 0 && bRe === 0 && bIm === 0) {
    A.set(0, 0);
    return B.set(0, 0);
  }
  const betaRe = kappa - rho * xi * p;
  const betaIm = -rho * xi * u;
  const xi2 = xi * xi;

  // The two terms in u² are joined by hand: at |ρ| = 1 they cancel.
  const squareRe = betaRe * betaRe + xi2 * ((1 - rho) * (1 + rho) * u * u - p * (p - 1));
  complexSqrt(squareRe, 2 * betaRe * betaIm - xi2 * wIm, parts);
  const dRe = parts.re;
  const dIm = parts.im;

  if ((dRe + Math.abs(dIm)) * tau < 1e-17) parts.set(tau, 0);
  else if (dRe * tau > 1) {
    // Nothing cancels here, so the quicker exponential will do.
    complexExp(-dRe * tau, -dIm * tau, parts);
    complexDivide(1 - parts.re, -parts.im, dRe, dIm, parts);
  } else {
    complexExpm1(-dRe * tau, -dIm * tau, parts);
    complexDivide(-parts.re, -parts.im, dRe, dIm, parts);
  }
  const eRe = parts.re;
  const eIm = parts.im;

  if (betaRe < 0) parts.set((betaRe - dRe) / xi2, (betaIm - dIm) / xi2);
  else if (Math.abs(betaRe + dRe) + Math.abs(betaIm + dIm) < 1e-150) parts.set(0, 0);
  else complexDivide(wRe, wIm, betaRe + dRe, betaIm + dIm, parts);
  const rRe = parts.re;
  const rIm = parts.im;

  const gapRe = (rRe - bRe) * eRe - (rIm - bIm) * eIm;
  const gapIm = (rRe - bRe) * eIm + (rIm - bIm) * eRe;
  const qRe = 0.5 * xi2 * gapRe;
  const qIm = 0.5 * xi2 * gapIm;
  const pullRe = dRe + 0.5 * xi2 * rRe;
  const pullIm = dIm + 0.5 * xi2 * rIm;
  const weightRe = 0.5 * wRe - (bRe * pullRe - bIm * pullIm);
  const weightIm = 0.5 * wIm - (bRe * pullIm + bIm * pullRe);
  complexDivide(bRe + weightRe * eRe - weightIm * eIm, bIm + weightRe * eIm + weightIm * eRe, 1 + qRe, qIm, B);

  relativeLog1p(qRe, qIm, parts);
  A.re = kappa * theta * (rRe * tau - (gapRe * parts.re - gapIm * parts.im));
  A.im = kappa * theta * (rIm * tau - (gapRe * parts.im + gapIm * parts.re));
}

/** ln(1 + q) / q at q = x + iy, which is 1 at zero. */
function relativeLog1p(x: number, y: number, out: ComplexParts): void {
  if (Math.abs(x) + Math.abs(y) < 1e-9) return out.set(1 - x / 2, -y / 2);
  complexLog1p(x, y, out);
  complexDivide(out.re, out.im, x, y, out);
}

/** When E[e^(pX)] becomes infinite: the time at which 1 + q of `riccati` reaches zero. */
function explosionTime({ meanReversion, volOfVol, correlation }: StochasticVariance, p: number): number {
  const beta = meanReversion - correlation * volOfVol * p;
  const growth = volOfVol * volOfVol * p * (p - 1);
  const square = beta * beta - growth;
  if (growth <= 0 || (square >= 0 && beta > 0)) return Infinity;
  const root = Math.sqrt(Math.abs(square));
  if (root === 0) return -2 / beta;
  return (2 * (square > 0 ? Math.atanh(-root / beta) : Math.atan2(root, -beta))) / root;
}
