import { expectByBlack } from '../../engines/surface/black.js';
import { type Rate, accrual } from '../../market/curve.js';
import type { Market } from '../../market/market.js';
import type { VolatilitySurface } from '../../models/volatility-surface.js';
import { optionPayoff } from '../../payoffs/credits.js';
import { type Doubt, doubtAt, percent } from './doubt.js';

/** Quotes that are rounded, or read off a chart, leave less than this share of the index. */
const LEAST_PROFIT = 5e-4;

/** A mistyped volatility makes a butterfly of calls, or a calendar spread, cost less than nothing. */
export function arbitrageDoubts(surface: VolatilitySurface, market: Market): Doubt[] {
  const { years, moneyness, volatilities } = surface;
  const { rate, dividendYield = 0 } = market;
  if (Array.isArray(dividendYield)) return [];
  const logForwards = years.map((time) => accrual(rate, 0, time) - accrual(dividendYield as Rate, 0, time));
  /** As a share of that row's forward. */
  const call = (i: number, strike: number): number => {
    const expiry = { quoted: surface, time: years[i], logForward: logForwards[i], logSpot: 0 };
    return expectByBlack(expiry, optionPayoff('call', strike), 0).value / Math.exp(logForwards[i]);
  };

  let worst = { profit: LEAST_PROFIT, i: -1, j: -1, trade: '' };
  years.forEach((_, i) => {
    const calls = moneyness.map((strike) => call(i, strike));
    moneyness.forEach((strike, j) => {
      const share = (strike - moneyness[j - 1]) / (moneyness[j + 1] - moneyness[j - 1]);
      const profits = {
        butterfly: calls[j] - (1 - share) * calls[j - 1] - share * calls[j + 1],
        'call spread': calls[j] - calls[j - 1],
        'calendar spread': i > 0 ? call(i - 1, strike * Math.exp(logForwards[i - 1] - logForwards[i])) - calls[j] : 0,
      };
      for (const [trade, profit] of Object.entries(profits)) if (profit > worst.profit) worst = { profit, i, j, trade };
    });
  });
  const { profit, i, j, trade } = worst;
  if (i < 0) return [];
  return [
    doubtAt(`model.volatilities[${i}][${j}]`, {
      kind: 'arbitrage',
      understood: `${volatilities[i][j]} makes a ${trade} cost less than nothing, by ${percent(profit, 2)} of the forward.`,
      advice: 'Check it and the volatilities beside it, or smooth the quotes with calibrate.',
    }),
  ];
}
