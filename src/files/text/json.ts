import { visit } from 'jsonc-parser';
import { fileError } from './file-error.js';
import { lineBreaksIn } from './rows.js';

const DEEPEST = 50;
const [A_VALUE, A_NAME] = ['a JSON value', "a field's name in double quotes"];
const WORD = /[^ \t\n,:[\]{}"]+|[^]/y;
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(\/[/*]|#)/, 'JSON has no comments.'],
  [/^['‘’“”„]/, 'JSON needs straight double quotes.'],
  [/^[-+.\d]/, 'Write a number as 0.08 or 250000: with a decimal point, and no unit or grouping.'],
  [/^"[^]*\\/, 'In a path, write / for each backslash.'],
];

/** Unlike `JSON.parse`, it names the line of a fault, and refuses a field given twice instead of dropping the first. */
export function parseJson(text: string): unknown {
  /** For each open bracket, an object's fields so far, or nothing for a list. */
  const open: (Set<string> | undefined)[] = [];
  // The library's errors do not say what may come next, so that is noted on the way.
  let expected = A_VALUE;
  let last = { start: 0, end: -1, isComma: false };

  function next(allowed: string, start: number, length: number): void {
    [expected, last] = [allowed, { start, end: start + length, isComma: text[start] === ',' }];
  }
  function refuseDepth(start: number): void {
    if (open.length > DEEPEST) throw faultAt(text, start, `at most ${DEEPEST} levels of brackets`);
  }
  function begin(fields: Set<string> | undefined, start: number): void {
    refuseDepth(start);
    open.push(fields);
    next(fields ? A_NAME : A_VALUE, start, 0);
  }
  function afterValue(): string {
    return open.length === 0 ? 'the end of the file' : `"," or "${open.at(-1) ? '}' : ']'}"`;
  }
  function end(start: number): void {
    if (start >= text.length) throw faultAt(text, start, expected);
    open.pop();
    next(afterValue(), start, 0);
  }

  visit(
    text,
    {
      onObjectBegin: (start: number): void => begin(new Set(), start),
      onArrayBegin: (start: number): void => begin(undefined, start),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name: string, start: number): void {
        const fields = open.at(-1)!;
        if (fields.has(name)) throw fileError(1 + lineBreaksIn(text, 0, start), name, 'each field once');
        fields.add(name);
        next('":"', start, 0);
      },
      onSeparator: (mark: string, start: number): void =>
        next(mark === ',' && open.at(-1) ? A_NAME : A_VALUE, start, 0),
      onLiteralValue(value: unknown, start: number, length: number): void {
        refuseDepth(start);
        next(afterValue(), start, typeof value === 'string' ? 0 : length);
      },
      onError(_: unknown, start: number): void {
        // The library reads 8% as a number and a stray sign, but the fault is the whole word.
        const isInWord = start === last.end && last.end > last.start && /[^,:[\]{}"]/.test(text.charAt(start));
        if (isInWord) throw faultAt(text, last.start, A_VALUE);
        const isTrailing = last.isComma && text[start] === (open.at(-1) ? '}' : ']');
        throw isTrailing
          ? faultAt(text, start, 'another item', 'Remove the comma before it.')
          : faultAt(text, start, expected);
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}

function faultAt(text: string, start: number, allowed: string, advice?: string): Error {
  WORD.lastIndex = start;
  const token = text[start] === '"' ? quotedAt(text, start) : WORD.exec(text)?.[0];
  const hint = token === undefined ? 'The file may be cut off.' : HINTS.find(([sign]) => sign.test(token))?.[1];
  return fileError(1 + lineBreaksIn(text, 0, start), token, allowed, advice ?? hint);
}

/** Up to the closing quote, or else to the end of the line. */
function quotedAt(text: string, open: number): string {
  let end = open + 1;
  while (end < text.length && text[end] !== '"' && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
  return text.slice(open, end + 1);
}
