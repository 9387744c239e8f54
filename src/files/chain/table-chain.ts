import { InputError } from '../../checks/errors.js';
import { MOST_QUOTES, type Quote } from '../../fit/quotes.js';
import { impliedMarket } from './implied-market.js';
import { type Expiry, type Remarks, grouped } from './listing.js';
import type { OptionChain, OptionChainOptions } from './option-chain.js';

/** A quote table is already chosen and weighted, so it stays as it is. Only a market that is not given is implied. */
export function chainOfTable(quotes: readonly Quote[], options: OptionChainOptions, remarks: Remarks): OptionChain {
  const { valuationDate, spot, rate, dividendYield = 0 } = options;
  if (quotes.length > MOST_QUOTES) throw new InputError('files', quotes.length, `at most ${MOST_QUOTES} quotes`);
  if (spot === undefined)
    throw new InputError('options.spot', spot, 'the level of the index', 'A quote table gives none.');
  const sources = { given: spot, header: undefined, mayBeAmerican: false };
  const { market } =
    rate === undefined ? impliedMarket(expiriesIn(quotes), {}, sources, remarks) : { market: { rate, dividendYield } };
  return { valuationDate, spot, market, quotes, spreads: [], ...remarks };
}

function expiriesIn(quotes: readonly Quote[]): Expiry[] {
  const priced = quotes.filter((quote) => 'price' in quote);
  const expiries = [...grouped(priced, ({ years }) => years)].map(([years, own]) => {
    const distinct = [...grouped(own, ({ right, strike }) => `${right} ${strike}`).values()];
    const offers = distinct.map(([{ right, strike, price }]) => ({ right, strike, bid: price, ask: price }));
    return { years, offers: offers.sort((a, b) => a.strike - b.strike) };
  });
  return expiries.sort((a, b) => a.years - b.years);
}
