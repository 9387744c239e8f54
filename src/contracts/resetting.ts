import { InputError } from '../checks/errors.js';
import { type Field, nonNegative, number, oneOf, optional } from '../checks/field.js';
import { type Fields, type Given, record } from '../checks/record.js';
import type { Claim, CliquetClaim, Crediting, OptionBudget, TerminalClaim } from '../claims/claim.js';
import { datesPassed } from '../claims/dates.js';
import type { Insured } from '../mortality/life.js';
import { clampedPayoff } from '../payoffs/credits.js';
import { type Payoff, raisedPayoff } from '../payoffs/payoff.js';
import { type AnnuityBasics, LONGEST_TERM, premium, terminalClaim, wholeYears } from './annuity.js';
import { type ContractDefinition, type SolvableFields, type SolvableName, withField } from './definition.js';
import { type Guarantee, guaranteeField, guaranteedAt } from './guarantee.js';
import { type CheckedRenewal, checkRenewed, renewalField, solvableAtBudget, solvableThroughout } from './renewal.js';
import { type State, checkElapsed, requirePast, stateField } from './state.js';

/** What every contract has whose account earns a credit at the end of each period. */
export interface ResettingTerms<OwnState = unknown> extends Required<AnnuityBasics> {
  readonly resetYears?: number | undefined;
  readonly renewal: CheckedRenewal | undefined;
  readonly guarantee?: Required<Guarantee> | undefined;
  readonly state: Required<State> & { readonly accountValue: number | undefined } & OwnState;
}

/** What sets one design apart: the terms of a period's credit, and the credit that they give. */
export interface CreditDesign<Credit, Terms extends Credit & ResettingTerms> {
  readonly kind: string;
  /** The terms that a renewal may change, and the rules that span several of them. */
  readonly credit: Fields<Credit>;
  check?(credit: Credit, path: string, given: Given): void;
  crediting(credit: Credit): Crediting;
  solvable(credit: Credit): SolvableFields;
  /** Its other fields, such as `years`, and its own part of the state. */
  readonly others: Readonly<Record<string, Field<unknown>>>;
  readonly state?: Readonly<Record<string, Field<unknown>>>;
  /** Without `resetYears`, the whole term is one period. Default: a period is a year. */
  readonly spansTerm?: boolean;
  /** Credits earn no later credits. */
  readonly isSimple?: boolean;
  /** For a design that reads the index more than once a period. `checkPast` is told how many readings are over. */
  readonly readings?: {
    count(terms: Terms): number;
    carried(terms: Terms): number | undefined;
    checkPast(terms: Terms, observed: number, path: string): void;
  };
}

/** A design as an indexed annuity's strategy: the terms of one year's credit, with no premium, term or guarantee. */
export interface StrategyDefinition {
  readonly terms: Field<unknown>;
  /** Its own part of the policy's state. */
  readonly state: Readonly<Record<string, Field<unknown>>>;
  checkState(terms: object, state: Required<State>, path: string): void;
  /** The credits on an account of 1, until `years` after issue. */
  claim(terms: object, state: Required<State>, years: number): CliquetClaim;
  solvable(terms: object): SolvableFields;
}

/** The fields of a design that belong to the policy when the design is its strategy. */
const OF_POLICY = ['premium', 'years', 'resetYears', 'guarantee', 'state'];

/** At most weekly, which keeps the longest term to about 10,000 periods. */
export const resetYearsField = optional(number({ min: 1 / 52, max: LONGEST_TERM }));

export const yearlyTermFields = { years: wholeYears, guarantee: optional(guaranteeField) };

const NO_RENEWALS: readonly Crediting[] = [];

