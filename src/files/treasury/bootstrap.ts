import { type ZeroCurve, accrual } from '../../market/curve.js';
import { type Point, findRoot } from '../../numerics/roots.js';
import { fileError } from '../text/file-error.js';

export interface ParYield {
  /** At most half a year, or a whole number of half years. */
  readonly years: number;
  /** As a decimal. */
  readonly rate: number;
}

/** In years. It is also the longest bill. */
export const COUPON_PERIOD = 0.5;

/** The zero rates between which a bond's is sought. */
const [LOWEST, HIGHEST] = [-0.5, 1];

/** The curve with a time for each yield, which come in ascending order of maturity from the file's `line`. */
export function bootstrap(yields: readonly ParYield[], line: number): ZeroCurve {
  const times: number[] = [];
  const rates: number[] = [];
  for (const { years, rate } of yields) {
    times.push(years);
    if (years <= COUPON_PERIOD || (rate === 0 && rates.every((earlier) => earlier === 0))) {
      rates.push(Math.log1p(rate * years) / years);
      continue;
    }
    // Coupons since the last time are discounted by interpolation, so they depend on the rate that is sought.
    const overPar = (x: number): Point => ({ x, y: bondPrice({ times, rates: [...rates, x] }, years, rate) - 1 });
    const [low, high] = [overPar(LOWEST), overPar(HIGHEST)];
    if (!(low.y > 0 && high.y < 0)) {
      const allowed = `a ${years}-year yield at which a bond can be at par, given the shorter yields`;
      throw fileError(line, Number((100 * rate).toPrecision(12)), allowed);
    }
    rates.push(findRoot(overPar, low, high, 1e-17).x);
  }
  return { times, rates };
}

function bondPrice(curve: ZeroCurve, years: number, coupon: number): number {
  let price = Math.exp(-accrual(curve, 0, years));
  for (let time = years; time > 0; time -= COUPON_PERIOD) {
    price += coupon * COUPON_PERIOD * Math.exp(-accrual(curve, 0, time));
  }
  return price;
}
