/**
 * An input that is legal, and almost surely not meant.
 *
 * @example
 * ```ts
 * import type { Doubt } from 'annuity-cos';
 *
 * const isAboutTheModel = (doubt: Doubt): boolean => doubt.path.startsWith('model.');
 * ```
 */
export interface Doubt {
  /** Which slip it looks like, such as `'percentage'`. Later releases may add kinds. */
  readonly kind: string;
  /** The field, as in an `InputError`: `contract.cap`, `market.rate.rates[0]`. */
  readonly path: string;
  /** A sentence that says how the field is valued. */
  readonly understood: string;
  /** What to write if that is not meant. */
  readonly advice: string;
  /** The path and both texts, ready to show. */
  readonly message: string;
}

export type Finding = Pick<Doubt, 'kind' | 'understood' | 'advice'>;

/** What the rules read of a valid contract. Its defaults need not be filled in, so that a book is checked only once. */
export interface Terms {
  readonly kind: string;
  readonly premium?: number;
  readonly years?: number;
  readonly resetYears?: number;
  readonly periodsPerYear?: number;
  readonly observationsPerYear?: number | 'continuous';
  readonly participation?: number;
  readonly floor?: number;
  readonly cap?: number;
  readonly localCap?: number;
  readonly trigger?: number;
  readonly buffer?: number;
  readonly downsideParticipation?: number;
  readonly dualRate?: number;
  readonly dualDirection?: boolean;
  readonly dualTrigger?: string;
  readonly tier?: { readonly participation: number };
  readonly points?: readonly (readonly [number, number])[];
  readonly slopeAbove?: number;
  readonly renewal?: { readonly terms?: readonly object[]; readonly optionBudget?: number; readonly for?: string };
  readonly spot?: number;
  readonly accountValue?: number;
  readonly accountValues?: readonly [number, number];
  readonly strategy?: { readonly kind: string };
  readonly livingBenefit?: { readonly kind: string };
  /** Of a policy, whose `years` are those of one credit. */
  readonly term?: number;
  readonly issueAge?: number;
  readonly state?: {
    readonly elapsed?: number;
    readonly indexRatio?: number;
    readonly highestRatio?: number;
  };
}

/** Where a number stands. */
export interface Place {
  readonly path: string;
  /** The object that has the field. */
  readonly owner: Readonly<Record<string, unknown>>;
  /** Absent in a model, a market and a mortality, which serve many contracts. */
  readonly contract: Terms | undefined;
  /** By a field's own name. */
  readonly rules: ReadonlyMap<string, Rule>;
}

/** Judges one number of a request. */
export type Rule = (value: number, place: Place) => Finding | undefined;

export function doubtAt(path: string, { kind, understood, advice }: Finding): Doubt {
  return { kind, path, understood, advice, message: `${path}: ${understood} ${advice}` };
}

/** Without the digits that arithmetic in binary leaves behind. */
export function shown(value: number, digits: number = 12): string {
  return String(Number(value.toPrecision(digits)));
}

export function percent(value: number, digits?: number): string {
  return `${shown(100 * value, digits)}%`;
}
