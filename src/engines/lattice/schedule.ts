import { InputError, UnsupportedError } from '../../checks/errors.js';
import type { PathClaim } from '../../claims/paths.js';

/** A claim whose dates are counted in steps. */
export interface Schedule {
  readonly claim: PathClaim;
  /** The step of each of the claim's dates. */
  readonly steps: readonly number[];
  /** The step of its last ending. */
  readonly length: number;
}

/** How many nodes the hedges of all endings may have together, and what to do about more. */
export interface SizeLimit {
  readonly nodes: number;
  readonly advice: string;
}

/** Dates that are sums of fractions miss their step by a rounding error. */
const SAME_STEP = 1e-9;

/** Each path costs a call of `pay`, which is dearer than a node. */
const MOST_PATHS = 2 ** 24;

export function scheduleOf(claim: PathClaim, stepsPerYear: number, limit: SizeLimit): Schedule {
  const steps = claim.dates.map((date) => stepAt(date, stepsPerYear));
  const schedule = { claim, steps, length: steps[claim.endings[claim.endings.length - 1].last] };
  requireSize(schedule, limit);
  return schedule;
}

/** The first date whose level the ending at `last` reads. It reads all from there on. */
export function firstRead({ reads }: PathClaim, last: number): number {
  return reads === 'lastLevel' ? last : 0;
}

function stepAt(date: number, stepsPerYear: number): number {
  const step = Math.round(date * stepsPerYear);
  if (Math.abs(date * stepsPerYear - step) <= SAME_STEP) return step;
  const advice = `The contract reads the index ${Number(date.toPrecision(10))} years from today, between two steps.`;
  throw new InputError('model.stepsPerYear', stepsPerYear, "a number that puts the contract's dates on steps", advice);
}

function requireSize({ claim, steps, length }: Schedule, limit: SizeLimit): void {
  const refusal = (excess: string): UnsupportedError =>
    new UnsupportedError('model.stepsPerYear', `over ${length} steps this contract has ${excess}. ${limit.advice}`);
  let nodes = 0;
  for (const { last } of claim.endings) {
    let paths = 1;
    for (let date = firstRead(claim, last), from = 0; date <= last; from = steps[date++]) {
      const span = steps[date] - from;
      nodes += (paths * span * (span + 1)) / 2;
      paths *= span + 1;
      if (paths > MOST_PATHS) throw refusal('more than 2^24 paths, the limit: 24 steps if each one is read');
    }
    nodes += paths;
    if (nodes > limit.nodes) throw refusal(`more than ${limit.nodes.toLocaleString('en-US')} nodes, the limit`);
  }
}
