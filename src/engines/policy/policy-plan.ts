import { UnsupportedError } from '../../checks/errors.js';
import type { PolicyClaim } from '../../claims/claim.js';
import type { Range } from '../../cos/estimate.js';
import { onChain } from '../../models/chain-process.js';
import type { Basis } from '../../models/dynamics.js';
import type { Process } from '../../models/process.js';
import { sum } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { chainOf, hiddenStateOf } from '../induction/engine.js';
import { FIRST_LEVEL, NODE_COUNTS } from '../induction/layer.js';
import { accountOf, baseGroupsOf } from './base-groups.js';
import { creditGrowth } from './credit-growth.js';
import { type DateDecisions, decide } from './decisions.js';
import { choicesOf, isSurrender } from './events.js';
import { fundGrowth } from './fund-growth.js';
import { TAIL_SHARE } from './growth.js';
import { type HeldRange, heldRangeOf } from './held-range.js';
import type { Holding } from './holding.js';
import type { Reach } from './layout.js';
import { Mesh, type Setting, type Stage } from './mesh.js';
import { type DateFlows, project } from './projection.js';
import { reachesOf } from './reaches.js';
import { type PolicyDate, scheduleOf } from './schedule.js';
import { ShareNodes } from './share-nodes.js';
import { type GrowthLaw, GrowthTransition } from './transition.js';

/** How often each of the grids has been refined. */
export type Levels = Readonly<Record<'spacing' | 'shares' | 'states' | 'credit', number>>;

/** What one pass gives. Amounts are per unit of notional. */
export interface Pass {
  readonly stages: readonly Stage[];
  readonly flows: readonly DateFlows[];
  readonly decisions: readonly DateDecisions[] | undefined;
}

export interface PassOptions {
  /** A request near the plan's own. */
  readonly near?: { readonly claim: PolicyClaim; readonly process: Process };
  /** Also sums the accounts. */
  readonly isDetailed?: boolean;
  /** Counts the policies that make these decisions, in place of valuing them. */
  readonly counting?: Pick<Pass, 'decisions'>;
}

/** The accounts that the grids must cover. By default those are the likely ones, by a first guess. */
interface Coverage {
  /** In place of that guess. */
  readonly held?: Range;
  /** The decisions are to be right for these multiples of the unit too, on every date. */
  readonly anyAccountIn?: Range;
}

/** The last survivors of an endless life are this share of the budget. */
const LAST_SURVIVORS = 1e-4;

/** Grid points times rows, nodes and dates, with each choice: a few seconds a pass. */
const MOST_WORK = 3e7;

/** On a wider range, rounding at one end would swamp the other. */
const WIDEST = 80;

/** Grid points times rows and choices, whose panels are all held at once: about 150 MB. */
const MOST_POINTS = 4e5;

/** A policy under one process, ready for a pass on any grids. A request near it is valued on the same ones. */
export class PolicyPlan {
  readonly setting: Setting;
  private readonly basis: Basis | undefined;
  private latest: { readonly key: string; readonly mesh: Mesh }[] = [];

  constructor(
    readonly claim: PolicyClaim,
    readonly process: Process,
    budget: number,
    { held, anyAccountIn }: Coverage = {},
  ) {
    const dates = scheduleOf(claim, process.market.rate, LAST_SURVIVORS * budget);
    const bases = baseGroupsOf(claim, dates);
    const accountGrowth = (claim.strategy ? creditGrowth : fundGrowth)(claim, onChain(process), dates, budget);
    const guessFrom = (today: Holding): HeldRange =>
      heldRangeOf({ ...bases, today }, dates, accountGrowth.spread, TAIL_SHARE * budget);
    const guess = guessFrom(bases.today);
    const ends = anyAccountIn?.flatMap((share) => [
      Math.log(share),
      ...guessFrom(Object.assign(bases.today.scaled(1), { account: share * bases.today.unit })).held,
    ]);
    requireModestChoices(bases.today, dates);
    this.setting = {
      ...reachesOf(bases, dates),
      ...guess,
      held: held ?? (ends ? [Math.min(...ends), Math.max(...ends)] : guess.held),
      startsAnywhere: anyAccountIn !== undefined,
      dates,
      today: bases.today,
      accountGrowth,
      budget,
    };
    this.basis = hiddenStateOf(process)?.basis(dates[dates.length - 1].time, accountGrowth.step);
  }

  /** The grids that it has. */
  get dimensions(): (keyof Levels)[] {
    const { reaches, accountGrowth } = this.setting;
    const has = {
      // The hidden state takes the most refinements, so it has them on the coarsest spacing.
      states: this.statesAt(0) < this.statesAt(Infinity),
      spacing: true,
      shares: reaches.some(({ breaks }) => breaks.length > 1),
      credit: accountGrowth.hasCreditModes,
    };
    return (Object.keys(has) as (keyof Levels)[]).filter((name) => has[name]);
  }

