import { priceAll } from 'annuity-cos';
import { describe, expect, test } from 'vitest';
import { CREDITS } from '../../docs/.vitepress/figures/credits.ts';
import { fieldAt, fieldsOf, withInput } from '../../docs/.vitepress/form/form.ts';
import { PRESETS } from '../../docs/.vitepress/form/presets.ts';
import { parse, questionOf } from '../../docs/.vitepress/form/request.ts';
import { queryOf, readQuery } from '../../docs/.vitepress/form/url.ts';
import { creditPlot } from '../../docs/.vitepress/tasks/credit.ts';
import { payoffPlot } from '../../docs/.vitepress/tasks/payoff.ts';

/** Inputs that between them take each option of each choice, under each contract. Models are taken only once. */
function everyOption(inputs, path, seen = new Set()) {
  const field = fieldAt(path, fieldsOf(inputs));
  return field.options.flatMap(({ name }) => {
    const chosen = withInput(inputs, field, name);
    const unseen = fieldsOf(chosen).filter((other) => {
      const key = other.path.startsWith('contract.') ? `${chosen['contract.kind']} ${other.path}` : other.options;
      const id = JSON.stringify(key);
      return other.type !== 'number' && other.path !== 'contract.kind' && !seen.has(id) && seen.add(id);
    });
    return [chosen, ...unseen.flatMap((other) => everyOption(chosen, other.path, seen))];
  });
}

describe('the form', () => {
  const forms = [...everyOption({}, 'contract.kind'), ...Object.values(PRESETS)];

  test('starts every option at values that the library accepts', () => {
    expect(forms.length).toBeGreaterThan(80);
    const outcomes = priceAll(
      forms.map((inputs) => questionOf(inputs).request),
      { tolerance: 1e-3 },
    );
    expect(outcomes.flatMap(({ problem }, i) => (problem ? [[forms[i], problem.message]] : []))).toEqual([]);
  });

  test('comes back whole from its address', () => {
    for (const inputs of forms) {
      const read = readQuery(queryOf(inputs));
      expect([questionOf(read.inputs), read.ignored]).toEqual([questionOf(inputs), []]);
    }
  });

  test.each([
    [
      'kind=rila&premium=1000&years=1&crediting=trigger&trigger=0.07&protection=buffer&buffer=0.2&dualDirection=yes&state=no',
      { kind: 'rila', premium: 1000, years: 1, trigger: 0.07, buffer: 0.2, dualDirection: true },
    ],
    [
      'kind=rila&premium=1000&years=3&crediting=participation&cap=0.3&participation=1&protection=floor&floor=-0.2&state=no',
      { kind: 'rila', premium: 1000, years: 3, cap: 0.3, participation: 1, floor: -0.2 },
    ],
    [
      'kind=annualPointToPoint&premium=1000&years=7&crediting=participation&cap=0.1&participation=1&spread=&floor=0&guarantee=no&state=no',
      { kind: 'annualPointToPoint', premium: 1000, years: 7, cap: 0.1, participation: 1, floor: 0 },
    ],
  ])('keeps the meaning of the released link %s', (fields, contract) => {
    const { inputs, ignored } = readQuery(fields.replace(/(^|&)/g, '$1contract.'));
    expect([questionOf(inputs).request.contract, ignored]).toEqual([contract, []]);
  });

  test('names each part of an address that it does not use', () => {
    const query = `?contract.cap=0.1&contract.cap=0.2&model.hurst=0.6&solveFor=fee&market.rate=${'1'.repeat(41)}`;
    const { inputs, ignored } = readQuery(query);
    expect(inputs).toEqual({ 'contract.cap': '0.2' });
    expect(ignored.map((part) => part.split('=')[0])).toEqual([
      'contract.cap',
      'model.hurst',
      'solveFor',
      'market.rate',
    ]);
  });

  test('reads decimals and per cents, and guesses at nothing else', () => {
    expect([' 8.1 %', '−.5', '1e-3', ''].map(parse)).toEqual([0.081, -0.5, 0.001, undefined]);
    const unclear = ['0,08', '1,000', '0x10', '8%%', '1e'];
    expect(unclear.map(parse)).toEqual(unclear);
  });
});

