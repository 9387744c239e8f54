import type { RatchetClaim } from '../../claims/claim.js';
import { exactly } from '../../cos/estimate.js';
import { addProduct, convolve } from '../../cos/fourier-grid.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { dot, sum } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { newCoefficients } from '../../numerics/real-fourier.js';
import { optionPayoff } from '../../payoffs/credits.js';
import { type Event, type Row, rowOf, valueAtZero } from '../induction/roll-back.js';
import type { IndexTransitions } from '../induction/transitions.js';
import { payment } from '../induction/value-events.js';
import type { CoverYear } from './cover.js';
import { deathRule } from './over-deaths.js';

/** The deaths of each year after the first, as an event that adds their put to the value at the year's start. */
interface Deaths {
  readonly error: number;
  on(index: IndexTransitions): (year: number) => Event;
}

const PUT = optionPayoff('put', 1);

const parts = new ComplexParts();

/**
 * If returns are independent, the put's series is multiplied by the transform of Yu's discounted density. A death just
 * after the anniversary leaves a cusp at x = 0, where the ratchet reads the value, so that one value comes by contour.
 */
export function deathsByDensity(years: readonly CoverYear[], budget: number): Deaths {
  const atTheMoney = years.map((year, n) => (n === 0 ? exactly(0) : year.put(1, budget / years.length, FREE_GRID)));
  const densityOf = memoised((n: number) => years[n].density());
  return {
    error: sum(years.map(({ weight, forward }, n) => weight * forward * atTheMoney[n].error)),
    on({ grid }: IndexTransitions): (year: number) => Event {
      const put = grid.coefficientsOf(PUT);
      return (n: number): Event =>
        (row: Row): void => {
          const density = densityOf(n);
          const paid = rowOf(newCoefficients(grid.modes), density.moment(0));
          for (let k = 0; k < grid.modes; k++) {
            density.transform(grid.tilt, k * grid.step, parts);
            paid.re[k] = grid.filter[k] * parts.re;
            paid.im[k] = grid.filter[k] * parts.im;
          }
          convolve(paid, put);
          payment(years[n].weight, paid.constant, paid)(row, 0);
          row.atZero += years[n].weight * (atTheMoney[n].value - valueAtZero(paid));
        };
    },
  };
}

/** Under a hidden state the put is valued for a few dates of death. They grow with the modes, and so are refined with them. */
export function deathsByDates(claim: RatchetClaim, years: readonly CoverYear[]): Deaths {
  return {
    error: 0,
    on(index: IndexTransitions): (year: number) => Event {
      const { grid } = index;
      const put = grid.coefficientsOf(PUT);
      const count = Math.max(2 * Math.ceil(Math.log2(grid.modes)) - 4, 4);
      const datesOf = memoised((n: number) =>
        claim.paidAt === 'death'
          ? datesOfDeath(years[n], claim.insured.lapseForce, count)
          : [{ time: 1, chance: years[n].deaths }],
      );
      return (n: number): Event => {
        const { process, weight } = years[n];
        const puts = datesOf(n).map(({ time, chance }) => {
          const size = weight * chance * process.discount(time);
          const series = { re: put.re.slice(), im: put.im.slice() };
          grid.move(series, process.carry(0, time), size);
          return { size, series, kernel: index.kernel(time) };
        });
        return (row: Row, node: number): void => {
          for (const { size, series, kernel } of puts) {
            row.constant += size;
            addProduct(row, kernel(node, 0), series);
          }
        };
      };
    },
  };
}

/**
 * A quadrature over the date of death in one year. An option's value is smooth in √t between changes of the forward
 * rate, so it is interpolated at Chebyshev's nodes, and each node gets the integral of its Lagrange polynomial.
 */
function datesOfDeath(
  { process, lifetime, years }: CoverYear,
  lapseForce: number,
  count: number,
): { time: number; chance: number }[] {
  const nodes = Array.from({ length: count }, (_, q) => Math.cos((Math.PI * (q + 0.5)) / count));
  const roots = process.changesUntil(years).map(Math.sqrt);
  return roots.slice(1).flatMap((to, j) => {
    const from = roots[j];
    const { positions, weights } = deathRule(lifetime, from, to);
    return nodes.map((node) => {
      const lagrange = (x: number): number =>
        nodes.reduce((all, other) => (other === node ? all : (all * (x - other)) / (node - other)), 1);
      const time = ((from + to + (to - from) * node) / 2) ** 2;
      return { time, chance: Math.exp(-lapseForce * time) * dot(weights, positions.map(lagrange)) };
    });
  });
}
