import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { europeanValue, expectedCredit, normalDensity } from '../support/black-scholes.js';
import { expectClose, expectWithinError } from '../support/expect-close.js';
import { COMMAND, folderWith, manifest, market, model } from './command.js';

const forward = Math.exp(0.03);
const annualValue = (terms) => 1000 * Math.exp(-0.04) * (1 + expectedCredit(forward, 0.04, terms));
const annual = { contract: { kind: 'annualPointToPoint', premium: 1000, cap: 0.08 }, model, market };
const figure = (text, name) => Number(new RegExp(`^${name} +(\\S+)`, 'm').exec(text)[1]);

describe('the command', () => {
  it('is a script that tells its version', async () => {
    expect(readFileSync(COMMAND, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(await folderWith({}).run('--version')).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  });

  it('shows an example of each command', async () => {
    const { stdout } = await folderWith({}).run('--help');
    const shown = [...stdout.matchAll(/^ {2}annuity-cos ([\w-]+) /gm)].map(([, name]) => name);
    expect(shown).toEqual([
      'price',
      'greeks',
      'solve',
      'simulate',
      'cash-flows',
      'option-value',
      'interim-value',
      'calibrate',
      'portfolio',
      'totals',
    ]);
  });

  it('refuses a rate that may be a percentage', async () => {
    const { code, stderr } = await folderWith({}).run('calibrate quotes.csv --rate 4');
    expect([code, stderr]).toEqual([1, expect.stringMatching(/--rate.*write 4% or 0.04/)]);
  });

  it('prices a request from standard input, as JSON', async () => {
    const { stdout } = await folderWith({}).run('price - --json --tolerance 1e-11', { input: JSON.stringify(annual) });
    expectWithinError(JSON.parse(stdout), annualValue({ cap: 0.08 }));
    expect(JSON.parse(stdout).error).toBeLessThan(1e-8);
  });

  it('prints readable Greeks', async () => {
    const contract = { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 };
    const { stdout } = await folderWith({ 'r.json': { contract, model, market } }).run('greeks r.json');
    expectClose(figure(stdout, 'vega'), 100 * Math.exp(-0.01) * normalDensity(0.25), 1e-3);
    expectClose(figure(stdout, 'value'), europeanValue(contract, 0.2, market), 1e-6);
  });

  it('solves for a term', async () => {
    const { stdout } = await folderWith({ 'r.json': annual }).run(
      `solve r.json --for cap --target ${annualValue({ cap: 0.06 })}`,
    );
    expect(stdout).toMatch(/^cap +0\.060000$/m);
  });

  it('fits a model to a table of quotes', async () => {
    const price = europeanValue({ right: 'put', spot: 100, strike: 90, years: 2 }, 0.25, market);
    const quotes = `Years;Strike;Right;Price;Implied volatility;Venue\n2;90;Put;${price};;X\n1;100;call;;25%;X\n`;
    const folder = folderWith({
      'in/q.csv': quotes,
      'in/fit.json': { source: 'made up', spot: 1, market, quotes: 'q.csv' },
    });
    const { code, stdout, stderr } = await folder.run('calibrate in/fit.json --kind blackScholes --spot 100');
    expect([code, stderr]).toEqual([0, 'Columns ignored: "Venue"\n']);
    expectClose(figure(stdout, 'volatility'), 0.25, 1e-6);
  });
});