describe('the plots', () => {
  const clamp = (x, least, most) => Math.min(Math.max(x, least), most);
  const rider = { kind: 'deathBenefit', accountValue: 100, years: 10, fee: 0.02 };

  test.each([
    [{ kind: 'simpleRatchet', years: 7, participation: 0.9, cap: 0.15 }, (R) => clamp(0.9 * R, 0, 0.15)],
    [{ kind: 'annualPointToPoint', trigger: 0.06 }, (R) => (R >= 0 ? 0.06 : 0)],
    [{ kind: 'monthlyPointToPoint', localCap: 0.01 }, (R) => clamp(12 * ((1 + R) ** (1 / 12) - 1), 0, 0.12)],
    [{ kind: 'pointToPoint', years: 5, guarantee: { rate: 0.01 } }, (R) => Math.max(R, 1.01 ** 5 - 1)],
    [{ kind: 'rila', years: 3, buffer: 0.1, cap: 0.3 }, (R) => Math.min(R + 0.1, 0) + clamp(R, 0, 0.3)],
    [
      { kind: 'rila', years: 6, resetYears: 1, dualRate: 0.05, renewal: { optionBudget: 0.03 } },
      (R) => (R < 0 ? R + 0.05 : Math.max(R, 0.05)),
    ],
    [
      { kind: 'annualPointToPoint', years: 6, resetYears: 2, cap: 0.2, guarantee: { rate: 0.03 } },
      (R) => clamp(R, 0, 0.2),
    ],
    [
      {
        kind: 'customCredit',
        years: 2,
        points: [
          [-1, -0.5],
          [0, 0],
        ],
        slopeAbove: 2,
      },
      (R) => (R < 0 ? R / 2 : 2 * R),
    ],
    [{ kind: 'european', right: 'put', spot: 90, strike: 100, years: 2 }, (S) => Math.max(100 - S, 0)],
    [{ ...rider, payoff: { kind: 'put', strike: 110, rollUp: 0.05 } }, (S) => Math.max(110 - S, 0)],
    [{ ...rider, payoff: { kind: 'ratchet', base: 120 } }, (S) => Math.max(120 - S, 0)],
    [{ kind: 'twoFundDeathBenefit', accountValues: [100, 80], payoff: { kind: 'maximum' } }, (S) => Math.max(S, 80)],
  ])('draw the payoff of %j', (contract, paid) => {
    const { points, lines } = payoffPlot(contract);
    expect(lines[0].values).toEqual(points.map((point) => expect.closeTo(paid(point), 5)));
  });

  test.each([
    ['bufferCredit', (R) => Math.min(R + 0.1, 0) + clamp(R, 0, 0.15)],
    ['triggerCredit', (R) => (R >= 0 ? 0.07 : 0)],
    ['dualStepCredit', (R) => (R >= -0.1 ? 0.07 : R + 0.1)],
    ['dualTriggerCredit', (R) => 0.06 + Math.min(R + 0.1, 0)],
    ['termCapCredit', (R) => clamp(R - 0.02, 0, 0.25)],
  ])('draw %s from its legs', (name, credit) => {
    const { points, lines } = CREDITS[name]();
    expect(lines[0].values).toEqual(points.map((R) => expect.closeTo(credit(R), 10)));
  });

  test('draw the distribution of the credit from no chance to certainty', () => {
    const { points, lines } = creditPlot(questionOf({}).request, () => {});
    const chanceAt = (credit) => lines[0].values[points.indexOf(credit)];
    // The log return is normal with mean 0 and deviation 0.2, and Φ(ln 1.03 / 0.2) = 0.5587.
    expect([lines[0].values[0], chanceAt(0.03), chanceAt(0.08)]).toEqual([0, expect.closeTo(0.5587, 3), 1]);
  });
});
