/** Spreadsheets write 8% as 8 as often as 0.08, so a file's numbers need more care than a request's. */
export interface Unit {
  readonly sign: 'currency' | 'percent' | 'none';
  /** From here up, and from -1 down, a number without a percent sign may well be a percentage. */
  readonly doubtfulFrom: number;
}

const UNITS: readonly (readonly [Unit, readonly string[]])[] = [
  [
    { sign: 'currency', doubtfulFrom: Infinity },
    ['premium', 'accountValue', 'accountValues', 'strike', 'spot', 'base', 'price'],
  ],
  [
    { sign: 'currency', doubtfulFrom: Infinity },
    ['rollUpBase', 'ratchetBase', 'livingBase', 'livingRollUpBase', 'guaranteedValue'],
  ],
  [{ sign: 'percent', doubtfulFrom: 0.1 }, ['fee']],
  [
    { sign: 'percent', doubtfulFrom: 0.25 },
    ['floor', 'localFloor', 'localCap', 'spread', 'rollUp', 'rate', 'lapseRate', 'optionBudget', 'surrenderCharges'],
  ],
  [{ sign: 'percent', doubtfulFrom: 0.5 }, ['freeWithdrawal', 'penalty', 'rates']],
  [
    { sign: 'percent', doubtfulFrom: 1 },
    ['cap', 'annualCap', 'trigger', 'buffer', 'periodSum', 'above', 'dualRate', 'points'],
  ],
  [{ sign: 'percent', doubtfulFrom: 3 }, ['impliedVolatility']],
  [
    { sign: 'percent', doubtfulFrom: 10 },
    ['participation', 'downsideParticipation', 'slopeAbove', 'fraction', 'indexRatio', 'highestRatio'],
  ],
  [{ sign: 'percent', doubtfulFrom: 10 }, ['rollUpCap', 'slope', 'threshold', 'least', 'most']],
  [{ sign: 'percent', doubtfulFrom: 50 }, ['levelSum']],
];

/** Times, ages, counts, and any field not listed: a plain number, taken as it stands. */
export const PLAIN: Unit = { sign: 'none', doubtfulFrom: Infinity };

export function unitOf(field: string): Unit {
  return UNITS.find(([, fields]) => fields.includes(field))?.[0] ?? PLAIN;
}
