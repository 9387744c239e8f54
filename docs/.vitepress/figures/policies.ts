import { type Behaviour, type CashFlow, cashFlows, usLifeTable1979 } from 'annuity-cos';
import type { Plot } from '../tasks/plot.js';

const YEARS = { label: 'Years from issue' };

/** The flows of the policy on the manual's page on policies, for as many years as are worth drawing. */
function flowsOf(behaviour: Behaviour, riderFee: number = 0.01): CashFlow[] {
  return cashFlows({
    contract: {
      kind: 'variableAnnuity',
      premium: 100_000,
      fee: 0.005,
      surrenderCharges: [0.07, 0.06, 0.05, 0.04, 0.03],
      freeWithdrawal: 0.1,
      livingBenefit: {
        kind: 'lifetimeWithdrawal',
        rate: 0.05,
        waitYears: 5,
        rollUp: 0.05,
        ratchet: true,
        fee: riderFee,
      },
    },
    model: { kind: 'blackScholes', volatility: 0.16 },
    market: { rate: 0.04 },
    life: { mortality: usLifeTable1979, age: 62 },
    behaviour,
  }).slice(0, 40);
}

const PARTS = { riderFees: 'Rider fees', claims: 'Claims', fees: 'Fees', charges: 'Surrender charges' };

export function policyCashFlows(): Plot {
  const flows = flowsOf({ kind: 'lapses', rates: [0.01, 0.02, 0.02, 0.03, 0.03, 0.15, 0.06] });
  const lines = (Object.keys(PARTS) as (keyof typeof PARTS)[]).map((part) => ({
    label: PARTS[part],
    values: flows.map((flow) => flow[part]),
  }));
  return { x: YEARS, y: { label: 'Per policy sold' }, points: flows.map(({ time }) => time), lines };
}

/** On each date this policy has at most one range of surrender, and it has no upper end. */
export function surrenderBoundary(): Plot {
  const cases = Object.entries({ '1% rider fee': 0.01, '0.5% rider fee': 0.005 }).map(([label, fee]) => ({
    label,
    flows: flowsOf({ kind: 'optimal' }, fee),
  }));
  const lines = cases.map(({ label, flows }) => ({
    label,
    values: flows.map(({ surrenders }) => surrenders?.at(0)?.[0] ?? null),
  }));
  return { x: YEARS, y: { label: 'Account' }, points: cases[0].flows.map(({ time }) => time), lines };
}
