// Random requests for `greeks`. Each Greek is held against another route, unless the result has a caveat for it.
import { greeks, price } from 'annuity-cos';
import { differencesOf } from '../support/differences.js';
import { LEVY, flatMarket, modelOf } from './assumptions.js';
import { notionalOf } from './bounds.js';
import { diceOf } from './dice.js';
import { families } from './families.js';
import { gammaAtTheMoney } from './reference/gamma-at-the-money.js';

const PROMISE = 1e-5;

/** Differences of a reference, as sure as two steps agree. Values are per unit of the unmoved request's notional. */
function byDifferences(valueOf, request, names, step) {
  const [coarse, fine] = [2 * step, step].map((each) => differencesOf(valueOf, request, { step: each }));
  return Object.fromEntries(
    names.map((name) => [name, { value: fine[name](), error: 4 * Math.abs(fine[name]() - coarse[name]()) }]),
  );
}

/** A family of prices, with every second strike exactly at the money. */
function likePrices(name, share, names = ['cashDelta', 'cashGamma', 'rho', 'theta']) {
  const { draw, reference } = families[name];
  return {
    share,
    draw(d) {
      const { contract, ...rest } = draw(d);
      const struck = d.chance(0.5)
        ? {}
        : contract.spot
          ? { strike: contract.spot }
          : contract.state && { state: { ...contract.state, indexRatio: 1 } };
      return { contract: { ...contract, ...struck }, ...rest };
    },
    truths(request) {
      const valueOf = (near) => (reference(near, 0) * notionalOf(near.contract)) / notionalOf(request.contract);
      return byDifferences(valueOf, request, names, 5e-4);
    },
  };
}

function atTheMoney(d, payoff, years) {
  const slow = d.even([0.02, 0.1], [0.01, 1]);
  const mortality = { kind: 'exponentialMixture', weights: [0.6, 0.4], rates: [slow, 2 * slow] };
  const contract = { kind: 'deathBenefit', accountValue: 1, payoff, fee: d.even([0, 0.02]), years };
  return { contract, model: modelOf(d, [...LEVY, 'cgmy']), market: flatMarket(d), life: { mortality } };
}

const exact = (value) => ({ value, error: 1e-8 * Math.abs(value), mustSaySo: Number.isNaN(value) });

export const greekFamilies = {
  greeksOfOptions: likePrices('options', 400),
  greeksOfSegments: likePrices('segments', 400),
  greeksOfRatchets: likePrices('compoundRatchets', 200),
  greeksOfBenefits: likePrices('deathBenefits', 30, ['cashDelta', 'cashGamma']),
  greeksAtTheStrike: {
    share: 300,
    draw: (d) => atTheMoney(d, { kind: 'put', strike: 1 }, d.pick([undefined, d.wide([1, 30])])),
    truths: (request) => ({ cashGamma: exact(gammaAtTheMoney(request)) }),
  },
  greeksOfDigitals: {
    share: 100,
    draw: (d) => atTheMoney(d, { kind: 'powerAbove', power: 0, strike: 1 }, d.pick([undefined, d.wide([1, 30])])),
    // The delta of a digital is the gamma of a put. Where that is infinite, the call may throw.
    truths: (request) => ({ cashDelta: exact(gammaAtTheMoney(request)) }),
    mayThrow: ({ model }) => model.kind !== 'blackScholes' && !(model.volatility > 0),
  },
  greeksAtTheBase: {
    share: 70,
    draw: (d) => atTheMoney(d, { kind: 'ratchet', base: 1 }, d.whole([2, 8])),
    // The first year is a put. The later ones are smooth in the fund, so differences of their price serve.
    truths(request) {
      const first = exact(gammaAtTheMoney(request, 1));
      if (first.mustSaySo) return { cashGamma: first };
      const valueOf = (near, terms) =>
        price({ ...near, contract: { ...near.contract, ...terms } }, { tolerance: 1e-10 }).value;
      const later = (near) => valueOf(near) - valueOf(near, { years: 1, payoff: { kind: 'put', strike: 1 } });
      const { value, error } = byDifferences(later, request, ['cashGamma'], 4e-3).cashGamma;
      return { cashGamma: { value: value + first.value, error: error + first.error } };
    },
  },
};

/** Every fourth request is extreme. */
export function greekRequestOf(name, index) {
  const d = diceOf(1e8 + 1e6 * Object.keys(greekFamilies).indexOf(name) + index, index % 4 === 3);
  return { request: greekFamilies[name].draw(d), isExtreme: d.isExtreme };
}

export function runGreekTrial(name, index) {
  const { request, isExtreme } = greekRequestOf(name, index);
  const trial = { name, index, isExtreme, findings: [] };
  const start = process.cpuUsage();
  let result;
  try {
    result = greeks(request);
  } catch (error) {
    const isOurs = ['InputError', 'UnsupportedError', 'ConvergenceError'].includes(error.name);
    const finding = isOurs
      ? isExtreme || greekFamilies[name].mayThrow?.(request)
        ? 'refusedExtreme'
        : 'refusedOrdinary'
      : 'notANumber';
    return { ...trial, findings: [finding], message: error.message };
  }
  trial.seconds = process.cpuUsage(start).user / 1e6;

  let truths;
  try {
    truths = Object.entries(greekFamilies[name].truths(request)).filter(([greek]) => !result.caveat?.includes(greek));
  } catch {
    return { ...trial, findings: ['unchecked'] };
  }
  const notional = notionalOf(request.contract);
  const allowed = ({ value }) => PROMISE * Math.max(1, Math.abs(value));
  const misses = truths.filter(
    ([greek, truth]) =>
      truth.mustSaySo || Math.abs(result[greek] / notional - truth.value) > allowed(truth) + truth.error,
  );
  if (misses.length > 0) trial.findings.push('outsideError');
  if (truths.every(([, truth]) => truth.error <= allowed(truth))) trial.findings.push('checkedSharply');
  return {
    ...trial,
    value: result.value,
    misses: misses.map(([greek, truth]) => ({ greek, found: result[greek] / notional, ...truth })),
  };
}
