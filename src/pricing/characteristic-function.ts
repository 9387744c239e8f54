import { Complex } from 'complex.js';
import { InputError } from '../checks/errors.js';
import { finite, nonNegative } from '../checks/field.js';
import { isRecord } from '../checks/record.js';
import type { JointLaw } from '../cos/joint/law.js';
import type { Law } from '../cos/law.js';
import { type Market, marketField } from '../market/market.js';
import { processOf, modelField, twoFundProcessOf } from '../models/model.js';
import type { OneFundModel } from '../models/registry.js';
import type { TwoFundModel } from '../models/two-funds.js';
import { ComplexParts } from '../numerics/complex-parts.js';

/**
 * The law of ln(S(start + t) / S(start)), drift included, for use with `annuity-cos/cos`. Times are in years.
 *
 * @example
 * ```ts
 * import { logReturnLaw } from 'annuity-cos';
 *
 * logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1).shift; // 0.03
 * ```
 */
export function logReturnLaw(model: OneFundModel, market: Market, t: number, start: number = 0): Law {
  const process = processOf(modelField.read(model, '', 'model'), marketField.read(market, '', 'market'));
  return process.logReturn(nonNegative.read(start, '', 'start'), nonNegative.read(t, '', 't'));
}

/**
 * The joint law of two funds' log returns over `t` years, drifts included, for `jointExpectation` in `annuity-cos/cos`.
 *
 * @example
 * ```ts
 * import { type TwoFundModel, jointLogReturnLaw } from 'annuity-cos';
 *
 * const model: TwoFundModel = { kind: 'twoFundBlackScholes', volatilities: [0.2, 0.3], correlation: 0.25 };
 * jointLogReturnLaw(model, { rate: 0.05 }, 1).factors[0].loadings[1]; // 0.075
 * ```
 */
export function jointLogReturnLaw(model: TwoFundModel, market: Market, t: number): JointLaw {
  const process = twoFundProcessOf(modelField.read(model, '', 'model'), marketField.read(market, '', 'market'));
  return process.logReturns(nonNegative.read(t, '', 't'));
}

/**
 * E[e^(iuX)] for X = ln(S(t) / S(0)), drift included. `u` may be complex wherever that expectation is finite.
 *
 * @example
 * ```ts
 * import { characteristicFunction } from 'annuity-cos';
 *
 * characteristicFunction({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1, 1).re; // 0.979758
 * ```
 */
export function characteristicFunction(model: OneFundModel, market: Market, u: number | Complex, t: number): Complex {
  const law = logReturnLaw(model, market, t);
  const frequency = isRecord(u) ? finite.read(u.re, 'u', 're') : finite.read(u, '', 'u');
  const p = isRecord(u) ? -finite.read(u.im, 'u', 'im') : 0;
  const exponent = new ComplexParts();
  if (law.logMoment(p) < Infinity) law.exponent(p, frequency, exponent);
  const modulus = Math.exp(exponent.re + p * law.shift);
  const phase = modulus === 0 ? 0 : exponent.im + frequency * law.shift;
  if (!Number.isFinite(modulus + phase)) throw new InputError('u', u, 'a point at which E[e^(iuX)] is finite');
  return new Complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
}
