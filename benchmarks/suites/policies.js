import { greeks, price, usLifeTable1979 } from 'annuity-cos';
import { market, models } from '../inputs.js';
import { duration, microseconds, report, reportRatio } from '../measure.js';

const life = { mortality: usLifeTable1979, age: 65 };
const livingBenefit = { kind: 'lifetimeWithdrawal', rate: 0.05, waitYears: 4, rollUp: 0.06, ratchet: true, fee: 0.01 };
const income = { kind: 'variableAnnuity', fee: 0.012, surrenderCharges: [0.07, 0.06, 0.05, 0.04, 0.02], livingBenefit };
const indexed = { kind: 'indexedAnnuity', strategy: { kind: 'annualPointToPoint', cap: 0.09 } };
const lapses = { kind: 'lapses', rates: [0.01, 0.02, 0.03, 0.04, 0.05, 0.2, 0.1], dynamic: {} };
const withdrawals = { kind: 'optimal', withdrawals: true };

const request = (contract, model = models.kou, behaviour) => ({ contract, model, market, life, behaviour });

const jobs = {
  'lifetime income, blackScholes': request(income, models.blackScholes),
  'lifetime income, kou': request(income),
  'the same with dynamic lapses': request(income, models.kou, lapses),
  'the same with optimal withdrawals': request(income, models.kou, withdrawals),
  'the same with return of premium': request({ ...income, deathBenefit: {} }),
  'lifetime income, heston': request(income, models.heston),
  '20-year greater of roll-up and ratchet, kou': request({
    kind: 'variableAnnuity',
    years: 20,
    deathBenefit: { rollUp: 0.05, ratchet: true, untilAge: 80 },
  }),
  '10-year optimal withdrawal benefit, kou': request(
    { kind: 'variableAnnuity', years: 10, fee: 0.013, livingBenefit: { kind: 'withdrawal', rate: 0.1, penalty: 0.1 } },
    models.kou,
    withdrawals,
  ),
  '10-year indexed annuity with a guarantee, kou': request({
    ...indexed,
    years: 10,
    guarantee: { fraction: 0.875, rate: 0.03 },
  }),
  'indexed annuity with lifetime income, kou': request({
    ...indexed,
    livingBenefit: { ...livingBenefit, ratchet: false },
  }),
};

export const title = 'Policies, at the default tolerances';

export function run() {
  for (const [name, job] of Object.entries(jobs)) {
    const [ofPrice, ofGreeks] = microseconds(
      () => price(job),
      () => greeks(job),
    );
    report(name, duration(ofPrice), `greeks ${(ofGreeks / ofPrice).toFixed(1)}x`);
  }
  // In proportion to the dates, these would be 4 and 12. A shorter period also needs a finer grid.
  for (const datesPerYear of [4, 12]) {
    const times = microseconds(
      () => price(request({ ...income, datesPerYear })),
      () => price(request(income)),
    );
    reportRatio(`${datesPerYear} dates a year, against 1`, datesPerYear, ...times);
  }
}
