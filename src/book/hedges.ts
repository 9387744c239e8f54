import type { State } from '../contracts/state.js';
import type { Policy } from '../files/policies/policy.js';
import { ExactSum } from '../numerics/exact-sum.js';
import type { Leg } from '../pricing/option-value.js';
import { csvOf } from './csv.js';
import type { Hedge } from './summary.js';
import { inOrder } from './totals.js';

/** The sums of the legs, by instrument. It is plain data, so it can leave its thread. */
export type Hedges = Map<string, Omit<Hedge, 'quantity' | 'value'> & Record<'quantity' | 'value', number[]>>;

/** Strikes that differ only by rounding are one. */
const STRIKE_DIGITS = 12;

/** A row's legs as instruments on its index, for all its policies. */
export function hedgesOf(legs: readonly Leg[], policy: Policy): Hedge[] {
  const { contract, index = '', expiry, count = 1 } = policy;
  const start = policy.startLevel ?? 1 / ((contract as { state?: State }).state?.indexRatio ?? 1);
  return legs.map(({ kind, strike, quantity, years, value }) => ({
    index,
    expiry: expiry ?? String(Number(years.toPrecision(STRIKE_DIGITS))),
    kind,
    strike: Number((strike * start).toPrecision(STRIKE_DIGITS)),
    quantity: (count * quantity) / (kind === 'call' || kind === 'put' ? start : 1),
    value: count * value,
  }));
}

export function addHedge(hedges: Hedges, { index, expiry, kind, strike, quantity, value }: Hedge): void {
  const key = `${expiry} ${kind} ${strike} ${index}`;
  const known = hedges.get(key) ?? hedges.set(key, { index, expiry, kind, strike, quantity: [], value: [] }).get(key)!;
  new ExactSum(known.quantity).add(quantity);
  new ExactSum(known.value).add(value);
}

export function addHedges(hedges: Hedges, more: Hedges): void {
  for (const [key, hedge] of more) {
    const known = hedges.get(key);
    if (known === undefined) hedges.set(key, hedge);
    else for (const name of ['quantity', 'value'] as const) new ExactSum(known[name]).addAll({ partials: hedge[name] });
  }
}

/** By index, expiry and strike. */
export function netted(hedges: Hedges): Hedge[] {
  return [...hedges.values()]
    .map((hedge) => ({
      ...hedge,
      quantity: new ExactSum(hedge.quantity).value,
      value: new ExactSum(hedge.value).value,
    }))
    .sort(
      (a, b) =>
        inOrder(a.index, b.index) || inOrder(a.expiry, b.expiry) || a.strike - b.strike || inOrder(a.kind, b.kind),
    );
}

const COLUMNS = ['index', 'expiry', 'kind', 'strike', 'quantity', 'value'] as const;

export function hedgesCsv(hedges: readonly Hedge[]): string {
  return csvOf([[...COLUMNS], ...hedges.map((hedge) => COLUMNS.map((name) => hedge[name]))]);
}

/** One row's legs in one cell, with every digit. */
export function legsCell(hedges: readonly Hedge[]): string {
  return hedges
    .map(({ expiry, kind, strike, quantity, value }) => `${kind} ${expiry} ${strike} ${quantity} ${value}`)
    .join('; ');
}

/** The inverse. Nothing if the cell is not such. */
export function legsInCell(cell: string, index: string): Hedge[] | undefined {
  const hedges = (cell === '' ? [] : cell.split('; ')).map((leg) => {
    const [kind, expiry, ...numbers] = leg.split(' ');
    const [strike, quantity, value] = numbers.map(Number);
    return { index, expiry, kind: kind as Hedge['kind'], strike, quantity, value };
  });
  return hedges.every(({ strike, quantity, value }) => Number.isFinite(strike + quantity + value)) ? hedges : undefined;
}
