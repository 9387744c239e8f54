import { type Estimate, ROUNDING } from '../estimate.js';
import type { Atom, Summands } from './clamped-return.js';
import type { SumPayoff } from './payoffs.js';

/**
 * A limit on the atoms made, by rule of thumb. Beyond it the least likely are valued roughly, and the error says so.
 */
const MOST_WORK = 5e6;

/** What some periods add to the sum when each ends on an atom: the chance of that, and the mean and limits if so. */
interface Remainder {
  readonly chance: number;
  readonly mean: number;
  readonly least: number;
  readonly most: number;
}

/**
 * E[v(D); every summand on an atom], by adding one summand at a time. A partial sum is valued at its mean as soon as
 * the payoff is straight wherever it can still end, or it is too unlikely to matter.
 */
export function expectOnAtoms(groups: readonly Summands[], payoff: SumPayoff, budget: number): Estimate {
  if (groups.some(({ summand }) => summand.atoms.length === 0)) return { value: 0, error: 0 };
  const steps: (readonly Atom[])[] = [];
  for (const { summand, count } of groups) for (let i = 0; i < count; i++) steps.push(summand.atoms);
  const remainders = remaindersOf(steps);

  let value = 0;
  let error = 0;
  let work = 0;
  let sums: Atom[] = [{ at: 0, chance: 1 }];
  for (let step = 0; sums.length > 0; step++) {
    const { chance: later, mean, least, most } = remainders[step];
    const errors = sums.map(({ at, chance }) => {
      const isCurved = payoff.isCurved(at + least, at + most);
      return isCurved ? chance * later * (payoff.at(at + most) - payoff.at(at + least)) : 0;
    });
    const room = step < steps.length ? (MOST_WORK - work) / ((steps.length - step) * steps[step].length ** 2) : 0;
    const negligible = Math.max(budget / (steps.length * sums.length), nthLargest(errors, Math.floor(room)));
    const open: Atom[] = [];
    for (let i = 0; i < sums.length; i++) {
      if (errors[i] > negligible) open.push(sums[i]);
      else {
        value += sums[i].chance * later * payoff.at(sums[i].at + mean);
        error += errors[i];
      }
    }
    if (open.length === 0) break;
    work += open.length * steps[step].length ** 2;
    sums = steps[step].reduce<Atom[]>((all, atom) => mergeMoved(all, open, atom), []);
  }
  return { value, error };
}

/** A rule of thumb. Each atom listed costs time in every Greek and every smoothed chance. */
const MOST_LISTED = 2000;

/** The atoms of the sum, or nothing if they are too many. */
export function atomsOfSum(groups: readonly Summands[]): Atom[] | undefined {
  let sums: Atom[] = [{ at: 0, chance: 1 }];
  for (const { summand, count } of groups) {
    for (let i = 0; i < count; i++) {
      const before = sums;
      sums = summand.atoms.reduce<Atom[]>((all, atom) => mergeMoved(all, before, atom), []);
      if (sums.length > MOST_LISTED) return undefined;
    }
  }
  return sums;
}

/** Entry i describes the steps from i onwards. */
function remaindersOf(steps: readonly (readonly Atom[])[]): Remainder[] {
  const remainders: Remainder[] = [{ chance: 1, mean: 0, least: 0, most: 0 }];
  for (let i = steps.length - 1; i >= 0; i--) {
    const atoms = steps[i];
    const chance = atoms.reduce((total, atom) => total + atom.chance, 0);
    const moment = atoms.reduce((total, atom) => total + atom.chance * atom.at, 0);
    const later = remainders[remainders.length - 1];
    remainders.push({
      chance: later.chance * chance,
      mean: later.mean + moment / chance,
      least: later.least + atoms[0].at,
      most: later.most + atoms[atoms.length - 1].at,
    });
  }
  return remainders.reverse();
}

/** Counted from zero. Zero if there are not that many. */
function nthLargest(values: readonly number[], n: number): number {
  return n < values.length ? Float64Array.from(values).sort()[values.length - 1 - n] : 0;
}

/** `atoms`, and `others` moved by `move`, as one ascending list. Atoms that differ only by rounding become one. */
function mergeMoved(atoms: readonly Atom[], others: readonly Atom[], move: Atom): Atom[] {
  const merged: Atom[] = [];
  let next = 0;
  for (const other of others) {
    const at = other.at + move.at;
    const rounding = ROUNDING * Math.abs(at);
    let chance = other.chance * move.chance;
    while (next < atoms.length && atoms[next].at < at - rounding) merged.push(atoms[next++]);
    while (next < atoms.length && atoms[next].at <= at + rounding) chance += atoms[next++].chance;
    merged.push({ at, chance });
  }
  while (next < atoms.length) merged.push(atoms[next++]);
  return merged;
}
