import type { Field } from '../../checks/field.js';
import { bareName } from '../../checks/suggest.js';
import { contractField, isPolicyKind } from '../../contracts/registry.js';
import type { Terms } from '../../pricing/doubts/doubt.js';
import { isOnResetDate } from '../../pricing/doubts/periods.js';
import { withStrategy } from '../../pricing/doubts/policy-rules.js';
import type { Layout } from '../records/layout.js';
import { isoDayIn } from '../text/dates.js';
import type { WrittenRow } from '../text/rows.js';
import type { PolicyLayout } from './extract-columns.js';
import { type StateField, stateFieldBehind } from './in-force-headings.js';
import type { Policy } from './policy-terms.js';
import { cellUnder, saysForLife } from './policy.js';

/** A sign that a row is in force, and is valued as if it were not. */
export interface Sign {
  /** What was seen, how such rows are valued, and what to write. */
  readonly message: string;
  /** A blank is a sign only if another row of the file fills this column. */
  readonly blankIn?: string;
}

type Annuity = Terms & { readonly state?: { readonly accountValue?: number } };

const ANNUITIES = new Set<unknown>(
  contractField.kinds!.flatMap(({ fields }) => {
    const { kind, state } = fields as Readonly<Record<string, Field<unknown> | undefined>>;
    return state === undefined ? [] : kind!.choices!;
  }),
);

const AS_NEW = 'valued as issued today. Write the years since issue under state.elapsed, or 0 for a new contract.';
const AS_UNMOVED =
  "valued as if the index had not moved. Write today's level over the starting level under state.indexRatio.";

/** Whether a row goes without a field, and what comes of that. */
type Lack = readonly [(contract: Annuity, policy: Policy) => boolean, string];

/** Bare headings that are carried through, and may have been meant as terms. */
const TERM_HEADINGS: readonly (readonly [RegExp, Lack])[] = [
  [
    /^(renewal(cap|par|spread|trigger|rate|floor|buffer|budget)|optionbudget)/,
    [
      ({ kind, renewal, strategy = { kind } }: Annuity): boolean =>
        kind !== 'variableAnnuity' && renewal === undefined && !('renewal' in strategy),
      'valued on the same terms throughout. Write later terms under renewal.terms or renewal.optionBudget.',
    ],
  ],
  [
    /^(dob|dateofbirth|birth(date|day|dt))$/,
    [
      ({ kind }: Annuity, { life }: Policy): boolean => isPolicyKind(kind) && life === undefined,
      "valued as if nobody dies. Write today's age under age, or give a valuationDate and the column birthDate.",
    ],
  ],
  [
    /^resetyear$/,
    [
      ({ resetYears, state }: Annuity): boolean => resetYears === undefined || state?.elapsed === undefined,
      'valued without it. Write the length of a period under resetYears, and the years since issue under state.elapsed.',
    ],
  ],
];

const LACKS: Readonly<Record<StateField, Lack>> = {
  elapsed: [({ state }: Annuity): boolean => state?.elapsed === undefined, AS_NEW],
  indexRatio: [
    (contract: Annuity): boolean =>
      contract.kind !== 'variableAnnuity' &&
      contract.state?.indexRatio === undefined &&
      (contract.state?.elapsed === undefined ||
        !isOnResetDate(contract.strategy ? withStrategy(contract, undefined) : contract)),
    AS_UNMOVED,
  ],
  accountValue: [
    ({ state }: Annuity): boolean => state?.accountValue === undefined && state?.elapsed === undefined,
    AS_NEW,
  ],
};

const NO_ELAPSED: Sign = { message: `A state without state.elapsed. These rows were ${AS_NEW}` };
const NO_RATIO: Sign = { message: `In force without state.indexRatio. These rows were ${AS_UNMOVED}` };

const blank = (name: string, fate: string): Sign => ({
  message: `An empty ${name}, where other rows have one. These rows were ${fate}`,
  blankIn: name,
});
const BLANK_ELAPSED = blank('state.elapsed', AS_NEW);
const BLANK_PREMIUM = blank('premium', 'valued with a premium of 1. Write the amount paid in at issue.');
const BLANK_YEARS = blank('years', 'valued with a term of 1 year. Write the term from issue.');
const BLANK_TERM: Sign = {
  ...blank('years', 'valued for life. Write the term from issue, or "life".'),
  blankIn: 'years of a policy',
};
const BLANK_AGE = blank('age', "valued as if nobody dies. Write today's age.");

