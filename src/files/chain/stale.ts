import type { BidAsk } from './option-chain.js';

/** As a share of the forward. A smaller arbitrage may be rounding, or the forward's own error. */
const TOLERANCE = 2e-5;
/** How many neighbours on each side a suspect is judged with. */
const REACH = 3;

/** A quote as a call, with its prices as shares of the discounted forward and its strike as a share of the forward. */
export interface ScaledCall extends BidAsk {
  readonly strike: number;
}

/** Every call is worth the forward at a strike of 0, and nothing at a very high one. */
const ENDS: readonly ScaledCall[] = [
  { strike: 0, bid: 1, ask: 1 },
  { strike: 1e12, bid: 0, ask: 0 },
];

/**
 * The calls, by strike, less those that let a butterfly be bought for a credit. Of a butterfly's three legs, the one
 * goes whose absence leaves the mids around it closest to convex.
 */
export function withoutStale<Call extends ScaledCall>(calls: readonly Call[]): Call[] {
  const kept = [ENDS[0], ...calls, ENDS[1]];
  for (let i = 1; i < kept.length - 1; i++) {
    if (kept[i].bid - chord(kept[i - 1], kept[i], kept[i + 1], ({ ask }) => ask) <= TOLERANCE) continue;
    const around = kept.slice(Math.max(i - REACH, 0), i + REACH + 1);
    const suspects = [i, i - 1, i + 1].filter((at) => at > 0 && at < kept.length - 1);
    const left = suspects.map((at) => concavity(around.filter((call) => call !== kept[at])));
    kept.splice(suspects[left.indexOf(Math.min(...left))], 1);
    i = Math.max(i - REACH, 0);
  }
  return kept.slice(1, -1) as Call[];
}

function chord(
  low: ScaledCall,
  { strike }: ScaledCall,
  high: ScaledCall,
  priceOf: (call: ScaledCall) => number,
): number {
  return priceOf(low) + ((priceOf(high) - priceOf(low)) * (strike - low.strike)) / (high.strike - low.strike);
}

/** The total of the falls in slope. */
function concavity(calls: readonly ScaledCall[]): number {
  const slopes = calls
    .slice(1)
    .map(({ strike, bid, ask }, i) => (bid + ask - calls[i].bid - calls[i].ask) / (strike - calls[i].strike));
  return slopes.slice(1).reduce((total, slope, i) => total + Math.max(slopes[i] - slope, 0), 0);
}
