import { type Payoff, unboundedScale } from '../payoffs/payoff.js';

/** |payoff(y)| ≤ e^(logScale + power × y) for all y. */
interface ExponentialCeiling {
  readonly power: number;
  readonly logScale: number;
}

const TILTS = [0, ...[0.03, 0.1, 0.3, 0.6, 1, 2, 4, 8, 16].flatMap((tilt) => [tilt, -tilt])];

/**
 * The payoff as a sum of parts, with several such ceilings on each: which is the best depends on the law. There is one
 * part unless the payoff has both a floor and growth, like max(c, e^y), which no one exponential covers.
 */
export function exponentialCeilings(payoff: Payoff): ExponentialCeiling[][] {
  const ofWhole = ceilingsOf(payoff);
  if (ofWhole.length > 0) return [ofWhole];
  const { power, pieces } = payoff;
  return [{ scale: 0 }, { constant: 0 }].map((without) =>
    ceilingsOf({ power, pieces: pieces.map((piece) => ({ ...piece, ...without })) }),
  );
}

function ceilingsOf({ power, pieces }: Payoff): ExponentialCeiling[] {
  const base = unboundedScale({ power, pieces }) === 0 ? 0 : power;
  return TILTS.map((tilt) => {
    const tilted = base + tilt;
    let logScale = -Infinity;
    pieces.forEach(({ from, constant, scale }, j) => {
      const to = j + 1 < pieces.length ? pieces[j + 1].from : Infinity;
      const highest = (size: number, rate: number): number =>
        size === 0 ? -Infinity : Math.log(2 * Math.abs(size)) + (rate && rate * (rate > 0 ? to : from));
      logScale = Math.max(logScale, highest(constant, -tilted), highest(scale, power - tilted));
    });
    return { power: tilted, logScale };
  }).filter(({ logScale }) => logScale < Infinity);
}
