import { type Payoff, unboundedScale } from '../payoffs/payoff.js';

/** |payoff(y)| ≤ e^(logScale + power × y) for all y. */
interface ExponentialBound {
  readonly power: number;
  readonly logScale: number;
}

/** The powers tried. Any gives a true bound, and by rule of thumb these come near enough to the best. */
const TILTS = [0, ...[0.03, 0.1, 0.3, 0.6, 1, 2, 4, 8, 16].flatMap((tilt) => [tilt, -tilt])];

/**
 * The payoff as a sum of parts, with several such bounds on each: which is the best depends on the law. There is one
 * part unless the payoff has both a floor and growth, like max(c, e^y), which no one exponential covers.
 */
export function exponentialBounds(payoff: Payoff): ExponentialBound[][] {
  const ofWhole = boundsOf(payoff);
  if (ofWhole.length > 0) return [ofWhole];
  const { power, pieces } = payoff;
  return [{ scale: 0 }, { constant: 0 }].map((without) =>
    boundsOf({ power, pieces: pieces.map((piece) => ({ ...piece, ...without })) }),
  );
}

function boundsOf({ power, pieces }: Payoff): ExponentialBound[] {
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
