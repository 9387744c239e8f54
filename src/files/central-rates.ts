import type { Cell } from './cells.js';
import { fileError } from './text/file-error.js';

const CENTRAL = /central[ -]((death|mortality)[ -])?rates?|forces? of mortality|hazard rates?|taux centra/i;
/** In lower case only: MX is also Mexico. */
const SYMBOL = /(?<![\p{L}.])[mμµ]_?(x|\(x(, ?t)?\))(?!\p{L})/u;
/** The Human Mortality Database's title for central rates. */
const PERIOD_RATES = /death rates,? \((period|cohort),? \d+x\d+\)/i;
const PROBABILITIES = /probabilit|(?<![a-z])q_?\(?x(?![a-z])|^q$/i;
/** What the values were made from, or are not. */
const ASIDE =
  /\b(from|based on|using|not|rather than|instead of) ([\w-]+ ){0,3}?(central|force|hazard|probabilit|[mq]\(?x)[^,.;:]{0,80}/gi;
const ABOUT_THE_VALUES =
  /\b(values|rates|figures|entries|table)( (shown|given|here|below|in this table)){0,2} (are|is|gives|contains|holds|shows) [^.;]{0,120}/gi;

/** Whether a heading or title calls the values probabilities. */
export function namesProbabilities(words: string): boolean {
  return PROBABILITIES.test(words.replace(ASIDE, ''));
}

/** Refuses titles that call the values central rates or forces of mortality, unless one calls them probabilities. */
export function refuseCentralRates(titles: readonly Cell[]): void {
  const title = titles.find(({ text }) => [CENTRAL, SYMBOL, PERIOD_RATES].some((p) => p.test(text.replace(ASIDE, ''))));
  if (title === undefined || titles.some(({ text }) => namesProbabilities(text))) return;
  const advice =
    'These are central rates or forces of mortality, m. Convert them, as by q = 1 - exp(-m), and head the column "qx".';
  throw fileError(title.line, title.text, 'probabilities of death', advice);
}

/** Comments often tell how central rates were graduated. Only "the values are central rates" is about the table. */
export function statementsOnValues({ text, line }: Cell): Cell[] {
  return (text.match(ABOUT_THE_VALUES) ?? [])
    .filter((statement) => /\b(are|is|gives|contains|holds|shows) (the )?(central|force|m\(?x)/i.test(statement))
    .map((statement) => ({ text: statement, line }));
}
