import { Slot } from './account-grid.js';
import { type DateRule, ratchetLevel } from './events.js';
import { type BaseName, Holding } from './holding.js';
import { MOST_DEGREE, ShareNodes } from './share-nodes.js';

/** The bases that a policy can have after one date, as far as that does not depend on the fineness of a grid. */
export interface Reach {
  /**
   * What the holder's choices can have led to: the rate of an income, or what is left to withdraw. In each, both groups
   * of bases add up to 1.
   */
  readonly variants: readonly Holding[];
  /** The second group's lowest share of the unit, the shares at which the value has a kink, and the highest. */
  readonly breaks: readonly number[];
}

/** What tells variants apart. */
export function variantKey({ rate, premium, livingBase }: Holding): number {
  return premium > 0 ? Math.round((livingBase / premium) * 1e9 + 0.137) : rate;
}

/** The second group's share of a holding's unit. */
export class SecondShare {
  /** 1 for each of its members. */
  private readonly members = new Holding().scaled(0);

  constructor(readonly names: readonly BaseName[] = []) {
    for (const name of names) this.members[name] = 1;
  }

  of(holding: Holding): number {
    const { members } = this;
    const ofDeath = members.rollUpBase * holding.rollUpBase + members.ratchetBase * holding.ratchetBase;
    const others =
      members.livingRollUpBase * holding.livingRollUpBase + members.guaranteedValue * holding.guaranteedValue;
    return (ofDeath + others) / holding.unit;
  }

  /** A variant with a unit of 1, of which the second group has this share. */
  holdingAt(variant: Holding, share: number): Holding {
    const holding = variant.scaled(1 - share);
    for (const name of this.names) holding[name] = share * variant[name];
    return holding;
  }

  get isOfDeath(): boolean {
    return this.members.rollUpBase + this.members.ratchetBase > 0;
  }
}

/** The first node, the count of nodes, and their weights. */
export const ROW_WEIGHTS = MOST_DEGREE + 3;

/** The rows on which the accounts after one date are held: one for each variant and each node of the share. */
export class Layout {
  /** Each with a unit of 1. */
  readonly rows: readonly Holding[];
  private readonly nodes: ShareNodes;
  private readonly firstRows: Map<number, number>;

  constructor(
    readonly reach: Reach,
    readonly second: SecondShare,
    level: number,
  ) {
    const { shares } = (this.nodes = new ShareNodes(reach.breaks, level));
    this.rows = reach.variants.flatMap((variant) => shares.map((share) => second.holdingAt(variant, share)));
    this.firstRows = new Map(reach.variants.map((variant, v) => [variantKey(variant), v * shares.length]));
  }

  /** Writes the rows among which a holding is shared out, and their weights. */
  writeRows(out: Float64Array, at: number, holding: Holding): void {
    this.nodes.writeWeights(out, at, this.nodes.shares.length === 1 ? 0 : this.second.of(holding));
    if (this.firstRows.size > 1) out[at] += this.firstRows.get(variantKey(holding))!;
  }

  /** What a slot of a row holds, after a date with this rule. */
  holdingIn(row: number, slot: number, rule?: DateRule): Holding {
    const holding = this.rows[row].scaled(1);
    holding.account = slot === Slot.ratcheted ? ratchetLevel(rule!, holding) : 0;
    if (slot === Slot.exhausted) holding.rollUpBase = holding.ratchetBase = 0;
    return holding;
  }
}
