import { requireFiniteDrift } from '../checks/refusals.js';
import { type Factor, type JointLaw, type Pair, NO_TILT, along, combination } from '../cos/joint/law.js';
import type { Law } from '../cos/law.js';
import { accrual } from '../market/curve.js';
import type { TwoFundMarket } from '../market/market.js';
import type { Dynamics } from './dynamics.js';
import { Process } from './process.js';
import { dynamicsOf } from './registry.js';
import type { LevyFactor } from './two-funds.js';

const FUNDS: readonly [Pair, Pair] = [
  [1, 0],
  [0, 1],
];

/** Two funds in a market. Contracts are valued against this and never learn which model it is. */
export class TwoFundProcess {
  private readonly dynamics: readonly Dynamics[];
  private readonly year: JointLaw;
  /** ln E[e^(X_i(1))] before drift. */
  private readonly convexities: Pair;

  constructor(
    readonly factors: readonly LevyFactor[],
    readonly market: TwoFundMarket,
  ) {
    this.dynamics = factors.map(({ model }) => dynamicsOf(model));
    this.year = { shifts: [0, 0], factors: this.factorsAfter(1) };
    this.convexities = [this.convexityOf(FUNDS[0], NO_TILT), this.convexityOf(FUNDS[1], NO_TILT)];
  }

  /** The same process, with `extra` added to the discount rate. */
  discountedMore(extra: number): TwoFundProcess {
    if (extra === 0) return this;
    return new TwoFundProcess(this.factors, { ...this.market, creditSpread: this.market.creditSpread + extra });
  }

  /** The joint law of the two log returns from today to `time`. */
  logReturns(time: number): JointLaw {
    const { rate, dividendYields } = this.market;
    const shift = (fund: number): number =>
      accrual(rate, 0, time) - accrual(dividendYields[fund], 0, time) - time * this.convexities[fund];
    return { shifts: [shift(0), shift(1)], factors: this.factorsAfter(time) };
  }

  /**
   * The process in which fund `numeraire` is money and the other fund is the index: Margrabe's change of measure.
   * The numeraire's yield plays the part of the interest rate.
   */
  inUnitsOf(numeraire: 0 | 1): Process {
    const { dividendYields, creditSpread } = this.market;
    const market = { rate: dividendYields[numeraire], dividendYield: dividendYields[1 - numeraire], creditSpread };
    const weights: Pair = numeraire === 0 ? [-1, 1] : [1, -1];
    return new Process(this.combined(weights, FUNDS[numeraire]), market);
  }

  /** The process whose index is S1^share × S2^(1 - share), for a share from 0 to 1. */
  geometricMean(share: number): Process {
    const { rate, dividendYields, creditSpread } = this.market;
    const weights: Pair = [share, 1 - share];
    const [first, second] = dividendYields;
    // A curve is always shared by both funds.
    const dividendYield =
      typeof first === 'number' && typeof second === 'number' ? along(weights, [first, second]) : first;
    const drag = along(weights, this.convexities) - this.convexityOf(weights, NO_TILT);
    return new Process(this.combined(weights, NO_TILT), { rate, dividendYield, creditSpread }).adjusted(drag, 0);
  }

  /** The Lévy process `weights` · X under a tilt, with the drift that its own forward asks for. */
  private combined(weights: Pair, tilt: Pair): Dynamics {
    const convexity = this.convexityOf(weights, tilt);
    return {
      independentReturns: true,
      logReturn: (_start: number, length: number, carry: number): Law => {
        const drift = (carry - length * convexity) / along(weights, weights);
        const shifts: Pair = [drift * weights[0], drift * weights[1]];
        return combination({ shifts, factors: this.factorsAfter(length) }, weights, tilt);
      },
    };
  }

  private convexityOf(weights: Pair, tilt: Pair): number {
    const law = combination(this.year, weights, tilt);
    return requireFiniteDrift(law.shift + law.logMoment(1));
  }

  private factorsAfter(time: number): Factor[] {
    return this.factors.map(({ loadings }, i) => ({ law: this.dynamics[i].logReturn(0, time, 0), loadings }));
  }
}
