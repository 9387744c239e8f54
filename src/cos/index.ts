/**
 * The primitives of the COS method, for payoffs and studies of your own. A law comes from `logReturnLaw` in the root
 * entry.
 *
 * @module annuity-cos/cos
 */
export { recoverDensity } from './density.js';
export { chi, psi, varphi } from './integrals.js';
export { expectation, truncationRange } from './primitives.js';
export { jointExpectation } from './joint/primitives.js';

export type { RecoveredDensity } from './density.js';
export type { Estimate, Method, Range, Valuation } from './estimate.js';
export type { Factor, JointLaw, Pair } from './joint/law.js';
export type { JointPayoff } from './joint/payoff.js';
export type { Component, Law } from './law.js';
export type { ExpansionOptions } from './options.js';
export type { Payoff, Piece } from '../payoffs/payoff.js';
export type { JointExpansionOptions } from './joint/primitives.js';
export type { ComplexParts } from '../numerics/complex-parts.js';
