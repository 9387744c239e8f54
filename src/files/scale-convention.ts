import type { Cell } from './cells.js';
import { fileError } from './text/file-error.js';

/** Mortality has fallen at most ages, so a scale with this many negative rates, and this share, is in doubt. */
const FEWEST_NEGATIVE = 5;
const NEGATIVE_SHARE = 0.9;

const USUAL_FORMULA = /\b1 ?[-−–] ?[^\s*×/]{1,20} ?[)\]] ?(\^|\*\*)(?! ?[([{]?[^.;,]{0,16}\/ ?\d)/;
const REVERSED_FORMULA = /[([] ?1 ?\+ ?[^*×]{1,24}[)\]] ?(\^|\*\*)/;
/** "1 - exp(…)" turns a force into a probability or a yearly rate, and projects nothing. */
const EXPONENTIAL = /(?<!1 ?[-−–] ?)\b(e ?(\^|\*\*)|exp ?[([{])/i;
const PROJECTS = /(?<![a-z])[qmμµ][\w^]{0,6}[ ([]|multipl|project|appl(y|ied)|reduc/i;
const FITS = /\b(fit|fitt(ed|ing)|graduat\w+|smooth\w+|regress\w+|gompertz|makeham)\b/i;
const OTHER_FORMULAS = [
  /\b(appl(y|ied)|compounded) (exponentially|continuously|linearly|through an exponential)|continuously compounded/i,
  // A factor for several years, (1 - f)^(t/20), and a straight line, (1 - s * t).
  /\b1 ?[-−–] ?[^\s*×]{1,20} ?[)\]] ?\^ ?[([{][^.;,]{0,16}\/ ?\d/,
  /[*×·] ?[([] ?1 ?[-−–] ?([nt] ?[*×·]|[^\s*×]{1,12} ?[*×·] ?\(?[nt]\b)/,
];
const DENIAL = /\b(not|rather than|instead of|unlike)\b/i;
const FALL = /improv|\bfall|\bfell|decreas|declin|reduc|\bdrop|\blower/i;
const RISE = /deteriorat|worsen|\bris(e|ing)|increas|\bhigher|disimprov/i;

/** Refuses a scale whose notes apply it by another formula than the yearly factor 1 - s. */
export function refuseOtherFormula(notes: readonly Cell[]): void {
  const sentences = sentencesOf(notes);
  const isUsual = sentences.some(({ text }) => USUAL_FORMULA.test(text) && !DENIAL.test(text));
  const other = sentences.find(
    ({ text }) =>
      (EXPONENTIAL.test(text) && PROJECTS.test(text) && !FITS.test(text)) || OTHER_FORMULAS.some((p) => p.test(text)),
  );
  if (other === undefined || isUsual) return;
  const advice =
    'The file gives another formula. Work out s = 1 - q(x, year) / q(x, year - 1) by it, and read that table by age and year.';
  throw fileError(other.line, other.text, 'a scale that is applied as the yearly factor 1 - s', advice);
}

/** The rates with a fall in mortality positive. Words alone never turn round a scale that is positive on the whole. */
export function withUsualSign(rates: number[], notes: readonly Cell[]): number[] {
  if (rates.reduce((sum, rate) => sum + rate, 0) >= 0) return rates;
  const meanings = new Set(sentencesOf(notes).flatMap(({ text }) => meaningOfNegative(text) ?? []));
  if (meanings.size === 1) return meanings.has('fall') ? rates.map((rate) => 0 - rate) : rates;
  const negative = rates.filter((rate) => rate < 0).length;
  if (negative < FEWEST_NEGATIVE || negative < NEGATIVE_SHARE * rates.filter((rate) => rate !== 0).length) return rates;
  const advice =
    'Nearly all are negative, so the sign may be reversed. Add "Negative rates are falls in mortality", or "rises", to the title or comments.';
  throw fileError(
    undefined,
    Math.min(...rates.slice(0, 1000)),
    'rates that are positive where mortality falls',
    advice,
  );
}

function meaningOfNegative(sentence: string): 'fall' | 'rise' | undefined {
  if (REVERSED_FORMULA.test(sentence)) return 'fall';
  if (USUAL_FORMULA.test(sentence) && !DENIAL.test(sentence)) return 'rise';
  // The name of the rates says nothing on their sign.
  const words = sentence.replace(
    /(improvement|reduction) (rate|factor|scale|value)s?|(?<=negative (mortality )?)improvements?/gi,
    '',
  );
  const clause = words
    .split(/;|\bwh(?:ile|ereas)\b|(?:,|\band) (?=(?:a )?(?:posi|nega)tive)/i)
    .find((part) => /negative|minus/i.test(part));
  if (clause === undefined || /\b(not|no|expectancy|longevity|survival)\b/i.test(clause)) return undefined;
  if (RISE.test(clause)) return FALL.test(clause.replace(/disimprov/gi, '')) ? undefined : 'rise';
  return FALL.test(clause) ? 'fall' : undefined;
}

function sentencesOf(notes: readonly Cell[]): Cell[] {
  return notes.flatMap(({ text, line }) => text.split(/\.\s+(?=\p{Lu})/u).map((part) => ({ text: part, line })));
}
