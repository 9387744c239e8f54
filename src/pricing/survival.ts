import { nonNegative } from '../checks/field.js';
import { type Life, insuredOf, lifeField, requireRatesFor } from '../mortality/life.js';

/**
 * The chance of being alive `t` years from today. Lapses do not count. With `life.joint` it is the chance that either
 * life is alive, or under `firstDeath` that both are.
 *
 * @throws InputError if a field is wrong, or `t` runs past a table that ends before age 100.
 *
 * @example
 * ```ts
 * import { survival } from 'annuity-cos';
 *
 * survival({ mortality: { kind: 'table', startAge: 60, q: [0.01, 0.02] }, age: 60 }, 1.5); // 0.9801
 * ```
 */
export function survival(life: Life, t: number): number {
  const { lifetime } = insuredOf(lifeField.read(life, '', 'life'));
  requireRatesFor(lifetime, nonNegative.read(t, '', 't'));
  return lifetime.survival(t);
}
