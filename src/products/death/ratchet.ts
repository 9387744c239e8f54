import { UnsupportedError } from '../../checks/errors.js';
import type { Chain } from '../../cos/chain.js';
import { type Grid, type Valuation, add, affine, exactly } from '../../cos/estimate.js';
import { FourierGrid } from '../../cos/fourier-grid.js';
import { bulkOf } from '../../cos/law.js';
import { resolutionOf } from '../../cos/resolution.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { type Horizon, horizonOf } from '../../engines/death/horizon.js';
import { largestMove } from '../paths/forward-moves.js';
import { recurse } from '../paths/recurse.js';
import { type Cover, CoverYear } from './cover.js';
import { blurOfDrawdowns, drawdownReach, overDrawdowns } from './drawdown.js';

/** Pays max(highest of `base` and the fund at past anniversaries - fund, 0). */
interface Ratchet extends Cover {
  readonly base: number;
}

const LONGEST_RATCHET = 2000;

/** Today's value, as a sum over the years of cover. Within each, the benefit is a put struck at the year's start. */
export function expectRatchet(ratchet: Ratchet, budget: number, grid: Grid): Valuation {
  const { process, base } = ratchet;
  if (!process.dynamics.independentReturns) {
    const reason = 'price covers a ratchet death benefit under the Lévy models only. Use simulate';
    throw new UnsupportedError('model.kind', reason);
  }
  const horizon = horizonOfRatchet(ratchet, budget / 16);
  const cover = { ...ratchet, years: horizon.years };
  const years = Array.from({ length: Math.ceil(horizon.years) }, (_, n) => new CoverYear(cover, n));
  const isKnown = years.length <= 1 || bulkOf(process.logReturn(0, 1)).variance === 0;
  const { value, error, method } = isKnown
    ? withKnownStrikes(years, base, budget / 2, grid)
    : byRecursion(cover, years, 0.9 * budget, grid);
  return { value, error: error + horizon.error, method };
}

function horizonOfRatchet({ process, lifetime, lapseForce, base, years }: Ratchet, budget: number): Horizon {
  // The guarantee is at most the base plus the fund at every anniversary. The payment may wait for the year's end.
  const logCeiling = (t: number): number =>
    Math.max(process.logDiscount(0, t), process.logDiscount(0, Math.ceil(t))) -
    lapseForce * t +
    Math.log(1 + base + t) +
    largestMove(process, 0, t + 1, 1);
  const last = Math.min(years, lifetime.end);
  const horizon =
    last < Infinity
      ? { years: last, error: 0 }
      : process.decide('horizon', () => horizonOf(lifetime, years, logCeiling, budget));
  if (horizon.years <= LONGEST_RATCHET) return horizon;
  const reach = `deaths up to ${horizon.years} years from now still count`;
  throw new UnsupportedError(
    'contract.years',
    `${reach}, and a ratchet is followed for ${LONGEST_RATCHET}. Set a term`,
  );
}

/** The guarantee is known in the first year, and in every year if the fund is certain. */
function withKnownStrikes(years: readonly CoverYear[], base: number, budget: number, grid: Grid): Valuation {
  let guarantee = base;
  return years.reduce((total, year, n) => {
    if (n > 0) guarantee = Math.max(guarantee, year.forward);
    const put = year.put(guarantee / year.forward, budget / years.length, grid);
    return add(total, affine(0, year.weight * year.forward, put));
  }, exactly(0));
}

function byRecursion(ratchet: Ratchet, years: readonly CoverYear[], budget: number, grid: Grid): Valuation {
  const { process, base } = ratchet;
  const firstYear = years[0].put(base, budget / 16, FREE_GRID);
  const atTheMoney = years.map((year, n) =>
    n === 0 ? exactly(0) : year.put(1, budget / (16 * years.length), FREE_GRID),
  );
  const ofAtoms = years.reduce((all, { weight, forward }, n) => all + weight * forward * atTheMoney[n].error, 0);

  const inTails = budget / 10;
  const { range, lowestStart } = process.decide('range', () => drawdownReach(ratchet, years, base, inTails));
  const start = Math.max(Math.log(base), lowestStart);
  const puts = atTheMoney.map(({ value }) => value);
  const on =
    (_: Chain, modes: number): (() => number) =>
    (): number =>
      overDrawdowns(process, years, puts, start, new FourierGrid(grid.range ?? range, modes, 1));
  const width = range[1] - range[0];
  const resolution = {
    ...resolutionOf(process.logReturn(0, 1), width, 4 * years.length),
    blur: (modes: number): number => blurOfDrawdowns(process, years, start, (2 * Math.PI * modes) / width),
  };
  const { value, error, method } = recurse(
    process,
    { horizon: ratchet.years, period: 1, resolution, on },
    0.75 * budget,
    grid,
  );
  return add(firstYear, { value, error: error + ofAtoms + inTails, method });
}
