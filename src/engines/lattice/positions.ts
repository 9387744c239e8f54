import { type Estimate, ROUNDING } from '../../cos/estimate.js';
import { zeros } from '../../numerics/allocate.js';
import type { Lattice } from './lattice.js';

/**
 * A row of holdings in shares and cash, Gaillardetz's a and b, which is rolled back through a lattice in place.
 * Wide spreads can amplify rounding from step to step, so each holding carries the rounding error of its worth,
 * cash + shares × price, both at the ask and at the bid.
 */
export class Positions {
  readonly shares: Float64Array;
  readonly cash: Float64Array;
  private readonly askErrors: Float64Array;
  private readonly bidErrors: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    count: number,
  ) {
    this.shares = zeros(count);
    this.cash = zeros(count);
    this.askErrors = zeros(count);
    this.bidErrors = zeros(count);
  }

  /** Gaillardetz (3.8): at the end the payment is held in cash. */
  settle(slot: number, payment: number): void {
    this.shares[slot] = 0;
    this.cash[slot] = payment;
    this.askErrors[slot] = this.bidErrors[slot] = ROUNDING * (1 + Math.abs(payment));
  }

  /**
   * Rolls `count` nodes back to `step`, the lowest of them in slot `first` and at level `lowest`. Each slot gets the
   * holding that pays for the one now in it after a move down, and for the one in the next slot after a move up:
   * Gaillardetz (3.11).
   */
  stepBack(step: number, first: number, lowest: number, count: number): void {
    const { shares, cash, askErrors, bidErrors } = this;
    const { levels, halfSpreads, growths, dividends } = this.lattice;
    const dividend = dividends[step];
    const discount = 1 / growths[step];
    for (let slot = first, place = lowest; slot < first + count; slot++, place += 2) {
      const up = levels[place + 1];
      const down = levels[place - 1];

      // In place of (3.15). The cash needed after a move up, less that after a move down, falls as more shares are
      // held, and is zero at the solution. So its sign at the next holding tells whether that move buys or sells.
      const moreShares = shares[slot + 1] - shares[slot];
      const moreCash = cash[slot + 1] - cash[slot];
      const moreDividend = dividend * (up - down);
      const traded = Math.abs(moreShares);
      const buysUp = moreCash + moreShares * down - halfSpreads[place - 1] * traded <= shares[slot + 1] * moreDividend;
      const buysDown = moreCash + moreShares * up + halfSpreads[place + 1] * traded <= shares[slot] * moreDividend;
      const c1 = buysUp ? up + halfSpreads[place + 1] : up - halfSpreads[place + 1];
      const c2 = buysDown ? down + halfSpreads[place - 1] : down - halfSpreads[place - 1];

      // (3.12) and (3.13), with the dividend added to what a share brings in.
      const perGap = 1 / (c1 - c2 + moreDividend);
      const proceedsDown = c2 + dividend * down;
      const a = (moreCash + shares[slot + 1] * c1 - shares[slot] * c2) * perGap;
      const b = discount * (cash[slot] + shares[slot] * c2 - a * proceedsDown);
      shares[slot] = a;
      cash[slot] = b;

      // At either price, the worth is a weighted sum of the next two. Under wide spreads a weight can be negative.
      const ask = levels[place] + halfSpreads[place];
      const askWeight = (ask - discount * proceedsDown) * perGap;
      const bidWeight = askWeight - 2 * halfSpreads[place] * perGap;
      const errorUp = buysUp ? askErrors[slot + 1] : bidErrors[slot + 1];
      const errorDown = buysDown ? askErrors[slot] : bidErrors[slot];
      const fresh = ROUNDING * (Math.abs(a) * ask + Math.abs(b));
      askErrors[slot] = fresh + Math.abs(askWeight) * errorUp + Math.abs(discount - askWeight) * errorDown;
      bidErrors[slot] = fresh + Math.abs(bidWeight) * errorUp + Math.abs(discount - bidWeight) * errorDown;
    }
  }

  /** The cost of buying the holding in `slot` today: Gaillardetz (3.3). */
  cost(slot: number): Estimate {
    const shares = this.shares[slot];
    const value = this.cash[slot] + shares + this.lattice.halfSpreads[this.lattice.origin] * Math.abs(shares);
    return { value, error: shares >= 0 ? this.askErrors[slot] : this.bidErrors[slot] };
  }
}
