import type { Command } from 'commander';
import type { CalibrateFlags } from '../calibrate/flags.js';
import { aDay, aMoneyness, aNumber, aRate, aTerm } from '../flag-values.js';
import { QUOTES } from '../help.js';
import { command, decimalMark, json, sheet } from './shared.js';

export function addCalibrateCommand(program: Command): void {
  command(program, 'calibrate', 'fit a model to option quotes', QUOTES)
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
    .addOption(decimalMark())
    .addOption(sheet())
    .addOption(json())
    .action(async (files: string[], flags: CalibrateFlags) =>
      (await import('../calibrate/calibrate.js')).runCalibrate(files, flags),
    );
}
