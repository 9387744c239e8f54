import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DOUBTFUL_FROM } from '../book/shares.js';
import { RIDER_NAMES, SOLVABLE_NAMES } from '../contracts/definition.js';
import type { CalibrateFlags } from './calibrate/flags.js';
import type { CashFlowFlags } from './cash-flows.js';
import type { ExplainFlags } from './explain.js';
import {
  aDay,
  aLine,
  aMoneyness,
  aNumber,
  aRate,
  aShare,
  aTerm,
  aWorkerCount,
  someNames,
  someOf,
} from './flag-values.js';
import type { PortfolioFlags } from './portfolio/portfolio.js';
import type { SummaryFlags } from './portfolio/summaries.js';
import type { SimulateFlags } from './simulate.js';
import type { GreeksFlags, InterimFlags, PriceFlags, SolveFlags } from './valuations.js';

const EXAMPLES = {
  price: ['price request.json', 'price - --json < request.json'],
  greeks: ['greeks request.json', 'greeks request.json --fit fit.json --buckets'],
  solve: [
    'solve request.json --for cap',
    'solve request.json --for participation --target 950',
    'solve request.json --for cap --option-budget 4%',
  ],
  simulate: ['simulate request.json', 'simulate policy.json --paths 1e6 --seed 7'],
  'cash-flows': ['cash-flows policy.json', 'cash-flows policy.json --csv > flows.csv'],
  'option-value': ['option-value request.json'],
  'interim-value': [
    'interim-value segment.json --start-option-value 3.1%',
    'interim-value segment.json --start-option-value 3.1% --bond-yield-at-start 4.8% --bond-yield-now 5.5%',
  ],
  calibrate: [
    'calibrate quotes.csv --kind heston --spot 100 --rate 4%',
    'calibrate quotes.json --json',
    'calibrate chain.csv yields.csv --kind volatilitySurface --plot smiles.svg --json > fit.json',
    'calibrate calls.csv puts.csv --kind heston --valuation-date 2025-10-01 --spot 6711.2 --min-years 0.5',
  ],
  portfolio: [
    'portfolio policies.csv --assumptions assumptions.json --out results.csv --greeks',
    'portfolio segments.csv --assumptions assumptions.json --out results.csv --interim-value',
    'portfolio extract.csv --assumptions assumptions.json --out results.csv --shocks shocks.json --report report.html',
  ],
  totals: ['totals part-1.csv part-2.csv --group-by plan,expiry --totals totals.csv'],
  explain: ['explain sep.csv oct.csv --before-assumptions sep.json --after-assumptions oct.json --out change.csv'],
};

const REQUEST = `A request:
  { "contract": { "kind": "annualPointToPoint", "premium": 1000, "cap": 0.08 },
    "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04, "dividendYield": 0.01 } }`;

const SEGMENT = `A request for a segment in force:
  { "contract": { "kind": "rila", "premium": 1000, "buffer": 0.1, "cap": 0.15,
                  "state": { "elapsed": 0.5, "indexRatio": 0.95 } },
    "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04, "dividendYield": 0.01 } }`;

const POLICY = `A request for a policy:
  { "contract": { "kind": "variableAnnuity", "premium": 1000, "years": 10,
                  "livingBenefit": { "kind": "accumulation", "fee": 0.01 } },
    "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04 },
    "behaviour": { "kind": "lapses", "rates": [0.02, 0.05] } }`;

const QUOTES = `Quotes, as a table:
  years,strike,impliedVolatility
  0.5,90,24%
or as JSON:
  { "kind": "blackScholes", "spot": 100, "market": { "rate": 0.04 },
    "quotes": [{ "years": 1, "strike": 90, "right": "put", "price": 3.75 }] }
or as option chains, downloaded from Cboe or with yfinance. A chain implies its
own rates and dividends.`;

const BOOK = `Policies:
  id,kind,premium,cap,accountValue,payoff.kind,payoff.strike,age,sex
  A1,annualPointToPoint,250000,8%,,,,,
  D1,deathBenefit,,,90000,put,100000,65,F

Assumptions:
  { "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04 },
    "mortality": { "male": "male.xml", "female": "female.xml" } }

--interim-value reads the column startOptionValue, and if they are there
amortisation, bondYields.atStart, bondYields.now, bondYields.years and
tradingCost.

The exit code is 0 if every row is valued, 2 if some are not, and 1 if no
results are written.`;

