import { InputError } from '../checks/errors.js';
import { regimeSwitching } from '../models/regime-switching.js';
import { type Axis, axisOf } from './axis.js';
import { type Space, type Values, someOf } from './model-space.js';
import type { Vector } from './normal-equations.js';

/** The numbers that are fitted, each by its path and by the field of the model that holds it. */
const PARAMETERS = [
  { name: 'regimes[0].volatility', field: 'regimes', axis: axisOf({ min: 0 }) },
  { name: 'regimes[1].volatility', field: 'regimes', axis: axisOf({ min: 0 }) },
  { name: 'switchRates[0][1]', field: 'switchRates', axis: axisOf({ min: 0 }) },
  { name: 'switchRates[1][0]', field: 'switchRates', axis: axisOf({ min: 0 }) },
  { name: 'initial[0]', field: 'initial', axis: axisOf({ min: 0, max: 1 }) },
] as const;

/** In that order, with the volatilities as multiples of the quotes'. Today is calm, turbulent, or either for years to come. */
const STARTS: readonly Vector[] = [
  [0.7, 1.6, 0.5, 2, 0.8],
  [0.7, 1.6, 1, 4, 0.2],
  [0.6, 1.4, 0.2, 0.2, 0.5],
  [0.8, 3, 2, 20, 0.9],
];

function modelOf([calm, turbulent, up, down, chance]: Vector): Values {
  return {
    kind: 'regimeSwitching',
    regimes: [calm, turbulent].map((volatility) => ({ kind: 'blackScholes', volatility })),
    switchRates: [
      [0, up],
      [down, 0],
    ],
    initial: [chance, 1 - chance],
  };
}

/** The five numbers of `base`, but for those that these fields of a model give. */
function numbersOf(given: Values, base: Vector, path: string): Vector {
  const advice = 'calibrate fits two Black-Scholes regimes, and puts the calmer one first.';
  const refusal = (allowed: string): InputError => new InputError(`${path}.regimes`, given.regimes, allowed, advice);
  if (Array.isArray(given.regimes) && given.regimes.length !== 2) throw refusal('two regimes');
  const { regimes, switchRates, initial } = regimeSwitching.parameters.read({ ...modelOf(base), ...given }, '', path);
  const [calm, turbulent] = regimes.map((regime) => {
    if (regime.kind !== 'blackScholes') throw refusal('regimes of the kind blackScholes');
    return regime.volatility;
  });
  if (calm > turbulent) throw refusal('the lower volatility first');
  return [calm, turbulent, switchRates[0][1], switchRates[1][0], initial[0]];
}

/** Two Black-Scholes regimes as points of a space. The lower volatility is the first regime's, whichever axis has it. */
export class TwoRegimeSpace implements Space {
  readonly axes: readonly Axis[];
  private readonly initial: Values;
  private readonly fixed: Values;
  /** The places in `PARAMETERS` of those that are not fixed. */
  private readonly free: readonly number[];

  constructor(initial: unknown, fixed: unknown) {
    const { fields } = regimeSwitching.parameters;
    this.initial = someOf(fields, initial, 'initial');
    this.fixed = someOf(fields, fixed, 'fixed');
    numbersOf(this.initial, STARTS[0], 'initial');
    numbersOf(this.fixed, STARTS[0], 'fixed');
    this.free = PARAMETERS.flatMap(({ field }, i) => (field in this.fixed ? [] : [i]));
    this.axes = this.free.map((i) => PARAMETERS[i].axis);
  }

  namesAt(point: Vector): string[] {
    const [first, second] = this.numbersAt(point);
    return this.free.map((i) => PARAMETERS[i < 2 && first > second ? 1 - i : i].name);
  }

  modelAt(point: Vector): Values {
    const [first, second, ...rest] = this.numbersAt(point);
    return { ...modelOf([Math.min(first, second), Math.max(first, second), ...rest]), ...this.fixed };
  }

  starts(volatility: number): Vector[] {
    const own = STARTS.map((start) => start.map((value, i) => (i < 2 ? value * volatility : value)));
    const points = [numbersOf(this.initial, own[0], 'initial'), ...own].map((start) =>
      this.free.map((i) => PARAMETERS[i].axis.coordinate(start[i])),
    );
    return [...new Map(points.map((point) => [point.join(), point])).values()];
  }

  /** A fixed number is left at 0 here. */
  private numbersAt(point: Vector): Vector {
    return PARAMETERS.map(({ axis }, i) => (this.free.includes(i) ? axis.parameter(point[this.free.indexOf(i)]) : 0));
  }
}
