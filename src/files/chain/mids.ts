import { logVega } from '../../fit/black.js';
import { volatilityOf } from '../../fit/implied-volatility.js';
import { MOST_QUOTES } from '../../fit/quotes.js';
import { accrual } from '../../market/curve.js';
import type { Implied } from './implied-market.js';
import { type Expiry, type Offer, type Remarks, grouped, midOf } from './listing.js';
import type { OptionChain } from './option-chain.js';
import { median } from './robust.js';
import { type ScaledCall, withoutStale } from './stale.js';
import { thinned } from './thin.js';

const MOST_VOLATILITY = 10;
/** In volatility. No model is expected to come closer than this, however tight the quotes. */
const LEAST_NOISE = 0.001;

interface Candidate extends ScaledCall {
  readonly years: number;
  readonly offer: Offer;
  /** Half the spread, in volatility. */
  readonly noise: number;
}

/** A weight is 1 / (1 + (spread / median spread)²), with spreads in volatility: none is above twice the median's. */
export function weightedMids(
  expiries: readonly Expiry[],
  implied: Implied,
  remarks: Remarks,
): Pick<OptionChain, 'quotes' | 'spreads'> {
  const all = expiries.map((expiry) => candidatesOf(expiry, implied, remarks));
  const kept = thinned(all, MOST_QUOTES);
  remarks.skipped.surplus += all.flat().length - kept.length;
  const typical = Math.max(median(kept.map(({ noise }) => noise)), LEAST_NOISE);
  return {
    quotes: kept.map(({ years, offer, noise }) => {
      const { strike, right } = offer;
      return { years, strike, right, price: midOf(offer), weight: 1 / (1 + (noise / typical) ** 2) };
    }),
    spreads: kept.map(({ offer: { bid, ask } }) => ({ bid, ask })),
  };
}

function candidatesOf({ years, offers }: Expiry, implied: Implied, { skipped }: Remarks): Candidate[] {
  const { spot, market, matched, outOfReach } = implied;
  if (outOfReach.includes(years)) {
    skipped.outsideBounds += offers.length;
    return [];
  }
  const checked = { ...market, creditSpread: 0 };
  const prepaid = spot * Math.exp(-accrual(market.dividendYield, 0, years));
  const forward = prepaid * Math.exp(accrual(market.rate, 0, years));
  const candidates: Candidate[] = [];
  for (const offer of offers) {
    const { right, bid, ask } = offer;
    const strike = offer.strike / forward;
    if (right !== (strike < 1 ? 'put' : 'call')) {
      skipped.inTheMoney++;
      continue;
    }
    const volatility = volatilityOf({ right, spot, strike: offer.strike, years, price: midOf(offer) }, checked);
    if (!volatility || volatility > MOST_VOLATILITY) {
      skipped.outsideBounds++;
      continue;
    }
    const root = Math.sqrt(years);
    const vega =
      prepaid * Math.min(strike, 1) * root * Math.exp(logVega(Math.abs(Math.log(strike)), volatility * root));
    const intrinsic = Math.max(1 - strike, 0);
    candidates.push({
      years,
      offer,
      noise: (ask - bid) / 2 / vega,
      strike,
      bid: intrinsic + bid / prepaid,
      ask: intrinsic + ask / prepaid,
    });
  }
  // Under another forward than their own, a step between the puts and the calls is not their fault.
  const sides = matched.includes(years) ? [candidates] : [...grouped(candidates, ({ offer }) => offer.right).values()];
  const fresh = sides.flatMap(withoutStale);
  skipped.stale += candidates.length - fresh.length;
  return fresh;
}
