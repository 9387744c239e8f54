import type { SingleLifetime, Stretch } from './lifetime.js';

/** A table that reaches this age may be closed with a rate of 1; a shorter one has merely stopped. */
const COMPLETE_AT_AGE = 100;

/** A lifetime with deaths spread evenly over each year of age. */
export class YearlyLifetime implements SingleLifetime {
  readonly end: number;
  readonly knownFor: number;
  readonly isExponential = false;
  /** The time since the last birthday. */
  private readonly offset: number;
  /** The survivors at each birthday from the last one on, per life alive today. */
  private readonly alive: number[];

  /** `rates[0]` belongs to the year of age that is running. */
  constructor(rates: readonly number[], age: number) {
    this.offset = age - Math.floor(age);
    const alive = (this.alive = [1 / (1 - this.offset * (rates[0] ?? 1))]);
    for (let n = 0; alive[n] > 0; n++) alive.push(n < rates.length ? alive[n] * (1 - rates[n]) : 0);
    this.end = alive.length - 1 - this.offset;
    const complete = alive.length <= rates.length + 1 || Math.floor(age) + rates.length >= COMPLETE_AT_AGE;
    this.knownFor = complete ? Infinity : rates.length - this.offset;
  }

  survival(t: number): number {
    if (t === 0) return 1;
    const n = Math.floor(t + this.offset);
    return n >= this.alive.length - 1 ? 0 : this.alive[n] - (t + this.offset - n) * this.deathsIn(n);
  }

  stretches(from: number, to: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let n = Math.floor(from + this.offset); n < this.alive.length - 1 && n - this.offset < to; n++) {
      const birthday = n - this.offset;
      const start = Math.max(birthday, from);
      // A whole year is given a length of exactly 1, so that years can be recognised as alike.
      const length = start === birthday && birthday + 1 <= to ? 1 : Math.min(birthday + 1, to) - start;
      if (length > 0) stretches.push({ start, length, decay: 0, polynomial: [this.deathsIn(n)] });
    }
    return stretches;
  }

  logSurvivalBound(t: number): number {
    return t > this.end ? -Infinity : 0;
  }

  logDensityBound(t: number): number {
    return t > this.end ? -Infinity : Math.log(this.alive[0]);
  }

  private deathsIn(n: number): number {
    return this.alive[n] - this.alive[n + 1];
  }
}
