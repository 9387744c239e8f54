import { type Field, amount, group, option, select, share, toggle, under } from './field.js';

/** A term of every period after the first. Its `path` is the term's own name. */
export function later(name: string, label: string, most: number): Field {
  return share(name, label, undefined, [0, most, 0.0025], 'as now');
}

/** What holds after the running period. A budget resets one of the same `terms`. */
export function renewal(...terms: Field[]): Field {
  const budget = share('optionBudget', 'Option budget', 0.035, [0, 0.1, 0.0005]);
  const spentOn = select(
    'for',
    'Spent on',
    terms.map(({ path, label }) => option(path, label)),
  );
  return select('renewal', 'Renews at', [
    group('same', 'The same terms'),
    group('terms', 'Other terms', ...under('renewal.terms[0]', ...terms)),
    group('budget', 'An option budget', ...under('renewal', budget, spentOn)),
  ]);
}

/** For a contract that credits once unless it is given `resetYears`, and only then can renew. */
export function resets(...terms: Field[]): Field {
  return toggle('resets', 'Resets in the term', [
    amount('resetYears', 'Years a period', 1, [1, 10, 1]),
    renewal(...terms),
  ]);
}
