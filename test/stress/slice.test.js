import { expect, test } from 'vitest';
import { families } from './families.js';
import { greekFamilies, runGreekTrial } from './greeks.js';
import { runPolicyTrial } from './policies.js';
import { FAULTS, runTrial } from './trial.js';

// The reference for a death benefit under Heston takes seconds a request.
const quick = Object.keys(families).filter((name) => name !== 'hestonDeathBenefits' && !families[name].isSlow);

test.each(quick)('the first random %s are right, or refused only when extreme', (name) => {
  const trials = Array.from({ length: Math.ceil(families[name].share / 100) }, (_, index) => runTrial(name, index));
  expect(trials.filter(({ findings }) => findings.some((finding) => FAULTS.includes(finding)))).toEqual([]);
  expect(trials.some(({ findings, value }) => value !== undefined && !findings.includes('unchecked'))).toBe(true);
});

test.each(Object.keys(greekFamilies))('the first random %s keep their promise, or have a caveat', (name) => {
  const trials = Array.from({ length: 3 }, (_, index) => runGreekTrial(name, index));
  expect(trials.filter(({ findings }) => findings.some((finding) => FAULTS.includes(finding)))).toEqual([]);
  expect(trials.some(({ findings }) => findings.includes('checkedSharply'))).toBe(true);
});

test.each(['variableAnnuities', 'optimalSurrenders'])('the first random %s are within their error', (name) => {
  const trials = Array.from({ length: 3 }, (_, index) => runPolicyTrial(name, index));
  expect(trials.map(({ findings }) => findings)).toEqual([[], [], []]);
});

test.each([
  ['a transform that falls like a power', 'variableAnnuities', 361],
  ['accounts that gather at the bottom of the grid', 'optimalSurrenders', 153],
  ['the many kinks of a monthly sum', 'indexedAnnuities', 118],
  ['a credit that its first grid misses wildly', 'hestonIndexed', 26],
])('a policy with %s is within its error', (_, name, index) => {
  expect(runPolicyTrial(name, index).findings).toEqual([]);
});

test('a policy that outgrows every grid is refused', () => {
  expect(runPolicyTrial('hestonIndexed', 15).message).toMatch(/too large a grid/);
});
