import { type Command, Option } from 'commander';
import { aNumber } from '../flag-values.js';
import { EXAMPLES, examplesOf } from '../help.js';

/** A new command of the program, whose help ends with its examples and its files' `formats`. */
export function command(program: Command, name: keyof typeof EXAMPLES, summary: string, formats: string): Command {
  return program
    .command(name)
    .description(summary)
    .addHelpText('after', `${examplesOf(EXAMPLES[name])}\n\n${formats}`);
}

export const json = (): Option => new Option('--json', 'print the result as JSON');

export const tolerance = (): Option =>
  new Option('--tolerance <share>', 'the largest error, as a share of the notional').argParser(aNumber);

export const decimalMark = (): Option =>
  new Option('--decimal-mark <mark>', 'if the table does not settle it').choices(['.', ',']);

export const sheet = (): Option => new Option('--sheet <name>', 'the sheet of a .xlsx workbook that has several');
