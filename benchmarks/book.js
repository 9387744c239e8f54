import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

const COLUMNS = [
  ...['id', 'kind', 'premium', 'years', 'participation', 'floor', 'cap', 'localCap', 'buffer'],
  ...['state.elapsed', 'state.indexRatio', 'accountValue', 'payoff.kind', 'payoff.strike', 'fee', 'age', 'sex'],
];

/** A product line has a few fees. With `ownLives`, no two death benefits have the same fee or age. */
const FEES = ['0.0075', '0.01', '0.0125', '0.015'];

/** The lines of a policy file: annual, monthly, in-force buffer and death-benefit policies in turn, no two alike. */
export function* bookLines(count, { ownLives = false } = {}) {
  const generator = xoroshiro128plus(1);
  const between = (low, high, decimals) => (low + (high - low) * uniformFloat64(generator)).toFixed(decimals);
  const money = () => between(1e4, 5e5, 2);
  const designs = [
    () => ({
      kind: 'annualPointToPoint',
      premium: money(),
      years: between(1, 10, 0),
      participation: between(0.5, 1, 4),
      floor: between(0, 0.02, 5),
      cap: between(0.04, 0.12, 5),
      'state.elapsed': 0,
    }),
    () => ({
      kind: 'monthlyPointToPoint',
      premium: money(),
      years: between(1, 10, 0),
      floor: between(0, 0.02, 5),
      localCap: between(0.01, 0.04, 6),
      'state.elapsed': 0,
    }),
    () => ({
      kind: 'rila',
      premium: money(),
      years: 6,
      cap: `${between(40, 150, 2)}%`,
      buffer: between(0.1, 0.3, 4),
      'state.elapsed': between(0.1, 5.9, 5),
      'state.indexRatio': between(0.7, 1.5, 5),
    }),
    (accountValue = money()) => ({
      kind: 'deathBenefit',
      accountValue,
      'payoff.kind': 'put',
      'payoff.strike': (accountValue * between(0.7, 1.3, 5)).toFixed(2),
      fee: ownLives ? between(0.0075, 0.015, 6) : FEES[Math.floor(FEES.length * uniformFloat64(generator))],
      age: between(45, 85, ownLives ? 3 : 0),
      sex: uniformFloat64(generator) < 0.5 ? 'M' : 'F',
    }),
  ];
  yield COLUMNS.join();
  for (let i = 0; i < count; i++) {
    const policy = { id: `P${i}`, ...designs[i % designs.length]() };
    yield COLUMNS.map((name) => policy[name]).join();
  }
}
