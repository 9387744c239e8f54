import fc from 'fast-check';
import { between, ofKind, plain } from './for-all.js';

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

/** A period's credit as a term sheet words it. */
export function creditOn(terms, R) {
  const { participation = 1, spread = 0, cap = Infinity, tier, trigger, floor, buffer, dualRate, dualTrigger } = terms;
  const gain =
    participation * R + (tier ? (tier.participation - participation) * Math.max(R - tier.above, 0) : 0) - spread;
  if (terms.kind === 'annualPointToPoint') {
    if (trigger !== undefined) return R >= 0 ? trigger : (floor ?? 0);
    return clamp(gain, floor ?? 0, cap);
  }
  if (dualRate !== undefined) return R < 0 ? R + dualRate : clamp(R, dualRate, cap);
  if (dualTrigger) return R >= -buffer ? trigger : R + buffer + (dualTrigger === 'always' ? trigger : 0);
  if (R >= 0) return trigger ?? clamp(gain, 0, cap);
  if (floor !== undefined) return Math.max(R, floor);
  if (buffer === undefined) return terms.downsideParticipation * R;
  return R < -buffer ? R + buffer : terms.dualDirection ? -R : 0;
}

/** Every return at which the credit may bend or jump, from -1 upwards. */
export function breaksOf(terms) {
  const { participation = 1, spread = 0, cap, tier, floor, buffer, dualRate } = terms;
  const whereGainIs = (level) => [
    (level + spread) / participation,
    tier && tier.above + (level + spread - participation * tier.above) / tier.participation,
  ];
  const all = [-1, 0, -buffer, floor, dualRate, tier?.above, ...[0, floor, cap].flatMap(whereGainIs)];
  const sorted = all.filter((R) => R >= -1).sort((a, b) => a - b);
  return sorted.filter((R, i) => i === 0 || R - sorted[i - 1] > 1e-6);
}

/** The same credit as the terms of a `customCredit`. */
export function pointsOf(terms) {
  const breaks = breaksOf(terms);
  const points = breaks.flatMap((R, i) => {
    const at = [R, creditOn(terms, R)];
    if (i === 0) return [at];
    const middle = (breaks[i - 1] + R) / 2;
    const fromBelow = 2 * creditOn(terms, middle) - creditOn(terms, breaks[i - 1]);
    return Math.abs(fromBelow - at[1]) > 1e-9 ? [[R, fromBelow], at] : [at];
  });
  const last = breaks.at(-1);
  return { points, slopeAbove: Math.max(creditOn(terms, last + 2) - creditOn(terms, last + 1), 0) };
}

const orNone = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const [buffer, trigger, cap] = [between(0.02, 0.4), between(0.01, 0.1), orNone(between(0.12, 0.6))];
const gain = {
  participation: between(0.3, 1.6),
  spread: orNone(between(0, 0.04)),
  tier: orNone(plain({ above: between(0.02, 0.3), participation: between(0.2, 2) })),
  cap,
};

/** The terms of any named design whose credit is piecewise linear. */
export const designs = fc.oneof(
  ofKind('annualPointToPoint', { ...gain, floor: orNone(between(-0.1, 0.02)) }),
  ofKind('annualPointToPoint', { trigger }),
  ofKind('rila', { ...gain, buffer, dualDirection: fc.boolean() }),
  ofKind('rila', { ...gain, floor: between(-0.3, 0) }),
  ofKind('rila', { ...gain, downsideParticipation: between(0, 1) }),
  ofKind('rila', { dualRate: between(0.02, 0.12), cap }),
  ofKind('rila', { buffer, trigger, dualTrigger: fc.constantFrom(undefined, 'withinBuffer', 'always') }),
);
