import { type Field, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import { unlessRefused } from '../checks/refusals.js';
import type { ModelDefinition } from '../models/dynamics.js';
import { type Axis, axisOf } from './axis.js';
import type { Vector } from './normal-equations.js';

export type Values = Readonly<Record<string, unknown>>;

/** The models of one kind as points of a space, with one axis for each parameter that is fitted. */
export interface Space {
  readonly axes: readonly Axis[];
  /** The path in the model of each axis's parameter. */
  namesAt(point: Vector): readonly string[];
  /** Not checked: its parameters may break a limit that they share. */
  modelAt(point: Vector): Values;
  /** Where to search from, for quotes around this volatility: the user's start, then the model's own. */
  starts(volatility: number): Vector[];
}

/** The space of a model whose parameters are all numbers. */
export class ModelSpace implements Space {
  readonly names: readonly string[];
  readonly axes: readonly Axis[];
  private readonly initial: Values;
  private readonly fixed: Values;

  constructor(
    private readonly kind: string,
    private readonly definition: ModelDefinition<Values>,
    initial: unknown,
    fixed: unknown,
  ) {
    const { fields } = definition.parameters;
    this.initial = someOf(fields, initial, 'initial');
    this.fixed = someOf(fields, fixed, 'fixed');
    // A parameter with a default keeps it, unless a start away from it asks for more.
    this.names = Object.keys(fields).filter((name) => {
      const fallback = unlessRefused(() => fields[name].read(undefined, '', name));
      const asked = fallback === undefined || (this.initial[name] ?? fallback) !== fallback;
      return asked && fields[name].domain !== undefined && !(name in this.fixed);
    });
    this.axes = this.names.map((name) => axisOf(fields[name].domain ?? {}));
    if (this.names.every((name) => name in this.initial)) {
      definition.parameters.read({ kind, ...this.initial, ...this.fixed }, '', this.names.length ? 'initial' : 'fixed');
    }
  }

  namesAt(): readonly string[] {
    return this.names;
  }

  modelAt(point: Vector): Values {
    const fitted = this.names.map((name, j): [string, number] => [name, this.axes[j].parameter(point[j])]);
    return { kind: this.kind, ...Object.fromEntries(fitted), ...this.fixed };
  }

  starts(volatility: number): Vector[] {
    const own: readonly Values[] = this.definition.starts?.(volatility) ?? [{}];
    const points = [{ ...own[0], ...this.initial }, ...own.map((start) => ({ ...this.initial, ...start }))].map(
      (start) =>
        this.names.map((name, j) => (name in start ? this.axes[j].coordinate(start[name] as number) : FALLBACK_START)),
    );
    return [...new Map(points.map((point) => [point.join(), point])).values()];
  }
}

/** For a model that suggests no start: 0.6 from a single limit, left of the middle of two, and -0.05 with none. */
const FALLBACK_START = -0.5;

/** The kinds whose parameters are all numbers. */
export function parametricKinds(definitions: Readonly<Record<string, ModelDefinition<Values>>>): string[] {
  const isNumeric = ({ parameters }: ModelDefinition<Values>): boolean =>
    Object.entries(parameters.fields).every(([name, { domain }]) => name === 'kind' || domain !== undefined);
  return Object.keys(definitions).filter((kind) => isNumeric(definitions[kind]));
}

/** Those of a model's fields that `value` gives, checked one by one. */
export function someOf(fields: Readonly<Record<string, Field<unknown>>>, value: unknown, path: string): Values {
  if (value === undefined) return {};
  const optionalFields = Object.entries(fields).map(([name, field]) => [name, optional(field)] as const);
  const checked = record<Values>(Object.fromEntries(optionalFields)).read(value, '', path);
  return Object.fromEntries(Object.entries(checked).filter(([, given]) => given !== undefined));
}
