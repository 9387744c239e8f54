/** The highest degree of one panel's polynomial. */
export const MOST_DEGREE = 7;

/** Nodes crowd towards a share of 0 or 1, down to about this distance, as a base matters in proportion to its size. */
const SMALL_SHARE = 0.06;

/** Shares that differ by less than this differ by rounding. */
export const SAME_SHARE = 1e-11;

function stretched(share: number): number {
  return Math.log((share + SMALL_SHARE) / (1 - share + SMALL_SHARE));
}

function unstretched(t: number): number {
  return (1 + 2 * SMALL_SHARE) / (1 + Math.exp(-t)) - SMALL_SHARE;
}

/** Nodes for the second base's share of the unit, on which a value is a polynomial between its kinks. */
export class ShareNodes {
  readonly shares: number[];
  private readonly positions: number[];
  /** The first node of each panel, and the last of all. */
  private readonly firsts = [0];

  /** `breaks` are the lowest share, the kinks, and the highest. Each `level` adds nodes to every panel. */
  constructor(
    readonly breaks: readonly number[],
    level: number,
  ) {
    this.shares = [breaks[0]];
    this.positions = [stretched(breaks[0])];
    for (let b = 1; b < breaks.length; b++) {
      const [from, width] = [stretched(breaks[b - 1]), stretched(breaks[b]) - stretched(breaks[b - 1])];
      const intervals = Math.ceil(1.5 * width * 1.35 ** level) + level;
      const panels = Math.ceil(intervals / MOST_DEGREE);
      for (let p = 0; p < panels; p++) {
        const degree = Math.floor((intervals + p) / panels);
        for (let j = 1; j <= degree; j++) {
          this.positions.push(from + (width * (p + (1 - Math.cos((Math.PI * j) / degree)) / 2)) / panels);
          this.shares.push(p === panels - 1 && j === degree ? breaks[b] : unstretched(this.positions.at(-1)!));
        }
        this.firsts.push(this.shares.length - 1);
      }
    }
  }

  /** Writes the first node, the count of nodes, and their weights, by the barycentric formula on Chebyshev points. */
  writeWeights(out: Float64Array, at: number, share: number): void {
    const { shares, positions, firsts } = this;
    let panel = 0;
    while (panel + 2 < firsts.length && shares[firsts[panel + 1]] < share) panel++;
    const [first, last] = [firsts[panel], firsts[panel + 1] ?? 0];
    const t = first === last ? 0 : stretched(share);
    let total = 0;
    for (let j = first; j <= last; j++) {
      if (first === last || Math.abs(share - shares[j]) < SAME_SHARE) {
        out[at] = j;
        out[at + 1] = out[at + 2] = 1;
        return;
      }
      total += out[at + 2 + j - first] =
        ((j & 1 ? -1 : 1) * (j === first || j === last ? 0.5 : 1)) / (t - positions[j]);
    }
    out[at] = first;
    out[at + 1] = last - first + 1;
    for (let j = first; j <= last; j++) out[at + 2 + j - first] /= total;
  }
}
