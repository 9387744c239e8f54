import { InputError } from '../../checks/errors.js';
import { recognise } from '../../files/chain/columns.js';
import type { TextSource } from '../../files/text/decode.js';
import { SHEET_DELIMITER } from '../../files/text/sheet-text.js';
import { isYieldTable } from '../../files/treasury/yield-table.js';
import { Failure, blamed, concerning } from '../failure.js';
import { Input } from '../input.js';
import { type Table, isWorkbook, openTable } from '../table.js';
import type { CalibrateFlags } from './flags.js';

export type Fields = Readonly<Record<string, unknown>>;

/** The command's files, told apart by their content. */
export interface Sources {
  readonly inputs: readonly Input[];
  /** What a fault in the request is blamed on. */
  readonly name: string;
  /** The fields of the JSON request, if there is one. */
  readonly given: Fields;
  /** Tables of `years` and `strike`. There are none if there are chains. */
  readonly tables: readonly Table[];
  readonly chains: readonly Table[];
  readonly treasury: Table | undefined;
}

const MOST_FILES = 200;
const SNIFFED_CHARACTERS = 20_000;

export async function openSources(paths: readonly string[], flags: CalibrateFlags): Promise<Sources> {
  if (paths.length > MOST_FILES) throw new Failure(`expected at most ${MOST_FILES} files, got ${paths.length}`);
  const all = flags.treasury === undefined || paths.includes(flags.treasury) ? paths : [...paths, flags.treasury];
  const repeated = all.find((path, i) => all.indexOf(path) < i);
  if (repeated !== undefined) throw new Failure(`${repeated}: it is named twice`);
  const inputs = all.map((path) => new Input(path));
  const yields = flags.treasury === undefined ? undefined : inputs[all.indexOf(flags.treasury)];
  const requests = inputs.filter((input) => input !== yields && !isWorkbook(input) && /^\s*[{[]/.test(input.text()));
  const request = onlyOne(requests, 'JSON request');
  const given = request?.jsonObject() ?? {};
  if (request && typeof given.quotes === 'string') inputs.push(request.neighbour(given.quotes, 'quotes'));

  const files = inputs.filter((input) => input !== request);
  if (files.length === 0 && flags.sheet !== undefined)
    throw new Failure(`--sheet: ${inputs[0].name} names no workbook`);
  const hasWorkbook = files.some(isWorkbook);
  const found: Record<Layout, Table[]> = { table: [], chain: [], treasury: [] };
  for (const input of files) {
    const sheet = hasWorkbook && (!isWorkbook(input) || input === yields) ? undefined : flags.sheet;
    const table = await openTable(input, sheet).catch((error: unknown) => {
      throw blamed(input.name, error);
    });
    found[input === yields ? 'treasury' : concerning(table.name, () => layoutOf(table))].push(table);
  }

  const [quoted] = [...found.table, ...found.chain];
  if (quoted === undefined && request === undefined) {
    throw new Failure(`${inputs[0].name}: it has yields but no quotes: add an option chain or a table of quotes`);
  }
  if (quoted !== undefined && Array.isArray(given.quotes)) {
    throw new Failure(`${quoted.name}: ${request?.name} lists quotes too: give them in one place`);
  }
  if (found.table.length > 0 && found.chain.length > 0) {
    throw new Failure(
      `${found.table[0].name}: expected an option chain like ${found.chain[0].name}, got another layout`,
    );
  }
  const treasury = onlyOne(found.treasury, 'file of Treasury yields');
  const others = found.table.length + found.chain.length > 1 ? ' and the other files' : '';
  const name = request?.name ?? inputs.find((input) => quoted.name.startsWith(input.name))!.name + others;
  return { inputs, name, given, tables: found.table, chains: found.chain, treasury };
}

type Layout = 'table' | 'chain' | 'treasury';

/** What is none of them counts as a table of quotes, whose reader says what it lacks. */
function layoutOf(table: Table): Layout {
  const start = startOf(table.source());
  try {
    return recognise(start).isQuoteTable ? 'table' : 'chain';
  } catch (error) {
    // A fault on a line is in a chain's header.
    if (!(error instanceof InputError) || error.path !== 'file') throw error;
    return isYieldTable(start) ? 'treasury' : 'table';
  }
}

/** A sheet's cells come between tabs. */
function startOf(source: TextSource): string {
  let start = '';
  for (const piece of source.pieces()) if ((start += piece).length >= SNIFFED_CHARACTERS) break;
  return start.slice(0, SNIFFED_CHARACTERS).replaceAll(SHEET_DELIMITER, '\t');
}

function onlyOne<File extends { readonly name: string }>(files: readonly File[], what: string): File | undefined {
  if (files.length > 1) throw new Failure(`expected one ${what}, got ${files[0].name} and ${files[1].name}`);
  return files.at(0);
}
