import { type Parts, partsFrom } from '../payoffs/parts.js';
import { Random } from './random.js';

/** A payment that can be drawn path after path. */
export interface Experiment {
  /** Draws what the two paths of an antithetic pair have in common. */
  startPair?(random: Random): void;
  /** Today's value of what one path pays, per unit of notional. */
  draw(random: Random): number;
  /**
   * A control variate for the path just drawn, with a mean of 0: the gain on forwards that match the payment where the
   * index is very high. The payment less this gain has a light tail even if the index has none.
   */
  hedgeGain(): number;
  /** Of a policy: the parts of the path just drawn. */
  readonly parts?: Parts;
  /** The mean work of one path. */
  readonly steps: number;
}

/**
 * A Monte Carlo estimate of today's value.
 *
 * @example
 * ```ts
 * import type { Simulation } from 'annuity-cos';
 *
 * const { value, standardError }: Simulation = { value: 95.47, standardError: 0.02 };
 * const likely = [value - 2 * standardError, value + 2 * standardError];
 * ```
 */
export interface Simulation {
  /** In money. */
  readonly value: number;
  /** The standard deviation of `value` from one seed to another, in money. It leaves out the bias of a time grid. */
  readonly standardError: number;
  /** For a `variableAnnuity` or an `indexedAnnuity`, from the same paths. */
  readonly parts?: Parts;
  /** The standard error of each of `parts`, in money. */
  readonly partErrors?: Parts;
}

/** Gains that miss 0 by this many standard errors show that the sample lacks the index's far tail. */
const SUSPECT = 4;

/**
 * The mean payment, hedged or not. The hedge is used if it lowers the error, or if the plain mean cannot be trusted.
 * The two paths of a pair depend on each other, so the error is measured between pairs.
 */
export function average(experiment: Experiment, paths: number, seed: number): Simulation {
  const random = new Random(seed);
  const [plain, gains, hedged] = [new RunningMean(), new RunningMean(), new RunningMean()];
  const partMeans = experiment.parts && new PartMeans(experiment.parts);
  for (let drawn = 0; drawn < paths && Number.isFinite(plain.value); drawn += 2) {
    random.startPair();
    experiment.startPair?.(random);
    let payment = experiment.draw(random) / 2;
    let gain = experiment.hedgeGain() / 2;
    partMeans?.noteFirst();
    random.startTwin();
    payment += experiment.draw(random) / 2;
    gain += experiment.hedgeGain() / 2;
    partMeans?.addWithTwin();
    plain.add(payment);
    gains.add(gain);
    hedged.add(payment - gain);
  }
  const suspect = Math.abs(gains.value) > SUSPECT * gains.standardError;
  const { value, standardError } = suspect || hedged.standardError < plain.standardError ? hedged : plain;
  return { value, standardError, ...partMeans?.result() };
}

/** The same simulation for `factor` times the amount. */
export function scaledBy(factor: number, { value, standardError, parts, partErrors }: Simulation): Simulation {
  const scaled = (figures: Parts): Parts => partsFrom((name) => factor * figures[name]);
  const total = { value: factor * value, standardError: factor * standardError };
  return parts && partErrors ? { ...total, parts: scaled(parts), partErrors: scaled(partErrors) } : total;
}

/** The means over pairs of `latest`, which each path overwrites. */
class PartMeans {
  private readonly means = partsFrom(() => new RunningMean());
  private readonly names = Object.keys(this.means) as (keyof Parts)[];
  private readonly first = new Float64Array(this.names.length);

  constructor(private readonly latest: Parts) {}

  noteFirst(): void {
    for (let i = 0; i < this.names.length; i++) this.first[i] = this.latest[this.names[i]];
  }

  addWithTwin(): void {
    const { means, names, first, latest } = this;
    for (let i = 0; i < names.length; i++) means[names[i]].add((first[i] + latest[names[i]]) / 2);
  }

  result(): Pick<Simulation, 'parts' | 'partErrors'> {
    return {
      parts: partsFrom((name) => this.means[name].value),
      partErrors: partsFrom((name) => this.means[name].standardError),
    };
  }
}

/** Welford's running sums. */
class RunningMean implements Simulation {
  value = 0;
  private count = 0;
  private squares = 0;

  add(x: number): void {
    const deviation = x - this.value;
    this.value += deviation / ++this.count;
    this.squares += deviation * (x - this.value);
  }

  get standardError(): number {
    return Math.sqrt(this.squares / (this.count - 1) / this.count);
  }
}
