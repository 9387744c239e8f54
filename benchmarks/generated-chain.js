import { calibrate } from 'annuity-cos/fit';
import { price } from 'annuity-cos';

const spot = 6000;
const market = { rate: 0.04, dividendYield: 0.012 };
const bates = {
  initialVariance: 0.02,
  longRunVariance: 0.05,
  meanReversion: 2,
  volOfVol: 0.9,
  correlation: -0.75,
  jumpRate: 0.2,
  jumpMean: -0.15,
  jumpVolatility: 0.15,
};
const TICK = 0.05;

const HEAD = [
  `MADE-UP INDEX,Last: ${spot},Change:  0`,
  `"Date: October 1, 2025 at 4:15 PM EDT",Bid: ${spot},Ask: ${spot},Size: 1*1,Volume: 0`,
  'Expiration Date,Calls,Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest,Strike,Puts,Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest',
];

/** A download in Cboe's layout: 200 strikes at each of 50 expiries from a day to five years, under Bates with noise. */
export function generatedChain() {
  const options = Array.from({ length: 50 }, (_, i) => Math.round(1 + i + 1776 * (i / 49) ** 4)).flatMap((days) => {
    const years = days / 365;
    const strikeAt = (j) => Math.round(spot * Math.exp(years ** 0.35 * (j / 150 - 1)));
    return Array.from({ length: 200 }, (_, j) => ({ days, years, strike: strikeAt(j) }));
  });
  // With every parameter held, the residuals are the model's volatilities less the one quoted.
  const quotes = options.map(({ years, strike }) => ({ years, strike, impliedVolatility: 1 }));
  const { residuals } = calibrate({ kind: 'bates', spot, market, quotes, fixed: bates });

  const rows = options.map(({ days, years, strike }, i) => {
    const expiry = new Date(Date.UTC(2025, 9, 1 + days));
    const [weekday, day, month, year] = expiry.toUTCString().split(/,? /);
    const model = { kind: 'blackScholes', volatility: 1 + residuals[i] / 100 };
    const [call, put] = ['call', 'put'].map((right, side) => {
      const { value } = price({ contract: { kind: 'european', right, spot, strike, years }, model, market });
      const half = TICK / 2 + 0.004 * value;
      const mid = value + 0.5 * half * Math.sin((2 * i + side) ** 2);
      const [bid, ask] = [Math.max(Math.floor((mid - half) / TICK), 0), Math.ceil((mid + half) / TICK)];
      const date = expiry.toISOString().slice(2, 10).replaceAll('-', '');
      const symbol = `SPX${date}${'CP'[side]}${String(1000 * strike).padStart(8, '0')}`;
      return `${symbol},0,0,${(TICK * bid).toFixed(2)},${(TICK * ask).toFixed(2)},0,0,0,0,0`;
    });
    return `${weekday} ${month} ${day} ${year},${call},${strike},${put}`;
  });
  return ['', ...HEAD, ...rows].join('\n');
}
