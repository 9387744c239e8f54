import { type Scale, element, escaped, label, pixels, scaleOf } from '../../drawing/svg.js';
import { shortAmount } from './amounts.js';

export interface Bar {
  readonly name: string;
  readonly amount: number;
}

/** Blue and orange stay apart for the colour-blind. */
const [GAIN, LOSS] = ['#14508c', '#e06c00'];
const MUTED = { fill: '#555' };
const GRID = { stroke: '#e2e2e2' };
const AXIS = { stroke: '#555' };

/** What fits on a phone. */
const [LONGEST_NAME, MOST_NAMES] = [32, 4];

/** Places across are shares of the width, so that a chart fits any page and its letters keep their size. */
const across = (percent: number): string => `${percent.toFixed(2)}%`;

/** A row for each bar, under its name and amount. */
export function barChart(title: string, bars: readonly Bar[]): string {
  const rowHeight = 38;
  const bottom = bars.length * rowHeight + 4;
  const x = amountScale(bars, [6, 94]);
  const upright = (amount: number, from: number, to: number, style: Record<string, string>): string =>
    element('line', { x1: across(x.at(amount)), x2: across(x.at(amount)), y1: from, y2: to, ...style });
  return chart(title, bottom + 20, [
    ...x.ticks.flatMap((tick) => [
      upright(tick, 0, bottom, GRID),
      label(shortAmount(tick), 0, bottom + 15, { x: across(x.at(tick)), 'text-anchor': 'middle', ...MUTED }),
    ]),
    ...bars.flatMap((bar, i) => {
      const [left, right] = [x.at(Math.min(bar.amount, 0)), x.at(Math.max(bar.amount, 0))];
      const top = i * rowHeight + 19;
      return [
        label(shortened(bar.name, LONGEST_NAME), 0, top - 5),
        label(shortAmount(bar.amount), 0, top - 5, { x: '100%', 'text-anchor': 'end', 'font-weight': 'bold' }),
        rectangle(bar, { x: across(left), width: across(right - left), y: top, height: 14 }),
        upright(0, top - 2, top + 16, AXIS),
      ];
    }),
  ]);
}

/** A column for each bar, with a few of their names below. */
export function columnChart(title: string, bars: readonly Bar[]): string {
  const [left, right, bottom] = [14, 94, 210];
  const y = amountScale(bars, [bottom, 8]);
  const pitch = (right - left) / bars.length;
  const width = Math.min(0.8 * pitch, 10);
  const every = Math.ceil(bars.length / MOST_NAMES);
  const level = (amount: number, style: Record<string, string>): string =>
    element('line', { x1: across(left), x2: across(right), y1: y.at(amount), y2: y.at(amount), ...style });
  return chart(title, bottom + 24, [
    ...y.ticks.flatMap((tick) => [
      level(tick, GRID),
      label(shortAmount(tick), 0, y.at(tick) + 4, { x: across(left - 1), 'text-anchor': 'end', ...MUTED }),
    ]),
    ...bars.flatMap((bar, i) => {
      const middle = left + (i + 0.5) * pitch;
      const [top, base] = [y.at(Math.max(bar.amount, 0)), y.at(Math.min(bar.amount, 0))].map(pixels);
      const column = rectangle(bar, {
        x: across(middle - width / 2),
        width: across(width),
        y: top,
        height: base - top,
      });
      if (i % every !== 0) return [column];
      const x = across(middle);
      return [
        column,
        element('line', { x1: x, x2: x, y1: bottom, y2: bottom + 5, ...AXIS }),
        label(shortened(bar.name, 9), 0, bottom + 18, { x, 'text-anchor': 'middle', ...MUTED }),
      ];
    }),
    level(0, AXIS),
  ]);
}

function amountScale(bars: readonly Bar[], range: readonly [number, number]): Scale {
  const amounts = bars.map(({ amount }) => amount);
  return scaleOf([0, ...amounts], range, amounts.some((amount) => amount !== 0) ? 0 : 1, 6);
}

function chart(title: string, height: number, parts: readonly string[]): string {
  return element('svg', { width: '100%', height, role: 'img', 'aria-label': title }, parts);
}

function rectangle({ name, amount }: Bar, place: Readonly<Record<string, string | number>>): string {
  const tip = element('title', {}, [escaped(`${name}: ${shortAmount(amount)}`)]);
  return element('rect', { ...place, fill: amount < 0 ? LOSS : GAIN }, [tip]);
}

function shortened(name: string, most: number): string {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : name;
}
