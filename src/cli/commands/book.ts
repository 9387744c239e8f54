import { type Command, Option } from 'commander';
import type { ExplainFlags } from '../explain.js';
import { aDay, aLine, aWorkerCount, someNames, someOf } from '../flag-values.js';
import { BOOK, MONTHS } from '../help.js';
import type { PortfolioFlags } from '../portfolio/portfolio.js';
import type { SummaryFlags } from '../portfolio/summaries.js';
import { command, decimalMark, sheet, tolerance } from './shared.js';

/** The commands that take a book, or its results. */
export function addBookCommands(program: Command): void {
  const groupBy = new Option(
    '--group-by <columns>',
    'what the totals are by, such as plan,expiry (default: kind)',
  ).argParser(someNames);
  const totals = new Option('--totals <file>', 'where the totals go, as CSV');
  const hedges = new Option('--hedges <file>', "where the book's netted legs go, as CSV");
  const report = new Option('--report <file>', 'where a report goes, as one page of HTML');

  command(program, 'portfolio', 'value each row of a policy file', BOOK)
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
    .addOption(tolerance())
    .addOption(decimalMark())
    .addOption(sheet())
    .action(async (file: string, flags: PortfolioFlags) =>
      (await import('../portfolio/portfolio.js')).runPortfolio(file, flags),
    );

  command(
    program,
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
      (await import('../portfolio/totals.js')).runTotals(files, flags),
    );

  command(program, 'explain', "split the change in a book's value from one month to the next", MONTHS)
    .argument('<before>', 'the earlier extract, as CSV or .xlsx')
    .argument('<after>', 'the later extract')
    .requiredOption('--before-assumptions <file>', 'the earlier assumptions')
    .requiredOption('--after-assumptions <file>', 'the later assumptions')
    .requiredOption('--out <file>', "where each row's steps go, as CSV")
    .option('--before-date <day>', 'in place of the earlier valuationDate, as YYYY-MM-DD', aDay)
    .option('--after-date <day>', 'in place of the later one', aDay)
    .addOption(tolerance())
    .addOption(decimalMark())
    .addOption(sheet())
    .action(async (before: string, after: string, flags: ExplainFlags) =>
      (await import('../explain.js')).runExplain(before, after, flags),
    );
}
