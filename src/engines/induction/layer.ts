/** A recursion's value with this many nodes of the hidden state, and this many modes. */
export type Run = (states: number, modes: number) => number;

/** The counts of nodes that are tried in turn. A rule of thumb: each costs about one and a half times the last. */
export const NODE_COUNTS = [7, 10, 13, 16, 19, 23, 28, 34, 40, 46];

/**
 * Where a layer starts: its error needs two lower counts, and fewer nodes may miss the states where the law is
 * sharpest.
 */
export const FIRST_LEVEL = 2;

/** A rule of thumb: a layer's relative error on given nodes can be this many times that of the layer below. */
const WORSENING = 32;

/** What doubling the modes up to `modes` adds to a value, on ever more nodes. The lowest layer is a whole value. */
export class Layer {
  private level = FIRST_LEVEL;
  /** Until it is compared with fewer nodes, its whole value counts as error. That is enough if it is negligible. */
  private isCompared = false;

  constructor(
    private readonly run: Run,
    readonly modes: number,
    private readonly counts: readonly number[],
    private readonly below: Layer | undefined,
  ) {}

  get states(): number {
    return this.counts[this.level];
  }

  get value(): number {
    return this.valueOn(this.states);
  }

  /** As cautious as `refineModes`. Successive counts can agree and all be wrong, but then the layer below shows it. */
  get error(): number {
    const { below, level, value } = this;
    const missed = below?.missedFrom(this.states) ?? 0;
    if (!this.isCompared) return Math.max(Math.abs(value), missed);
    const [oldest, older] = this.counts.slice(level - 2, level).map((states) => this.valueOn(states));
    // One value alone may be small by chance.
    const size = Math.max(Math.abs(value), Math.abs(older), Math.abs(oldest));
    const change = Math.min(Math.max(2 * Math.abs(value - older), Math.abs(older - oldest) / 3), size);
    // The size of the lowest layer says nothing of how the others shrink.
    const scale = below?.below === undefined ? missed : Math.abs(below.value);
    return Math.max(change, missed * Math.min((WORSENING * size) / scale || 0, 1));
  }

  get canRefine(): boolean {
    return this.level + 1 < this.counts.length;
  }

  refine(): void {
    if (this.isCompared) this.level++;
    this.isCompared = true;
  }

  /** The most that runs on this many nodes or more differ from the value. */
  private missedFrom(states: number): number {
    const counts = this.counts.slice(0, this.level + 1).filter((each) => each >= states);
    return Math.max(0, ...counts.map((each) => Math.abs(this.valueOn(each) - this.value)));
  }

  private valueOn(states: number): number {
    return this.run(states, this.modes) - (this.below === undefined ? 0 : this.run(states, this.below.modes));
  }
}
