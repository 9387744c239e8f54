export { isArbitrageFree, quote } from './lattice.js';
export { accumulatedValue, hedge, maintenanceCost, riskNeutralProbability, selfFinancingPortfolio } from './hedge.js';
export { averagePortfolio, contractValue, curtateLifetime, fairParticipation, payoff } from './annuity.js';

export type { Annuity } from './annuity.js';
export type { Portfolio } from './hedge.js';
export type { Lattice, Quote } from './lattice.js';
