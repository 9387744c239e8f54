import { UnsupportedError } from '../../checks/errors.js';
import { pathOf } from '../../checks/field.js';
import { claimOf, isPolicyKind, runningCreditOf } from '../../contracts/registry.js';
import type { Market } from '../../market/market.js';
import type { Process } from '../../models/process.js';
import { insuredOf } from '../../mortality/life.js';
import { processFor } from '../problem.js';
import { type ValuationRequest, checkRequest } from '../request.js';
import { arbitrageDoubts, cornerDoubts } from './arbitrage.js';
import { type Doubt, type Place, type Terms, doubtAt, percent } from './doubt.js';
import { BEHAVIOUR_RULES, POLICY_RULES, missingRatioDoubts, withStrategy } from './policy-rules.js';
import { RULES } from './rules.js';

const ON_A_FUND: readonly string[] = ['deathBenefit', 'twoFundDeathBenefit'];

/**
 * The inputs of a request that are legal and almost surely not meant: a percentage typed as a whole number, an index
 * level given as a ratio, a forgotten premium. Every other function values them as they stand. Nothing is valued here,
 * and an ordinary request gives an empty list.
 *
 * @throws InputError if a field is wrong.
 *
 * @example
 * ```ts
 * import { doubts } from 'annuity-cos';
 *
 * const [doubt] = doubts({
 *   contract: { kind: 'annualPointToPoint', cap: 9 },
 *   model: { kind: 'blackScholes', volatility: 0.18 },
 *   market: { rate: 0.04 },
 * });
 * doubt.message; // 'contract.cap: 9 is read as 900%. For 9% write 0.09.'
 * ```
 */
export function doubts(request: ValuationRequest): Doubt[] {
  const { contract, model, market, life, behaviour } = checkRequest(request);
  let ofCorners: Doubt[] = [];
  try {
    // These two refuse parts that do not fit together, such as a death benefit without a life.
    const process = processFor(claimOf(contract, life && insuredOf(life), behaviour), model, market);
    if (model.kind === 'volatilitySurface')
      ofCorners = cornerDoubts(model, process as Process, runningCreditOf(contract, 'doubts'));
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
  }
  const ofContract = contractDoubts(isPolicyKind(contract.kind) ? request.contract : contract, market, life?.age);
  return [...ofContract, ...doubtsIn({ model, market, life }), ...behaviourDoubts(behaviour), ...ofCorners];
}

/** Of a valid contract, and of its place in this market. `age` is today's. */
export function contractDoubts(
  contract: Terms,
  { dividendYield }: Pick<Market, 'dividendYield'>,
  age?: number,
): Doubt[] {
  if (isPolicyKind(contract.kind))
    return [
      ...doubtsIn(contract, 'contract', withStrategy(contract, age), POLICY_RULES),
      ...missingRatioDoubts(contract),
    ];
  const found = doubtsIn(contract, 'contract', contract);
  const highest = ON_A_FUND.includes(contract.kind) ? highestOf(dividendYield) : 0;
  // A negative yield is no index's, and is given on purpose to set the fund's drift.
  if (highest <= 0) return found;
  const size = `${typeof dividendYield === 'number' ? '' : 'up to '}${percent(highest)}`;
  const understood = `The death benefit's fund is read as losing ${size} a year in dividends, besides any fee.`;
  const advice = 'A fund that reinvests its dividends has a dividendYield of 0.';
  return [...found, doubtAt('market.dividendYield', { kind: 'fundYield', understood, advice })];
}

export function behaviourDoubts(behaviour: object | undefined): Doubt[] {
  return behaviour === undefined ? [] : doubtsIn(behaviour, 'behaviour', undefined, BEHAVIOUR_RULES);
}

function highestOf(rate: Market['dividendYield'] = 0): number {
  return typeof rate === 'number' ? rate : Math.max(...('rates' in rate ? rate.rates : rate));
}

/** Holds each number in a valid part of a request, at any depth, against the rule of its field's name. */
export function doubtsIn(part: object, path: string = '', contract?: Terms, rules: Place['rules'] = RULES): Doubt[] {
  const found: Doubt[] = [];
  visit({ path, owner: part as Place['owner'], contract, rules }, found);
  const { model, market } = part as Partial<ValuationRequest>;
  if (model?.kind === 'volatilitySurface' && market) found.push(...arbitrageDoubts(model, market));
  return found;
}

function visit(place: Place, found: Doubt[]): void {
  for (const name in place.owner) visitValue(place.owner[name], name, place.path, name, place, found);
}

function visitValue(
  value: unknown,
  name: string,
  parent: string,
  key: string | number,
  place: Place,
  found: Doubt[],
): void {
  if (typeof value === 'number') {
    const finding = place.rules.get(name)?.(value, place);
    if (finding !== undefined) found.push(doubtAt(pathOf(parent, key), finding));
  } else if (Array.isArray(value)) {
    const [path, before] = [pathOf(parent, key), found.length];
    for (let i = 0; i < value.length && found.length === before; i++) visitValue(value[i], name, path, i, place, found);
    // A list in percent is one slip, and not one for each of its numbers.
    if (found.length === before || value.length === 1 || typeof key === 'number') return;
    const first = found[before];
    found[before] = doubtAt(first.path, { ...first, advice: `${first.advice} Check the rest of ${name} too.` });
  } else if (typeof value === 'object' && value !== null) {
    visit(
      { path: pathOf(parent, key), owner: value as Place['owner'], contract: place.contract, rules: place.rules },
      found,
    );
  }
}
