import { LARGEST_INPUT } from '../../checks/field.js';
import type { RIDER_NAMES, SolvableName, TermName } from '../../contracts/definition.js';
import { isPolicyKind } from '../../contracts/registry.js';

/** How the search for one field goes, and what to say when it fails. */
export interface Search {
  /** Values to try, ascending. The last stands for "as large as you like". */
  readonly trialValues: readonly number[];
  /** Where to begin, if the value moves only one way. */
  readonly usual: number;
  /** Passes the contract's checks whatever its other terms, so that a request may leave the field out. */
  readonly placeholder: number;
  /** Why the contract may be worth too much, and too little, wherever the field is set. */
  readonly tooMuch: string;
  readonly tooLittle: string;
}

/** Close together where caps and spreads usually lie. */
const RETURNS = [-0.5, -0.2, -0.05, 0, 0.005, 0.01, 0.02, 0.035, 0.06, 0.09, 0.13, 0.2, 0.3, 0.5, 1, 2, 5, 20, 1000];

const FLOOR_ALONE = 'The floor or the guarantee alone is worth more than the target.';

const aCap = (usual: number): Search => ({
  trialValues: RETURNS,
  usual,
  placeholder: LARGEST_INPUT,
  tooMuch: FLOOR_ALONE,
  tooLittle: 'Even with this cap out of the way, it is worth less than the target.',
});

const aShare = (usual: number, placeholder: number, tooMuch: string, tooLittle: string): Search => ({
  trialValues: [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1],
  usual,
  placeholder,
  tooMuch,
  tooLittle,
});

const GAINS_ALONE = 'Even with no protection from losses, the gains are worth more than the target.';
const FULLY_PROTECTED = 'Even with no losses at all, the gains are worth less than the target.';

const aFloor: Search = {
  trialValues: [-0.7, ...RETURNS.slice(0, 2), -0.1, ...RETURNS.slice(2)],
  usual: -0.05,
  placeholder: -1,
  tooMuch: GAINS_ALONE,
  tooLittle: 'Even the highest floor that the other terms allow leaves it below the target.',
};

const aSlope: Search = {
  trialValues: [0.05, 0.15, 0.35, 0.6, 1, 1.6, 2.5, 5, 12, 100, 1e4],
  usual: 1,
  placeholder: 1,
  tooMuch: 'The returns below it are alone worth more than the target.',
  tooLittle: 'The cap keeps it below the target at any slope.',
};

const aRiderFee: Search = {
  trialValues: [0.003, 0.007, 0.015, 0.03, 0.06, 0.12, 0.25, 0.5, 1],
  usual: 0.007,
  placeholder: 0,
  tooMuch: 'The claims are worth more than the rider fees at any fee: a higher fee drains the account that pays it.',
  tooLittle: "The other rider's fee is alone worth more than all the claims.",
};

const OF_POLICIES: Readonly<Record<(typeof RIDER_NAMES)[number] | 'fee', Search>> = {
  fee: {
    ...aRiderFee,
    tooMuch: 'The guarantees are alone worth more than the target, even if the fee takes all of the account.',
    tooLittle: 'Even with no fee on the account, the policy is worth less than the target.',
  },
  'deathBenefit.fee': aRiderFee,
  'livingBenefit.fee': aRiderFee,
  'livingBenefit.rate': {
    trialValues: [0.02, 0.04, 0.06, 0.08, 0.12, 0.2, 0.5, 1],
    usual: 0.04,
    placeholder: 0,
    tooMuch: 'The policy is worth more than the target at any rate of withdrawal.',
    tooLittle: 'The policy is worth less than the target at any rate of withdrawal.',
  },
};

/** `kind` is the contract's. */
export function searchFor(field: SolvableName, kind?: unknown): Search {
  const isOwn = field in OF_POLICIES && (field !== 'fee' || isPolicyKind(kind));
  return isOwn ? OF_POLICIES[field as keyof typeof OF_POLICIES] : SEARCHES[field.replace('strategy.', '') as TermName];
}

const SEARCHES: Readonly<Record<TermName, Search>> = {
  participation: {
    trialValues: aSlope.trialValues,
    usual: 0.6,
    placeholder: 1,
    tooMuch: FLOOR_ALONE,
    tooLittle: 'The cap or the losses keep it below the target at any participation.',
  },
  cap: aCap(0.09),
  localCap: aCap(0.02),
  annualCap: aCap(0.09),
  trigger: { ...aCap(0.06), tooLittle: 'The trigger is too seldom paid to reach the target.' },
  spread: {
    trialValues: RETURNS,
    usual: 0.02,
    placeholder: 0,
    tooMuch: FLOOR_ALONE,
    tooLittle: 'Even at a spread of -100%, the cap keeps it below the target.',
  },
  buffer: aShare(0.1, 0.1, GAINS_ALONE, FULLY_PROTECTED),
  downsideParticipation: aShare(0.5, 0.5, GAINS_ALONE, FULLY_PROTECTED),
  floor: aFloor,
  localFloor: aFloor,
  dualRate: {
    ...aCap(0.09),
    placeholder: 0,
    tooMuch: GAINS_ALONE,
    tooLittle: 'Even a dualRate as high as the cap is worth less than the target.',
  },
  slopeAbove: aSlope,
  'tier.participation': aSlope,
  'tier.above': {
    ...aCap(0.2),
    placeholder: 0,
    tooMuch: 'The lower participation alone is worth more than the target.',
    tooLittle: 'The higher participation alone is worth less than the target.',
  },
  fee: {
    trialValues: [0.001, 0.003, 0.007, 0.015, 0.03, 0.06, 0.12, 0.25, 0.5, 1, 3, 10, 100],
    usual: 0.007,
    placeholder: 0,
    tooMuch: 'The benefit is worth more than the fees at any fee: a higher fee drains the fund that pays it.',
    tooLittle: 'The fees are worth more than the benefit at any fee.',
  },
};
