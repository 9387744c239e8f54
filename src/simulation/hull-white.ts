import { UnsupportedError } from '../checks/errors.js';
import type { HullWhite } from '../market/rate-model.js';
import type { Random } from './random.js';
import { type RateStep, durationOf, rateStep } from './rate-step.js';
import type { Deflator, PathSampler } from './sampler.js';

/** Above this variance of its logarithm, too much of a discount factor's mean lies in rare paths of low rates. */
const WIDE_VARIANCE = 1;

/** The logarithm of a factor so large that no strike counts beside it, and far from overflow. */
const LARGEST_LOG = 200;

/** Beyond this, a level or a discount factor would soon leave the range of a double. */
const LARGEST_LOG_ON_DATES = 600;

/** For the limit on work. */
const STEPS_PER_DATE = 2;

/** When payments fall due: on the path's last date, or on any. */
export type Due = 'atEnd' | 'onAnyDate';

/**
 * Exact paths under Hull and White's rate. With Y = ∫ x dt + half its variance, e^-Y has a mean of 1, which is what
 * fitting the curve asks. The index is multiplied by e^Y, and the discount factor by e^-Y.
 *
 * `rest` is the part of the index that is independent of the rate. The other part is `loading` × W.
 *
 * Where Y varies widely, half of the paths are drawn under the forward measure of a date of payment, whose density is
 * e^-Y on that date. Weighted by the mixture's density, a discount factor is then bounded.
 */
export function hullWhitePaths(
  model: HullWhite,
  loading: number,
  rest: PathSampler,
  dates: readonly number[],
  due: Due,
): PathSampler {
  const { meanReversion, volatility } = model;
  const steps = dates.map((date, i) => rateStep(model, i === 0 ? 0 : dates[i - 1], date));
  const factors = new Float64Array(dates.length + 1);
  const deflator = { weight: 1, factors } satisfies Deflator;

  function addRates(random: Random, count: number, end: number, out: Float64Array): void {
    const last = end === dates[count] ? steps[count] : rateStep(model, count === 0 ? 0 : dates[count - 1], end);
    const isMixed = last.variance > WIDE_VARIANCE;
    const firstDue = due === 'atEnd' ? count : 0;
    const dueCount = count + 1 - firstDue;
    // The twin's shock has the other sign, so each pair has one path of each half.
    const target = isMixed && random.shock() > 0 ? firstDue + Math.floor(dueCount * random.uniform()) : -1;
    let density = 0;
    for (let i = 0, x = 0, integral = 0, motion = 0; i <= count; i++) {
      const [step, date] = i < count ? [steps[i], dates[i]] : [last, end];
      let [first, second] = [random.shock(), random.shock()];
      if (i <= target) {
        const [ofFirst, ofSecond] = laterLoadings(model, step, (target < count ? dates[target] : end) - date);
        first -= ofFirst;
        second -= ofSecond;
      }
      const accrued = x * step.duration + step.along * first + step.across * second;
      x += volatility * step.root * first - meanReversion * accrued;
      integral += accrued;
      motion += step.root * first;
      let excess = integral + step.variance / 2;
      // A death centuries away must not overflow. On several dates a limit would change the returns between them.
      if (count === 0) excess = Math.max(Math.min(excess, LARGEST_LOG), -LARGEST_LOG);
      else if (Math.abs(excess) > LARGEST_LOG_ON_DATES) throw tooWide(date);
      out[i] += excess + loading * (motion - (loading * date) / 2);
      factors[i] = Math.exp(-excess);
      if (i >= firstDue) density += factors[i] / dueCount;
    }
    deflator.weight = isMixed ? 2 / (1 + density) : 1;
    if (isMixed) for (let i = 0; i <= count; i++) factors[i] *= deflator.weight;
  }

  return {
    draw(random: Random, count: number, end: number, out: Float64Array): void {
      rest.draw(random, count, end, out);
      addRates(random, count, end, out);
    },
    ...(rest.drawWeighted && {
      drawWeighted(random: Random, count: number, end: number, out: Float64Array): number {
        const likelihood = rest.drawWeighted!(random, count, end, out);
        addRates(random, count, end, out);
        return likelihood;
      },
    }),
    deflator,
    steps: (count: number, end: number): number => rest.steps(count, end) + STEPS_PER_DATE * (count + 1),
  };
}

/** The loadings on a step's two normals of ∫ x dt up to `later` years after the step. */
function laterLoadings({ meanReversion, volatility }: HullWhite, step: RateStep, later: number): [number, number] {
  const decay = Math.exp(-meanReversion * later);
  return [decay * step.along + volatility * step.root * durationOf(meanReversion, later), decay * step.across];
}

function tooWide(years: number): UnsupportedError {
  const reason = `after ${Math.floor(years)} years, discount factors leave the range of a double on some paths`;
  return new UnsupportedError('market.rateModel', `${reason}. Set a shorter term, or a higher meanReversion.`);
}
