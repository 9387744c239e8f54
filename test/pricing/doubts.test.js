import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { doubts, usLifeTable1979 } from '../../src/index.js';
import { diceOf } from '../stress/dice.js';
import { families } from '../stress/families.js';

const life = { mortality: usLifeTable1979, age: 65 };
const base = {
  contract: { kind: 'annualPointToPoint', cap: 0.09 },
  model: { kind: 'blackScholes', volatility: 0.18 },
  market: { rate: 0.04 },
};
const of = (kind, terms) => ({ contract: { kind, ...terms } });
const yearly = (state, terms) => of('annualPointToPoint', { premium: 100, years: 7, cap: 0.1, state, ...terms });
const mark = (state, terms) => of('highWaterMark', { years: 7, state, ...terms });
const average = (levelSum) => of('monthlyAverage', { state: { elapsed: 0.52, levelSum } });
const monthly = (state) => of('monthlyPointToPoint', { localCap: 0.02, state: { periodSum: 0, ...state } });
const benefit = (payoff, terms) => ({ ...of('deathBenefit', { accountValue: 250_000, payoff, ...terms }), life });
const heston = (initialVariance, longRunVariance, volOfVol = 0.5) => ({
  model: { kind: 'heston', initialVariance, longRunVariance, meanReversion: 2, volOfVol, correlation: -0.7 },
});
const twoFunds = (volatilities, dividendYield) => ({
  ...of('twoFundDeathBenefit', { accountValues: [60, 40], payoff: { kind: 'basketPut', strike: 100 } }),
  model: { kind: 'twoFundBlackScholes', volatilities, correlation: 0.3 },
  market: { rate: 0.04, dividendYield },
  life,
});
const lock = (accountValue, terms, kind = 'rila') =>
  of(kind, { premium: 100, years: 6, resetYears: 1, state: { elapsed: 1.5, accountValue }, ...terms });
const custom = (...points) => of('customCredit', { points: [[-1, 0], [0, 0], ...points] });
const ACCOUNT = 'contract.state.accountValue';
const onLife = (mortality) => ({ life: { mortality, age: 60 } });
const hullWhite = (terms) => ({
  market: { rate: 0.04, rateModel: { kind: 'hullWhite', meanReversion: 0.05, volatility: 0.01, ...terms } },
});
const regimes = (up, down, first) => ({
  model: {
    kind: 'regimeSwitching',
    regimes: [{ kind: 'blackScholes', volatility: 0.12, ...first }, base.model],
    switchRates: [
      [0, up],
      [down, 0],
    ],
    initial: [1, 0],
  },
});

