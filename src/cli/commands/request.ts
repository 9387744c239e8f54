import { type Command, Option } from 'commander';
import { DOUBTFUL_FROM } from '../../book/shares.js';
import { RIDER_NAMES, SOLVABLE_NAMES } from '../../contracts/definition.js';
import type { CashFlowFlags } from '../cash-flows.js';
import { aNumber, aShare } from '../flag-values.js';
import { type EXAMPLES, POLICY, REQUEST, SEGMENT } from '../help.js';
import type { SimulateFlags } from '../simulate.js';
import type { GreeksFlags, InterimFlags, PriceFlags, SolveFlags } from '../valuations.js';
import { command, json, tolerance } from './shared.js';

/** The commands that take one request. */
export function addRequestCommands(program: Command): void {
  const onRequest = (name: keyof typeof EXAMPLES, summary: string, formats: string = REQUEST): Command =>
    command(program, name, summary, formats)
      .argument('<request>', 'a JSON file, or - for standard input')
      .option('--fit <file>', 'take the model and the market from what calibrate --json printed')
      .addOption(json());

  onRequest('price', 'value one contract')
    .addOption(tolerance())
    .action(async (file: string, flags: PriceFlags) => (await import('../valuations.js')).runPrice(file, flags));

  onRequest('greeks', 'value one contract, with its Greeks')
    .option('--buckets', 'add impliedVega, and rhos and vegas by maturity')
    .addOption(tolerance())
    .action(async (file: string, flags: GreeksFlags) => (await import('../valuations.js')).runGreeks(file, flags));

  onRequest('solve', 'find a break-even term, the term that a budget buys, or a fair fee')
    .requiredOption(
      '--for <field>',
      `one of ${[...SOLVABLE_NAMES, ...RIDER_NAMES].join(', ')}, or strategy.cap and the like`,
    )
    .option('--target <value>', 'what the contract is to be worth (default: the premium)', aNumber)
    .addOption(
      new Option(
        '--option-budget <share>',
        "in place of --target: what the running period's credit is to cost, as a share of the account",
      )
        .argParser(aShare(DOUBTFUL_FROM.optionCost))
        .conflicts('target'),
    )
    .action(async (file: string, flags: SolveFlags) => (await import('../valuations.js')).runSolve(file, flags));

  onRequest('simulate', 'value one contract by Monte Carlo')
    .option('--paths <count>', 'how many paths are drawn', aNumber, 100_000)
    .option('--seed <number>', 'the same seed gives the same result', aNumber, 1)
    .option('--steps-per-year <count>', 'under Heston and Bates (default: chosen from the model)', aNumber)
    .action(async (file: string, flags: SimulateFlags) => (await import('../simulate.js')).runSimulate(file, flags));

  onRequest('cash-flows', "list a policy's expected flows on each of its dates", POLICY)
    .addOption(new Option('--csv', 'print them as CSV, with all their digits').conflicts('json'))
    .addOption(tolerance())
    .action(async (file: string, flags: CashFlowFlags) => (await import('../cash-flows.js')).runCashFlows(file, flags));

  onRequest('option-value', "value the running period's credit, with its legs")
    .addOption(tolerance())
    .action(async (file: string, flags: PriceFlags) => (await import('../valuations.js')).runOptionValue(file, flags));

  onRequest('interim-value', 'find what a segment pays if it is left today', SEGMENT)
    .requiredOption(
      '--start-option-value <share>',
      "the option's value at the period's start, as a share of the account then",
      aShare(DOUBTFUL_FROM.optionCost),
    )
    .addOption(
      new Option('--amortisation <method>', 'how the bond recovers that cost (default: linear)').choices([
        'linear',
        'compound',
      ]),
    )
    .option(
      '--bond-yield-at-start <rate>',
      'for a market value adjustment: the annual yield at the start',
      aShare(DOUBTFUL_FROM.bondYield),
    )
    .option('--bond-yield-now <rate>', 'the same yield today', aShare(DOUBTFUL_FROM.bondYield))
    .option('--bond-years <years>', "the adjustment's term (default: the time left in the period)", aNumber)
    .option(
      '--trading-cost <share>',
      'the cost of unwinding the hedge, as a share of the account (default: 0)',
      aShare(DOUBTFUL_FROM.tradingCost),
    )
    .addOption(tolerance())
    .action(async (file: string, flags: InterimFlags) =>
      (await import('../valuations.js')).runInterimValue(file, flags),
    );
}
