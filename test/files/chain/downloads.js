// Made-up downloads in Cboe's and yfinance's layouts, from a known smile and known curves.
import { normalCdf } from '../../../src/numerics/normal.js';

export const SPOT = 5000;
export const rateAt = (years) => 0.035 + 0.012 * Math.exp(-years);
export const yieldAt = (years) => 0.012 + 0.002 * years;
export const forwardAt = (years) => SPOT * Math.exp((rateAt(years) - yieldAt(years)) * years);

/** Gatheral and Jacquier's surface SVI, which is free of arbitrage with these parameters. */
export function volatilityAt(years, strike, level = 0.2) {
  const [theta, rho] = [level ** 2 * years, -0.7];
  const x = Math.log(strike / forwardAt(years)) / Math.sqrt(theta * (1 + theta));
  return level * Math.sqrt((1 + rho * x + Math.sqrt((x + rho) ** 2 + 1 - rho ** 2)) / 2);
}

function black(right, years, strike, level) {
  const [forward, sign] = [forwardAt(years), right === 'call' ? 1 : -1];
  const deviation = volatilityAt(years, strike, level) * Math.sqrt(years);
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const expected = sign * (forward * normalCdf(sign * d1) - strike * normalCdf(sign * (d1 - deviation)));
  return Math.exp(-rateAt(years) * years) * expected;
}

export const range = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);

/** Rows of a call and a put, with mids on the model to four decimals. With `random` they scatter, and are on ticks. */
export function rowsOf({
  days = [30, 91, 182, 365, 730],
  strikes = range(4000, 6000, 100),
  root = 'SPX',
  level,
  random,
} = {}) {
  return days.flatMap((day) =>
    strikes.map((strike) => {
      const [call, put] = ['call', 'put'].map((right) => {
        const value = black(right, day / 365, strike, level);
        const half = (random ? 0.05 : 0) + 0.01 * value;
        const mid = value + (random ? (random() - 0.5) * half : 0);
        if (!random) return { bid: +(mid - half).toFixed(4), ask: +(mid + half).toFixed(4) };
        return { bid: Math.max(Math.floor(20 * (mid - half)) / 20, 0), ask: Math.ceil(20 * (mid + half)) / 20 };
      });
      return { root, day, strike, call, put };
    }),
  );
}

const dateOf = (day) => new Date(Date.UTC(2025, 9, 1 + day));

function symbolOf({ root, day, strike }, right) {
  const date = dateOf(day).toISOString().slice(2, 10).replaceAll('-', '');
  return `${root}${date}${right === 'call' ? 'C' : 'P'}${String(strike * 1000).padStart(8, '0')}`;
}

const SIDE = 'Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest';

export function cboe(rows = rowsOf(), { last = SPOT, date = 'Date: October 1, 2025 at 4:15 PM EDT', above } = {}) {
  const side = (row, right) => `${symbolOf(row, right)},0,0,${row[right].bid},${row[right].ask},0,0.2,0.5,0,12`;
  const expiry = ({ day }) =>
    dateOf(day)
      .toUTCString()
      .replace(/(\w+), (\d+) (\w+) (\d+).*/, '$1 $3 $2 $4');
  return [
    above ?? `\nMADE-UP INDEX,Last: ${last},Change:  -1.5\n"${date}",Bid: 0,Ask: 0,Size: 1*1,Volume: 0`,
    `Expiration Date,Calls,${SIDE},Strike,Puts,${SIDE}`,
    ...rows.map((row) => `${expiry(row)},${side(row, 'call')},${row.strike.toFixed(2)},${side(row, 'put')}`),
    '',
  ].join('\n');
}

export function yfinance(rows, right, traded = '2025-10-01 19:59:00+00:00') {
  const line = (row, i) =>
    `${i},${symbolOf(row, right)},${i === 1 ? traded : '2025-09-12 14:00:00+00:00'},${row.strike},1.0,${row[right].bid},${row[right].ask},,USD`;
  return [',contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,volume,currency', ...rows.map(line), ''].join('\n');
}

export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}
