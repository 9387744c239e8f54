import { InputError } from '../../checks/errors.js';
import { type Estimate, ROUNDING, type Valuation, add, exactly } from '../../cos/estimate.js';
import { type Quoted, deviationAt, highestVolatility } from '../../models/quoted.js';
import { legendreSeries, unresolvedPart } from '../../numerics/legendre.js';
import { normalCdf, normalDensity } from '../../numerics/normal.js';
import { type Fit, type Panel, fitPanels, nodesOf } from '../../numerics/panels.js';
import { edgesOf } from '../../payoffs/edges.js';
import { type Payoff, extremesOf, growthAt, payoffAt } from '../../payoffs/payoff.js';

/** The index at one date, on a scale where payoffs are of y = ln(level). */
export interface Expiry {
  readonly quoted: Quoted;
  readonly time: number;
  readonly logForward: number;
  /** The y at which the strike is today's index. */
  readonly logSpot: number;
}

/** Options this many deviations out are worth less than 1e-23 of the forward. */
const DEVIATIONS = 10;
const MOST_SPLITS = 200;

/** Interpolation may carry a value this far past what the payoff can be. More is an arbitrage in the quotes. */
const MOST_EXCESS = 1e-3;

/**
 * The expectation of a payoff by static replication: its value at the forward, an out-of-the-money option for each kink,
 * a digital for each jump, and a strip of options where it is curved. This is the formula of Carr and Madan (1998).
 */
export function expectByBlack(expiry: Expiry, payoff: Payoff, budget: number): Valuation {
  let value = payoffAt(payoff, expiry.logForward);
  let size = 1 + Math.abs(value);
  for (const { at, jump, growth } of edgesOf(payoff)) {
    const { option, digital } = outOfTheMoney(expiry, at);
    const [kink, step] = [payoff.power * growth * option, jump * digital];
    value += kink + step;
    size += Math.abs(growth) + Math.abs(step);
  }
  const legs: Valuation = { value, error: ROUNDING * size * (1 + Math.abs(expiry.logForward)), method: 'closedForm' };
  const total = payoff.power === 1 ? legs : add(legs, curvedParts(expiry, payoff, budget));
  requirePossible(total.value, payoff, expiry.time);
  return total;
}

/**
 * Black's formula for the option that is out of the money, as a share of its strike, and minus its derivative by the
 * strike. That is a digital call above the forward, and minus a digital put below.
 */
function outOfTheMoney({ quoted, time, logForward, logSpot }: Expiry, y: number): { option: number; digital: number } {
  const { value: deviation, slope } = deviationAt(quoted, time, Math.exp(y - logSpot));
  if (deviation === 0) return { option: 0, digital: 0 };
  const side = y > logForward ? 1 : -1;
  const d2 = (logForward - y) / deviation - deviation / 2;
  const chance = normalCdf(side * d2);
  const ofForward = normalCdf(side * (d2 + deviation));
  return {
    option: side * ((ofForward && Math.exp(logForward - y) * ofForward) - chance),
    digital: side * chance - (slope && normalDensity(d2) * slope),
  };
}

/** ∫ f''(K) option(K) dK, which for f = scale × K^power is ∫ power (power - 1) f × option / K dy. */
function curvedParts(expiry: Expiry, { power, pieces }: Payoff, budget: number): Valuation {
  const { quoted, time, logForward, logSpot } = expiry;
  const widest = highestVolatility(quoted, time) * Math.sqrt(time);
  const reach = widest * (DEVIATIONS + widest * (1 + Math.abs(power)));
  const corners = [logForward, ...quoted.moneyness.map((strike) => logSpot + Math.log(strike))].sort((a, b) => a - b);
  let total = exactly(0);
  pieces.forEach((piece, j) => {
    const from = Math.max(piece.from, logForward - reach);
    const to = Math.min(pieces[j + 1]?.from ?? Infinity, logForward + reach);
    if (piece.scale === 0 || !(from < to)) return;
    const edges = [from, ...corners.filter((y) => y > from && y < to), to];
    const fit = (panel: Panel): Fit & Estimate => {
      const values = nodesOf(panel).map(
        (y) => power * (power - 1) * growthAt(piece, power, y) * outOfTheMoney(expiry, y).option,
      );
      const series = legendreSeries(values);
      const value = 2 * panel.radius * series[0];
      const error = 4 * panel.radius * unresolvedPart(series) + 4 * ROUNDING * Math.abs(value);
      return { panel, value, error, excess: error > budget / (8 * (edges.length + 30) * pieces.length) ? error : 0 };
    };
    for (const { value, error } of fitPanels(edges, fit, { mostSplits: MOST_SPLITS }))
      total = add(total, { value, error, method: 'closedForm' });
  });
  return total;
}

function requirePossible(value: number, payoff: Payoff, time: number): void {
  const { least, most } = extremesOf(payoff);
  const excess = Math.max(least - value, value - most);
  if (!(excess > MOST_EXCESS * Math.min(most - least, 1) + 1e-9)) return;
  const advice = `At ${Number(time.toPrecision(6))} years they put the payoff's mean outside what it can pay. Look for a slip near its strikes, or smooth the quotes with calibrate.`;
  throw new InputError('model.volatilities', 'a smile that is too steep', 'volatilities free of arbitrage', advice);
}

/** The times at which a strike that drifts by `drag` a year meets a node, and those of the rows. */
export function cornersInTime({ years, moneyness }: Quoted, payoff: Payoff, drag: number): number[] {
  const meetings = edgesOf(payoff).flatMap(({ at }) => moneyness.map((strike) => (Math.log(strike) - at) / drag));
  return [...years, ...meetings];
}
