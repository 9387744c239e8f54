import { InputError } from '../checks/errors.js';
import { number, oneOf, probability } from '../checks/field.js';
import { list } from '../checks/list.js';
import { byKind, record } from '../checks/record.js';
import type { Chain } from '../cos/chain.js';
import type { Law } from '../cos/law.js';
import { sum } from '../numerics/elementary.js';
import type { Basis, Dynamics, ModelDefinition } from './dynamics.js';
import { type LevyModel, levyDefinitions } from './levy-models.js';
import { RegimeChain, startsOf } from './regime-chain.js';
import { RegimeLaw, type Regimes, chancesAfter } from './regime-law.js';

/**
 * The index follows one of several Lévy models, and moves between them at random times. Each regime has its own drift, so
 * that the forward is matched in all. With two Black-Scholes regimes it is Hardy's (2001) model, in continuous time.
 *
 * @example
 * ```ts
 * import type { RegimeSwitching } from 'annuity-cos';
 *
 * const model: RegimeSwitching = {
 *   kind: 'regimeSwitching',
 *   regimes: [{ kind: 'blackScholes', volatility: 0.12 }, { kind: 'blackScholes', volatility: 0.26 }],
 *   switchRates: [[0, 0.5], [2.4, 0]],
 *   initial: [0.8, 0.2],
 * };
 * ```
 */
export interface RegimeSwitching {
  /** Selects this model. */
  readonly kind: 'regimeSwitching';
  /** One to eight of them. */
  readonly regimes: readonly LevyModel[];
  /** `switchRates[i][j]` is the yearly intensity of moving from regime `i` to `j`, at most 10,000. The diagonal is 0. */
  readonly switchRates: readonly (readonly number[])[];
  /** Today's chance of each regime. They add up to 1. */
  readonly initial: readonly number[];
}

const MOST_REGIMES = 8;

/** Thirds may be typed with nine digits. */
const SUM_SLACK = 1e-8;

function check({ regimes, switchRates, initial }: RegimeSwitching, path: string): void {
  const count = regimes.length;
  const requireOneEach = (items: readonly unknown[], name: string, what: string): void => {
    if (items.length !== count) throw new InputError(`${path}.${name}`, items, `${count} ${what}, one for each regime`);
  };
  requireOneEach(switchRates, 'switchRates', 'rows');
  switchRates.forEach((row, i) => {
    requireOneEach(row, `switchRates[${i}]`, 'intensities');
    const advice = "These are yearly intensities, and neither a generator nor a month's chances.";
    if (row[i] !== 0) throw new InputError(`${path}.switchRates[${i}][${i}]`, row[i], '0 on the diagonal', advice);
  });
  requireOneEach(initial, 'initial', 'chances');
  if (Math.abs(sum(initial) - 1) > SUM_SLACK)
    throw new InputError(
      `${path}.initial`,
      initial,
      'chances that add up to 1',
      `These add up to ${Number(sum(initial).toPrecision(12))}.`,
    );
}

/** The law from these chances. A regime that cannot be reached is left out, so that its tails do not count. */
function lawFromChances(all: Regimes, chances: readonly number[], length: number, carry: number): Law {
  const reached = chances.flatMap((chance, i) => (chance > 0 ? [i] : []));
  for (let n = 0; n < reached.length && reached.length < chances.length; n++)
    all.switchRates[reached[n]].forEach((rate, j) => rate > 0 && !reached.includes(j) && reached.push(j));
  if (reached.length === 1 || length === 0) return all.dynamics[reached[0]].logReturn(0, length, carry);
  if (reached.length === chances.length) return new RegimeLaw(all, chances, length, carry);
  const regimes = {
    dynamics: reached.map((i) => all.dynamics[i]),
    switchRates: reached.map((i) => reached.map((j) => all.switchRates[i][j])),
  };
  return new RegimeLaw(
    regimes,
    reached.map((i) => chances[i]),
    length,
    carry,
  );
}

function dynamics(model: RegimeSwitching): Dynamics {
  const regimes = {
    dynamics: model.regimes.map((each) => levyDefinitions[each.kind].dynamics(each)),
    switchRates: model.switchRates,
  };
  const isCertain = (each: Dynamics): boolean => each.gaussian?.volatility === 0;
  if (regimes.dynamics.length === 1 || regimes.dynamics.every(isCertain)) return regimes.dynamics[0];
  const initial = model.initial.map((chance) => chance / sum(model.initial));
  const lawFrom = (chances: readonly number[], length: number, carry: number): Law =>
    lawFromChances(regimes, chances, length, carry);
  return {
    independentReturns: false,
    logReturn: (start: number, length: number, carry: number): Law =>
      lawFrom(chancesAfter(regimes, initial, start), length, carry),
    hiddenState: {
      basis: (): Basis => ({ nodes: startsOf(initial).map((_, i) => i) }),
      chain: (): Chain => new RegimeChain(regimes, initial, lawFrom),
    },
  };
}

const levyFields = Object.fromEntries(
  Object.entries(levyDefinitions).map(([kind, { parameters }]) => [kind, parameters]),
);
const intensity = number({ min: 0, max: 1e4 }, 'a yearly intensity, with 0 on the diagonal');

export const regimeSwitching: ModelDefinition<RegimeSwitching> = {
  parameters: record<RegimeSwitching>(
    {
      kind: oneOf('regimeSwitching'),
      regimes: list(byKind<LevyModel>(levyFields), 1, MOST_REGIMES),
      switchRates: list(list(intensity, 1, MOST_REGIMES), 1, MOST_REGIMES),
      initial: list(probability, 1, MOST_REGIMES),
    },
    check,
  ),
  dynamics,
  scaled: (model: RegimeSwitching, factor: number): RegimeSwitching => ({
    ...model,
    regimes: model.regimes.map((each) => levyDefinitions[each.kind].scaled?.(each, factor) ?? each),
  }),
};
