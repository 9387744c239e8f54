// Prints chain.csv: made-up options in the layout of Cboe's quote table. No figure in it is a market quote.
import { readFileSync } from 'node:fs';
import { price } from 'annuity-cos';
import { readTreasuryCurve } from 'annuity-cos/files';

const today = '2026-09-30';
const spot = 6500;
const model = {
  kind: 'heston',
  initialVariance: 0.025,
  longRunVariance: 0.045,
  meanReversion: 1.8,
  volOfVol: 0.55,
  correlation: -0.7,
};
const rate = readTreasuryCurve(readFileSync(new URL('yields.csv', import.meta.url)), { date: today });
const market = { rate, dividendYield: 0.012 };
const expiries = ['2026-12-18', '2027-03-19', '2027-06-17', '2027-09-17', '2027-12-17', '2028-09-15'];
const strikes = Array.from({ length: 21 }, (_, i) => 4000 + 250 * i);

/** One side of a row. Bid and ask lie 0.3 points and 0.3% from the model's price, rounded to a tenth. */
function side(right, expiry, strike) {
  const years = (Date.parse(expiry) - Date.parse(today)) / 86_400_000 / 365;
  const { value } = price({ contract: { kind: 'european', right, spot, strike, years }, model, market });
  const half = 0.3 + 0.003 * value;
  const day = expiry.slice(2).replaceAll('-', '');
  const symbol = `SPX${day}${right[0].toUpperCase()}${String(strike * 1000).padStart(8, '0')}`;
  return [symbol, 0, 0, Math.max(0, value - half).toFixed(1), (value + half).toFixed(1), 0, 0, 0, 0, 0];
}

const columns = 'Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest';
console.log(`MADE-UP INDEX,Last: ${spot},Change: 0`);
console.log(`"Date: September 30, 2026 at 4:00 PM EDT",Bid: ${spot},Ask: ${spot},Size: 1*1,Volume: 0`);
console.log(`Expiration Date,Calls,${columns},Strike,Puts,${columns}`);
for (const expiry of expiries) {
  const day = new Date(`${expiry}T12:00`).toDateString();
  for (const strike of strikes) {
    console.log([day, ...side('call', expiry, strike), strike.toFixed(2), ...side('put', expiry, strike)].join());
  }
}
