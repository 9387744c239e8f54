import { describe, expect, it } from 'vitest';
import { readOptionChain } from '../../../src/files/index.js';
import { impliedVolatility } from '../../../src/fit/index.js';
import { accrual } from '../../../src/market/curve.js';
import { SPOT, cboe, forwardAt, range, rateAt, rowsOf, seeded, volatilityAt, yfinance, yieldAt } from './downloads.js';

const zeroRate = (curve, years) => accrual(curve, 0, years) / years;
const forwardOf = ({ spot, market }, years) =>
  spot * Math.exp(accrual(market.rate, 0, years) - accrual(market.dividendYield, 0, years));
const worst = (items, miss) => Math.max(...items.map((item) => Math.abs(miss(item))));
const timesOf = (chain) => [...new Set(chain.quotes.map(({ years }) => years))];
const forwardMiss = (chain) => worst(timesOf(chain), (years) => forwardOf(chain, years) / forwardAt(years) - 1);
const rateMiss = (chain, from = 0) =>
  worst(
    timesOf(chain).filter((years) => years >= from),
    (years) => zeroRate(chain.market.rate, years) - rateAt(years),
  );

describe('the market that a chain implies', () => {
  it('has the curves and the volatilities that made the quotes', () => {
    const chain = readOptionChain(cboe());
    const { spot, market, quotes } = chain;
    expect(chain).toMatchObject({ valuationDate: '2025-10-01', spot: SPOT, notes: [] });
    expect(quotes).toHaveLength(105);
    expect(forwardMiss(chain)).toBeLessThan(1e-6);
    expect(rateMiss(chain, 0.9)).toBeLessThan(1e-4);
    expect(zeroRate(market.dividendYield, 1)).toBeCloseTo(yieldAt(1), 3);
    const miss = ({ years, strike, right, price }) =>
      impliedVolatility({ spot, years, strike, right, price }, market) - volatilityAt(years, strike);
    expect(worst(quotes, miss)).toBeLessThan(1e-4);
  });

  it.each([0.15, 0.7])('holds with ticks, scatter and a tenth of the quotes stale, at a volatility of %s', (level) => {
    const random = seeded(7);
    const days = [1, 2, 5, 9, 16, 44, 79, 170, 261, 443, 807, 1535];
    const rows = rowsOf({ days, strikes: range(3000, 7000, 25), level, random });
    for (const row of rows.filter(() => random() < 0.2)) {
      const right = random() < 0.5 ? 'call' : 'put';
      row[right] = { bid: row[right].bid * 1.2, ask: row[right].ask * 1.2 };
    }
    const chain = readOptionChain(cboe(rows));
    expect(chain.spot).toBe(SPOT);
    expect(forwardMiss(chain)).toBeLessThan(5e-4);
    expect(rateMiss(chain, 1)).toBeLessThan(0.001);
    expect(rateMiss(chain)).toBeLessThan(0.005);
  });

  it('keeps the far expiries and the wings of a chain with too many quotes', () => {
    const near = rowsOf({ days: range(60, 85, 1), strikes: range(4000, 6000, 5) });
    const far = rowsOf({ days: [1000] });
    for (const quote of far.flatMap(({ call, put }) => [call, put])) {
      Object.assign(quote, { bid: 0.95 * quote.bid, ask: 1.05 * quote.ask });
    }
    const { quotes, skipped } = readOptionChain(cboe([...near, ...far]));
    expect(skipped.surplus).toBe(26 * 401 + 21 - 10_000);
    const strikesAt = (day) => quotes.filter(({ years }) => years === day / 365).map(({ strike }) => strike);
    expect(strikesAt(1000)).toEqual(range(4000, 6000, 100));
    for (const day of range(60, 85, 1)) {
      expect(strikesAt(day)[0]).toBeLessThanOrEqual(4005);
      expect(strikesAt(day).at(-1)).toBeGreaterThanOrEqual(5995);
    }
  });

  it('holds when most quotes in the money are left from days of a lower index', () => {
    const random = seeded(11);
    const rows = rowsOf({ strikes: range(3500, 6500, 50), random });
    for (const row of rows.filter(() => random() < 0.6)) {
      const [right, sign] = row.strike < forwardAt(row.day / 365) ? ['call', -1] : ['put', 1];
      const move = sign * (0.1 + 0.5 * random()) * row[right].bid;
      row[right] = { bid: row[right].bid + move, ask: row[right].ask + move };
    }
    const chain = readOptionChain([yfinance(rows, 'call'), yfinance(rows, 'put')]);
    expect(forwardMiss(chain)).toBeLessThan(5e-4);
    expect(rateMiss(chain, 1)).toBeLessThan(0.002);
  });

  it('skips no honest quote as stale', () => {
    const rows = rowsOf({ days: [1, 7, 30, 365], strikes: range(3000, 7000, 5), random: seeded(3) });
    expect(readOptionChain(cboe(rows)).skipped.stale).toBe(0);
  });

  it('lends a rate to an expiry with a handful of strikes, and keeps its forward', () => {
    const few = [[5000], [4900, 5100], [4975, 5000, 5025]].flatMap((strikes, i) =>
      rowsOf({ days: [3 + 120 * i], strikes, random: seeded(11 + i) }),
    );
    const chain = readOptionChain(cboe([...rowsOf(), ...few]));
    expect(timesOf(chain)).toHaveLength(8);
    expect(rateMiss(chain)).toBeLessThan(0.002);
    expect(forwardMiss(chain)).toBeLessThan(3e-4);
  });

  it('takes the forward from the neighbours where the only pair is stale', () => {
    const [lone] = rowsOf({ days: [270], strikes: [4500] });
    const chain = readOptionChain(cboe([...rowsOf(), { ...lone, call: { bid: 900, ask: 910 } }]));
    expect(forwardMiss(chain)).toBeLessThan(5e-4);
    expect(chain.notes).toEqual([expect.stringContaining('no forward at 1 of 6 expiries')]);
  });

  it('does not carry on the noise between two close last expiries', () => {
    const chain = readOptionChain(cboe(rowsOf({ days: [182, 364, 365], random: seeded(5) })));
    expect(accrual(chain.market.rate, 5, 1)).toBeCloseTo(2 * rateAt(1) - rateAt(0.5), 2);
    expect(accrual(chain.market.dividendYield, 5, 1)).toBeCloseTo(2 * yieldAt(1) - yieldAt(0.5), 2);
  });

  it('says so where nothing tells the rate', () => {
    const chain = readOptionChain(cboe(rowsOf({ days: [2], strikes: [4990, 5010] })));
    expect(forwardMiss(chain)).toBeLessThan(1e-6);
    expect(chain.notes).toEqual([expect.stringContaining('give the rate')]);
  });

  it('implies only the dividends under a given rate', () => {
    const rate = { times: [0.5, 2], rates: [0.04, 0.034] };
    const chain = readOptionChain(cboe(), { rate });
    expect(chain.market.rate).toEqual(rate);
    expect(forwardMiss(chain)).toBeLessThan(1e-4);
  });

  it('says when a given market misses the forwards, and blames no quote for it', () => {
    const chain = readOptionChain(cboe(rowsOf({ days: [365] })), { rate: rateAt(1), dividendYield: 0 });
    expect(chain.skipped.stale).toBe(0);
    expect(chain.notes).toEqual([expect.stringContaining('by up to 1.4%')]);
  });

  it('needs the whole market for calls alone', () => {
    const calls = yfinance(rowsOf({ days: [365] }), 'call');
    expect(() => readOptionChain(calls, { spot: SPOT })).toThrow(/options\.rate.*both a call and a put/);
    expect(() => readOptionChain(calls, { spot: SPOT, rate: 0.04 })).toThrow(/^options\.dividendYield/);
    expect(() => readOptionChain(calls, { dividendYield: 0 })).toThrow(/^options\.rate/);
    const market = { rate: rateAt(1), dividendYield: yieldAt(1) };
    expect(() => readOptionChain(calls, market)).toThrow(/^options\.spot/);
    const chain = readOptionChain(calls, { spot: SPOT, ...market });
    expect(chain.market).toEqual(market);
    expect(chain.quotes.map(({ strike }) => strike)).toEqual(range(5200, 6000, 100));
  });

  it('warns that options on a fund may be American', () => {
    expect(readOptionChain(cboe(rowsOf({ root: 'SPY' }))).notes).toEqual([expect.stringContaining('American')]);
  });
});

