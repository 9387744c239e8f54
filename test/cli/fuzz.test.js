import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readQuotes } from '../../src/files/chain/quote-table.js';
import { readPolicies } from '../../src/files/index.js';
import { decodeText, sourceOf } from '../../src/files/text/decode.js';
import { parseJson } from '../../src/files/text/json.js';
import { damagedFiles } from '../support/damage.js';
import { inProject } from './command.js';

const example = (name) => readFileSync(inProject(`docs/examples/${name}`), 'utf8');
const scraps = ['', ...'\n\r\t",;.%$(-09=\\[{ÿÃ\0', '1e999', '__proto__', 'constructor', '\xf4\x90\x80\x80'];

const POLICIES = [
  'id,kind,premium,cap,note\n1,simpleRatchet,"$1,250.00",8%,"a ""b""\nc"\n2,pointToPoint,5,,\n',
  'Book\nid;kind;accountValue;payoff.kind;payoff.strike;age;sex\n1;deathBenefit;1.250,5;put;90;65;F\n',
];
const QUOTES = [example('quotes.csv'), 'years;strike;right;price;weight\n0,5;4.400;put;211,25;1\n1;4500;call;80;2\n'];

const numbersIn = (value) =>
  value instanceof Object ? Object.values(value).flatMap(numbersIn) : typeof value === 'number' ? [value] : [];

it.each([
  ['policies', POLICIES, (bytes) => readPolicies(bytes).rows.map(({ policy }) => policy)],
  ['quotes', QUOTES, (bytes) => readQuotes(sourceOf(decodeText(bytes, 1e4)))],
  ['JSON', [example('assumptions.json')], (bytes) => typeof parseJson(decodeText(bytes, 1e4))],
])('any bytes read as %s give finite numbers or an InputError', (_, samples, read) => {
  const property = fc.property(damagedFiles(samples, scraps), (bytes) => {
    try {
      return numbersIn(read(bytes)).every(Number.isFinite);
    } catch (error) {
      if (error.name !== 'InputError') throw error;
      return true;
    }
  });
  expect(fc.check(property, { seed: 1, numRuns: 400 })).toMatchObject({ failed: false, counterexample: null });
});
