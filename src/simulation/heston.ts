import type { Heston } from '../models/heston.js';
import { LevyProcess } from './levy.js';
import { type Grid, type StepCount, defaultSteps, stepsAtPace } from './grid.js';
import { PoissonGamma } from './poisson-gamma.js';
import { type Drift, QuadraticExponential } from './quadratic-exponential.js';
import type { Random } from './random.js';
import type { JumpSampler, PathSampler } from './sampler.js';

type Variance = Omit<Heston, 'kind'>;

/** A way to step through time, and its grid. */
interface Method {
  readonly Scheme: typeof PoissonGamma | typeof QuadraticExponential;
  readonly stepsIn: StepCount;
  /** The work of a path with `count` dates before `end`, apart from what each date costs. */
  readonly work: (count: number, end: number) => number;
}

/** Below this `PoissonGamma` would lose its digits, and the variance is so nearly certain that any grid will do. */
const LEAST_VOL_OF_VOL = 1e-6;
const CERTAIN_VARIANCE_PACE = 24;

/** A step of `PoissonGamma`, in steps of `QuadraticExponential`. */
const EXACT_STEP_WORK = 2;

/** The logarithm of a level so high that no strike counts beside it, and far from overflow. */
const HIGHEST_LOG = 200;

function methodOf(drift: Drift, initialVariance: number, dates: readonly number[], grid: Grid): Method {
  if ('stepsPerYear' in grid || drift.volOfVol < LEAST_VOL_OF_VOL) {
    const asked = 'stepsPerYear' in grid ? grid.stepsPerYear : CERTAIN_VARIANCE_PACE;
    // The martingale correction is finite if |correlation| × volOfVol × step is at most 1.
    const pace = Math.max(asked, Math.abs(drift.correlation) * drift.volOfVol);
    return {
      Scheme: QuadraticExponential,
      stepsIn: (span: number): number => stepsAtPace(span, pace),
      work: (count: number, end: number): number => 1 + Math.max(end && end * pace, count),
    };
  }
  const stepsIn = defaultSteps(drift, initialVariance, grid.paths);
  const work = (count: number, end: number): number => {
    let steps = 0;
    for (let i = 0, time = 0; i <= count; i++) {
      const span = (i < count ? dates[i] : end) - time;
      if (span > 0) steps += stepsIn(span, time === 0);
      time += span;
    }
    return EXACT_STEP_WORK * steps;
  };
  return { Scheme: PoissonGamma, stepsIn, work };
}

/** Heston's paths, with independent jumps. Each span between two dates is cut into equal steps. */
export function hestonPaths(model: Variance, jumps: JumpSampler, dates: readonly number[], grid: Grid): PathSampler {
  const { initialVariance, longRunVariance, meanReversion, volOfVol, correlation } = model;
  const inflow = meanReversion * longRunVariance;
  const drift = { inflow, meanReversion, volOfVol, correlation };
  const { Scheme, stepsIn, work } = methodOf(drift, initialVariance, dates, grid);
  const plain = new Scheme(drift);
  // With the index as numeraire, its inverse is Heston's too.
  const inverse = new Scheme({
    inflow,
    meanReversion: meanReversion - correlation * volOfVol,
    volOfVol,
    correlation: -correlation,
  });
  const jumpProcess = new LevyProcess(0, jumps);
  const jumpDrift = jumpProcess.drift(1);

  /** The first `lifted` spans have the index as numeraire. Jumps are left out. */
  const diffuse = (random: Random, count: number, end: number, lifted: number, out: Float64Array): void => {
    for (let i = 0, time = 0, total = 0, variance = initialVariance; i <= count; i++) {
      const span = (i < count ? dates[i] : end) - time;
      if (span > 0) {
        const scheme = i < lifted ? inverse : plain;
        const steps = stepsIn(span, time === 0);
        scheme.variance = variance;
        total += (i < lifted ? -1 : 1) * scheme.advance(random, span, steps);
        variance = scheme.variance;
        time += span;
      }
      out[i] = total;
    }
  };
  const addJumps = (random: Random, count: number, end: number, out: Float64Array): void => {
    for (let i = 0, time = 0, total = 0; i <= count; i++) {
      const span = (i < count ? dates[i] : end) - time;
      if (span > 0) total += jumpProcess.increment(random, span) + jumpDrift * span;
      time += span;
      out[i] += total;
    }
  };
  return {
    draw(random: Random, count: number, end: number, out: Float64Array): void {
      diffuse(random, count, end, 0, out);
      addJumps(random, count, end, out);
    },
    // An even mixture of the measures that have the index as numeraire up to each date, today among them.
    drawWeighted(random: Random, count: number, end: number, out: Float64Array): number {
      diffuse(random, count, end, Math.floor((count + 1) * random.uniform()), out);
      let [excess, density] = [0, 1];
      for (let i = 0; i < count; i++) excess = Math.max(excess, out[i] - HIGHEST_LOG);
      for (let i = 0; i <= count; i++) out[i] -= excess;
      for (let i = 0; i < count; i++) density += Math.exp(out[i]);
      addJumps(random, count, end, out);
      return (count + 1) / density;
    },
    steps: (count: number, end: number): number => (count + 1) * (2 + jumps.steps) + work(count, end),
  };
}