  /** Whether a pass on these grids would end in a few seconds. */
  canAfford(levels: Levels): boolean {
    const { dates, today, accountGrowth } = this.setting;
    const { held } = this.setting;
    const { later, first } = accountGrowth.spread;
    const spacing = this.spacingAt(levels.spacing);
    const width = held[1] - held[0] + later[1] - later[0];
    const points = width / spacing;
    const firstPoints = (first[1] - first[0]) / (spacing * accountGrowth.firstShare);
    const choices = choicesOf(dates[dates.length >> 1].rule, today).length;
    const states = this.statesAt(levels.states);
    const rowsOf = memoised(
      ({ variants, breaks }: Reach) => variants.length * new ShareNodes(breaks, levels.shares).shares.length,
    );
    const rows = this.setting.reaches.map(rowsOf);
    const work = points * sum(rows) * states * (1 + states / 16) * (choices > 1 ? 1 + choices / 4 : 1);
    const atOnce = Math.max(points * Math.max(...rows), firstPoints) * (choices > 1 ? choices / 2 : 1);
    const isNew = levels.states === 0 || states > this.statesAt(levels.states - 1);
    return (
      isNew &&
      width <= WIDEST &&
      work <= MOST_WORK &&
      atOnce <= MOST_POINTS &&
      states * 2 ** levels.credit * (this.claim.strategy?.observations ?? 1) <= 2 ** 14
    );
  }

  /** The spacing of the first period's grid. */
  firstSpacingAt({ spacing }: Levels): number {
    return this.spacingAt(spacing) * this.setting.accountGrowth.firstShare;
  }

  pass(levels: Levels, { near, isDetailed = false, counting }: PassOptions = {}): Pass {
    const mesh = this.meshAt(levels, counting === undefined);
    const [stages, states] = [this.stagesOn(mesh, levels, near), this.statesAt(levels.states)];
    const today = this.setting.today.scaled(1);
    today.account = accountOf(near?.claim ?? this.claim);
    const decides = stages.some(({ date: { rule } }) => rule.maySurrender || rule.mayChooseWithdrawal);
    const decisions = counting
      ? counting.decisions?.map(withoutPanels)
      : decides
        ? decide(mesh, stages, states)
        : undefined;
    return { stages, decisions, flows: project(mesh, stages, today, states, decisions, isDetailed) };
  }

  /** The backward half of a pass. */
  decisions(levels: Levels): DateDecisions[] {
    const mesh = this.meshAt(levels);
    return decide(mesh, this.stagesOn(mesh, levels), this.statesAt(levels.states));
  }

  private stagesOn(mesh: Mesh, levels: Levels, near?: PassOptions['near']): Stage[] {
    const { setting, basis } = this;
    const [{ claim }, process] = [near ?? this, onChain((near ?? this).process)];
    const dates = near ? scheduleOf(claim, process.market.rate, 0, setting.dates) : setting.dates;
    const [chain, states] = [chainOf(process, basis), this.statesAt(levels.states)];
    const firstGrid = mesh.firstGridFor(accountOf(claim) / setting.today.account);
    const grids = { firstGrid: firstGrid.fourier, grid: mesh.grid.fourier };
    const periods = setting.accountGrowth.periods({
      claim,
      process,
      dates,
      chain,
      states,
      creditLevel: levels.credit,
      ...grids,
    });
    const later = memoised((law: GrowthLaw) => new GrowthTransition(law, mesh.grid, chain, states));
    return periods.map(({ law, carry }, n) => ({
      date: dates[n],
      transition: n === 0 ? new GrowthTransition(law, firstGrid, chain, states) : later(law),
      carry,
      discount: process.discount(dates[n].time),
    }));
  }

  /** The last three are kept, for passes that differ only in the model or the hidden state's nodes. */
  meshAt(levels: Levels, inUnits: boolean = true): Mesh {
    const key = `${levels.spacing} ${levels.shares} ${inUnits}`;
    const known = this.latest.find((each) => each.key === key) ?? {
      key,
      mesh: new Mesh(this.setting, this.spacingAt(levels.spacing), levels.shares, inUnits),
    };
    this.latest = [known, ...this.latest.filter((each) => each !== known).slice(0, 2)];
    return known.mesh;
  }

  private spacingAt(level: number): number {
    const { spacing, convergence } = this.setting.accountGrowth;
    return spacing / convergence.ratio ** level;
  }

  /** A short basis holds all that there is to know of the state, and is used whole. */
  private statesAt(level: number): number {
    const most = this.basis?.nodes.length ?? 1;
    return most <= NODE_COUNTS[FIRST_LEVEL] ? most : Math.min(NODE_COUNTS[level] ?? most, most);
  }
}

function withoutPanels({ regions, at }: DateDecisions): DateDecisions {
  return { at, regions: regions.map((rows) => rows.map((row) => ({ ...row, panels: undefined }))) };
}

/** Each contractual withdrawal that is left is a row and a choice, so the work grows as their square. */
const MOST_WITHDRAWALS = 80;

function requireModestChoices(today: Holding, [{ rule }]: readonly PolicyDate[]): void {
  const count = choicesOf(rule, today).filter((choice) => !isSurrender(choice)).length - 1;
  if (count <= MOST_WITHDRAWALS) return;
  const reason = `the base is worth ${count} contractual withdrawals, and price can choose among at most ${MOST_WITHDRAWALS}. Use fewer datesPerYear`;
  throw new UnsupportedError('behaviour.withdrawals', reason);
}
