import { type Inputs, fieldsOf, solvableOf, numberFieldsOf, textOf } from './form.js';

/** The names in the URL of the two choices that are no part of the request. */
export const SOLVE_FOR = 'solveFor';
export const PLOT_AGAINST = 'plotAgainst';

export const LONGEST_INPUT = 40;

function entriesOf(inputs: Inputs): [string, string][] {
  const entries = fieldsOf(inputs).map((field): [string, string] => [field.path, textOf(field, inputs)]);
  if (solvableOf(inputs).some(({ solvable }) => solvable === inputs[SOLVE_FOR]))
    entries.push([SOLVE_FOR, inputs[SOLVE_FOR]]);
  if (numberFieldsOf(inputs).some(({ path }) => path === inputs[PLOT_AGAINST])) {
    entries.push([PLOT_AGAINST, inputs[PLOT_AGAINST]]);
  }
  return entries;
}

/** Initial values are written too, so that a link keeps its meaning if they change. */
export function queryOf(inputs: Inputs): string {
  return `?${new URLSearchParams(entriesOf(inputs)).toString()}`;
}

/** Takes what it can from a query. `ignored` lists the rest, since a dropped input changes the value. */
export function readQuery(query: string): { inputs: Inputs; ignored: string[] } {
  const given = [...new URLSearchParams(query)];
  const understood = new Map(entriesOf(Object.fromEntries(given.filter(([, text]) => text.length <= LONGEST_INPUT))));
  const isUsed = ([name, text]: [string, string]): boolean => understood.get(name) === text;
  return {
    inputs: Object.fromEntries(given.filter(isUsed)),
    ignored: given.filter((entry) => !isUsed(entry)).map((entry) => entry.join('=').slice(0, 2 * LONGEST_INPUT)),
  };
}
