import { type Contract, type Leg, optionValue } from 'annuity-cos';
import { type Plot, evenly } from '../tasks/plot.js';

/** The legs' strikes and quantities do not depend on these. */
const ANY = { model: { kind: 'blackScholes', volatility: 0.2 }, market: { rate: 0 } } as const;

/** A point this far below a strike makes a jump upright. */
const HAIR = 1e-6;

/** What a unit of each leg pays, with the index at `level` times its starting level. */
const PAYS: Readonly<Record<Leg['kind'], (level: number, strike: number) => number>> = {
  bond: (): number => 1,
  call: (level: number, strike: number): number => Math.max(level - strike, 0),
  put: (level: number, strike: number): number => Math.max(strike - level, 0),
  digitalCall: (level: number, strike: number): number => Number(level >= strike),
  digitalPut: (level: number, strike: number): number => Number(level < strike),
};

/** A period's credit, as the library's legs pay it, so that no design's formula is written out a second time. */
function creditOf(contract: Contract): () => Plot {
  return (): Plot => {
    const legs = optionValue({ contract, ...ANY }).legs!;
    const strikes = legs.filter(({ kind }) => kind !== 'bond').map(({ strike }) => strike);
    const jumps = legs.filter(({ kind }) => kind.startsWith('digital')).map(({ strike }) => strike - HAIR);
    const between = evenly(0.7, 1.3, 60).filter((level) => strikes.every((strike) => Math.abs(level - strike) > HAIR));
    const levels = [...new Set([...between, ...strikes, ...jumps])].sort((a, b) => a - b);
    const paid = (level: number): number =>
      legs.reduce((total, { kind, strike, quantity }) => total + quantity * PAYS[kind](level, strike), 0);
    return {
      x: { label: 'Index return', scale: 'percent' },
      y: { label: 'Credit', scale: 'percent' },
      points: levels.map((level) => level - 1),
      lines: [{ label: 'Credit', values: levels.map(paid), style: 'area' }],
    };
  };
}

const annual = { kind: 'annualPointToPoint' } as const;
const buffered = { kind: 'rila', buffer: 0.1 } as const;

/** The designs of the manual's term-sheet table. */
export const CREDITS = {
  capCredit: creditOf({ ...annual, cap: 0.09 }),
  participationCredit: creditOf({ ...annual, participation: 0.6, spread: 0.02 }),
  triggerCredit: creditOf({ ...annual, trigger: 0.07 }),
  tierCredit: creditOf({ ...annual, participation: 0.4, tier: { above: 0.15, participation: 1 } }),
  bufferCredit: creditOf({ ...buffered, cap: 0.15 }),
  spreadCredit: creditOf({ ...buffered, cap: 0.2, spread: 0.03 }),
  floorCredit: creditOf({ kind: 'rila', floor: -0.1, cap: 0.12 }),
  downsideCredit: creditOf({ kind: 'rila', downsideParticipation: 0.5, cap: 0.15 }),
  dualDirectionCredit: creditOf({ ...buffered, cap: 0.12, dualDirection: true }),
  dualRateCredit: creditOf({ kind: 'rila', dualRate: 0.05, cap: 0.12 }),
  dualStepCredit: creditOf({ ...buffered, trigger: 0.07, dualTrigger: 'withinBuffer' }),
  dualTriggerCredit: creditOf({ ...buffered, trigger: 0.06, dualTrigger: 'always' }),
  termCapCredit: creditOf({ kind: 'pointToPoint', years: 3, cap: 0.25, spread: 0.02 }),
  customCredit: creditOf({
    kind: 'customCredit',
    // prettier-ignore
    points: [[-1, -0.9], [-0.1, 0], [0, 0], [0, 0.03], [0.03, 0.03], [0.12, 0.12]],
  }),
};
