import { datesPassed } from '../../claims/dates.js';
import { type RiderHolder, basesOf } from '../../contracts/policy/policy-state.js';
import { type Contract, contractField, isPolicyKind } from '../../contracts/registry.js';
import type { Policy } from '../../files/policies/policy.js';
import type { Terms } from '../../pricing/doubts/doubt.js';
import { resetsPerYear } from '../../pricing/doubts/periods.js';

type State = Readonly<Record<string, number | undefined>>;

/** The fields that time and the index move, of whichever kind has them. */
export interface Moving {
  readonly kind: string;
  readonly years?: number;
  readonly datesPerYear?: number;
  readonly observationsPerYear?: number | 'continuous';
  readonly strategy?: Moving;
  readonly state?: State;
  readonly accountValue?: number;
  readonly accountValues?: readonly number[];
  readonly spot?: number;
}

export const termsOf = ({ contract }: Policy): Moving => contract as unknown as Moving;
export const stateOf = (policy: Policy): State => termsOf(policy).state ?? {};
export const elapsedOf = (policy: Policy): number => stateOf(policy).elapsed ?? 0;

/** With their defaults. */
const checkedTermsOf = ({ contract }: Policy): Moving => contractField.read(contract, '', 'contract');

export function withTerms(policy: Policy, terms: Partial<Moving>): Policy {
  return { ...policy, contract: { ...policy.contract, ...terms } as Contract };
}

export function withState(policy: Policy, state: State): Policy {
  return withTerms(policy, { state: { ...stateOf(policy), ...state } });
}

/** The other kinds count their `years` from today. */
export function hasState(policy: Policy): boolean {
  return checkedTermsOf(policy).state !== undefined;
}

/** How often a year something happens that only a later extract can tell: a credit, a fee, a withdrawal, or the end. */
export function eventsPerYear(policy: Policy): number {
  const terms = checkedTermsOf(policy);
  if (terms.kind === 'variableAnnuity') return terms.datesPerYear!;
  return resetsPerYear((terms.strategy ?? terms) as Terms);
}

/** The lives, each older by `years`. */
export function older(policy: Policy, years: number): Policy {
  const { life, joint } = policy;
  return {
    ...policy,
    life: life?.age === undefined ? life : { ...life, age: Math.max(life.age + years, 0) },
    joint: joint?.age === undefined ? joint : { ...joint, age: Math.max(joint.age + years, 0) },
  };
}

/** The contract at a later time before its next event, if the index stays where it is. */
export function advanced(policy: Policy, elapsed: number): Policy {
  const terms = checkedTermsOf(policy);
  const { elapsed: from = 0, indexRatio = 1, levelSum = 0, highestRatio = 1 } = stateOf(policy);
  const { kind, observationsPerYear: perYear = 1 } = terms.strategy ?? terms;
  const observed = perYear === 'continuous' ? 1 : datesPassed(elapsed, perYear) - datesPassed(from, perYear);
  return withState(policy, {
    ...(isPolicyKind(terms.kind) && from === 0 && stateAtIssue(terms as unknown as RiderHolder)),
    ...(kind === 'monthlyAverage' && { levelSum: levelSum + observed * indexRatio }),
    ...(kind === 'highWaterMark' && observed > 0 && { highestRatio: Math.max(highestRatio, indexRatio) }),
    elapsed,
  });
}

/** What a policy may leave out at issue, and must have afterwards. */
function stateAtIssue(terms: RiderHolder): State {
  const bases = Object.entries(basesOf(terms, 1)).filter(([, base]) => base > 0);
  return { accountValue: terms.state.accountValue ?? terms.premium, ...Object.fromEntries(bases) };
}

/** The policy just after its last event, where the running return starts. */
export function atLastEvent(policy: Policy): Policy {
  const perYear = eventsPerYear(policy);
  const elapsed = Math.min(datesPassed(elapsedOf(policy), perYear) / perYear, elapsedOf(policy));
  const starts = Object.entries({ indexRatio: 1, levelSum: 0, highestRatio: 1 });
  const state = Object.fromEntries(starts.filter(([name]) => stateOf(policy)[name] !== undefined));
  return older(withState(policy, { ...state, elapsed }), elapsed - elapsedOf(policy));
}
