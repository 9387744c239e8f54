/**
 * The five papers behind the library, formula by formula, with the papers' symbols and a fixed number of terms. It is
 * for reading, and for checking the fast engines: it checks no input and states no error. Errata are corrected, and
 * each comment says where. It loads mathjs, which is slow to import.
 *
 * @module annuity-cos/reference
 */
export { chernoffRange, cosineExpectation, densityCoefficient } from './series.js';

export type { Expansion, Transform } from './series.js';

/** Deng, Dulaney, McCann and Yan (2014): annual and monthly point-to-point under Lévy models. */
export * as deng from './deng/index.js';
/** Gaillardetz and Lakhmiri (2009): replication on a binomial lattice with transaction costs. */
export * as gaillardetz from './gaillardetz/index.js';
/** Gu and Wei (2023): the simple ratchet under Heston's model. */
export * as gu from './gu/index.js';
/** Xu, Shen and Yao (2014): point-to-point and high-water mark under fractional Brownian motion. */
export * as xu from './xu/index.js';
/** Yu, Yong, Guan, Huang, Su and Cui (2019): death benefits on one fund and on two. */
export * as yu from './yu/index.js';
