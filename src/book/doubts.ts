import { signReader } from '../files/policies/in-force-signs.js';
import type { Policy } from '../files/policies/policy.js';
import type { WrittenRow } from '../files/text/rows.js';
import type { Doubt } from '../pricing/doubts/doubt.js';
import { behaviourDoubts, contractDoubts, doubtsIn } from '../pricing/doubts/doubts.js';
import type { Assumptions } from './assumptions.js';
import type { Job } from './job.js';
import { basisOf } from './request.js';

const LINES_SHOWN = 5;

/** The rows that have the same kind of doubt in the same field. */
interface Group {
  /** That of the first row. */
  readonly message: string;
  /** The group counts only if the file has a filled cell in this column. */
  readonly blankIn: string | undefined;
  readonly lines: number[];
  rows: number;
}

/** Of the rows that were valued. It is plain data, so it can leave its thread. */
export interface BookDoubts {
  readonly groups: Map<string, Group>;
  readonly filled: Set<string>;
}

export function noDoubts(): BookDoubts {
  return { groups: new Map(), filled: new Set() };
}

/** Those that hold for every row, so that they are looked for only once. */
export function assumptionDoubts({ model, market, mortality, behaviour, indices }: Assumptions): Doubt[] {
  const tables = mortality instanceof Map ? Object.fromEntries(mortality) : mortality;
  return [...doubtsIn({ model, market, mortality: tables, indices }), ...behaviourDoubts(behaviour)];
}

/** Adds the doubts of a row that was valued. */
export function doubtCounter({
  layout,
  assumptions,
}: Pick<Job, 'layout' | 'assumptions'>): (all: BookDoubts, row: WrittenRow, policy: Policy) => void {
  const signsIn = signReader(layout);
  return ({ groups, filled }: BookDoubts, row: WrittenRow, policy: Policy): void => {
    const { contract, life, joint, behaviour } = policy;
    for (const { message, blankIn } of signsIn(row, policy, filled)) count(groups, message, row, message, blankIn);
    const found = contractDoubts(contract, basisOf(policy, assumptions).market, life?.age);
    if (life !== undefined) found.push(...doubtsIn(life, 'life'));
    if (joint !== undefined) found.push(...doubtsIn(joint, 'life.joint'));
    if (typeof behaviour === 'object') found.push(...behaviourDoubts(behaviour));
    for (const { kind, path, message } of found) {
      // A state without `elapsed` has had its own warning.
      if (kind === 'atIssue' && 'state' in contract && contract.state?.elapsed === undefined) continue;
      count(groups, `${kind} ${path}`, row, message);
    }
  };
}

/** For a row whose credit no calls and puts can pay, which the hedge then lacks. */
export function countUnhedged({ groups }: BookDoubts, row: WrittenRow): [] {
  const message = 'The credit is no payoff of one return, so it has no legs and is missing from the hedge.';
  count(groups, message, row, message);
  return [];
}

function count(groups: Map<string, Group>, key: string, { line }: WrittenRow, message: string, blankIn?: string): void {
  let group = groups.get(key);
  if (group === undefined) groups.set(key, (group = { message, blankIn, lines: [], rows: 0 }));
  if (group.rows++ < LINES_SHOWN) group.lines.push(line);
}

/** Batches are added in the file's order, so the first lines and their message do not depend on the workers. */
export function addDoubts({ groups, filled }: BookDoubts, more: BookDoubts): void {
  for (const name of more.filled) filled.add(name);
  for (const [key, group] of more.groups) {
    const known = groups.get(key);
    if (known === undefined) groups.set(key, group);
    else {
      known.rows += group.rows;
      known.lines.push(...group.lines.slice(0, LINES_SHOWN - known.lines.length));
    }
  }
}

/** One for each group, in the order of their first rows. A message with figures has those of the first row. */
export function readableDoubts({ groups, filled }: BookDoubts): string[] {
  return [...groups.values()]
    .filter(({ blankIn }) => blankIn === undefined || filled.has(blankIn))
    .map(({ message, lines, rows }) => {
      const where = `${lines.join(', ')}${rows > lines.length ? ', …' : ''}`;
      const which = rows === 1 ? `1 row (line ${where})` : `${rows.toLocaleString('en-US')} rows (lines ${where})`;
      return `${which}: ${message.replace(/^(contract|life)\./, '')}`;
    });
}
