import { isRefusal } from '../../checks/refusals.js';
import type { Calibration } from '../../fit/calibration.js';
import { impliedVolatility, logMoneyness, volatilityOf } from '../../fit/implied-volatility.js';
import type { Quote } from '../../fit/quotes.js';
import { type CheckedMarket, type Market, forOneFund, marketField } from '../../market/market.js';
import { price } from '../../pricing/price.js';

/** What was fitted, and how. */
export interface Fitted {
  readonly fit: Calibration;
  readonly spot: number;
  readonly market: Market;
  readonly quotes: readonly Quote[];
  /** The prices around each quote, if the files have them. */
  readonly spreads: readonly { readonly bid: number; readonly ask: number }[] | undefined;
  readonly valuationDate: string | undefined;
}

/** All in percent. A bid or an ask that has no volatility is absent. */
export interface Mark {
  readonly moneyness: number;
  readonly quoted: number;
  readonly fitted: number;
  readonly bid: number | undefined;
  readonly ask: number | undefined;
}

export interface Smile {
  readonly years: number;
  readonly marks: readonly Mark[];
  /** The model's volatility by moneyness, ascending, both in percent. */
  readonly curve: readonly (readonly [number, number])[];
}

const CURVE_STEPS = 40;
/** A price must be this many times its error to tell a volatility. */
const CLEAR_OF_ERROR = 1000;

/** One for each expiry, the earliest first. */
export function smilesOf(fitted: Fitted): Smile[] {
  const { fit, spot, quotes, spreads } = fitted;
  const market = forOneFund(marketField.read(fitted.market, '', 'market'));
  const byExpiry = new Map<number, Mark[]>();
  quotes.forEach((quote, i) => {
    const inPercent = (price: number | undefined): number | undefined => {
      const volatility = price && 'right' in quote ? volatilityOf({ ...quote, spot, price }, market) : undefined;
      return volatility && 100 * volatility;
    };
    const quoted = 'price' in quote ? inPercent(quote.price)! : 100 * quote.impliedVolatility;
    const [bid, ask] = [spreads?.[i].bid, spreads?.[i].ask].map(inPercent);
    const marks = byExpiry.get(quote.years) ?? [];
    marks.push({ moneyness: (100 * quote.strike) / spot, quoted, fitted: quoted + fit.residuals[i], bid, ask });
    byExpiry.set(quote.years, marks);
  });
  return [...byExpiry]
    .sort(([a], [b]) => a - b)
    .map(([years, marks]) => ({ years, marks, curve: curveOf(marks, years, fitted, market) }));
}

/** The fit tells the volatility at each quote. Prices fill the gaps, where a straight line would mislead. */
function curveOf(marks: readonly Mark[], years: number, fitted: Fitted, market: CheckedMarket): [number, number][] {
  const known = marks.map((mark): [number, number] => [mark.moneyness, mark.fitted]).sort(([a], [b]) => a - b);
  const step = (known[known.length - 1][0] - known[0][0]) / CURVE_STEPS;
  return known.flatMap((point, i) => {
    const gap = (known[i + 1] ?? point)[0] - point[0];
    const parts = gap && Math.ceil(gap / step);
    const points = [point];
    for (let part = 1; part < parts; part++) {
      const moneyness = point[0] + (gap * part) / parts;
      const volatility = volatilityAt((moneyness * fitted.spot) / 100, years, fitted, market);
      if (volatility !== undefined) points.push([moneyness, 100 * volatility]);
    }
    return points;
  });
}

function volatilityAt(strike: number, years: number, fitted: Fitted, checked: CheckedMarket): number | undefined {
  const { spot, market, fit } = fitted;
  const right = logMoneyness(spot, strike, years, checked) > 0 ? 'call' : 'put';
  const contract = { kind: 'european', right, spot, strike, years } as const;
  try {
    const { value, error } = price({ contract, model: fit.model, market });
    return value > CLEAR_OF_ERROR * error ? impliedVolatility({ ...contract, price: value }, market) : undefined;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
