import { csvOf } from '../book/csv.js';
import { PART_NAMES } from '../payoffs/parts.js';
import { type CashFlow, cashFlows } from '../pricing/cash-flows.js';
import { aligned, printResult } from './print.js';
import { answer } from './request-file.js';
import type { PriceFlags } from './valuations.js';

export interface CashFlowFlags extends PriceFlags {
  readonly csv?: boolean;
}

const SHARES = ['time', 'discount', 'inForce'] as const;
const AMOUNTS = ['account', 'paid', ...PART_NAMES] as const;

export async function runCashFlows(path: string, { json, csv, fit, ...options }: CashFlowFlags): Promise<void> {
  const flows = await answer(path, fit, (request) => cashFlows(request, options));
  if (csv) process.stdout.write(csvOf(tableOf(flows, String, String)));
  else printResult(flows, json, readable(flows));
}

function readable(flows: readonly CashFlow[]): string {
  // Cents are enough for money, but not for a policy in units of premium.
  const decimals = flows.some(({ account, paid }) => Math.max(account, paid) >= 1000) ? 2 : 6;
  const fixed =
    (places: number) =>
    (figure: number): string =>
      Number(figure.toFixed(places)).toFixed(places);
  return aligned(tableOf(flows, fixed(6), fixed(decimals)));
}

function tableOf(flows: readonly CashFlow[], share: (x: number) => string, amount: (x: number) => string): string[][] {
  const isOptimal = flows.some(({ surrenders }) => surrenders !== undefined);
  const range = ([from, to]: readonly number[]): string =>
    to === Infinity ? `${amount(from)} and above` : `${amount(from)} to ${amount(to)}`;
  const rows = flows.map((flow) => [
    ...SHARES.map((name) => share(flow[name])),
    ...AMOUNTS.map((name) => amount(flow[name])),
    ...(isOptimal ? [flow.surrenders?.map(range).join('; ') ?? ''] : []),
  ]);
  return [[...SHARES, ...AMOUNTS, ...(isOptimal ? ['surrenders'] : [])], ...rows];
}
