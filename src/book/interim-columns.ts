import { InputError } from '../checks/errors.js';
import { bareName, nearestName } from '../checks/suggest.js';
import type { Column, Layout } from '../files/records/layout.js';
import { recordOf } from '../files/records/row.js';
import { textSlot } from '../files/records/slots.js';
import type { Unit } from '../files/records/units.js';
import type { WrittenRow } from '../files/text/rows.js';
import type { InterimOptions } from '../pricing/interim-value.js';
import { DOUBTFUL_FROM } from './shares.js';

const share = (doubtfulFrom: number): Unit => ({ sign: 'percent', doubtfulFrom });
const PLAIN: Unit = { sign: 'none', doubtfulFrom: Infinity };

/** The options of `interimValue`. They are no fields of a policy, so the policy reader carries them through. */
const UNITS = new Map([
  ['startOptionValue', share(DOUBTFUL_FROM.optionCost)],
  ['amortisation', PLAIN],
  ['bondYields.atStart', share(DOUBTFUL_FROM.bondYield)],
  ['bondYields.now', share(DOUBTFUL_FROM.bondYield)],
  ['bondYields.years', PLAIN],
  ['tradingCost', share(DOUBTFUL_FROM.tradingCost)],
]);
const NAMES = [...UNITS.keys()];

/** What a heading may start with if it is meant as one of them, such as the name of its flag. */
const BEGINNINGS: readonly (readonly [RegExp, string])[] = [
  [/^amorti[sz]ation/, 'amortisation'],
  [/^(bondyields?|bond)years/, 'bondYields.years'],
  [/^(bond)?yields?(at)?start/, 'bondYields.atStart'],
  [/^(bondyield|yields?now)/, 'bondYields.now'],
  [/^tradingcost/, 'tradingCost'],
];

/** A heading that nearly names an option is refused, since the value would silently lack that term. */
export function interimColumns({ carried, header, mark }: Layout, isInPlans: boolean = false): Column[] {
  const columns: Column[] = [];
  for (const { at, name: heading } of carried) {
    const path = `file, line ${header.line}, column ${at + 1}`;
    const name = NAMES.find((known) => bareName(known) === bareName(heading));
    if (name === undefined) {
      const meant = /^my/i.test(heading) ? undefined : optionMeantBy(heading);
      if (meant === undefined) continue;
      const advice = `Did you mean "${meant}"? To carry the column through, start its name with "my".`;
      throw new InputError(path, heading, "a field's name, or one that is clearly not", advice);
    }
    const twin = columns.find((column) => column.name === name);
    if (twin) throw new InputError(path, heading, 'each field once', `Column ${twin.at + 1} has it too.`);
    const holds = name === 'amortisation' ? 'choice' : 'number';
    const choices = holds === 'choice' ? ['linear', 'compound'] : [];
    columns.push({
      ...textSlot(name),
      keys: name.split('.'),
      holds,
      choices,
      at,
      unit: UNITS.get(name)!,
      isInPercent: heading.includes('%'),
      mark,
    });
  }
  if (isInPlans || columns.some(({ name }) => name === 'startOptionValue')) return columns;
  throw new InputError(`file, line ${header.line}`, undefined, 'a column startOptionValue, for --interim-value');
}

function optionMeantBy(heading: string): string | undefined {
  return BEGINNINGS.find(([beginning]) => beginning.test(bareName(heading)))?.[1] ?? nearestName(heading, NAMES);
}

/** Nothing if neither the row nor its plan has a `startOptionValue`. The library checks the rest. */
export function interimOptionsIn(
  row: WrittenRow,
  columns: readonly Column[],
  layout: Layout,
  ofPlan: Partial<InterimOptions> = {},
): InterimOptions | undefined {
  const start = columns.find(({ name }) => name === 'startOptionValue');
  if (ofPlan.startOptionValue === undefined && !(start && row.cells[start.at]?.trim())) return undefined;
  const own = recordOf(row, { ...layout, columns }) as Partial<InterimOptions>;
  const bondYields = (own.bondYields ?? ofPlan.bondYields) && { ...ofPlan.bondYields, ...own.bondYields };
  return { ...ofPlan, ...own, bondYields } as InterimOptions;
}

/** The column that an error is about, if it is one of these. */
export function interimColumnOf({ path }: InputError): string | undefined {
  return NAMES.find((name) => path === name || path === `options.${name}`);
}
