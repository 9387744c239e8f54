import { type Grid, type Valuation, add, affine, exactly } from '../../cos/estimate.js';
import { expandInFrame, tailMass } from '../../cos/joint/expectation.js';
import { Frame, GAP } from '../../cos/joint/frame.js';
import { combination } from '../../cos/joint/law.js';
import type { JointPayoff, Tangent } from '../../cos/joint/payoff.js';
import type { Settings } from '../../cos/tolerance.js';
import type { TwoFundProcess } from '../../models/two-fund-process.js';
import type { Lifetime, Stretch } from '../../mortality/lifetime.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { DiscountedDensity } from '../death/discounted-density.js';

/** `payoff` less its `tangent`, due on a death within `years`, which is finite. */
interface JointBenefit {
  readonly process: TwoFundProcess;
  readonly lifetime: Lifetime;
  readonly years: number;
  readonly payoff: JointPayoff;
  readonly tangent: Tangent;
}

/** The deaths between two dates. */
interface Band {
  readonly from: number;
  readonly to: number;
  readonly density: DiscountedDensity;
  /** The discounted chance of such a death. */
  readonly mass: number;
}

/** Each band ends this many times later than it starts. A rule of thumb: wider bands are fewer, and need more terms. */
const BAND_RATIO = 6;

/**
 * The first band holds the singularity. It is made so short that this relative accuracy, cheap by rule of thumb, will
 * do.
 */
const ROUGH_ACCURACY = 1e-4;

const parts = new ComplexParts();

/**
 * Yu's two-dimensional expansion of the discounted density, (29) to (32), one band of dates at a time. Taken whole,
 * that density has a sharp peak from early deaths and a wide range from late ones, and the paper needs 4,096² terms for it.
 */
export function expectOverBands(benefit: JointBenefit, budget: number, grid: Settings): Valuation {
  const { process, payoff, tangent } = benefit;
  const bands = bandsOf(benefit, budget / (ROUGH_ACCURACY * payoff.bound));
  const valuation = bands.reduce((total, band, done) => {
    if (band.mass === 0) return total;
    // What an easy band leaves unspent goes to the later ones. Once the budget is missed, more digits are of no use.
    const share = Math.max((budget - total.error) / (bands.length - done), budget / (2 * bands.length));
    const allowed = Math.max(share, total.error / (2 * bands.length)) / band.mass;
    const frame = new BandFrame(process, band, tailMass(payoff, allowed), grid);
    return add(total, affine(0, band.mass, expandInFrame(frame, payoff, tangent, allowed, grid)));
  }, exactly(0));
  if (valuation.error > budget) grid.onExhausted?.();
  return valuation;
}

/** From the last date back to today. The band that reaches today has a mass of at most `firstMass`. */
function bandsOf({ process, lifetime, years }: JointBenefit, firstMass: number): Band[] {
  const fund = process.geometricMean(0);
  const between = (from: number, to: number): Band => {
    const stretches = (start: number, end: number): Stretch[] =>
      end > from ? lifetime.stretches(Math.max(start, from), end) : [];
    const density = new DiscountedDensity(fund, { stretches }, to);
    return { from, to, density, mass: density.upperBound(0, 0) };
  };
  const bands: Band[] = [];
  for (let to = years; ; to /= BAND_RATIO) {
    const rest = between(0, to);
    if (!(rest.mass > firstMass) || to < 1e-12) return [...bands, rest];
    bands.push(between(to / BAND_RATIO, to));
  }
}

/** The frame of one band's discounted density, scaled to a mass of 1. */
class BandFrame extends Frame {
  /** Each coordinate's drift in a year, beyond the second fund's, which the band's own density knows. */
  private readonly outerDrift: number;
  private readonly innerDrift: number;

  constructor(
    process: TwoFundProcess,
    private readonly band: Band,
    mass: number,
    grid: Grid,
  ) {
    const fund = process.geometricMean(0);
    const dates = [band.to, band.from, ...fund.changesUntil(band.to).filter((t) => t > band.from && t < band.to)];
    const year = process.logReturns(1);
    const covered = dates.map((t) => process.logReturns(t));
    super(year, covered, mass, grid);
    this.outerDrift = combination(year, GAP).shift;
    this.innerDrift = combination(year, [this.shear, 1 - this.shear]).shift - fund.logReturn(0, 1).shift;
  }

  override logModulus(u: number, v: number): number {
    return this.logBound(super.logModulus(u, v));
  }

  override logEnvelope(u: number, v: number): number {
    return this.logBound(super.logEnvelope(u, v));
  }

  protected override meanCosine(u: number, v: number): number {
    const { outer, inner, band } = this;
    this.exponent(u, v, parts);
    parts.im += u * this.outerDrift + v * this.innerDrift;
    band.density.overTime(v, false, parts);
    const corner = u * (outer.origin + outer.range[0]) + v * (inner.origin + inner.range[0]);
    return (parts.re * Math.cos(corner) + parts.im * Math.sin(corner)) / band.mass;
  }

  /** An upper bound on ln |transform| where a year's exponent has the real part `decay`. */
  private logBound(decay: number): number {
    parts.set(decay, 0);
    this.band.density.overTime(0, true, parts);
    return Math.log(parts.re / this.band.mass);
  }
}