describe('a slip', () => {
  it.each([
    ['percentage', 'contract.cap', yearly(undefined, { cap: 9 }), 'For 9% write 0.09.'],
    ['rateVolatility', 'market.rateModel.volatility', hullWhite({ volatility: 0.2 }), 'by the rate: 0.008 at 4%'],
    ['percentage', 'market.rateModel.meanReversion', hullWhite({ meanReversion: 5 }), 'write 0.05'],
    ['monthly', 'model.switchRates[0][1]', regimes(0.04, 0.21), '12 times as much: 0.48'],
    ['monthly', 'model.switchRates[1][0]', regimes(0.38, 0.04), '12 times as much: 0.48'],
    ['percentage', 'model.regimes[0].volatility', regimes(0.5, 2, { volatility: 12 }), 'write 0.12'],
    ['variance', 'model.regimes[0].volatility', regimes(0.5, 2, { volatility: 0.035 }), 'write 0.121244'],
    [
      'percentage',
      'model.regimes[0].jumpMean',
      regimes(0.5, 2, { kind: 'merton', jumpRate: 1, jumpMean: -8, jumpVolatility: 0.1 }),
      'write -0.08',
    ],
    ['percentage', 'contract.cap', yearly(undefined, { cap: 900 }), 'basis points 0.09.'],
    ['percentage', 'contract.cap', of('rila', { years: 6, buffer: 0.1, cap: 75 }), '0.75'],
    ['percentage', 'contract.cap', of('pointToPoint', { years: 5, cap: 40 }), 'write 0.4'],
    ['percentage', 'contract.spread', of('rila', { years: 6, buffer: 0.1, spread: 1 }), 'write 0.01'],
    ['percentage', 'contract.tier.above', lock(100, { buffer: 0.1, tier: { above: 8, participation: 1.4 } }), '0.08'],
    [
      'percentage',
      'contract.tier.participation',
      lock(100, { floor: 0, tier: { above: 0.2, participation: 140 } }),
      '1.4',
    ],
    ['percentage', 'contract.dualRate', of('rila', { years: 6, dualRate: 5 }), '0.05'],
    [
      'percentage',
      'contract.renewal.terms[1].cap',
      yearly(undefined, { renewal: { terms: [{}, { cap: 8 }] } }),
      '0.08',
    ],
    ['percentage', 'contract.renewal.optionBudget', yearly(undefined, { renewal: { optionBudget: 0.9 } }), '0.009'],
    ['percentage', 'contract.points[2][1]', custom([0.08, 8]), '0.08'],
    ['percentage', 'contract.points[2][0]', custom([8, 0.08]), '0.08'],
    ['percentage', 'contract.slopeAbove', of('customCredit', { points: [[-1, 0]], slopeAbove: 50 }), '0.5'],
    ['account', ACCOUNT, lock(112, { cap: 0.11 }, 'annualPointToPoint'), '100 to 111.'],
    ['account', ACCOUNT, lock(112, { buffer: 0.1, cap: 0.11 }), '10 to 111.'],
    ['account', ACCOUNT, lock(112, { dualRate: 0.05, cap: 0.11 }), ' 5 to 111.'],
    ['account', ACCOUNT, lock(112, { buffer: 0.1, trigger: 0.06, dualTrigger: 'always' }), '16 to 106.'],
    ['account', ACCOUNT, lock(112, { buffer: 0.1, trigger: 0.06, dualTrigger: 'withinBuffer' }), '10 to 106.'],
    ['account', ACCOUNT, lock(40, { downsideParticipation: 0.5, cap: 0.11 }), '50 to 111.'],
    [
      'account',
      ACCOUNT,
      lock(
        112,
        {
          points: [
            [-1, -0.2],
            [0.1, 0.1],
            [0.2, 0],
          ],
        },
        'customCredit',
      ),
      '80 to 110.',
    ],
    ['account', ACCOUNT, yearly({ elapsed: 1.5, accountValue: 90 }, { renewal: { optionBudget: 0.03 } }), 'be 100 to'],
    ['percentage', 'contract.floor', of('simpleRatchet', { floor: 1 }), '0.01'],
    ['percentage', 'contract.participation', of('pointToPoint', { participation: 90 }), '0.9'],
    ['percentage', 'contract.guarantee.fraction', of('pointToPoint', { guarantee: { fraction: 87.5 } }), '0.875'],
    ['percentage', 'contract.guarantee.rate', of('pointToPoint', { guarantee: { rate: 1 } }), '0.01'],
    ['percentage', 'contract.localCap', of('monthlyPointToPoint', { localCap: 2.5 }), '0.025'],
    ['percentage', 'contract.state.periodSum', monthly({ elapsed: 0.45, periodSum: -3 }), '-0.03'],
    ['percentage', 'contract.fee', benefit({ kind: 'fund' }, { fee: 1.2 }), '0.012'],
    ['percentage', 'market.rate.rates[1]', { market: { rate: { times: [1, 2, 3], rates: [0, 1, 2] } } }, 'the rest'],
    ['percentage', 'model.volatility', { model: { kind: 'blackScholes', volatility: 18 } }, '0.18'],
    ['percentage', 'model.volatilities[1]', twoFunds([0.2, 30]), '0.3'],
    ['percentage', 'model.volOfVol', heston(0.04, 0.04, 55), '0.55'],
    ['percentage', 'model.initialVariance', heston(20, 0.04), '20% write 0.04'],
    ['percentage', 'life.lapseRate', { ...benefit({ kind: 'fund' }), life: { ...life, lapseRate: 0.5 } }, '0.005'],
    ['percentage', 'life.mortality.A', onLife({ kind: 'makeham', A: 0.05, B: 2e-5, c: 1.1 }), '0.0005'],
    ['percentage', 'life.mortality.q[0]', onLife({ kind: 'table', startAge: 60, q: [0.8, 0.9] }), '0.008'],
    ['percentage', 'life.mortality.rates[0]', onLife({ kind: 'exponentialMixture', weights: [1], rates: [4] }), '0.04'],
    ['variance', 'model.volatility', { model: { kind: 'blackScholes', volatility: 0.04 } }, 'root, 0.2.'],
    ['volatility', 'model.longRunVariance', heston(0.04, 0.2), '20% write 0.04'],
    ['indexLevel', 'contract.state.indexRatio', yearly({ elapsed: 0.4, indexRatio: 5566 }), 'starting level'],
    ['indexLevel', 'contract.state.highestRatio', mark({ elapsed: 2.5, highestRatio: 118 }), 'highest level'],
    ['indexLevel', 'contract.state.levelSum', average(33_000), '6 if'],
    ['levelSum', 'contract.state.levelSum', average(1.03), '6 if'],
    ['indexReturn', 'contract.state.indexRatio', yearly({ elapsed: 0.4, indexRatio: 0.06 }), '1.06'],
    ['account', 'contract.state.accountValue', yearly({ elapsed: 2.5, accountValue: 123 }), '100 to 121.'],
    ['account', 'contract.state.accountValue', yearly({ elapsed: 2.5, accountValue: 1.1 }), 'same unit'],
    [
      'account',
      'contract.state.accountValue',
      of('simpleRatchet', { years: 7, state: { elapsed: 2.5, accountValue: 110_000 } }),
      'Write the premium',
    ],
    ['atIssue', 'contract.state.accountValue', yearly({ accountValue: 110 }), 'state.elapsed'],
    ['atIssue', 'contract.state.indexRatio', of('rila', { buffer: 0.1, state: { indexRatio: 1.2 } }), 'state.elapsed'],
    ['resetDate', 'contract.state.indexRatio', yearly({ elapsed: 2, accountValue: 110, indexRatio: 1.05 }), 'write 1'],
    ['resetDate', 'contract.state.indexRatio', monthly({ elapsed: 0.4167, indexRatio: 1.02 }), 'write 1'],
    ['aboveHighest', 'contract.state.indexRatio', mark({ elapsed: 2, indexRatio: 1.3, highestRatio: 1.1 }), '1.3 for'],
    ['unobserved', 'contract.state.highestRatio', mark({ elapsed: 0.5, highestRatio: 1.1 }), 'Write 1'],
    ['units', 'contract.payoff.strike', benefit({ kind: 'put', strike: 100 }), 'money it is 250000'],
    ['units', 'contract.payoff.base', benefit({ kind: 'ratchet', base: 1.15 }), 'money it is 250000'],
    ['units', 'contract.strike', of('european', { right: 'put', spot: 1, strike: 95, years: 1 }), 'spot of 1'],
    ['fundYield', 'market.dividendYield', twoFunds([0.2, 0.3], [0, 0.02]), 'up to 2%'],
  ])('of the kind %s is found at %s (%#)', (kind, path, parts, text) => {
    expect(doubts({ ...base, ...parts })).toMatchObject([{ kind, path, message: expect.stringContaining(text) }]);
  });
});

