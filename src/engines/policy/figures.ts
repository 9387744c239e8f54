import { PART_NAMES, type Parts, partsFrom } from '../../payoffs/parts.js';
import type { Pass } from './policy-plan.js';
import type { DateFlows } from './projection.js';

/** The value and each part, in this order, per unit of notional. */
export type Figures = readonly number[];

const FIGURES = ['paid', ...PART_NAMES] as const;

export function figuresOf(pass: Pass): Figures {
  return FIGURES.map((name) => presentValue(pass, name));
}

export function partsOf<Figure>(figures: readonly Figure[]): Parts<Figure> {
  return partsFrom((name) => figures[FIGURES.indexOf(name)]);
}

export function presentValue({ stages, flows }: Pass, name: keyof DateFlows): number {
  let total = 0;
  for (let n = 0; n < flows.length; n++) total += stages[n].discount * flows[n][name];
  return total;
}
