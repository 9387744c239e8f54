import type { BidAsk, SkippedOptions } from './option-chain.js';

/** What an option's symbol says. Days count from 1 January 1970. */
export interface Series {
  /** Empty if the file does not say. */
  readonly root: string;
  readonly expiryDay: number;
  readonly right: 'call' | 'put';
  readonly strike: number;
}

/** An option as a file lists it. An empty price is 0. */
export interface Listing extends Series, BidAsk {}

export interface Offer extends BidAsk, Pick<Series, 'right' | 'strike'> {}

/** The two-sided quotes of one date, each once, by strike. */
export interface Expiry {
  readonly years: number;
  readonly offers: readonly Offer[];
}

/** What the steps of reading have left out or assumed so far. */
export interface Remarks {
  readonly skipped: Record<keyof SkippedOptions, number>;
  readonly notes: string[];
}

export function noRemarks(): Remarks {
  const skipped = {
    unreadable: 0,
    otherUnderlying: 0,
    expired: 0,
    noBid: 0,
    crossed: 0,
    duplicate: 0,
    inTheMoney: 0,
    outsideBounds: 0,
    stale: 0,
    surplus: 0,
  };
  return { skipped, notes: [] };
}

export function midOf({ bid, ask }: BidAsk): number {
  return (bid + ask) / 2;
}

export function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

/** Of equally large groups, that with the first key, so that the order of the rows does not matter. */
export function largestGroup<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const groups = [...grouped(items, keyOf)].sort(([a, as], [b, bs]) => bs.length - as.length || (a < b ? -1 : 1));
  return groups[0]?.[1] ?? [];
}
