import type { RecordField } from '../checks/record.js';
import type { Grid, Valuation } from '../cos/estimate.js';
import type { Dynamics } from '../models/dynamics.js';
import type { Process } from '../models/process.js';
import type { Insured } from '../mortality/life.js';
import type { Claim, DeathClaim } from './claim.js';
import type { CreditLaw } from './credit-law.js';
import type { Levers } from './levers.js';

/** How a contract's terms change with the index and the date, for its Greeks. */
export interface Movement<Terms> {
  /** With today's index `x` times higher, and all that is struck as it was. */
  scaled(x: number): Terms;
  /** After `time` has passed, with the index where it is. */
  later(time: number): Terms;
  /** How much time may pass before the index is read or the contract ends. */
  readonly untilNextDate: number;
}

/** The Greeks per unit of notional. One that cannot be told is NaN. */
export interface Sensitivities {
  readonly cashDelta: number;
  readonly cashGamma: number;
  readonly rho: number;
  readonly dividendRho: number;
  readonly theta: number;
  /** The change in value, to first order, under a model very near by. */
  changeUnder(dynamics: Dynamics): number;
}

/** What a contract's file provides. `Terms` is the contract once checked, with its defaults filled in. */
export interface Product<Terms, Funds = Process> {
  readonly terms: RecordField<Terms>;
  /** The amount that tolerances are relative to. */
  notional(terms: Terms): number;
  /** Default: `DEFAULT_TOLERANCE`. */
  defaultTolerance?(terms: Terms, process: Funds): number;
  /** Today's value per unit of notional, aiming for an error of at most `budget`. */
  value(terms: Terms, process: Funds, insured: Insured | undefined, budget: number, grid: Grid): Valuation;
  movement(terms: Terms): Movement<Terms>;
  /** A short way to the Greeks of a contract that has no `claim`. Without it, they are differences of values. */
  sensitivities?(terms: Terms, process: Funds, insured: Insured | undefined): Sensitivities | undefined;
  /** Whether the value needs an expansion in two dimensions. Default: it does not. */
  isDoubleSeries?(terms: Terms): boolean;
  /** The fields that can be solved for. */
  readonly levers?: (terms: Terms) => Levers;
  creditLaw?(terms: Terms, process: Funds): CreditLaw;
  /** Today's value of the fees that pay for it, per unit of notional. */
  income?(terms: Terms, process: Funds, insured: Insured | undefined, budget: number): Valuation;
  /** What it pays along a path. Absent for a contract that pays at a random time. */
  claim?(terms: Terms, insured: Insured | undefined): Claim;
  /** What it pays on a death, for a contract that has no `claim`. */
  deathClaim?(terms: Terms, insured: Insured | undefined): DeathClaim;
}
