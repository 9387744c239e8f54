const total = (keys, policies, missing, figures) => ({ keys, policies, missing, figures });

/** A made-up book's summary. `named` may change each text that comes from an extract or its assumptions. */
export function madeUpSummary(named = (text) => text) {
  const [crash, ratesUp] = [named('crash'), named('ratesUp')];
  const figuresOf = (share) => ({
    value: 20e6 * share,
    error: 2e-4 * share,
    cashDelta: 8e6 * share,
    cashGamma: -3e6 * share,
    rho: -50e6 * share,
    [named('parameters.volatility')]: -4e6 * share,
    [`value.${crash}`]: 18e6 * share,
    [`value.${ratesUp}`]: 20.5e6 * share,
  });
  return {
    valuationDate: '2025-09-30',
    figures: Object.keys(figuresOf(1)),
    groupBy: [named('plan')],
    totals: [total([named('BUF-6')], 60, 3, figuresOf(0.75)), total([named('FIA-7')], 40, 0, figuresOf(0.25))],
    byExpiry: [
      total([''], 10, 3, figuresOf(0.125)),
      total(['2025-11'], 40, 0, figuresOf(0.5)),
      total(['2026-01'], 20, 0, figuresOf(-0.125)),
      total(['2028-06'], 30, 0, figuresOf(0.5)),
    ],
    all: total([], 100, 3, figuresOf(1)),
    shocks: [
      { name: crash, index: -0.2, volatility: 0.05 },
      { name: ratesUp, rate: 0.01 },
    ],
    problems: [{ id: named('000041'), problem: named('line 42, startLevel: the cell is empty.') }],
    problemCount: 2,
    warnings: [named('The column "Branch" is carried through.')],
  };
}
