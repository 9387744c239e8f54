import { DAY_MS } from '../../files/text/calendar.js';
import { significant } from '../print.js';
import { type Fitted, type Mark, type Smile, smilesOf } from './smiles.js';
import { type Scale, element, escaped, label, pixels, scaleOf } from '../../drawing/svg.js';

/** In pixels. Within a panel, the smile stands above the misses. */
const [WIDTH, HEIGHT, HEAD, MARGIN] = [400, 340, 112, 16];
const ACROSS = [56, WIDTH - 16] as const;
const SMILE = [200, 28] as const;
const MISSES = [290, 210] as const;
/** In percent of the index. */
const NEAR = 45;
const LONGEST_SOURCE = 60;

/** Blue and orange stay apart for the colour-blind. */
const QUOTE = { stroke: '#14508c', 'stroke-width': 3.2, 'stroke-linecap': 'round' };
const SPREAD = { stroke: '#9cc3e6', 'stroke-width': 2.4 };
const FIT = { stroke: '#e06c00', 'stroke-width': 1.4, fill: 'none' };
const ARROW = { fill: QUOTE.stroke };
const MUTED = { fill: '#555' };
const BOLD = { 'font-weight': 'bold' };

/** An SVG document with a panel for each expiry. `sources` are the names of the files. */
export function plotOf(fitted: Fitted, sources: readonly string[]): string {
  const { fit, spot, market, quotes, valuationDate } = fitted;
  const smiles = smilesOf(fitted);
  const columns = smiles.length > 12 ? 4 : smiles.length > 4 ? 3 : 2;
  const [width, height] = [columns * WIDTH + 2 * MARGIN, HEAD + Math.ceil(smiles.length / columns) * HEIGHT];
  const kinds = fit.model.kind + (market.rateModel ? ` with ${market.rateModel.kind}` : '');
  const title = `${kinds} fitted to ${counted(quotes.length, 'quote')}${valuationDate ? ` of ${valuationDate}` : ''}`;
  const source = sources[0].length > LONGEST_SOURCE ? `…${sources[0].slice(-LONGEST_SOURCE)}` : sources[0];
  const more = sources.length > 1 ? ` and ${counted(sources.length - 1, 'more file')}` : '';
  const misses = `Weighted root mean square miss: ${fit.rootMeanSquare.toFixed(3)} volatility points.`;
  const panels = smiles.map((smile, i) => {
    const transform = `translate(${MARGIN + (i % columns) * WIDTH} ${HEAD + Math.floor(i / columns) * HEIGHT})`;
    return element('g', { class: 'expiry', transform }, panelOf(smile, fitted.spreads && valuationDate));
  });
  const page = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${element('svg', { ...page, role: 'img', 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12 }, [
    element('title', {}, [escaped(title)]),
    element('rect', { width, height, fill: '#fff' }),
    label(title, MARGIN, 30, { ...BOLD, 'font-size': 18 }),
    label(`From ${source}${more}. Index at ${significant(spot, 8)}.`, MARGIN, 52, MUTED),
    label(fit.converged ? misses : `${misses} The search did not converge.`, MARGIN, 70, MUTED),
    ...legendOf(fitted.spreads !== undefined),
    ...panels,
  ])}\n`;
}

function legendOf(hasSpreads: boolean): string[] {
  const keys = [
    ['Fit', 'M-9 0h18', FIT],
    [hasSpreads ? 'Mid' : 'Quote', 'M0 0h.1', QUOTE],
    ['Off scale', arrow(0, -3, true), ARROW],
    ['Bid to ask', 'M0 -7v14', SPREAD],
  ] as const;
  return keys
    .slice(0, hasSpreads ? 4 : 3)
    .map(([name, d, style], i) =>
      element('g', { transform: `translate(${MARGIN + 10 + 100 * i} 90)` }, [
        element('path', { d, ...style }),
        label(name, 15, 4),
      ]),
    );
}

function panelOf({ years, marks, curve }: Smile, valuationDate: string | undefined): string[] {
  const levelsOf = ({ bid, quoted, ask }: Mark): number[] => [bid ?? quoted, ask ?? quoted, quoted];
  const missesOf = (mark: Mark): number[] => levelsOf(mark).map((level) => level - mark.fitted);
  const x = scaleOf(
    marks.map(({ moneyness }) => moneyness),
    ACROSS,
    2,
    8,
  );
  const y = scaleOf([...marks.flatMap(levelsOf), ...curve.map(([, level]) => level)], SMILE, 1, 7);
  const miss = scaleOf([0, ...scaling(marks).flatMap(missesOf)], MISSES, 0.1, 5);

  const drawn = (scale: Scale, [bottom, top]: readonly number[], valuesOf: (mark: Mark) => number[]): string[] => {
    const places = marks.map((mark) => [x.at(mark.moneyness), ...valuesOf(mark).map(scale.at)].map(pixels));
    const held = (place: number): number => Math.min(Math.max(place, top), bottom);
    const bars = places
      .map(([at, bid, ask]) => (held(bid) === held(ask) ? '' : `M${at} ${held(bid)}V${held(ask)}`))
      .join('');
    const dots = places.map(([at, , , mid]) => (held(mid) === mid ? `M${at} ${mid}h.1` : '')).join('');
    const arrows = places.map(([at, , , mid]) => (held(mid) === mid ? '' : arrow(at, held(mid), mid < top))).join('');
    return [
      ...(bars === '' ? [] : [element('path', { class: 'spreads', d: bars, ...SPREAD })]),
      element('path', { class: 'quotes', d: dots, ...QUOTE, 'stroke-width': marks.length > 30 ? 3.2 : 5 }),
      ...(arrows === '' ? [] : [element('path', { d: arrows, ...ARROW })]),
    ];
  };
  const line = curve.map(([moneyness, level]) => `${pixels(x.at(moneyness))} ${pixels(y.at(level))}`).join('L');
  const term = `${significant(years, 3)} ${years === 1 ? 'year' : 'years'}`;
  const expiry = valuationDate && new Date(Date.parse(valuationDate) + Math.round(365 * years) * DAY_MS);
  const middle = { ...MUTED, 'text-anchor': 'middle' };
  return [
    label(expiry ? `${expiry.toISOString().slice(0, 10)}, ${term}` : term, ACROSS[0], 19, { ...BOLD, 'font-size': 13 }),
    label(counted(marks.length, 'quote'), ACROSS[1], 19, { ...MUTED, 'text-anchor': 'end' }),
    ...frameOf(x, y, SMILE, 'Implied volatility, %'),
    ...frameOf(x, miss, MISSES, 'Quote − fit'),
    ...x.ticks.map((tick) => label(String(tick), x.at(tick), MISSES[0] + 15, middle)),
    label('Strike, % of the index', (ACROSS[0] + ACROSS[1]) / 2, MISSES[0] + 31, middle),
    ...drawn(y, SMILE, levelsOf),
    ...drawn(miss, MISSES, missesOf),
    element('path', { class: 'fit', d: `M${line}${curve.length === 1 ? 'm-9 0h18' : ''}`, ...FIT }),
    element('path', { d: `M${ACROSS[0]} ${pixels(miss.at(0))}H${ACROSS[1]}`, ...FIT }),
  ];
}

/** The quotes that set the scale of the misses. Far wings would flatten those where contracts are struck. */
function scaling(marks: readonly Mark[]): readonly Mark[] {
  const near = marks.filter(({ moneyness }) => Math.abs(moneyness - 100) <= NEAR);
  return 2 * near.length > marks.length ? near : marks;
}

function arrow(x: number, y: number, isUp: boolean): string {
  return `M${x} ${y}l3.5 ${isUp ? 6 : -6}h-7z`;
}

function frameOf(x: Scale, y: Scale, [bottom, top]: readonly [number, number], name: string): string[] {
  const [left, right] = ACROSS;
  const grid = [
    ...x.ticks.map((tick) => `M${pixels(x.at(tick))} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${pixels(y.at(tick))}H${right}`),
  ];
  const upright = `translate(14 ${(top + bottom) / 2}) rotate(-90)`;
  return [
    element('path', { d: grid.join(''), stroke: '#e8e8e8' }),
    element('rect', { x: left, y: top, width: right - left, height: bottom - top, fill: 'none', stroke: '#aaa' }),
    ...y.ticks.map((tick) => label(String(tick), left - 5, y.at(tick) + 4, { ...MUTED, 'text-anchor': 'end' })),
    label(name, 0, 0, { ...MUTED, 'text-anchor': 'middle', transform: upright }),
  ];
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
