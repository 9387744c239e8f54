import type { Law } from '../cos/law.js';
import { Process } from './process.js';

/**
 * A process as an induction sees it. A chain of random rates is the same in every period, and holds their random part. So
 * the discounts and carries here hold the rest: the curve, and the convexity that fits the model to it. Laws are unchanged.
 */
class ChainProcess extends Process {
  constructor(
    private readonly whole: Process,
    private readonly origin: number = 0,
  ) {
    const { dynamics, market, drag } = whole;
    const logReturn = (start: number, length: number, carry: number): Law =>
      dynamics.logReturn(start, length, carry - dynamics.randomRates!.convexity(origin + start, length));
    super({ ...dynamics, logReturn }, market, drag);
  }

  override get marginal(): Process {
    return this.whole;
  }

  override convexity(start: number, length: number): number {
    return this.dynamics.randomRates!.convexity(this.origin + start, length);
  }

  override logDiscount(start: number, length: number): number {
    return super.logDiscount(start, length) - this.convexity(start, length);
  }

  override carry(start: number, length: number): number {
    return super.carry(start, length) + this.convexity(start, length);
  }

  override adjusted(drag: number, extraDiscount: number): Process {
    return new ChainProcess(this.whole.adjusted(drag, extraDiscount), this.origin);
  }

  override from(time: number): Process {
    return new ChainProcess(this.whole.from(time), this.origin + time);
  }

  /** The convexity changes all the time. */
  override steadyUntil(time: number): number {
    return time;
  }
}

/** With certain rates that is the process itself. */
export function onChain(process: Process): Process {
  return process.dynamics.randomRates === undefined ? process : new ChainProcess(process.marginal);
}
