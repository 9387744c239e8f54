/** From these sizes up, a number without a percent sign may well be a percentage, in a flag as in a cell. */
export const DOUBTFUL_FROM = { optionCost: 0.5, bondYield: 0.25, tradingCost: 0.02 } as const;
