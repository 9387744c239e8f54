import { type BlackScholes, blackScholes } from './black-scholes.js';
import { type Cgmy, cgmy } from './cgmy.js';
import { type CustomLevy, customLevy } from './custom-levy.js';
import type { ModelDefinition } from './dynamics.js';
import { type Kou, kou } from './kou.js';
import { type Merton, merton } from './merton.js';
import { type Nig, nig } from './nig.js';
import { type VarianceGamma, varianceGamma } from './variance-gamma.js';

const definitions = { blackScholes, cgmy, customLevy, kou, merton, nig, varianceGamma };

/**
 * A model whose returns are independent.
 *
 * @useDeclaredType
 *
 * @example
 * ```ts
 * import type { LevyModel } from 'annuity-cos';
 *
 * const calm: LevyModel = { kind: 'blackScholes', volatility: 0.12 };
 * ```
 */
export type LevyModel = BlackScholes | Cgmy | CustomLevy | Kou | Merton | Nig | VarianceGamma;

export const levyDefinitions = definitions as unknown as Readonly<
  Record<LevyModel['kind'], ModelDefinition<LevyModel>>
>;
