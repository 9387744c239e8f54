import { type Lifetime, type Stretch, massOf } from '../../mortality/lifetime.js';

/** When a benefit falls due: spread over time as deaths are, or lumped at the ends of years. */
export interface Payments {
  /** The density of the payment date on (from, to]. A stretch of no length is a lump, of size `polynomial[0]`. */
  stretches(from: number, to: number): Stretch[];
}

/** Entry n is the chance of a death in year n + 1, before `years`, with the policy still in force. */
export function deathsByYear(lifetime: Lifetime, years: number, lapseForce: number): number[] {
  return Array.from({ length: Math.ceil(years) }, (_, n) =>
    lifetime.stretches(n, Math.min(n + 1, years)).reduce((total, stretch) => total + massOf(stretch, lapseForce), 0),
  );
}

export function atYearEnds(chances: readonly number[]): Payments {
  return {
    stretches: (from: number, to: number): Stretch[] =>
      chances
        .slice(Math.floor(from), Math.floor(to))
        .map((chance, i) => ({ start: Math.floor(from) + i + 1, length: 0, decay: 0, polynomial: [chance] })),
  };
}
