// Gu (2.5) is Deng (39).
export { blackScholes } from '../deng/black-scholes.js';
export { forwardStartHeston, heston } from './heston.js';
export {
  breakEvenParticipation,
  compoundRatchetPayoff,
  compoundRatchetValue,
  creditCoefficient,
  expectedCredit,
  simpleRatchetPayoff,
  simpleRatchetValue,
} from './ratchet.js';

export type { HestonInputs } from './heston.js';
export type { Credit, Ratchet } from './ratchet.js';
