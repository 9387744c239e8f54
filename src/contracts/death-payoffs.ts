import { finite, nonNegative, oneOf, optional } from '../checks/field.js';
import { byKind, record } from '../checks/record.js';
import { growthRate } from '../market/curve.js';
import { optionPayoff } from '../payoffs/credits.js';
import { type Payoff, flat } from '../payoffs/payoff.js';

/**
 * Pays max(strike × (1 + rollUp)^t - S, 0): the return-of-premium and roll-up riders.
 *
 * @example
 * ```ts
 * import type { PutPayoff } from 'annuity-cos';
 *
 * const payoff: PutPayoff = { kind: 'put', strike: 100, rollUp: 0.05 };
 * ```
 */
export interface PutPayoff {
  /** Selects this payoff. */
  readonly kind: 'put';
  /** The guarantee today, in money. */
  readonly strike: number;
  /** Its yearly growth, as a decimal. Default 0. */
  readonly rollUp?: number;
}

/**
 * Pays max(S - strike, 0).
 *
 * @example
 * ```ts
 * import type { CallPayoff } from 'annuity-cos';
 *
 * const payoff: CallPayoff = { kind: 'call', strike: 100 };
 * ```
 */
export interface CallPayoff {
  /** Selects this payoff. */
  readonly kind: 'call';
  /** In money. */
  readonly strike: number;
}

/**
 * Pays the fund S itself.
 *
 * @example
 * ```ts
 * import type { FundPayoff } from 'annuity-cos';
 *
 * const payoff: FundPayoff = { kind: 'fund' };
 * ```
 */
export interface FundPayoff {
  /** Selects this payoff. */
  readonly kind: 'fund';
}

/**
 * Pays S^power if S is strictly above, or strictly below, the strike. A power of 0 makes it a digital.
 *
 * @example
 * ```ts
 * import type { PowerPayoff } from 'annuity-cos';
 *
 * const payoff: PowerPayoff = { kind: 'powerBelow', power: 0, strike: 90 };
 * ```
 */
export interface PowerPayoff {
  /** Selects the payoff. */
  readonly kind: 'powerAbove' | 'powerBelow';
  /** Any finite number. */
  readonly power: number;
  /** In money. */
  readonly strike: number;
}

/**
 * Pays max(G - S, 0), where the guarantee G is the highest of `base` and the fund at the anniversaries before the
 * death: the ratchet or step-up rider. The first anniversary is a year from today.
 *
 * @example
 * ```ts
 * import type { RatchetPayoff } from 'annuity-cos';
 *
 * const payoff: RatchetPayoff = { kind: 'ratchet', base: 115 };
 * ```
 */
export interface RatchetPayoff {
  /** Selects this payoff. */
  readonly kind: 'ratchet';
  /** The guarantee today, in money. Default: the account value. */
  readonly base?: number;
}

/**
 * What a death benefit pays, with S the fund when the benefit falls due, `t` years from today.
 *
 * @example
 * ```ts
 * import type { DeathPayoff } from 'annuity-cos';
 *
 * const payoff: DeathPayoff = { kind: 'put', strike: 100 };
 * ```
 */
export type DeathPayoff = CallPayoff | FundPayoff | PowerPayoff | PutPayoff | RatchetPayoff;

/** A payoff of the fund on the one date that it falls due. */
export type SpotPayoff = Required<Exclude<DeathPayoff, RatchetPayoff>>;

export type CheckedPayoff = SpotPayoff | RatchetPayoff;

export const deathPayoffField = byKind<CheckedPayoff>({
  put: record({ kind: oneOf('put'), strike: nonNegative, rollUp: optional(growthRate, 0) }),
  call: record({ kind: oneOf('call'), strike: nonNegative }),
  fund: record({ kind: oneOf('fund') }),
  ratchet: record({ kind: oneOf('ratchet'), base: optional(nonNegative) }),
  powerAbove: record({ kind: oneOf('powerAbove'), power: finite, strike: nonNegative }),
  powerBelow: record({ kind: oneOf('powerBelow'), power: finite, strike: nonNegative }),
});

/** The payoff per unit of notional, in the fund's log return and before any roll-up. Yu (15) to (24). */
export function inLogReturn(payoff: SpotPayoff, accountValue: number): Payoff {
  if (payoff.kind === 'fund') return optionPayoff('call', 0);
  const strike = payoff.strike / accountValue;
  if (payoff.kind === 'put' || payoff.kind === 'call') return optionPayoff(payoff.kind, strike);

  const paid = payoff.power === 0 ? { constant: 1, scale: 0 } : { constant: 0, scale: 1 };
  const [below, above] = payoff.kind === 'powerAbove' ? [flat(0, 0), paid] : [paid, flat(0, 0)];
  // A piece includes its start, and a fund exactly on the strike is not above it.
  const edge = Math.log(strike) + (payoff.kind === 'powerAbove' ? Number.MIN_VALUE : 0);
  const pieces = [
    { ...below, from: -Infinity },
    { ...above, from: edge },
  ];
  return { power: payoff.power || 1, pieces: strike === 0 ? pieces.slice(1) : pieces };
}
