import { describe, expect, it } from 'vitest';
import { readPolicies } from '../../src/files/index.js';

const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`;
function rowOf(cells, delimiter = ',') {
  const all = { id: 1, kind: 'variable annuity', ...cells };
  return readPolicies([Object.keys(all), Object.values(all)].map((row) => row.map(quoted).join(delimiter)).join('\n'))
    .rows[0];
}
function policyOf(cells, delimiter) {
  const row = rowOf(cells, delimiter);
  if (!row.ok) throw row.problem;
  return row.policy;
}
const income = (rate) => ({ 'livingBenefit.kind': 'lifetime withdrawal', 'livingBenefit.rate': rate });

describe('a row', () => {
  it('holds a variable annuity in force, on two lives', () => {
    const policy = policyOf({
      premium: '$100,000.00',
      years: 'Life',
      datesPerYear: 12,
      freeWithdrawal: '10%',
      'deathBenefit.rollUp': '5%',
      'deathBenefit.rollUpCap': '200%',
      ...income('5%'),
      'livingBenefit.ratchet': 'yes',
      'state.elapsed': '2.5833',
      'state.accountValue': 96000,
      'state.rollUpBase': '$110,250.00',
      'state.livingBase': 104000,
      age: 67,
      'joint.age': 64,
      'joint.sex': 'F',
      'joint.ends': 'first death',
      'behaviour.kind': 'lapses',
      'behaviour.rates': '1% 2% 60%',
      'behaviour.dynamic.least': '10%',
    });
    expect(policy).toEqual({
      contract: {
        kind: 'variableAnnuity',
        premium: 100000,
        datesPerYear: 12,
        freeWithdrawal: 0.1,
        deathBenefit: { rollUp: 0.05, rollUpCap: 2 },
        livingBenefit: { kind: 'lifetimeWithdrawal', rate: 0.05, ratchet: true },
        state: { elapsed: 31 / 12, accountValue: 96000, rollUpBase: 110250, livingBase: 104000 },
      },
      life: { age: 67 },
      joint: { age: 64, sex: 'female', ends: 'firstDeath' },
      behaviour: { kind: 'lapses', rates: [0.01, 0.02, 0.6], dynamic: { least: 0.1 } },
    });
  });

  it.each([
    [
      { 'strategy.cap': '9%', 'strategy.renewal.optionBudget': '4%' },
      { cap: 0.09, renewal: { optionBudget: 0.04 } },
    ],
    [{ 'strategy.renewal.terms': 'cap 8%; cap 7%' }, { renewal: { terms: [{ cap: 0.08 }, { cap: 0.07 }] } }],
    [
      { 'strategy.kind': 'customCredit', 'strategy.points': '[-1: 0; 0: 0; 8%: 8%]' },
      {
        kind: 'customCredit',
        points: [
          [-1, 0],
          [0, 0],
          [0.08, 0.08],
        ],
      },
    ],
  ])('holds the strategy %j', (cells, strategy) => {
    const { contract } = policyOf({ kind: 'indexedAnnuity', 'strategy.kind': 'Annual point-to-point', ...cells });
    expect(contract.strategy).toEqual({ kind: 'annualPointToPoint', ...strategy });
  });

  it.each([
    '7.5% 6% 0',
    '7,5% 6% 0',
    '7,5 % 6 % 0 %',
    '0,075 0,06 0',
    '7.5%,6%,0%',
    '7,5%, 6%, 0',
    '7.5%; 6%; 0;',
    '7.5%/6%/0',
    '7.5%\n6%\n0',
    '[0.075,0.06,0]',
  ])('holds the list %j', (surrenderCharges) =>
    expect(policyOf({ surrenderCharges }, ';').contract.surrenderCharges).toEqual([0.075, 0.06, 0]),
  );

  it("takes a list's percent sign from its heading, and the file's decimal mark from the list", () => {
    const { contract } = policyOf({ premium: '100.000', 'Surrender charges (%)': '7,5 6' });
    expect(contract).toMatchObject({ premium: 100000, surrenderCharges: [0.075, 0.06] });
  });

  it.each([
    '59.5: 4%; 65: 5%',
    '59,5:4% 65+:5%',
    '59.5 : 0.04, 65 : 0.05',
    '[{"age":59.5,"rate":0.04},{"age":65,"rate":0.05}]',
  ])('holds the bands %j', (rate) =>
    expect(policyOf(income(rate)).contract.livingBenefit.rate).toEqual([
      { age: 59.5, rate: 0.04 },
      { age: 65, rate: 0.05 },
    ]),
  );

  it.each([
    [{ deathBenefit: 'Return of premium' }, {}],
    [{ deathBenefit: 'yes', 'deathBenefit.rollUp': 0 }, { rollUp: 0 }],
    [{ deathBenefit: '', 'deathBenefit.fee': '0.2%' }, { fee: 0.002 }],
    [{ deathBenefit: 'no', 'deathBenefit.rollUp': 0, 'deathBenefit.ratchet': 'no' }, undefined],
    [{ deathBenefit: '', 'deathBenefit.rollUp': '' }, undefined],
  ])('says whether it has a death benefit: %j', (cells, rider) => {
    expect(policyOf(cells).contract.deathBenefit).toEqual(rider);
  });

  it('says that it has no living benefit, no lapses, or the usual dynamic ones', () => {
    const none = policyOf({ 'livingBenefit.kind': 'none', 'livingBenefit.fee': 0, 'behaviour.kind': 'None' });
    expect(none).toEqual({ contract: { kind: 'variableAnnuity' }, behaviour: 'none' });
    const { behaviour } = policyOf({ 'behaviour.kind': 'lapses', 'behaviour.rates': '5%', 'behaviour.dynamic': 'yes' });
    expect(behaviour).toEqual({ kind: 'lapses', rates: [0.05], dynamic: {} });
  });

  it.each([
    [{ surrenderCharges: '7 6 5' }, 'surrenderCharges, year 1: expected a percent sign'],
    [{ surrenderCharges: '2% 1' }, 'surrenderCharges, year 2: expected a percent sign'],
    [{ surrenderCharges: '7%;;5%' }, 'Write 0 for a year'],
    [{ surrenderCharges: '7,5% 6.5%' }, 'year 2: expected a decimal comma'],
    [{ 'deathBenefit.rollUpCap': 200 }, 'deathBenefit.rollUpCap: expected a percent sign'],
    [{ 'deathBenefit.fee': 0.25 }, 'deathBenefit.fee: expected a percent sign'],
    [{ freeWithdrawal: 1 }, 'freeWithdrawal: expected a percent sign'],
    [{ 'behaviour.kind': 'lapses', 'behaviour.rates': '0.5 1' }, 'behaviour.rates, year 1: expected a percent sign'],
    [income('60: 4%; 65: 5'), 'livingBenefit.rate, band 2: expected a percent sign'],
    [income('4% 5%'), 'a colon and its rate'],
    [{ 'deathBenefit.ratchet': 'no' }, 'column deathBenefit: expected "yes" or "no"'],
    [{ deathBenefit: '120000' }, 'state.rollUpBase'],
    [{ deathBenefit: 'no', 'deathBenefit.fee': '1%' }, 'column deathBenefit.fee'],
    [{ deathBenefit: 'ROP', 'deathBenefit.ratchet': 'yes' }, 'column deathBenefit.ratchet'],
    [{ 'livingBenefit.kind': '', 'livingBenefit.rate': '5%' }, 'column livingBenefit.kind'],
    [{ 'behaviour.rates': '5%' }, 'column behaviour.kind'],
    [{ 'behaviour.dynamic': 'no' }, 'column behaviour.kind'],
    [{ deathBenefit: 'yes', 'state.elapsed': 2, 'state.accountValue': 1 }, 'column state.rollUpBase'],
    [{ kind: 'indexedAnnuity' }, 'column strategy.kind'],
    [{ kind: 'pointToPoint', years: 'life' }, 'column years'],
    [{ age: 60, 'joint.age': 400 }, 'column joint.age'],
  ])('is refused with %j', (cells, message) => expect(rowOf(cells).problem.message).toContain(message));
});

describe('the headings of riders', () => {
  const OWN = [
    'strategy',
    'Death benefit',
    'behaviour',
    'freeWithdrawal',
    'Surrender charges',
    'Joint age',
    'ratchet',
    'Penalty',
    'livingBenefit.kind',
  ];

  it("are a book's own if it has no row that could use them", () => {
    const file = readPolicies(`id,kind,${OWN}\n1,pointToPoint,${OWN.map(() => 'variable annuity')}\n`);
    expect(file.carriedColumns).toEqual(OWN);
    expect(file.rows[0].policy).toEqual({ contract: { kind: 'pointToPoint' } });
  });

  it('are read even if the only policy comes last', () => {
    const { rows } = readPolicies(`id,kind,deathBenefit\n${'1,simpleRatchet,\n'.repeat(5000)}2,Variable-Annuity,yes\n`);
    expect(rows.at(-1).policy.contract.deathBenefit).toEqual({});
  });

  it.each([
    ['strategy', 'strategy.kind'],
    ['Rider fee', 'livingBenefit.fee'],
    ['behavior.kind', 'behaviour.kind'],
    ['Surrender charge', 'surrenderCharges'],
  ])('are not nearly named beside a policy: %s', (heading, meant) => {
    expect(() => rowOf({ [heading]: 'x' })).toThrow(`Did you mean "${meant}"`);
  });

  it('give a second life to any kind with joint.ends', () => {
    const { joint } = policyOf({ kind: 'pointToPoint', age: 60, 'joint.age': 58, 'joint.ends': '', strategy: 'x' });
    expect(joint).toEqual({ age: 58 });
  });
});
