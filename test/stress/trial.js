// One seeded request, priced and judged.
import { price, simulate } from 'annuity-cos';
import { noArbitrageBounds, notionalOf } from './bounds.js';
import { diceOf } from './dice.js';
import { families } from './families.js';

export const FAULTS = ['outsideError', 'notANumber', 'outsideBounds', 'refusedOrdinary'];

export const OWN_ERRORS = ['InputError', 'UnsupportedError', 'ConvergenceError'];

/** Every second request is extreme. The others ask for no more than 1e-10, or 1e-7 where there is a recursion. */
export function requestOf(name, index) {
  const d = diceOf(1e6 * Object.keys(families).indexOf(name) + index, index % 2 === 1);
  const request = families[name].draw(d);
  const { kind, payoff } = request.contract;
  const isRecursion = !families[name].reference || kind === 'highWaterMark' || payoff?.kind === 'basketPut';
  const ordinary = families[name].digits ?? (isRecursion ? [4, 5, 6, 6, 7] : [4, 6, 8, 8, 9, 10]);
  const digits = d.pick(ordinary, [4, 5, 6, 7, 8, 9, 10, 11, 12]);
  return { request, tolerance: Number(`1e-${digits}`), isExtreme: d.isExtreme };
}

export function attempt(job) {
  try {
    return job();
  } catch (error) {
    return { thrown: error };
  }
}

/** The reference and its uncertainty, which is judged by how its variants differ. More are run before it accuses. */
function byReference(reference, request, disagrees) {
  const values = [];
  for (const count of [2, 6]) {
    while (values.length < count) values.push(reference(request, values.length));
    const spread = Math.max(...values) - Math.min(...values);
    const truth = { value: values[0], error: 3 * spread + 1e-14 * (1 + Math.abs(values[0])) };
    if (count === 6 || !disagrees(truth)) return [truth];
  }
}

/**
 * A sample can miss what is rare, so it gets three paths' worth beside its standard errors. One that is still unsure of
 * its second digit after 100,000 paths is ruled by the paths it has not seen, and checks nothing.
 */
function bySimulationAndTighterRun(request, tolerance, disagrees) {
  const notional = notionalOf(request.contract);
  const sampled = (paths) => {
    const { value, standardError } = attempt(() => simulate(request, { paths, seed: paths }));
    const isRuledByItsTail = paths >= 100_000 && standardError > 0.01 * Math.max(value, 0.01 * notional);
    return {
      value: isRuledByItsTail ? NaN : value / notional,
      error: (5 * standardError + (3 * (notional + Math.abs(value))) / paths) / notional,
    };
  };
  const quick = sampled(2000);
  const tighter = tolerance < 1e-7 ? {} : attempt(() => price(request, { tolerance: tolerance / 100 }));
  const { value, error } = tighter.thrown ?? tighter;
  return [disagrees(quick) ? sampled(100_000) : quick, { value: value / notional, error: error / notional }];
}

/** What was found, as a list of `findings`, with the figures behind them. */
export function runTrial(name, index) {
  const { request, tolerance, isExtreme } = requestOf(name, index);
  const start = process.cpuUsage();
  const result = attempt(() => price(request, { tolerance }));
  const seconds = process.cpuUsage(start).user / 1e6;
  const trial = { name, index, isExtreme, tolerance, seconds, findings: [] };
  if (result.thrown !== undefined) {
    const refusal = isExtreme ? 'refusedExtreme' : 'refusedOrdinary';
    trial.findings.push(OWN_ERRORS.includes(result.thrown.name) ? refusal : 'notANumber');
    return { ...trial, message: result.thrown.message };
  }

  const notional = notionalOf(request.contract);
  const [value, error] = [result.value / notional, result.error / notional];
  const disagrees = (truth) => Math.abs(value - truth.value) > error + truth.error;
  const { reference } = families[name];
  const truths = reference
    ? byReference(reference, request, disagrees)
    : bySimulationAndTighterRun(request, tolerance, disagrees);
  const [least, most] = noArbitrageBounds(request);
  const rounding = 1e-13 * (1 + Math.abs(value));
  const found = {
    notANumber: !Number.isFinite(value + error),
    outsideError: truths.some(disagrees) || result.error > tolerance * notional * (1 + 1e-15),
    outsideBounds: value < least - rounding || value > most + rounding || (value < 0 && least >= 0),
    unchecked: !Number.isFinite(truths[0].value + truths[0].error),
    checkedSharply: truths[0].error <= tolerance,
  };
  trial.findings.push(...Object.keys(found).filter((finding) => found[finding]));
  return { ...trial, value, error, truths, bounds: [least, most] };
}