describe('the spot', () => {
  const rows = rowsOf({ days: [1, 8, 30, 365], strikes: range(4800, 5200, 25) });

  it.each([0, 5100, 4950, 5])('comes from the forwards if the header says %s', (last) => {
    const chain = readOptionChain(cboe(rows, { last }));
    expect(chain.spot).toBeCloseTo(SPOT, 1);
    expect(forwardMiss(chain)).toBeLessThan(1e-6);
    expect(chain.notes).toEqual([expect.stringContaining('where the forwards lead')]);
  });

  it('stays if it is only a little off, and the forwards stay right', () => {
    const chain = readOptionChain(cboe(rows, { last: 5020 }));
    expect(chain.spot).toBe(5020);
    expect(forwardMiss(chain)).toBeLessThan(1e-6);
    expect(chain.notes).toEqual([expect.stringContaining('makes up the difference')]);
  });

  it('stays if it is given, though no dividend yield reaches the first forward', () => {
    const chain = readOptionChain(cboe(rows), { spot: 5050 });
    expect(chain.spot).toBe(5050);
    expect(timesOf(chain)).toEqual([8 / 365, 30 / 365, 1]);
    expect(forwardMiss(chain)).toBeLessThan(1e-6);
    expect(chain.skipped.outsideBounds).toBe(34);
  });

  it('is refused if it is that of something else', () => {
    expect(() => readOptionChain(cboe(), { spot: 500 })).toThrow(/^options\.spot: expected a level near/);
  });

  it('is asked for if one distant expiry is all there is', () => {
    expect(() => readOptionChain(cboe(rowsOf({ days: [365] }), { last: 0 }))).toThrow(/^options\.spot/);
  });
});