const MONTHS = `Extracts and assumptions are those of portfolio, each with a valuation date.
Rows are matched by id. The steps are time, index, volatility, rates,
newBusiness, exits and other, and they add up to the change.

The exit code is 0 if every row is explained, 2 if some are not, and 1 if no
results are written.`;

/** Each command loads its own code when it runs, so that none waits for another's libraries. */
export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<string, string>;
  const program = new Command('annuity-cos').description(description).version(version);
  program.addHelpText('after', examplesOf(Object.values(EXAMPLES).map(([first]) => first)));

  const command = (name: keyof typeof EXAMPLES, summary: string, formats: string): Command =>
    program
      .command(name)
      .description(summary)
      .addHelpText('after', `${examplesOf(EXAMPLES[name])}\n\n${formats}`);
  const onRequest = (name: keyof typeof EXAMPLES, summary: string, formats: string = REQUEST): Command =>
    command(name, summary, formats)
      .argument('<request>', 'a JSON file, or - for standard input')
      .option('--fit <file>', 'take the model and the market from what calibrate --json printed')
      .addOption(json);
  const json = new Option('--json', 'print the result as JSON');
  const tolerance = new Option('--tolerance <share>', 'the largest error, as a share of the notional').argParser(
    aNumber,
  );
  const decimalMark = new Option('--decimal-mark <mark>', 'if the table does not settle it').choices(['.', ',']);
  const sheet = new Option('--sheet <name>', 'the sheet of a .xlsx workbook that has several');

  onRequest('price', 'value one contract')
    .addOption(tolerance)
    .action(async (file: string, flags: PriceFlags) => (await import('./valuations.js')).runPrice(file, flags));

  onRequest('greeks', 'value one contract, with its Greeks')
    .option('--buckets', 'add impliedVega, and rhos and vegas by maturity')
    .addOption(tolerance)
    .action(async (file: string, flags: GreeksFlags) => (await import('./valuations.js')).runGreeks(file, flags));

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
    .action(async (file: string, flags: SolveFlags) => (await import('./valuations.js')).runSolve(file, flags));

  onRequest('simulate', 'value one contract by Monte Carlo')
    .option('--paths <count>', 'how many paths are drawn', aNumber, 100_000)
    .option('--seed <number>', 'the same seed gives the same result', aNumber, 1)
    .option('--steps-per-year <count>', 'under Heston and Bates (default: chosen from the model)', aNumber)
    .action(async (file: string, flags: SimulateFlags) => (await import('./simulate.js')).runSimulate(file, flags));

  onRequest('cash-flows', "list a policy's expected flows on each of its dates", POLICY)
    .addOption(new Option('--csv', 'print them as CSV, with all their digits').conflicts('json'))
    .addOption(tolerance)
    .action(async (file: string, flags: CashFlowFlags) => (await import('./cash-flows.js')).runCashFlows(file, flags));

  onRequest('option-value', "value the running period's credit, with its legs")
    .addOption(tolerance)
    .action(async (file: string, flags: PriceFlags) => (await import('./valuations.js')).runOptionValue(file, flags));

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
    .addOption(tolerance)
    .action(async (file: string, flags: InterimFlags) =>
      (await import('./valuations.js')).runInterimValue(file, flags),
    );

  command('calibrate', 'fit a model to option quotes', QUOTES)
    .argument('<quotes...>', 'CSV, .xlsx or JSON, or - for standard input')
    .option('--kind <model>', 'the model to fit, such as volatilitySurface, heston, kou or regimeSwitching')
    .option('--spot <level>', 'the index today', aNumber)
    .option('--rate <rate>', 'the risk-free rate, continuously compounded', aRate)
    .option('--dividend-yield <rate>', "the index's dividend yield, likewise", aRate)
    .option('--valuation-date <day>', "the day of the quotes, as YYYY-MM-DD (default: the chain's own)", aDay)
    .option('--treasury <file>', "in place of --rate: the US Treasury's daily par yields")
    .option('--treasury-date <day>', 'the day of those yields (default: the last up to the valuation date)', aDay)
    .option('--min-years <years>', 'leave out earlier expiries', aTerm)
    .option('--max-years <years>', 'leave out later expiries', aTerm)
    .option('--min-moneyness <share>', 'leave out strikes below this share of the index, such as 70%', aMoneyness)
    .option('--max-moneyness <share>', 'leave out strikes above this share, such as 130%', aMoneyness)
    .option('--plot <file>', 'draw the quotes and the fitted smiles, as SVG')
    .addOption(decimalMark)
    .addOption(sheet)
    .addOption(json)
    .action(async (files: string[], flags: CalibrateFlags) =>
      (await import('./calibrate/calibrate.js')).runCalibrate(files, flags),
    );

  const groupBy = new Option(
    '--group-by <columns>',
    'what the totals are by, such as plan,expiry (default: kind)',
  ).argParser(someNames);
  const totals = new Option('--totals <file>', 'where the totals go, as CSV');
  const hedges = new Option('--hedges <file>', "where the book's netted legs go, as CSV");
  const report = new Option('--report <file>', 'where a report goes, as one page of HTML');

  command('portfolio', 'value each row of a policy file', BOOK)
    .argument('<policies>', 'CSV or .xlsx, or - for standard input')
    .requiredOption(
      '--assumptions <file>',
      'JSON: { model, market, mortality?, behaviour? }, or what calibrate --json printed',
    )
    .requiredOption('--out <file>', 'where the results go, as CSV, or - for standard output')
    .option('--date <day>', "the valuation date, in place of the assumptions' own", aDay)
    .addOption(
      new Option('--date-order <order>', 'if no date in the file shows it').choices(['dayFirst', 'monthFirst']),
    )
    .option('--greeks', 'add the Greeks of each policy')
    .option('--implied-vega', 'add those, and the vega by the one-year implied volatility')
    .option('--option-value', "add the value of each annuity's running credit")
    .option('--interim-value', 'add that, and the interim value of each row with a startOptionValue')
    .option('--buckets', 'with --greeks, add impliedVega, and rhos and vegas by maturity')
    .option(
      '--measures <names>',
      'add some of optionValue,interimValue,parts',
      someOf(['optionValue', 'interimValue', 'parts']),
    )
    .option('--shocks <file>', 'JSON: [{ name, index?, volatility?, rate? }]; each adds a column value.NAME')
    .addOption(groupBy)
    .addOption(totals)
    .addOption(hedges)
    .addOption(report)
    .option('--legs', "add each row's legs, from which the command totals can net the hedge")
    .option('--first-line <number>', 'the line of the first row, if the file is a part of another', aLine)
    .option('--workers <count>', 'how many threads value policies (default: one a core)', aWorkerCount)
    .addOption(tolerance)
    .addOption(decimalMark)
    .addOption(sheet)
    .action(async (file: string, flags: PortfolioFlags) =>
      (await import('./portfolio/portfolio.js')).runPortfolio(file, flags),
    );

  command(
    'totals',
    'add up the results of a book that was valued in parts',
    'The files are what portfolio wrote, each with its header.',
  )
    .argument('<results...>', 'CSV, or - for standard input')
    .addOption(groupBy)
    .addOption(totals)
    .addOption(hedges)
    .addOption(report)
    .action(async (files: string[], flags: SummaryFlags) =>
      (await import('./portfolio/totals.js')).runTotals(files, flags),
    );

  command('explain', "split the change in a book's value from one month to the next", MONTHS)
    .argument('<before>', 'the earlier extract, as CSV or .xlsx')
    .argument('<after>', 'the later extract')
    .requiredOption('--before-assumptions <file>', 'the earlier assumptions')
    .requiredOption('--after-assumptions <file>', 'the later assumptions')
    .requiredOption('--out <file>', "where each row's steps go, as CSV")
    .option('--before-date <day>', 'in place of the earlier valuationDate, as YYYY-MM-DD', aDay)
    .option('--after-date <day>', 'in place of the later one', aDay)
    .addOption(tolerance)
    .addOption(decimalMark)
    .addOption(sheet)
    .action(async (before: string, after: string, flags: ExplainFlags) =>
      (await import('./explain.js')).runExplain(before, after, flags),
    );

  for (const option of new Set(program.commands.flatMap(({ options }) => options))) {
    if (option.required) refuseOptionAsValue(option);
  }
  return program;
}

/** Commander takes whatever follows as the value, so `--out --greeks` would write a file of that name. */
function refuseOptionAsValue(option: Option): void {
  const parse = option.parseArg?.bind(option);
  option.argParser((text: string, previous: unknown) => {
    if (/^(--|-[hV]$)/.test(text)) throw new InvalidArgumentError('Its value is missing: that is another option.');
    return parse === undefined ? text : parse(text, previous);
  });
}

function examplesOf(calls: readonly string[]): string {
  return `\nExamples:\n${calls.map((call) => `  annuity-cos ${call}`).join('\n')}`;
}