const BLANK_COUNT = blank('count', 'counted as one policy each.');

const FROM_TODAY: Sign = {
  message:
    'An issueDate on a kind that has no state. These rows were valued with their years counted from the valuation date. ' +
    'Write the years that are left.',
};
const LAST_OBSERVATION: Sign = {
  message:
    "A monthly design that ends on the valuation date. These rows were valued with today's level as the last observation, " +
    'so state.levelSum or state.periodSum must not hold it yet.',
};

/** Those that only a file with a valuation date can show. */
function datedSigns(row: WrittenRow, policy: Policy, layout: PolicyLayout, filled: Set<string>): Sign[] {
  if (layout.extract === undefined) return [];
  const { contract, issueDate, endsToday } = policy;
  const signs: Sign[] = [];
  if (cellUnder('count', row, layout).trim()) filled.add(BLANK_COUNT.blankIn!);
  else signs.push(BLANK_COUNT);
  const hasTermLeft = !ANNUITIES.has(contract.kind) && contract.years !== undefined;
  if (hasTermLeft && issueDate !== undefined && isoDayIn(issueDate)! < layout.extract.today) signs.push(FROM_TODAY);
  if (endsToday && contract.kind.startsWith('monthly')) signs.push(LAST_OBSERVATION);
  return signs;
}

const SECOND_LIFE = /^(joint|spouse|second)(life|annuitant)?age$/;
const AS_ONE_LIFE = 'valued on one life. For a second, give the file the columns joint.age and joint.ends.';

/** Gives the signs in a row that was valued, and adds to `filled` the columns in which it makes a blank a sign. */
export function signReader(layout: Layout): (row: WrittenRow, policy: Policy, filled: Set<string>) => Sign[] {
  const { carried, columns } = layout;
  const isOfPlans = !columns.some(({ name }) => name === 'years');
  const unread = (name: string, fate: string): Sign => ({
    message: `The column ${JSON.stringify(name)} is carried through, and not read. These rows were ${fate}`,
  });
  const secondLives = carried.filter(({ name }) => SECOND_LIFE.test(bareName(name)));
  const headings = carried.flatMap(({ at, name }) => {
    const field = stateFieldBehind(name);
    const lack = TERM_HEADINGS.find(([pattern]) => pattern.test(bareName(name)))?.[1] ?? (field && LACKS[field]);
    if (lack === undefined) return [];
    const [lacks, fate] = lack;
    return [{ at, lacks, sign: unread(name, fate) }];
  });

  return (row: WrittenRow, policy: Policy, filled: Set<string>): Sign[] => {
    const [{ cells }, { life, joint }, contract] = [row, policy, policy.contract as Annuity];
    const signs = datedSigns(row, policy, layout, filled);
    for (const { at, name } of secondLives)
      if (life && !joint && cells[at]?.trim()) signs.push(unread(name, AS_ONE_LIFE));
    if (!ANNUITIES.has(contract.kind)) return signs;
    for (const { at, lacks, sign } of headings) if (cells[at]?.trim() && lacks(contract, policy)) signs.push(sign);
    const note = (value: number | undefined, sign: Sign): unknown =>
      value === undefined ? signs.push(sign) : filled.add(sign.blankIn!);
    const { premium, years, state } = contract;
    note(state?.elapsed, state !== undefined && state.elapsed === undefined ? NO_ELAPSED : BLANK_ELAPSED);
    const isPolicy = isPolicyKind(contract.kind);
    // An indexed policy without its ratio is among the doubts of any request.
    if (!isPolicy && state?.elapsed !== undefined && state.indexRatio === undefined && !isOnResetDate(contract))
      signs.push(NO_RATIO);
    note(premium, BLANK_PREMIUM);
    if (isPolicy) {
      note(life === undefined ? undefined : 1, BLANK_AGE);
      const isForLife = contract.livingBenefit?.kind === 'lifetimeWithdrawal' || saysForLife(row, layout);
      // A plan that has no term is for life.
      if (years !== undefined || !(isForLife || isOfPlans)) note(years, BLANK_TERM);
    } else note(years, BLANK_YEARS);
    return signs;
  };
}
