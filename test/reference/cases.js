import { readFileSync } from 'node:fs';

/** The cases of `test/cases/papers-<topic>.json` whose source holds these words. */
export function casesOf(topic, words) {
  const cases = JSON.parse(readFileSync(new URL(`../cases/papers-${topic}.json`, import.meta.url), 'utf8'));
  return cases.filter(({ source }) => source.includes(words));
}
