import { type Rate, accrual } from '../market/curve.js';
import type { CheckedMarket } from '../market/market.js';

import type { HullWhite } from '../market/rate-model.js';

/** A market for one fund. It has a `rateModel` only if rates are random. */
export interface PathMarket extends CheckedMarket {
  readonly rateModel?: Required<HullWhite> | undefined;
}

export type Discounting = Pick<CheckedMarket, 'rate' | 'creditSpread'>;

export function discountTo({ rate, creditSpread }: Discounting, time: number): number {
  return Math.exp(-accrual(rate, 0, time) - creditSpread * time);
}

/** ln(forward / spot). */
export function logForward(rate: Rate, dividendYield: Rate, time: number): number {
  return accrual(rate, 0, time) - accrual(dividendYield, 0, time);
}
