// Random policies, whose value and parts are held against a simulation or a lattice, and against a far tighter run.
import { price, simulate } from 'annuity-cos';
import { policyLattice } from '../support/policy-lattice.js';
import { LEVY, STOCHASTIC_VOLATILITY, anyMarket, lifeOf, modelOf, withHiddenState } from './assumptions.js';
import { diceOf } from './dice.js';
import { lapsesOf, policyOf } from './policy-contracts.js';
import { OWN_ERRORS, attempt } from './trial.js';

const ANNUAL = ['annualPointToPoint', 'annualPointToPoint', 'rila', 'customCredit'];
const surrenders = () => ({ kind: 'optimal' });
const either = (d) => (d.chance(0.3) ? surrenders() : lapsesOf(d));
const withdraws = (d) => ({ kind: 'optimal', withdrawals: true, surrender: d.chance(0.5) });

const family = (share, models, behaviourOf, shape = {}) => ({
  share,
  draw(d) {
    const life = lifeOf(d);
    return {
      contract: policyOf(d, life, shape),
      model: modelOf(d, models),
      market: anyMarket(d),
      life,
      behaviour: behaviourOf(d),
    };
  },
});

export const policyFamilies = {
  variableAnnuities: family(600, LEVY, lapsesOf),
  optimalSurrenders: family(200, ['blackScholes', 'blackScholes', ...LEVY], surrenders),
  optimalWithdrawals: family(100, ['blackScholes', 'kou'], withdraws, {
    only: ['withdrawal', 'lifetimeWithdrawal'],
    dates: [1],
  }),
  twoBases: family(200, LEVY, either, { bases: 2, dates: [1, 1, 1, 4] }),
  indexedAnnuities: family(200, LEVY, either, { strategies: [...ANNUAL, 'monthlyPointToPoint', 'monthlyAverage'] }),
  indexedTwoBases: family(50, LEVY, either, { bases: 2, strategies: ANNUAL }),
  hestonPolicies: family(100, STOCHASTIC_VOLATILITY, either, { dates: [1, 1, 1, 4] }),
  hestonIndexed: family(30, STOCHASTIC_VOLATILITY, either, { strategies: ANNUAL }),
};

for (const [name, shape] of [
  ['ratesAndRegimePolicies', { dates: [1, 1, 1, 4] }],
  ['ratesAndRegimeIndexed', { strategies: ANNUAL }],
]) {
  const { draw } = family(100, LEVY, either, shape);
  policyFamilies[name] = { share: 100, draw: (d) => withHiddenState(d, draw(d)) };
}

/** Every fourth request is extreme. */
export function policyRequestOf(name, index) {
  const d = diceOf(9e7 + 1e6 * Object.keys(policyFamilies).indexOf(name) + index, index % 4 === 3);
  return { request: policyFamilies[name].draw(d), isExtreme: d.isExtreme };
}

const figuresOf = ({ value, parts }) => [value, parts.claims, parts.fees, parts.riderFees, parts.charges];

const errorsOf = ({ error, partsError = error }) => [error, ...Array(4).fill(partsError)];

/** The lattice is good to this share of the premium. */
const LATTICE_ERROR = 3e-5;

/** A sample can miss what is rare, so it gets ten paths' worth beside its standard errors. */
function independently(request, notional, paths) {
  if (request.behaviour?.kind === 'optimal') {
    const isCovered =
      request.model.kind === 'blackScholes' &&
      !request.market.rateModel &&
      Math.abs(request.model.volatility - 0.28) < 0.22;
    const lattice = isCovered ? attempt(() => policyLattice(request)) : {};
    // Where two choices are worth nearly the same, a lattice's parts are far less exact than its value.
    return (
      lattice.parts && {
        figures: figuresOf(lattice),
        errors: [1, 30, 30, 30, 30].map((x) => x * LATTICE_ERROR * notional),
      }
    );
  }
  const sample = attempt(() => simulate(request, { paths, seed: paths }));
  const errors = sample.parts && figuresOf({ value: sample.standardError, parts: sample.partErrors });
  return (
    errors && {
      figures: figuresOf(sample),
      errors: errors.map((error) => 5 * error + (10 * (notional + sample.value)) / paths),
    }
  );
}

export function runPolicyTrial(name, index) {
  const { request, isExtreme } = policyRequestOf(name, index);
  const start = process.cpuUsage();
  const result = attempt(() => price(request));
  const trial = { name, index, isExtreme, seconds: process.cpuUsage(start).user / 1e6, findings: [] };
  if (result.thrown !== undefined) {
    const refusal = isExtreme ? 'refusedExtreme' : 'refusedOrdinary';
    return {
      ...trial,
      findings: [OWN_ERRORS.includes(result.thrown.name) ? refusal : 'notANumber'],
      message: result.thrown.message,
    };
  }

  const { premium, state } = request.contract;
  const [notional, figures] = [Math.max(premium, state?.accountValue ?? 0), figuresOf(result)];
  const missBy = (truth) =>
    truth
      ? Math.max(...figures.map((x, i) => Math.abs(x - truth.figures[i]) / (errorsOf(result)[i] + truth.errors[i])))
      : 0;
  // Paths of CGMY are slow to draw.
  const paths = request.model.kind === 'cgmy' ? 200 : 2000;
  const quick = independently(request, notional, paths);
  const other = missBy(quick) > 1 ? independently(request, notional, 50 * paths) : quick;
  // A slow request would take minutes at a twentieth of its error.
  const tighter = attempt(() =>
    price(request, { tolerance: result.error / notional / (trial.seconds < 0.1 ? 20 : 3) }),
  );
  const own = tighter.parts && { figures: figuresOf(tighter), errors: errorsOf(tighter) };
  const found = {
    notANumber: !figures.every(Number.isFinite),
    outsideError: missBy(other) > 1 || missBy(own) > 1,
    unchecked: other === undefined && own === undefined,
  };
  const findings = Object.keys(found).filter((finding) => found[finding]);
  return { ...trial, findings, figures, error: result.error, misses: [missBy(other), missBy(own)], other, own };
}
