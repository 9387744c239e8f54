import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { interimValue, optionValue, price, solve } from '../../src/index.js';
import { expectAgreement, expectClose, expectWithinError } from '../support/expect-close.js';
import { between, forAll } from '../support/for-all.js';
import { market, models } from '../support/models.js';
import { breaksOf, creditOn, designs, pointsOf } from '../support/rate-card.js';

const model = fc.constantFrom(models.blackScholes, models.kou, models.nig, models.heston);
const indexRatio = between(0.7, 1.4);
const ACCOUNT = 112;

/** Three periods of two years, with `elapsed` of the second one over. */
const inForce = (terms, elapsed, indexRatio, model) => ({
  contract: {
    ...terms,
    premium: 100,
    years: 6,
    resetYears: 2,
    state: { elapsed: 2 + elapsed, indexRatio, accountValue: ACCOUNT },
  },
  model,
  market,
});

const PAYS = {
  bond: () => 1,
  call: (level, strike) => Math.max(level - strike, 0),
  put: (level, strike) => Math.max(strike - level, 0),
  digitalCall: (level, strike) => Number(level >= strike),
  digitalPut: (level, strike) => Number(level < strike),
};

/** One unit of a leg, from europeans. A digital is the limit of a spread. */
function plainValue(kind, strike, terms, model) {
  const european = (right, strike) =>
    price({ contract: { kind: 'european', right, strike, ...terms }, model, market }, { tolerance: 1e-12 });
  if (kind === 'bond') return { value: Math.exp(-market.rate * terms.years), error: 1e-15 };
  if (kind === 'call' || kind === 'put') return european(kind, strike);
  const [right, h] = kind === 'digitalCall' ? ['call', -1e-5] : ['put', 1e-5];
  return { value: (european(right, strike + h).value - european(right, strike - h).value) / 2e-5, error: 2e-7 };
}

describe('a design with a piecewise-linear credit', () => {
  it('is worth the customCredit of its own points', () =>
    forAll({ terms: designs, indexRatio, model }, ({ terms, indexRatio, model }) => {
      const custom = { kind: 'customCredit', ...pointsOf(terms) };
      expectAgreement(price(inForce(terms, 0.7, indexRatio, model)), price(inForce(custom, 0.7, indexRatio, model)));
    }));

  it('has legs that pay its credit at every return', () =>
    forAll(
      { terms: designs },
      ({ terms }) => {
        const { legs } = optionValue(inForce(terms, 0.7, 1, models.blackScholes));
        // The legs are linear between the breaks too, so these returns stand for all.
        const returns = [0, 9, ...breaksOf(terms).flatMap((R) => [R - 1e-7, R + 1e-7])].filter((R) => R > -1);
        for (const R of returns) {
          const paid = legs.reduce((all, { kind, strike, quantity }) => all + quantity * PAYS[kind](1 + R, strike), 0);
          // Strikes and quantities are given to 13 digits.
          expectClose(
            paid,
            ACCOUNT * creditOn(terms, R),
            1e-12 * (2 + R) * legs.reduce((all, leg) => all + Math.abs(leg.quantity), 0),
          );
        }
      },
      300,
    ));

  it('has legs that are each worth the same european, and that add up', () =>
    forAll({ terms: designs, indexRatio, model }, ({ terms, indexRatio, model }) => {
      const option = optionValue(inForce(terms, 0.7, indexRatio, model));
      for (const { kind, strike, quantity, years, value } of option.legs) {
        const unit = plainValue(kind, strike, { spot: indexRatio, years }, model);
        expectClose(value, quantity * unit.value, option.error + Math.abs(quantity) * unit.error);
      }
      expectWithinError(
        option,
        option.legs.reduce((all, { value }) => all + value, 0),
      );
    }));

  it.each(['linear', 'compound'])(
    'has an interim value from its account to its payoff, with %s amortisation',
    (amortisation) =>
      forAll(
        { terms: designs, indexRatio, model },
        ({ terms, indexRatio, model }) => {
          const atStart = inForce(terms, 0, 1, model);
          const options = { startOptionValue: optionValue(atStart).value / ACCOUNT, amortisation };
          expectWithinError(interimValue(atStart, options), ACCOUNT, 1e-12);

          // A minute before the end, the index is unlikely to cross a break that is 1% away.
          fc.pre(breaksOf(terms).every((R) => Math.abs(1 + R - indexRatio) > 0.01));
          const atEnd = interimValue(inForce(terms, 2 - 2e-6, indexRatio, model), { ...options, tolerance: 1e-7 });
          expectClose(atEnd.value, ACCOUNT * (1 + creditOn(terms, indexRatio - 1)), 1e-3);
        },
        50,
      ),
  );

  it('gives back each of its terms from what it costs', () =>
    forAll(
      { terms: designs, model },
      ({ terms, model }) => {
        const request = inForce(terms, 0, 1, model);
        const optionBudget = optionValue(request).value / ACCOUNT;
        const fields = ['participation', 'cap', 'trigger', 'buffer', 'dualRate', 'downsideParticipation'];
        for (const field of fields.filter((name) => terms[name] > 0)) {
          const { solution } = solve(request, { for: field, optionBudget });
          const missAt = (x) =>
            optionValue({ ...request, contract: { ...request.contract, [field]: x } }).value / ACCOUNT - optionBudget;
          // The budget is crossed within the promised 1e-6 of the solution.
          const sides = [
            Math.max(solution - 1e-6, 0),
            Math.min(
              solution + 1e-6,
              field === 'downsideParticipation' ? 1 : field === 'dualRate' ? (terms.cap ?? 1) : 9,
            ),
          ];
          expect(missAt(sides[0]) * missAt(sides[1])).toBeLessThanOrEqual(1e-18);
        }
      },
      60,
    ));
});
