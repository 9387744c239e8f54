import { InputError } from '../../checks/errors.js';
import { bareName, suggestion } from '../../checks/suggest.js';
import { readNumber } from '../text/numbers.js';
import { readCell } from './cell.js';
import type { Column, Layout } from './layout.js';
import { BANDS, numbersIn, rateOrBandsIn } from './number-lists.js';
import { type Slot, lastNameOf } from './slots.js';
import { unitOf } from './units.js';

export type Node = Record<string | number, unknown>;

const POINT = 'a return, a colon and its credit, with semicolons between points, as in "[-100%: 0; 0: 0; 8%: 8%]"';
const ENTRY = 'terms by name, with semicolons between periods, as in "cap 8%; cap 7%, floor 1%"';

const AS_JSON = /^\[\s*[[{]/;
/** A name follows, so that a decimal comma parts nothing. */
const BETWEEN_TERMS = / ?, ?(?=[a-z])|(?<=[\d%)\]]) (?=[a-z])/i;
const TERM = /^([a-z][a-z._ -]*?)(?: ?[:=] ?| (?=[^a-z:=]|\S+$))(.+)$/i;

/** What a filled cell stands for, be it one value or a list. */
export function readValue(text: string, column: Column, layout: Layout): unknown {
  if (column.holds === 'numbers') return numbersIn(text, column, layout);
  if (column.holds === 'rateOrBands')
    return AS_JSON.test(text.trim()) ? jsonIn(text, column) : rateOrBandsIn(text, column, layout);
  if (column.holds !== 'points' && column.holds !== 'entries') return readCell(text, column, layout);
  const list = text.trim();
  if (AS_JSON.test(list)) return jsonIn(list, column);
  const read = column.holds === 'points' ? pointIn : entryIn;
  return itemsIn(list).map((item, i) => read(item, { ...column, name: `${column.name}[${i}]` }, layout));
}

/** Sets a value at any depth, and makes the objects and lists on the way. */
export function put(record: Node, keys: Slot['keys'], value: unknown): void {
  let node = record;
  for (let i = 1; i < keys.length; i++) node = (node[keys[i - 1]] ??= typeof keys[i] === 'number' ? [] : {}) as Node;
  node[keys[keys.length - 1]] = value;
}

function jsonIn(text: string, { name, holds }: Column): unknown {
  let list: unknown;
  let kept: string;
  try {
    list = JSON.parse(text);
    kept = JSON.stringify(list);
  } catch {
    throw new InputError(
      name,
      text,
      `valid JSON, or ${holds === 'points' ? POINT : holds === 'entries' ? ENTRY : BANDS}`,
    );
  }
  // JSON.parse drops the first of two fields with one name. The stricter reader would slow the start of every worker.
  if (kept.split(':').length === text.split(':').length) return list;
  throw new InputError(name, text, 'each term once in an entry');
}

/** A list may stand in square brackets, since a spreadsheet takes a cell that starts with a minus for a formula. */
function itemsIn(list: string): string[] {
  const inner = list.startsWith('[') && list.endsWith(']') ? list.slice(1, -1) : list;
  const items = [''];
  let depth = 0;
  for (const character of inner
    .split('\n')
    .map((line) => line.trim().replace(/[;|]$/, ''))
    .filter(Boolean)
    .join(';')) {
    if (character === '[') depth++;
    if (character === ']') depth--;
    if (depth === 0 && (character === ';' || character === '|')) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim().replace(/\s+/g, ' '));
}

function pointIn(text: string, column: Column, layout: Layout): unknown[] {
  const halves = text.split(':').map((half) => half.trim());
  if (halves.length !== 2 || halves.includes('')) throw new InputError(column.name, text, POINT);
  // Every list starts at a total loss, so there a bare -1 is in no doubt.
  const isTotalLoss = (half: string): boolean => !column.isInPercent && readNumber(half, column.mark) === -1;
  const isFirst = column.name.endsWith('[0]');
  return halves.map((half) => (isFirst && isTotalLoss(half) ? -1 : readCell(half, column, layout)));
}

function entryIn(text: string, column: Column, layout: Layout): Node {
  const entry: Node = {};
  if (text.toLowerCase() === 'own') return entry;
  const { name, parts = [] } = column;
  const seen = new Set<Slot>();
  for (const term of text.split(BETWEEN_TERMS)) {
    const [, word, value] = TERM.exec(term) ?? [];
    if (word === undefined) {
      const advice = term === '' ? `For a period on the contract's own terms, write "own".` : undefined;
      throw new InputError(name, term, ENTRY, advice);
    }
    const part = parts.find((slot) => bareName(slot.name) === bareName(word));
    if (part === undefined) {
      const names = parts.map((slot) => slot.name);
      throw new InputError(name, word, "the name of a credit's term", suggestion(word, names));
    }
    if (seen.has(part)) throw new InputError(name, text, `${part.name} once`, 'Put a semicolon between two periods.');
    seen.add(part);
    const own = { ...column, ...part, name: `${name}.${part.name}`, unit: unitOf(lastNameOf(part)) };
    put(entry, part.keys, readValue(value, own, layout));
  }
  return entry;
}
