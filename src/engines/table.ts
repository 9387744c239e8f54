import { UnsupportedError } from '../checks/errors.js';
import { type Claim, type PolicyClaim, isPaidOnDeath } from '../claims/claim.js';
import { periodsOf, periodsUntil } from '../claims/credit-periods.js';
import { datesUntil, endingsOf, lastYear, readingsPerYear } from '../claims/dates.js';
import { bulkOf } from '../cos/law.js';
import { DEFAULT_TOLERANCE, PATH_TOLERANCE } from '../cos/options.js';
import { Process } from '../models/process.js';
import type { TwoFundProcess } from '../models/two-fund-process.js';
import { needsProcess } from '../models/volatility-surface.js';
import { alongForward } from './certain.js';
import { cliquet } from './cliquet/cliquet.js';
import { guaranteeBySum } from './cliquet/guarantee-by-sum.js';
import { guaranteeInduction } from './cliquet/guarantee-induction.js';
import { cliquetInduction } from './cliquet/induction.js';
import { knownStrikes } from './death/cover.js';
import { death } from './death/death.js';
import { ratchetInduction } from './death/ratchet.js';
import type { Engine } from './engine.js';
import { highestEver, rampsOf } from './extremum/continuous.js';
import { highestInduction } from './extremum/on-dates.js';
import { lattice } from './lattice/engine.js';
import type { BinomialProcess } from './lattice/lattice.js';
import { countOfBases, policyEngine } from './policy/engine.js';
import { black, blackOnDeaths } from './surface/engine.js';
import { terminal } from './terminal.js';
import { basket, twoFund } from './two-fund/two-fund.js';

/** An engine, whatever shape of claim and kind of process it serves. The table pairs them rightly. */
type AnyEngine = Engine<never, never>;

/** The engines for one shape of claim. A model with no entry is refused. */
interface Row {
  /** Lévy models, whose returns are independent. */
  readonly levy?: AnyEngine;
  /** Heston, Bates, regimes, or a Lévy model under random rates. */
  readonly hiddenState?: AnyEngine;
  /** Any other model of one fund, such as fractional motion: only the law of each single return is known. */
  readonly marginal?: AnyEngine;
  /** A volatility surface. It serves a claim that reads the index many times only when one reading is left. */
  readonly quoted?: AnyEngine;
  readonly binomial?: AnyEngine;
  readonly twoFunds?: AnyEngine;
  /** These three take precedence, under any model in continuous time: Brownian motion, no risk, and one date to go. */
  readonly brownian?: AnyEngine;
  readonly certain?: AnyEngine;
  readonly oneDate?: AnyEngine;
  /** The default tolerance, and that under a hidden state. */
  readonly tolerances: readonly [number, number];
}

/** Each digit of an induction costs about as much as all those before it, so it gets fewer by default. */
const [FINE, COARSE, GUARANTEED] = [DEFAULT_TOLERANCE, PATH_TOLERANCE, 1e-5];

