/** A recursion's value with this many nodes of the hidden state, and this many modes. */
export type Run = (states: number, modes: number) => number;

/** The counts of nodes that are tried in turn. */
export const RUNGS = [7, 10, 13, 16, 19, 23, 28, 34, 40, 46];

/** Fewer nodes than this rung's may all miss the states where the law is sharpest, and so see no high modes. */
export const FIRST_RUNG = 2;

/** As a share of itself, a layer's error on given nodes can be this many times that of the layer below. */
const WORSENING = 32;

/** What doubling the modes up to `modes` adds to a value, on ever more nodes. The lowest layer is a whole value. */
export class Layer {
  private rung = FIRST_RUNG;
  /** Until it is compared with lower rungs, all of the value is in doubt. That is enough if it is negligible. */
  private isCompared = false;

  constructor(
    private readonly run: Run,
    readonly modes: number,
    private readonly rungs: readonly number[],
    private readonly below: Layer | undefined,
  ) {}

  get states(): number {
    return this.rungs[this.rung];
  }

  get value(): number {
    return this.valueOn(this.states);
  }

  /** As cautious as `refineModes`. Rungs can agree and all be wrong, but then the layer below shows it. */
  get error(): number {
    const { below, rung, value } = this;
    const missed = below?.missedFrom(this.states) ?? 0;
    if (!this.isCompared) return Math.max(Math.abs(value), missed);
    const [oldest, older] = this.rungs.slice(rung - 2, rung).map((states) => this.valueOn(states));
    // One value alone may be small by chance.
    const size = Math.max(Math.abs(value), Math.abs(older), Math.abs(oldest));
    const unsettled = Math.min(Math.max(2 * Math.abs(value - older), Math.abs(older - oldest) / 3), size);
    // The size of the lowest layer says nothing of how the others shrink.
    const scale = below?.below === undefined ? missed : Math.abs(below.value);
    return Math.max(unsettled, missed * Math.min((WORSENING * size) / scale || 0, 1));
  }

  get canRefine(): boolean {
    return this.rung + 1 < this.rungs.length;
  }

  refine(): void {
    if (this.isCompared) this.rung++;
    this.isCompared = true;
  }

  /** The most that rungs of this many nodes or more differ from the value. */
  private missedFrom(states: number): number {
    const rungs = this.rungs.slice(0, this.rung + 1).filter((each) => each >= states);
    return Math.max(0, ...rungs.map((each) => Math.abs(this.valueOn(each) - this.value)));
  }

  private valueOn(states: number): number {
    return this.run(states, this.modes) - (this.below === undefined ? 0 : this.run(states, this.below.modes));
  }
}