describe('no doubt is raised', () => {
  it.each([
    ['a cap of 300% over six years', of('rila', { years: 6, buffer: 1, cap: 3 })],
    ['a cap that stands for none', yearly(undefined, { cap: 1e9, floor: -1, participation: 3.5 })],
    ['an account that met the cap each year', yearly({ elapsed: 3, accountValue: 133.1 })],
    [
      'a past credit above a cap that is renewed',
      yearly({ elapsed: 1.5, accountValue: 112 }, { renewal: { terms: [{ cap: 0.08 }] } }),
    ],
    [
      'a past credit above a cap from a budget',
      yearly({ elapsed: 1.5, accountValue: 112 }, { renewal: { optionBudget: 0.03 } }),
    ],
    [
      'a past loss below a floor that is renewed',
      lock(85, { floor: -0.1, renewal: { optionBudget: 0.02, for: 'floor' } }),
    ],
    ['a loss credited as a gain above the cap', lock(114, { buffer: 0.15, cap: 0.1, dualDirection: true })],
    [
      'a credit beyond the last point',
      lock(
        130,
        {
          points: [
            [-1, 0],
            [0, 0],
          ],
          slopeAbove: 1,
        },
        'customCredit',
      ),
    ],
    ['a far point on a flat line', custom([0.1, 0.1], [10, 0.1])],
    ['an uncapped ratchet in its first year', of('simpleRatchet', { state: { elapsed: 0.5, accountValue: 1 } })],
    ['a term design on an anniversary', of('pointToPoint', { years: 7, state: { elapsed: 3, indexRatio: 1.9 } })],
    ['a new high between observations', mark({ elapsed: 2.5, indexRatio: 1.3, highestRatio: 1.1 })],
    ["a rate's usual volatility", hullWhite({ volatility: 0.02, meanReversion: 1 })],
    ['regimes that never switch', regimes(0, 0)],
    ['a regime that is never left', regimes(0, 0.05)],
    ['a rare and short crisis', regimes(0.05, 3)],
    ['regimes that switch daily', regimes(300, 400)],
    ["a crisis in today's variance", heston(0.5, 0.06, 3.3)],
    [
      'a pair that only simulate values',
      { ...average(6), model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 } },
    ],
  ])('by %s', (_, parts) => expect(doubts({ ...base, ...parts })).toEqual([]));

  const isRightly = ({ contract }, { kind }) => kind === 'fundYield' && /deathBenefit/i.test(contract.kind);

  it('by the reference cases, but for the hard ones, yields on a fund and a volatility of 3%', () => {
    const folder = new URL('../cases/', import.meta.url);
    const found = readdirSync(folder)
      .filter((file) => file !== 'hard.json')
      .flatMap((file) => JSON.parse(readFileSync(new URL(file, folder), 'utf8')))
      .filter(({ call, throws }) => call !== 'solve' && throws === undefined)
      .flatMap(({ request }) => doubts(request).filter((doubt) => !isRightly(request, doubt)));
    // Two of the peers' policies are on a fund with a volatility of 3%, which does look like a variance.
    expect(found.map(({ understood }) => understood)).toEqual(Array(2).fill('0.03 is read as a volatility of 3%.'));
  });

  it.each(Object.keys(families))('by ordinary random %s, but where they ignore their own cap', (family) => {
    for (let seed = 0; seed < 60; seed++) {
      const request = families[family].draw(diceOf(seed, false));
      const { premium, cap, trigger, localCap, periodsPerYear, floor, state } = request.contract;
      const most = Math.min(cap ?? trigger ?? Infinity, localCap * periodsPerYear || Infinity);
      const [credits, growth] = [Math.floor(state?.elapsed), state?.accountValue / premium];
      const isBeyond = growth > 1 + credits * most || growth < (1 + floor) ** credits;
      const found = doubts(request).filter((doubt) => !isRightly(request, doubt));
      expect(found.filter(({ kind }) => !(kind === 'account' && isBeyond))).toEqual([]);
    }
  });
});

it.each([
  ['contract.cap', yearly(undefined, { cap: '9%' })],
  ['life', { ...benefit({ kind: 'fund' }), life: undefined }],
  ['market.dividendYield', { market: { rate: 0.04, dividendYield: [0, 0] } }],
])('a wrong %s is refused', (path, parts) => {
  expect(() => doubts({ ...base, ...parts })).toThrow(expect.objectContaining({ name: 'InputError', path }));
});
