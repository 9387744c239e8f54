import { WITH_IMPLIED_VEGA } from '../book/greek-names.js';
import type { Valuation } from '../cos/estimate.js';
import { PART_NAMES } from '../payoffs/parts.js';
import type { Greeks } from '../pricing/greeks/greeks.js';
import type { Simulation } from '../simulation/experiment.js';
import { aligned, significant } from './print.js';

/** To the second digit of the error. */
export function withinError(value: number, error: number): string {
  const places = 1 - Math.floor(Math.log10(error));
  return places > 15 ? significant(value, 15) : significant(Number(value.toFixed(Math.max(places, 0))), 15);
}

/** Nothing for a contract that has no parts. */
export function readableParts({
  parts,
  error,
  partsError,
}: Pick<Valuation, 'parts' | 'error' | 'partsError'>): string | undefined {
  const within = partsError === undefined ? [] : [['partsError', significant(partsError, 2)]];
  return (
    parts && aligned([...PART_NAMES.map((name) => [name, withinError(parts[name], partsError ?? error)]), ...within])
  );
}

export function readableSimulatedParts({ parts, partErrors }: Simulation): string | undefined {
  if (parts === undefined || partErrors === undefined) return undefined;
  const rows = PART_NAMES.map((name) => [
    name,
    withinError(parts[name], partErrors[name]),
    significant(partErrors[name], 2),
  ]);
  return aligned([['part', 'value', 'standardError'], ...rows]);
}

/** The Greeks that the model has, and then the derivatives by its parameters. */
export function slopesOf(result: Greeks): (readonly [string, number])[] {
  return [
    ...WITH_IMPLIED_VEGA.map((name) => [name, result[name]] as const),
    ...Object.entries(result.parameters).map(([name, slope]) => [`parameters.${name}`, slope] as const),
  ].flatMap(([name, slope]) => (slope === undefined ? [] : [[name, slope] as const]));
}

/** A column for each part. A row stops at the sixth digit of its largest figure, below which there is only noise. */
export function readablePartGreeks({ parts, error }: Greeks): string | undefined {
  if (parts === undefined) return undefined;
  const columns = PART_NAMES.map((name) => slopesOf(parts[name]));
  const rows = columns[0].map(([name], i) => {
    const slopes = columns.map((column) => column[i][1]);
    const noise = 1e-4 * Math.max(...slopes.map(Math.abs));
    return [name, ...slopes.map((slope) => withinError(slope, noise))];
  });
  const values = PART_NAMES.map((name) => withinError(parts[name].value, error));
  return aligned([['', ...PART_NAMES], ['value', ...values], ...rows]);
}
