import { fileError } from '../text/file-error.js';
import type { SoaDocument } from './document.js';

type Content = 'mortality' | 'scale' | 'other';

/** XTbML's codes: healthy, disabled, generational, insured, life table, annuitant, group, population, CSO and CET. */
const MORTALITY_CODES = [1, 2, 3, 4, 57, 78, 83, 84, 85];
const SCALE_CODE = 22;
/** Every code up to this one has a meaning. Among the later ones, those listed stand for claims and factors. */
const LAST_EARLY_CODE = 66;
const LATER_CODES = [77, 80, 82, 86];
const VOLUNTARY_TERMINATION = 5;

/** Refuses a file whose content type, by its code or by its text, is not the one wanted. */
export function requireContent({ contentType }: SoaDocument, wanted: 'mortality' | 'scale'): void {
  const { text, code, line } = contentType;
  const said = [contentOfCode(code), contentOfText(text)].filter((content) => content !== undefined);
  const isUnstated = text === '' && !code && wanted === 'mortality';
  if (said.length === 0 ? isUnstated : said.every((content) => content === wanted)) return;
  const meaning = code === VOLUNTARY_TERMINATION ? ' (voluntary terminations)' : '';
  const source = code ? `Its content type has the code ${code}${meaning}.` : 'Its content type does not say so.';
  const reader = wanted === 'mortality' && said.includes('scale') ? ' Read a scale with readImprovementScale.' : '';
  throw fileError(line, text, wanted === 'scale' ? 'a projection scale' : 'a mortality table', source + reader);
}

function contentOfCode(code: number | undefined): Content | undefined {
  if (!code) return undefined;
  if (MORTALITY_CODES.includes(code)) return 'mortality';
  if (code === SCALE_CODE) return 'scale';
  return code <= LAST_EARLY_CODE || LATER_CODES.includes(code) ? 'other' : undefined;
}

function contentOfText(text: string): Content | undefined {
  if (/projection|improvement/i.test(text)) return 'scale';
  if (/mortality|\bcso\b|life table|group life/i.test(text)) return 'mortality';
  return /terminat|lapse|claim|recovery|persistency|marriage|factors/i.test(text) ? 'other' : undefined;
}
