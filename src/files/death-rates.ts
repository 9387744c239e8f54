import type { RatesByAge } from '../mortality/table.js';
import { type Entry, inSequence, readValues } from './cells.js';
import { fileError } from './text/file-error.js';

/** No table of lives reaches this rate between these ages, so a file that does is in another unit. */
const PRIME_OF_LIFE = { from: 5, to: 59, highestRate: 0.2 };
/** Mortality is higher in old age than in early adulthood. Lapses and improvements are not. */
const ADULT_AGE = 20;
const OLD_AGE = 70;

const STATE_THE_UNIT = 'For rates in percent or per thousand, set the option per to 100 or 1000.';
const SURVIVORS = 'These look like survivors or chances of survival, not rates of death.';

/** One rate for each age in a run. `per` is the unit, where the user or the file states one. */
export function readDeathRates(entries: readonly Entry[], delimiter: string, per: number | undefined): RatesByAge {
  const sorted = inSequence(entries, 'age');
  const q = readValues(sorted, delimiter, per ?? 1);
  refuseSurvivors(sorted, q);
  q.forEach((rate, i) => checkDeathRate(sorted[i], rate));
  if (per === undefined) refuseOtherUnits(sorted, q);
  const length = lengthWithoutPadding(sorted, q);
  refuseFallingRates(sorted.slice(0, length), q.slice(0, length));
  return { startAge: sorted[0].key, q: q.slice(0, length) };
}

/** Zeros in old age, after rates that have risen, fill the grid or stand for ages with no data. The table ends there. */
function lengthWithoutPadding(entries: readonly Entry[], q: readonly number[]): number {
  const last = q.findLastIndex((rate) => rate > 0);
  const adult = Math.max(0, ADULT_AGE - entries[0].key);
  return entries[entries.length - 1].key >= OLD_AGE && q[last] > q[adult] ? last + 1 : q.length;
}

export function checkDeathRate({ text, line }: Entry, rate: number): void {
  if (rate >= 0 && rate <= 1) return;
  const advice = rate < 0 ? 'Read an improvement scale with readImprovementScale.' : STATE_THE_UNIT;
  throw fileError(line, text, 'a rate of death from 0 to 1', advice);
}

/** Survivors start high and fall slowly. Rates per thousand from birth start high too, but drop at once. */
function refuseSurvivors(entries: readonly Entry[], q: readonly number[]): void {
  if (q[0] > 0.5 && q[1] > q[0] / 2 && q[q.length - 1] < q[0]) {
    throw fileError(entries[0].line, entries[0].text, 'a rate of death', SURVIVORS);
  }
}

function refuseOtherUnits(entries: readonly Entry[], q: readonly number[]): void {
  const { from, to, highestRate } = PRIME_OF_LIFE;
  const odd = entries.find(({ key, text }, i) => {
    const closing = i === q.length - 1 && q[i] === 1;
    return key >= from && key <= to && q[i] > highestRate && !closing && !/[%‰]/.test(text);
  });
  if (odd === undefined) return;
  const advice = `${STATE_THE_UNIT} If the rate is meant, set it to 1.`;
  throw fileError(odd.line, odd.text, `a rate of death of at most ${highestRate} at age ${odd.key}`, advice);
}

function refuseFallingRates(entries: readonly Entry[], q: readonly number[]): void {
  const adult = Math.max(0, ADULT_AGE - entries[0].key);
  const last = entries[entries.length - 1];
  if (last.key < OLD_AGE || q[q.length - 1] >= q[adult]) return;
  const allowed = `a rate of death at age ${last.key} no lower than the ${q[adult]} at age ${entries[adult].key}`;
  throw fileError(last.line, last.text, allowed, 'This looks like an improvement scale, lapses or a cut-off file.');
}