/** Which engine serves which pair of claim and model. The manual's table of coverage is tested against it. */
// prettier-ignore
export const ENGINES = {
  terminal:        { levy: terminal, hiddenState: terminal, marginal: terminal, quoted: black, binomial: lattice, tolerances: [FINE, FINE] },
  simpleCredits:   { levy: cliquet, hiddenState: cliquet, marginal: cliquet, quoted: black, binomial: lattice, tolerances: [FINE, FINE] },
  compoundCredits: { levy: cliquet, hiddenState: cliquetInduction, oneDate: cliquet, quoted: black, binomial: lattice, tolerances: [FINE, COARSE] },
  averages:        { levy: cliquetInduction, hiddenState: cliquetInduction, certain: alongForward, oneDate: cliquet, quoted: black, binomial: lattice, tolerances: [COARSE, COARSE] },
  guarantee:       { levy: guaranteeBySum, hiddenState: guaranteeInduction, certain: alongForward, oneDate: guaranteeBySum, quoted: black, binomial: lattice, tolerances: [COARSE, GUARANTEED] },
  highestOnDates:  { levy: highestInduction, hiddenState: highestInduction, certain: alongForward, oneDate: terminal, quoted: black, binomial: lattice, tolerances: [COARSE, COARSE] },
  highestEver:     { brownian: highestEver, certain: highestEver, tolerances: [FINE, FINE] },
  death:           { levy: death, hiddenState: death, marginal: death, quoted: blackOnDeaths, tolerances: [FINE, FINE] },
  ratchet:         { levy: ratchetInduction, hiddenState: ratchetInduction, certain: knownStrikes, oneDate: knownStrikes, tolerances: [COARSE, COARSE] },
  oneBase:         { levy: policyEngine, hiddenState: policyEngine, tolerances: [COARSE, GUARANTEED] },
  withdrawals:     { levy: policyEngine, hiddenState: policyEngine, tolerances: [GUARANTEED, GUARANTEED] },
  twoBases:        { levy: policyEngine, tolerances: [GUARANTEED, GUARANTEED] },
  moreBases:       { tolerances: [GUARANTEED, GUARANTEED] },
  twoFunds:        { twoFunds: twoFund, tolerances: [FINE, FINE] },
  basket:          { twoFunds: basket, tolerances: [COARSE, COARSE] },
} satisfies Record<string, Row>;

export function shapeOf(claim: Claim): keyof typeof ENGINES {
  switch (claim.kind) {
    case 'cliquet':
      if (claim.guaranteeAfter !== undefined) return 'guarantee';
      if (claim.observations > 1) return claim.crediting.reads === 'levels' ? 'averages' : 'compoundCredits';
      return claim.compounds && periodsUntil(claim, claim.years) > 1 ? 'compoundCredits' : 'simpleCredits';
    case 'extremum':
      return claim.observationsPerYear === 'continuous' ? 'highestEver' : 'highestOnDates';
    case 'policy': {
      const bases = countOfBases(claim);
      if (bases > 1) return bases === 2 ? 'twoBases' : 'moreBases';
      return claim.behaviour?.kind === 'optimal' && claim.behaviour.withdrawals ? 'withdrawals' : 'oneBase';
    }
    case 'twoFund':
      return claim.pays === 'basketPut' ? 'basket' : 'twoFunds';
    default:
      return claim.kind;
  }
}

export type AnyProcess = Process | TwoFundProcess | BinomialProcess;

/** A claim under its assumptions, and the engine that values it. */
export interface Problem {
  readonly claim: Claim;
  readonly process: AnyProcess;
  readonly engine: Engine<Claim, AnyProcess>;
  /** The default, as a share of the notional. */
  readonly tolerance: number;
}

/** The engine for this pair, and its default tolerance. */
export function engineFor(claim: Claim, process: AnyProcess): { engine: Engine<Claim, AnyProcess>; tolerance: number } {
  const row: Row = ENGINES[shapeOf(claim)];
  const isOneFund = process instanceof Process;
  const engine = isOneFund ? inContinuousTime(row, claim, process) : row['costs' in process ? 'binomial' : 'twoFunds'];
  if (engine === undefined) throw refusalOf(claim, isOneFund ? process : undefined);
  const hasHiddenState = isOneFund && process.dynamics.hiddenState !== undefined;
  // With one date to go the state plays no part, and a guarantee is held to what it is under any other model.
  const tolerance = Math.min(row.tolerances[hasHiddenState ? 1 : 0], engine === row.oneDate ? COARSE : 1);
  return { engine: engine as Engine<Claim, AnyProcess>, tolerance };
}

function inContinuousTime(row: Row, claim: Claim, process: Process): AnyEngine | undefined {
  const { independentReturns, hiddenState, gaussian, quoted, randomRates } = process.dynamics;
  if (quoted !== undefined)
    return row.quoted && (claim.kind === 'terminal' || claim.kind === 'death' || hasOneDateLeft(claim))
      ? row.quoted
      : undefined;
  if (row.brownian && gaussian?.hurst === 0.5) return row.brownian;
  if (row.certain && hasNoRisk(claim, process)) return row.certain;
  // Under random rates an induction would give a certain payment its discount factor only to the tolerance.
  if (randomRates !== undefined && hasCertainCredits(claim)) return alongForward;
  if (row.oneDate && row.oneDate !== (independentReturns && row.levy) && hasOneDateLeft(claim)) return row.oneDate;
  return independentReturns ? row.levy : hiddenState ? row.hiddenState : row.marginal;
}

