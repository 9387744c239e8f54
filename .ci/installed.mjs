// Runs in a folder where the package is installed as a user would have it.
import assert from 'node:assert/strict';
import { price } from 'annuity-cos';
import { valueBook } from 'annuity-cos/book';
import { psi } from 'annuity-cos/cos';
import { readMortalityTable } from 'annuity-cos/files';
import { impliedVolatility } from 'annuity-cos/fit';
import { deng } from 'annuity-cos/reference';

const { value } = price({
  contract: { kind: 'annualPointToPoint', premium: 1000, floor: 0.03, cap: 0.08 },
  model: { kind: 'cgmy', C: 25, G: 95, M: 95, Y: 0.25 },
  market: { rate: 0.03, dividendYield: 0.01, creditSpread: 0.02 },
});
assert.equal(value.toFixed(4), '997.4387');
assert.equal(psi(0, 0, 1, [-1, 1]), 1);
assert.deepEqual(readMortalityTable('age,qx\n60,0.01\n61,0.02\n').q, [0.01, 0.02]);
const certain = { model: { kind: 'blackScholes', volatility: 0 }, market: { rate: 0 } };
const book = valueBook('id,kind,premium\nA,pointToPoint,1000\n', certain);
assert.equal(book.rows[0].figures.value.toFixed(4), '1000.0000');
const call = { right: 'call', spot: 100, strike: 100, years: 1, price: 10.450584 };
assert.equal(impliedVolatility(call, { rate: 0.05 }).toFixed(6), '0.200000');
const phiX = deng.cgmy({ C: 25, G: 95, M: 95, Y: 0.25 }, 0.03, 0.01, 1);
const asPrinted = deng.oneLevelValue(phiX, { K: 1000, g: 0.03, c: 0.08, rHat: 0.05 }, { range: [-1.26, 1.26], N: 50 });
assert.equal(asPrinted.toFixed(4), '997.4387');
console.log(`The installed package gives ${value}`);
