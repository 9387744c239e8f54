import fc from 'fast-check';

/** Evenly spread, where `fc.double` would crowd around zero. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
export const plain = (fields) => fc.record(fields, { noNullPrototype: true });
export const ofKind = (kind, fields) => plain({ kind: fc.constant(kind), ...fields });

export function forAll(arbitraries, check, numRuns = 100) {
  fc.assert(
    fc.property(plain(arbitraries), (sample) => void check(sample)),
    { seed: 2014, numRuns },
  );
}