/** The index is certain, or a continuous high-water mark has reached its cap. */
function hasNoRisk(claim: Claim, process: Process): boolean {
  if (bulkOf(process.logReturn(0, 1)).variance === 0) return true;
  if (claim.kind !== 'extremum' || claim.observationsPerYear !== 'continuous') return false;
  return rampsOf(claim).every(({ ramp }) => ramp.from === ramp.to);
}

function hasCertainCredits(claim: Claim): boolean {
  return claim.kind === 'cliquet' && periodsOf(claim).every(({ crediting: { limits } }) => limits[0] === limits[1]);
}

function hasOneDateLeft(claim: Claim): boolean {
  if (isPaidOnDeath(claim)) return claim.years <= 1;
  return datesUntil(lastYear(endingsOf(claim)), claim.elapsed, readingsPerYear(claim)!) === 1;
}

const TWO_STATES = 'price follows one hidden state from date to date, and this model has one beside the short rate';

/** `process` is absent on a lattice. */
function refusalOf(claim: Claim, process: Process | undefined): UnsupportedError {
  if (claim.kind === 'policy') return refusalOfPolicy(claim, process);
  const isContinuous = shapeOf(claim) === 'highestEver';
  if (process === undefined) {
    const reason = isContinuous
      ? 'a lattice sees the index only at its steps. Observe on dates, or use the blackScholes model'
      : 'binomial cannot replicate a deathBenefit or a twoFundDeathBenefit. Use price with a model in continuous time';
    return new UnsupportedError('model.kind', reason);
  }
  if (process.dynamics.quoted !== undefined) return needsProcess();
  if (isContinuous) {
    if (process.dynamics.randomRates !== undefined)
      return new UnsupportedError(
        'contract.observationsPerYear',
        'continuous observation needs certain rates. Give a number of observations a year',
      );
    const reason =
      process.dynamics.gaussian === undefined
        ? 'price covers continuous observation under Black-Scholes only. Give a number of observations a year, or under Merton or Kou use simulate.'
        : 'continuous observation has no formula under fractional Brownian motion. Use priceBounds.';
    return new UnsupportedError('contract.observationsPerYear', reason);
  }
  if (process.dynamics.randomRates !== undefined)
    return new UnsupportedError('market.rateModel', `${TWO_STATES}. simulate can value it`);
  const path = shapeOf(claim) === 'guarantee' ? 'contract.guarantee' : 'model.kind';
  return new UnsupportedError(path, 'the value depends on the whole path under this model. simulate can value it');
}

function refusalOfPolicy(claim: PolicyClaim, process: Process | undefined): UnsupportedError {
  if (process === undefined)
    return new UnsupportedError('model.kind', 'binomial cannot replicate a policy. Use a model in continuous time');
  const { quoted, independentReturns, hiddenState } = process.dynamics;
  if (quoted !== undefined) return needsProcess();
  const other =
    claim.behaviour?.kind === 'optimal'
      ? 'simulate can value it with lapses, but not with optimal behaviour'
      : 'simulate can value it';
  if (hiddenState === undefined && process.dynamics.randomRates !== undefined)
    return new UnsupportedError('market.rateModel', `${TWO_STATES}. ${other}`);
  if (!independentReturns && hiddenState === undefined)
    return new UnsupportedError('model.kind', `the value depends on the whole path under this model. ${other}`);
  const bases = Object.entries(claim.bases).flatMap(([name, base]) => (base > 0 ? [name] : []));
  const has = `${countOfBases(claim)} bases that move apart (among ${bases.join(', ')})`;
  return shapeOf(claim) === 'twoBases'
    ? new UnsupportedError(
        'model.kind',
        `under a hidden state price covers one base, and this policy has ${has}. Use a Lévy model, or ${other}`,
      )
    : new UnsupportedError('contract', `price covers two bases, and this policy has ${has}. ${other}`);
}
