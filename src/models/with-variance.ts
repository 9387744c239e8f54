import type { Law } from '../cos/law.js';
import { IndependentSum } from './independent-sum.js';
import { NormalLaw } from './normal-law.js';

/** The law with `extra` added to the variance of its diffusion, and the same forward. A correlation can make that negative. */
export function withVariance(law: Law, extra: number): Law {
  if (law instanceof NormalLaw) return new NormalLaw(law.shift - extra / 2, Math.max(law.variance + extra, 0));
  return new IndependentSum(new NormalLaw(-extra / 2, extra), law);
}
