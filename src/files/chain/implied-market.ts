import { InputError } from '../../checks/errors.js';
import { type Rate, type ZeroCurve, accrual } from '../../market/curve.js';
import { clamp } from '../../numerics/elementary.js';
import { agreeingPairs } from './consensus.js';
import type { Expiry, Remarks } from './listing.js';
import type { OptionChain, OptionChainOptions } from './option-chain.js';
import { type Pair, forwardFromPairs, pairsOf, rateFrom, withoutDeepPuts } from './parity.js';
import { smoothRates } from './rate-curve.js';
import { type Forward, type SpotSources, spotOf } from './spot.js';

/** The largest that a market may hold. */
const MOST_YIELD = 2;
/** In years. A spot that is out of reach of a later forward is no stale one, but that of something else. */
const SHORT = 0.05;
const NOTABLE_RATE_ERROR = 0.005;
const NOTABLE_GAP = 0.001;
/** With fewer pairs than this, a stale one cannot be outvoted. */
const MAJORITY = 3;
/** How far a forward from so few may be from the line through its neighbours: at once, and for each year beyond them. */
const [FORWARD_GAP, FORWARD_GAP_A_YEAR] = [0.005, 0.02];

export interface Implied extends Pick<OptionChain, 'spot' | 'market'> {
  /** The years of expiries at which the market gives the forward of their own calls and puts. */
  readonly matched: readonly number[];
  /** The years of expiries so close, and with a forward so far from the spot, that no yield leads there. */
  readonly outOfReach: readonly number[];
}

interface Paired {
  readonly years: number;
  readonly pairs: readonly Pair[];
}

/** The spot and the curves that give each expiry the forward that its own calls and puts imply. */
export function impliedMarket(
  expiries: readonly Expiry[],
  given: Pick<OptionChainOptions, 'rate' | 'dividendYield'>,
  sources: SpotSources,
  remarks: Remarks,
): Implied {
  const paired = expiries
    .map((expiry) => ({ years: expiry.years, pairs: pairsOf(expiry) }))
    .filter(({ pairs }) => pairs.length > 0)
    .map(({ years, pairs }) => ({
      years,
      pairs: sources.mayBeAmerican ? withoutDeepPuts(pairs) : agreeingPairs(pairs, years),
    }));
  if (paired.length === 0 && given.dividendYield === undefined) throw withoutParity(given.rate);
  const rate = given.rate ?? impliedRate(paired, remarks);
  const forwards = forwardsOf(paired, rate);

  if (given.dividendYield !== undefined) {
    const spot = forwards.length > 0 ? spotOf(forwards, sources, remarks) : (sources.given ?? sources.header);
    if (spot === undefined)
      throw new InputError('options.spot', undefined, 'the level of the index', 'The files give none.');
    const market = { rate, dividendYield: given.dividendYield };
    noteGaps(forwards, { spot, market }, remarks);
    return { spot, market, matched: [], outOfReach: [] };
  }
  if (forwards.length === 0) throw withoutParity(given.rate);
  const spot = spotOf(forwards, sources, remarks);
  const all = forwards.map(({ years, forward }) => ({
    years,
    yield: (accrual(rate, 0, years) - Math.log(forward / spot)) / years,
  }));
  const points = all.filter((point) => Math.abs(point.yield) <= MOST_YIELD);
  const outOfReach = all.filter((point) => !points.includes(point)).map(({ years }) => years);
  if (points.length === 0 || (sources.given !== undefined && outOfReach.some((years) => years > SHORT))) {
    const allowed = `a level near the first forward, ${Number(forwards[0].forward.toPrecision(6))}`;
    throw new InputError('options.spot', spot, allowed, 'Leave it out to have it implied.');
  }
  if (forwards.length < expiries.length) {
    remarks.notes.push(
      `Calls and puts tell no forward at ${expiries.length - forwards.length} of ${expiries.length} expiries, which take theirs from the others.`,
    );
  }
  const dividendYield = withSteadyEnd({
    times: points.map(({ years }) => years),
    rates: points.map((point) => point.yield),
  });
  return { spot, market: { rate, dividendYield }, matched: points.map(({ years }) => years), outOfReach };
}

function noteGaps(
  forwards: readonly Forward[],
  { spot, market }: Pick<OptionChain, 'spot' | 'market'>,
  { notes }: Remarks,
): void {
  const gap = forwards.reduce((most, { years, forward }) => {
    const growth = accrual(market.rate, 0, years) - accrual(market.dividendYield, 0, years);
    return Math.max(most, Math.abs(Math.log(forward / spot) - growth));
  }, 0);
  if (gap < NOTABLE_GAP) return;
  notes.push(
    `The given rate and dividendYield miss the quotes' forwards by up to ${(100 * gap).toFixed(1)}%, so calls and puts will not join in one smile.`,
  );
}

function withoutParity(rate: Rate | undefined): InputError {
  const advice =
    'No strike has both a call and a put with a price. Add the other side, or give both rate and dividendYield.';
  return new InputError(
    `options.${rate === undefined ? 'rate' : 'dividendYield'}`,
    undefined,
    'a number or a curve, as put-call parity cannot tell it',
    advice,
  );
}

function impliedRate(paired: readonly Paired[], { notes }: Remarks): Rate {
  const times = paired.map(({ years }) => years);
  const curve = smoothRates(
    times,
    paired.map(({ pairs, years }) => rateFrom(pairs, years)),
  );
  const error = Math.sqrt(curve[curve.length - 1].variance);
  if (error > NOTABLE_RATE_ERROR) {
    notes.push(
      `The quotes tell the rate only to within ${(100 * error).toFixed(1)} percentage points. The forwards hold all the same, but give the rate before valuing anything longer.`,
    );
  }
  return withSteadyEnd({ times, rates: curve.map(({ rate }) => rate) });
}

/**
 * A curve carries its last forward rate on, and between two close expiries that is mostly noise. One more point then
 * carries on the mean of the curve's second half instead.
 */
function withSteadyEnd(curve: ZeroCurve): ZeroCurve {
  const { times, rates } = curve;
  const last = times[times.length - 1];
  if (times.length < 2 || times[times.length - 2] < 0.8 * last) return curve;
  const rate = (rates[rates.length - 1] + accrual(curve, last / 2, last / 2) / (last / 2)) / 2;
  return { times: [...times, 2 * last], rates: [...rates, clamp(rate, -MOST_YIELD, MOST_YIELD)] };
}

function forwardsOf(paired: readonly Paired[], rate: Rate): Forward[] {
  const all = paired
    .map(({ years, pairs }) => ({
      years,
      forward: forwardFromPairs(pairs, Math.exp(-accrual(rate, 0, years))),
      isSure: pairs.length >= MAJORITY,
    }))
    .filter(({ forward }) => forward > 0);
  const sure = all.filter(({ isSure }) => isSure);
  return all.filter((own) => own.isSure || sure.length < 2 || isInLine(own, sure));
}

function isInLine({ years, forward }: Forward, others: readonly Forward[]): boolean {
  const next = others.findIndex((other) => other.years > years);
  const [a, b] = next > 0 ? [others[next - 1], others[next]] : [others[0], others[others.length - 1]];
  const expected = a.forward * (b.forward / a.forward) ** ((years - a.years) / (b.years - a.years));
  const distance = Math.min(Math.abs(years - a.years), Math.abs(years - b.years));
  return Math.abs(Math.log(forward / expected)) < FORWARD_GAP + FORWARD_GAP_A_YEAR * distance;
}
