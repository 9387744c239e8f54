import { InputError } from '../checks/errors.js';
import { nonNegative, number, oneOf, optional, probability } from '../checks/field.js';
import { type Given, record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { line, piecewiseLinear } from '../payoffs/credits.js';
import { type Piece, raisedPayoff } from '../payoffs/payoff.js';
import { type AnnuityBasics, anyYears, premium, terminalClaim } from './annuity.js';
import { checkTrigger } from './credit.js';
import type { ContractDefinition, SolvableFields } from './definition.js';
import { type InForce, type State, checkElapsed, stateField } from './state.js';

/**
 * One segment of a registered index-linked annuity, on the index's return R over the whole term. It credits
 * min(participation × R, cap), or the trigger, if R ≥ 0. A loss is softened by exactly one of `buffer` and `floor`.
 *
 * @example
 * ```ts
 * import type { Rila } from 'annuity-cos';
 *
 * const contract: Rila = { kind: 'rila', premium: 100, years: 6, buffer: 0.2, participation: 1.1 };
 * ```
 */
export interface Rila extends AnnuityBasics {
  /** Selects this contract. */
  readonly kind: 'rila';
  /** The insurer takes the first losses up to this share, such as 0.1: a loss credits min(R + buffer, 0). */
  readonly buffer?: number;
  /** The worst credit, such as -0.1: a loss credits max(R, floor). */
  readonly floor?: number;
  /** The share of a gain that is credited. Default 1. */
  readonly participation?: number;
  /** The most that a gain credits over the whole term, as a decimal. Default: no cap. */
  readonly cap?: number;
  /** Credited whenever R ≥ 0. It excludes `cap` and `participation`. */
  readonly trigger?: number;
  /** A loss within the buffer is credited as a gain of the same size, which is not capped. Default false. */
  readonly dualDirection?: boolean;
  /** For a contract in force. */
  readonly state?: State;
}

type Terms = Required<Omit<Rila, 'buffer' | 'floor' | 'trigger'>> &
  Record<'buffer' | 'floor' | 'trigger', number | undefined> &
  InForce;

function check(terms: Terms, path: string, given: Given): void {
  const { buffer, floor } = terms;
  if ((buffer === undefined) === (floor === undefined)) {
    const field = buffer === undefined ? 'buffer' : 'floor';
    const allowed = 'exactly one of a buffer, such as 0.1, and a floor, such as -0.1';
    throw new InputError(`${path}.${field}`, terms[field], allowed);
  }
  if (terms.dualDirection && buffer === undefined) {
    throw new InputError(`${path}.dualDirection`, true, 'a buffer beside it, in place of the floor');
  }
  checkTrigger(terms.trigger, 0, path, given);
  checkElapsed(terms, path);
}

/** The credit where the index has fallen. */
function onLosses({ buffer, floor, dualDirection }: Terms): Piece[] {
  if (buffer === undefined) return [line(-1, floor!, 0), line(floor!, 0, 1)];
  return [line(-1, buffer, 1), line(-buffer, 0, dualDirection ? -1 : 0)];
}

/** The credit where it has not. */
function onGains({ participation, cap, trigger }: Terms): Piece[] {
  if (trigger !== undefined || participation === 0) return [line(0, trigger ?? 0, 0)];
  return [line(0, 0, participation), line(cap / participation, cap, 0)];
}

export const rila: ContractDefinition<Terms> = {
  terms: record<Terms>(
    {
      kind: oneOf('rila'),
      premium,
      years: anyYears,
      buffer: optional(probability),
      floor: optional(number({ min: -1, max: 0 }, 'a floor is negative, such as -0.1')),
      participation: optional(nonNegative, 1),
      cap: optional(nonNegative, Infinity),
      trigger: optional(nonNegative),
      dualDirection: optional(oneOf(true, false), false),
      state: stateField<unknown>({}),
    },
    check,
  ),
  claim(terms: Terms, insured: Insured | undefined): Claim {
    const payoff = raisedPayoff(piecewiseLinear(onLosses(terms).concat(onGains(terms))), 1);
    return terminalClaim(terms, insured, () => payoff);
  },
  solvable({ trigger }: Terms): SolvableFields {
    const rising = { least: 0, direction: 1 } as const;
    return trigger === undefined ? { participation: rising, cap: rising } : { trigger: rising };
  },
};