export function resettingContract<Credit, Terms extends Credit & ResettingTerms>(
  design: CreditDesign<Credit, Terms>,
): ContractDefinition<Terms> & { readonly strategy: StrategyDefinition } {
  const periodOf = ({ resetYears, years }: Terms): number => resetYears ?? (design.spansTerm ? years : 1);
  const { years, ...others } = design.others;
  const fields = {
    kind: oneOf(design.kind),
    premium,
    years,
    ...design.credit,
    ...others,
    renewal: renewalField(design.credit),
    state: stateField({ accountValue: optional(nonNegative), ...design.state }),
  };

  function check(terms: Terms, path: string, given: Given): void {
    design.check?.(terms, path, given);
    const count = checkPeriods(terms, periodOf(terms), path);
    if (terms.renewal !== undefined && count === 1 && design.spansTerm && terms.resetYears === undefined) {
      const advice = 'Give resetYears, the length of a period, or leave out the renewal.';
      throw new InputError(`${path}.renewal`, given.renewal, 'no renewal on a contract without resetYears', advice);
    }
    checkRenewal(terms, path, given);
    checkElapsed(terms, path);
    const readings = design.readings?.count(terms) ?? 1;
    const passed = datesPassed(terms.state.elapsed, readings / periodOf(terms));
    if (passed >= readings) {
      const what = `the account at the last ${periodOf(terms) === 1 ? 'anniversary' : 'reset'}`;
      requirePast(terms.state.accountValue, true, `${path}.state.accountValue`, what);
    }
    design.readings?.checkPast(terms, passed % readings, path);
  }

  function checkRenewal(terms: Terms, path: string, given: Given): void {
    terms.renewal?.terms?.forEach((entry, i) =>
      checkRenewed(() => design.check?.({ ...terms, ...entry }, `${path}.renewal.terms[${i}]`, { ...given, ...entry })),
    );
    const reset = terms.renewal?.for;
    if (reset !== undefined && !(reset.split('.')[0] in design.credit))
      throw new InputError(`${path}.renewal.for`, reset, `a term that ${design.kind} has`);
  }

  function claim(terms: Terms, insured: Insured | undefined): Claim {
    const { premium, years } = terms;
    const [resetYears, crediting] = [periodOf(terms), design.crediting(terms)];
    if (Math.round(years / resetYears) === 1 && crediting.reads === 'levels' && (design.spansTerm || years > 1))
      return onePeriodClaim(terms, insured, (terms.state.accountValue ?? premium) / premium, crediting.credit);
    if (insured !== undefined) requireYearlyEndings(resetYears);
    return cliquetClaim(terms, insured, crediting);
  }

  function cliquetClaim(terms: Terms, insured: Insured | undefined, crediting: Crediting): CliquetClaim {
    const { premium, years, guarantee, renewal } = terms;
    const { elapsed, indexRatio, accountValue = premium } = terms.state;
    const count = Math.round(years / periodOf(terms));
    return {
      kind: 'cliquet',
      notional: premium,
      years,
      elapsed,
      indexRatio,
      insured,
      balance: accountValue / premium,
      compounds: !design.isSimple,
      resetYears: years / count,
      observations: design.readings?.count(terms) ?? 1,
      carried: design.readings?.carried(terms) ?? 0,
      crediting,
      renewals: renewal?.terms?.map((entry) => design.crediting({ ...terms, ...entry })) ?? NO_RENEWALS,
      optionBudget:
        renewal?.optionBudget === undefined ? undefined : budgetOf(terms, renewal.optionBudget, renewal.for ?? 'cap'),
      guaranteeAfter: guarantee && ((years: number): number => guaranteedAt(guarantee, years)),
    };
  }

  function budgetOf(terms: Terms, share: number, field: SolvableName): OptionBudget {
    const creditingAt = (value: number): Crediting => design.crediting(withField(terms, field, value));
    return { share, field, solvable: design.solvable(terms)[field], creditingAt };
  }

  /** With `isGuaranteed`, the value depends on more than each credit's mean. */
  function solvable(terms: Terms, isGuaranteed: boolean = terms.guarantee !== undefined): SolvableFields {
    if (isGuaranteed && terms.renewal?.optionBudget !== undefined)
      return solvableAtBudget(design.solvable(terms), terms.renewal.for ?? 'cap');
    const later = terms.renewal?.terms?.map((entry) => ({ entry, fields: design.solvable({ ...terms, ...entry }) }));
    return later === undefined ? design.solvable(terms) : solvableThroughout(design.solvable(terms), later);
  }

  const ofOneYear = Object.fromEntries(Object.entries(fields).filter(([name]) => !OF_POLICY.includes(name)));
  const strategy: StrategyDefinition = {
    terms: record(ofOneYear as unknown as Fields<Terms>, (terms, path, given) => {
      design.check?.(terms, path, given);
      checkRenewal(terms, path, given);
    }),
    state: design.state ?? {},
    checkState(own: object, state: Required<State>, path: string): void {
      const terms = { ...own, state } as Terms;
      const readings = design.readings?.count(terms) ?? 1;
      design.readings?.checkPast(terms, datesPassed(state.elapsed, readings) % readings, path);
    },
    claim(own: object, state: Required<State>, years: number): CliquetClaim {
      const terms = { ...own, premium: 1, years, resetYears: 1, state: { ...state, accountValue: 1 } } as Terms;
      return cliquetClaim(terms, undefined, design.crediting(terms));
    },
    solvable: (own: object): SolvableFields => solvable(own as Terms, true),
  };

  return { terms: record(fields as unknown as Fields<Terms>, check), claim, solvable, strategy };
}

/** Returns how many periods the term has. A third of a year may be typed with nine digits. */
function checkPeriods({ years }: ResettingTerms, resetYears: number, path: string): number {
  const count = Math.round(years / resetYears);
  if (count >= 1 && Math.abs(count * resetYears - years) <= 1e-8 * years) return count;
  throw new InputError(
    `${path}.resetYears`,
    resetYears,
    `a period that divides the ${years} years of the term`,
    'Change resetYears or years.',
  );
}

/** A death ends a contract at an anniversary, where its account must be known. */
function requireYearlyEndings(resetYears: number): void {
  if (Math.abs(Math.round(1 / resetYears) * resetYears - 1) <= 1e-8) return;
  const advice = `A death would end it between two resets. Leave out the life, or the resetYears of ${resetYears}.`;
  throw new InputError('contract.resetYears', resetYears, 'a reset on every anniversary, on a life', advice);
}

/** With one credit, the payment is a payoff of one return. A death pays the credit on the return so far. */
function onePeriodClaim(
  terms: ResettingTerms,
  insured: Insured | undefined,
  balance: number,
  credit: Payoff,
): TerminalClaim {
  const [account, { guarantee }] = [raisedPayoff(credit, balance, balance), terms];
  const payoffAfter = (years: number): Payoff =>
    guarantee ? clampedPayoff(account, guaranteedAt(guarantee, years), Infinity) : account;
  return terminalClaim(terms, insured, payoffAfter, { balance, credit });
}
