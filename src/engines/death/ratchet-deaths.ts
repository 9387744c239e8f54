import type { RatchetClaim } from '../../claims/claim.js';
import { exactly } from '../../cos/estimate.js';
import { expectPayoff } from '../../cos/expectation.js';
import { addProduct, convolve } from '../../cos/fourier-grid.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { dot, sum } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { newCoefficients } from '../../numerics/real-fourier.js';
import { optionPayoff } from '../../payoffs/credits.js';
import { unresolvedShare } from '../induction/gibbs.js';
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
          paid.atZero = atTheMoney[n].value - valueAtZero(paid);
          payment(years[n].weight, paid)(row, 0);
        };
    },
  };
}

/** A law with less than this share beyond a grid's modes leaves its series nothing of note to miss. */
const RESOLVED = 1e-5;

/** Interpolation between the nodes magnifies the errors of their prices, seldom by more than this. */
const MAGNIFICATION = 1e3;

/**
 * Under a hidden state the put is valued for a few dates of death. They grow with the modes, and so are refined with
 * them. At x = 0, the dates too early for the grid to resolve get prices of their own.
 */
export function deathsByDates(claim: RatchetClaim, years: readonly CoverYear[], budget: number): Deaths {
  const stake = sum(years.map(({ weight, forward, deaths }) => weight * forward * Math.abs(deaths)));
  return {
    error: budget,
    on(index: IndexTransitions): (year: number) => Event {
      const { grid, chain } = index;
      const put = grid.coefficientsOf(PUT);
      const count = Math.max(2 * Math.ceil(Math.log2(grid.modes)) - 4, 4);
      const datesOf = memoised((n: number) =>
        claim.paidAt === 'death'
          ? datesOfDeath(years[n], claim.insured.lapseForce, count)
          : [{ time: 1, chance: years[n].deaths }],
      );

      // In a flat market all years have the same puts.
      const putAfter = memoised((time: number) =>
        memoised((carry: number) => {
          const [series, kernel] = [{ re: put.re.slice(), im: put.im.slice() }, index.kernel(time)];
          grid.move(series, carry);
          return memoised((node: number): Row => {
            // Under random rates the mass is a discount factor.
            const mass = index.massKernel(time)(node, 0).re[0];
            const [row, law] = [rowOf(newCoefficients(grid.modes), mass), chain.lawFrom(node, time, carry)];
            addProduct(row, kernel(node, 0), series);
            if (unresolvedShare(law, grid.modes * grid.step) > RESOLVED)
              row.atZero =
                mass * expectPayoff(law, PUT, Math.min(budget / stake, 1e-3) / MAGNIFICATION).value - valueAtZero(row);
            return row;
          });
        }),
      );
      return (n: number): Event => {
        const { process, weight } = years[n];
        const puts = datesOf(n).map(({ time, chance }) => ({
          size: weight * chance * process.discount(time),
          from: putAfter(time)(process.carry(0, time)),
        }));
        return (row: Row, node: number): void => {
          for (const { size, from } of puts) payment(size, from(node))(row, node);
        };
      };
    },
  };
}

/**
 * A quadrature over the date of death in one year. An option's value is smooth in √t between changes of the forward
 * rate, so it is interpolated at Chebyshev's nodes, and each node gets the integral of its Lagrange polynomial.
 */
function datesOfDeath(year: CoverYear, lapseForce: number, count: number): { time: number; chance: number }[] {
  const { process, lifetime, years } = year;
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
