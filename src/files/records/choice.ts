import { bareName } from '../../checks/suggest.js';
import type { Slot } from './slots.js';

const TRUTHS = new Map<string, boolean>([
  ...['true', 'yes', 'y', 't', '1', 'wahr', 'vrai'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'f', '0', 'falsch', 'faux'].map((word) => [word, false] as const),
]);

/** The choice that a cell spells, or else its text. */
export function choiceIn(text: string, choices: Slot['choices']): string | boolean {
  if (choices.includes(text)) return text;
  const word = bareName(text);
  const matches = (choice: string | boolean): boolean =>
    typeof choice === 'string' ? bareName(choice) === word : choice === TRUTHS.get(text.toLowerCase());
  return choices.find(matches) ?? text;
}
