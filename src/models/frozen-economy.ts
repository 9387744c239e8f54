import { Process, type Rescale } from './process.js';

interface Decision {
  readonly choice: unknown;
  /** The same with `factor` times the terms, if it has any; nothing if that is too many. */
  readonly rescaled?: (factor: number) => Decision | undefined;
}

/** The choices of grid that one valuation made, by topic and in order. */
export type Decisions = Map<string, readonly Decision[]>;

/**
 * A process that makes its choices of grid into `decisions`, or repeats those already there. A value on a frozen grid
 * is a smooth function of the inputs, so its differences are not swamped by a change of grid.
 */
export class FrozenEconomy extends Process {
  constructor(
    { dynamics, market }: Process,
    private readonly decisions: Decisions,
    private readonly isFirst: boolean = decisions.size === 0,
    private readonly made: Map<string, number> = new Map(),
  ) {
    super(dynamics, market);
  }

  override adjusted(drag: number, extraDiscount: number): Process {
    return new FrozenEconomy(super.adjusted(drag, extraDiscount), this.decisions, this.isFirst, this.made);
  }

  override decide<Choice>(topic: string, choose: () => Choice, rescale?: Rescale<Choice>): Choice {
    if (this.isFirst) this.decisions.set(topic, [...(this.decisions.get(topic) ?? []), decisionOf(choose(), rescale)]);
    const earlier = this.decisions.get(topic);
    const turn = this.made.get(topic) ?? 0;
    this.made.set(topic, turn + 1);
    // A nudge can split a run of like years in two, and the second then shares the first one's grid.
    return earlier === undefined ? choose() : (earlier[Math.min(turn, earlier.length - 1)].choice as Choice);
  }
}

function decisionOf<Choice>(choice: Choice, rescale: Rescale<Choice> | undefined): Decision {
  if (rescale === undefined) return { choice };
  return {
    choice,
    rescaled(factor: number): Decision | undefined {
      const other = rescale(choice, factor);
      return other === undefined ? undefined : decisionOf(other, rescale);
    },
  };
}

/** The same choices with `factor` times the terms. Nothing if none has terms, or one would have too many. */
export function rescaledDecisions(decisions: Decisions, factor: number): Decisions | undefined {
  const all: Decisions = new Map();
  for (const [topic, earlier] of decisions) {
    const scaled = earlier.map((decision) => (decision.rescaled ? decision.rescaled(factor) : decision));
    if (!scaled.every((decision) => decision !== undefined)) return undefined;
    all.set(topic, scaled);
  }
  return [...all.values()].flat().some(({ rescaled }) => rescaled) ? all : undefined;
}
