type Attributes = Readonly<Record<string, string | number>>;

/** Maps values to pixels. */
export interface Scale {
  readonly ticks: readonly number[];
  readonly at: (value: number) => number;
}

/** `children` is markup. Words go through `label`. */
export function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? pixels(value) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}${children.length === 0 ? '/>' : `>${children.join('\n')}</${name}>`}`;
}

export function label(words: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, [escaped(words)]);
}

/** XML has no way to write a control character. */
export function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '�').replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function pixels(value: number): number {
  return Math.round(10 * value) / 10;
}

/** Holds all the values, spans at least `leastSpan`, and has at most `mostTicks` round ticks. */
export function scaleOf(
  values: readonly number[],
  [from, to]: readonly [number, number],
  leastSpan: number,
  mostTicks: number,
): Scale {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = 1.1 * Math.max(most - least, leastSpan, 1e-6 * Math.abs(most));
  const low = (least + most - span) / 2;
  const power = 10 ** Math.floor(Math.log10(span / mostTicks));
  const step = power * ([1, 2, 5].find((factor) => factor * power * mostTicks >= span) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.floor((low + span) / step) - first + 1;
  return {
    ticks: Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(10))),
    at: (value: number): number => from + ((to - from) * (value - low)) / span,
  };
}
