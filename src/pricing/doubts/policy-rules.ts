import { type Doubt, type Finding, type Place, type Rule, type Terms, doubtAt, percent, shown } from './doubt.js';
import { isOnResetDate, utmostGrowth } from './periods.js';
import { RULES } from './rules.js';
import { capPercentage, percentage, when } from './sizes.js';

/** A base or an account this small a part of the premium is in other units. Withdrawals can leave far less. */
const LEAST_SHARE = { kept: 0.1, drawn: 1e-4 };
/** No account has grown this much, however long ago its issue. */
const MOST_GROWTH = 50;
/** A rider may be sold a few years past the age at which it stops growing. */
const YEARS_PAST_AGE = 10;
/** A count of years in this range is more likely an age. A larger one is a way to write that there is no limit. */
const AGES = [55, 95];

/** A policy as the rules read it: its strategy's terms stand beside its own, as those of a contract with yearly credits. */
export function withStrategy(policy: Terms, age: number | undefined): Terms {
  const issueAge = age === undefined ? undefined : age - (policy.state?.elapsed ?? 0);
  return { ...policy, ...policy.strategy, years: 1, resetYears: 1, issueAge, term: policy.years };
}

const inUnitsOfPremium =
  (mayBeDrawn: (policy: Terms) => boolean): Rule =>
  (value: number, { contract }: Place): Finding | undefined => {
    const { premium = 1, state } = contract!;
    const isDrawn = mayBeDrawn(contract!);
    const least = premium * (isDrawn ? LEAST_SHARE.drawn : LEAST_SHARE.kept);
    const most = premium * Math.min(utmostGrowth(state?.elapsed ?? 0), MOST_GROWTH);
    if ((value > least && value < most) || (isDrawn && value === 0)) return undefined;
    return {
      kind: 'units',
      understood: `${value} is read as ${percent(value / premium, 3)} of the premium of ${shown(premium, 10)}.`,
      advice:
        premium === 1 && value > 1
          ? 'Write the premium: it is 1 if left out.'
          : "Write today's amount and the premium at issue, in the same unit.",
    };
  };

const amount = inUnitsOfPremium(({ livingBenefit }) => (livingBenefit?.kind ?? 'accumulation') !== 'accumulation');
const livingBase = inUnitsOfPremium(({ livingBenefit }) => livingBenefit?.kind === 'withdrawal');

const untilAge: Rule = (value, { contract }) => {
  const { issueAge = 0 } = contract!;
  if (value > issueAge - YEARS_PAST_AGE) return undefined;
  return {
    kind: 'age',
    understood: `${value} is read as an age, long past at the issue age of ${shown(issueAge, 4)}, so the base never grows.`,
    advice: `For ${value} years from issue write ${shown(issueAge + value + 0.5, 4)}, or use rollUpYears.`,
  };
};

const yearsFromIssue: Rule = (value, { contract }) => {
  const { issueAge } = contract!;
  if (issueAge === undefined || value < Math.max(AGES[0], issueAge) || value > AGES[1]) return undefined;
  return {
    kind: 'age',
    understood: `${value} is read as years from issue, which end at the age of ${shown(issueAge + value, 4)}.`,
    advice: `Write the years from the issue age of ${shown(issueAge, 4)}.`,
  };
};

/** A short term needs a high rate to pay the premium back. */
const isMoreThanPremium = (rate: number, { owner, contract }: Place): boolean =>
  owner.kind !== 'withdrawal' || rate * (contract!.term! - 1) >= 1;

/** For a `variableAnnuity` and an `indexedAnnuity`. */
export const POLICY_RULES: ReadonlyMap<string, Rule> = new Map([
  ...RULES,
  ...Object.entries<Rule>({
    surrenderCharges: percentage(0.25),
    rate: when(isMoreThanPremium, RULES.get('rate')!),
    rollUpCap: capPercentage(10),
    untilAge,
    rollUpYears: yearsFromIssue,
    waitYears: yearsFromIssue,
    accountValue: amount,
    rollUpBase: amount,
    ratchetBase: amount,
    guaranteedValue: amount,
    livingBase,
    livingRollUpBase: livingBase,
  }),
]);

const HIGH_LAPSE_RATE = 0.25;

/** Many leave in the year after the charges end, so a high rate is in doubt only in a table without an ordinary one. */
function hasOnlyHighRates(_: number, { owner }: Place): boolean {
  const rates = owner.rates as readonly number[];
  const positive = rates.filter((rate) => rate > 0);
  return (rates[0] > 0 || positive.length > 1) && positive.every((rate) => rate >= HIGH_LAPSE_RATE);
}

export const BEHAVIOUR_RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries<Rule>({
    rates: when(hasOnlyHighRates, percentage(HIGH_LAPSE_RATE)),
    slope: percentage(50),
    threshold: percentage(10),
    least: percentage(10),
    most: percentage(50),
  }),
);

/** `policy` is as it was given, since a default would hide what is left out. */
export function missingRatioDoubts(policy: Terms): Doubt[] {
  if (policy.strategy === undefined || policy.state?.indexRatio !== undefined) return [];
  if (isOnResetDate(withStrategy(policy, undefined))) return [];
  return [
    doubtAt('contract.state.indexRatio', {
      kind: 'unmoved',
      understood: 'It is left out of a policy in force, which is valued as if the index had not moved.',
      advice: "Write today's level over the starting level.",
    }),
  ];
}
