import { price } from 'annuity-cos';
import { deng, gu } from 'annuity-cos/reference';
import { market, models } from '../inputs.js';
import { duration, microseconds, report } from '../measure.js';

const { rate: r, dividendYield: q } = market;
const dengMarket = { rate: 0.03, dividendYield: 0.01, creditSpread: 0.02 };
const dengTerms = { K: 1, g: 0.03, rHat: 0.05 };

/** Deng's range: ten standard deviations each way. */
const tenDeviations = (deviation, N) => ({ range: [-10 * deviation, 10 * deviation], N });

/** Each request, and the reference's value of it with N terms. Like `price`, it starts from the parameters. */
const pairs = [
  [
    { contract: { kind: 'european', right: 'call', spot: 1, strike: 1, years: 1 }, model: models.heston, market },
    (N) => {
      const { initialVariance: v0, longRunVariance: vBar, meanReversion: k, volOfVol, correlation } = models.heston;
      const phi = gu.heston({ r, q, v0, vBar, k, gamma: volOfVol, rho: correlation }, 1);
      // Ten standard deviations are too few for this tail, so the range is doubled.
      const expansion = tenDeviations(2 * Math.sqrt(vBar), N);
      return Math.exp(-r) * gu.expectedCredit(phi, { alpha: 1, g: 0, c: Infinity }, expansion);
    },
  ],
  [
    { contract: { kind: 'annualPointToPoint', floor: 0.03, cap: 0.08 }, model: models.cgmy, market: dengMarket },
    (N) =>
      deng.oneLevelValue(deng.cgmy(models.cgmy, 0.03, 0.01, 1), { ...dengTerms, c: 0.08 }, tenDeviations(0.126, N)),
  ],
  [
    { contract: { kind: 'monthlyPointToPoint', floor: 0.03, localCap: 0.02 }, model: models.cgmy, market: dengMarket },
    (N) => {
      const phiX = deng.cgmy(models.cgmy, 0.03, 0.01, 1 / 12);
      const annuity = { ...dengTerms, c: 0.02, n: 12 };
      return deng.twoLevelValue(phiX, annuity, { range: [-1.26, 0.24], N }, tenDeviations(0.036, N));
    },
  ],
  [
    { contract: { kind: 'simpleRatchet', years: 7, participation: 0.6, cap: 0.1 }, model: models.blackScholes, market },
    (N) => {
      const sigma = models.blackScholes.volatility;
      const phi = gu.blackScholes({ r, q, sigma }, 1);
      return gu.simpleRatchetValue(() => phi, { alpha: 0.6, g: 0, c: 0.1, T: 7, r }, tenDeviations(sigma, N));
    },
  ],
  [
    { contract: { kind: 'pointToPoint', years: 5, participation: 0.6 }, model: models.fractionalBrownian, market },
    (N) => {
      // Xu's (27) takes a share of the log return. A share of the simple return is Gu's credit, on Xu's normal law.
      const { volatility, hurst } = models.fractionalBrownian;
      const phi = gu.blackScholes({ r, q, sigma: volatility * 5 ** (hurst - 0.5) }, 5);
      const credit = gu.expectedCredit(
        phi,
        { alpha: 0.6, g: 0, c: Infinity },
        tenDeviations(volatility * 5 ** hurst, N),
      );
      return Math.exp(-5 * r) * (1 + credit);
    },
  ],
];

/** The reference is given the fewest terms that reach 1e-8, a search that its users would have to make by hand. */
function termsForEqualAccuracy(request, reference) {
  const { value } = price(request, { tolerance: 1e-11 });
  const accurate = (terms) => Math.abs(reference(terms) - value) <= 1e-8;
  for (let terms = 8; terms < 2000; terms = Math.ceil(1.1 * terms)) {
    if (accurate(terms) && accurate(terms + 1)) return terms;
  }
  throw new Error(`The reference for ${request.contract.kind} does not reach the library's value`);
}

export const title = "A cold price at 1e-8, beside the paper's formulas in annuity-cos/reference";

export function run() {
  for (const [request, reference] of pairs) {
    const terms = termsForEqualAccuracy(request, reference);
    const [ours, theirs] = microseconds(
      () => price(request),
      () => reference(terms),
    );
    const note = `reference ${duration(theirs)} with ${terms} terms: ${(theirs / ours).toFixed(1)} times as long`;
    report(`${request.contract.kind}, ${request.model.kind}`, duration(ours), note);
  }
}
