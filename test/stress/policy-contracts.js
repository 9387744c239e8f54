// Random policies. Each draw gives its ordinary range first, and then its extreme one.

function growth(d, life, { rollsUp, ratchet }) {
  return {
    ...(rollsUp && {
      rollUp: d.even([0.01, 0.07], [0.001, 0.2]),
      ...d.maybe(0.3, { compounding: 'simple' }),
      ...d.maybe(0.3, { rollUpCap: d.even([1.2, 2.5], [1, 5]) }),
      ...d.maybe(0.3, { rollUpYears: d.whole([3, 15], [1, 40]) }),
    }),
    ratchet,
    ...(life?.age !== undefined && d.maybe(0.5, { untilAge: d.whole([75, 90], [50, 110]) })),
    ...d.maybe(0.75, { fee: d.even([0.001, 0.015], [0, 0.06]) }),
  };
}

function deathRider(d, life, bases) {
  const ratchet = bases === 2 || d.chance(0.4);
  const rollsUp = bases === 2 || (!ratchet && d.chance(0.5));
  return { ...growth(d, life, { rollsUp, ratchet }), ...d.maybe(0.4, { reduction: 'dollarForDollar' }) };
}

function livingRider(d, life, bases, kinds) {
  const kind = bases === 2 ? d.pick(['accumulation', 'lifetimeWithdrawal']) : d.pick(kinds);
  if (kind === 'withdrawal') {
    const penalty = d.maybe(0.5, { penalty: d.even([0.02, 0.15], [0, 1]) });
    return {
      kind,
      rate: d.even([0.07, 0.15], [0.05, 0.6]),
      ...penalty,
      ...d.maybe(0.6, { fee: d.even([0.002, 0.012]) }),
    };
  }
  const common =
    bases === 2
      ? { ...growth(d, life, { rollsUp: true, ratchet: true }), stacking: false }
      : growth(d, life, { rollsUp: d.chance(0.6), ratchet: d.chance(0.5) });
  if (kind === 'accumulation') return { kind, ...common };
  const rate = d.even([0.035, 0.07], [0.005, 0.2]);
  const bands = [0, 65, 75].map((age, i) => ({ age, rate: rate + 0.007 * i }));
  const waitYears = bases === 2 ? d.whole([3, 10]) : d.pick([0, 0, 3, 7, 10], [0, 0.5, 25]);
  return { kind, ...common, rate: life?.age > 12 && d.chance(0.3) ? bands : rate, waitYears };
}

function strategyOf(d, kinds) {
  const cap = d.even([0.04, 0.15], [0.005, 0.6]);
  const terms = {
    annualPointToPoint: () =>
      d.pick([
        { cap },
        { cap, floor: 0.01 },
        { participation: d.even([0.3, 0.8]) },
        { trigger: cap },
        { cap, renewal: { terms: [{ cap: cap / 2 }] } },
      ]),
    rila: () =>
      d.pick([{ buffer: 0.1, cap }, { floor: -0.1, cap }, { buffer: 0.15, cap, dualDirection: true }, { buffer: 0.1 }]),
    customCredit: () => ({
      points: [
        [-1, d.pick([-0.5], [-1])],
        [-0.2, 0],
        [0, 0],
        [0, 0.02],
        [cap, 0.02 + cap],
      ],
    }),
    monthlyPointToPoint: () => ({ localCap: cap / 4 }),
    monthlyAverage: () => d.pick([{ cap }, { participation: 0.8 }]),
  };
  const kind = d.pick(kinds);
  return { kind, ...terms[kind]() };
}

function stateOf(d, contract, years) {
  const { premium, deathBenefit: death, livingBenefit: living, guarantee, strategy } = contract;
  const elapsed = d.pick([d.even([0.05, 0.95 * years]), Math.floor(years / 2)], [0.9973, years - 0.01]);
  const accountValue = premium * d.even([0.6, 1.6], [0, 5]);
  const base = () => premium * d.even([1, 1.5], [0.2, 3]);
  const readings = Math.floor((elapsed % 1) * 12 + 1e-9);
  const livingBase = living?.kind === 'withdrawal' ? premium * d.even([0.2, 1], [0, 1]) : base();
  return {
    elapsed,
    accountValue,
    ...(death && (death.rollUp || !death.ratchet) && { rollUpBase: base() }),
    ...(death?.ratchet && { ratchetBase: base() }),
    ...(living && { livingBase }),
    ...(living?.stacking === false && { livingRollUpBase: livingBase * d.pick([1, 0.9]) }),
    ...(guarantee && { guaranteedValue: 0.9 * base() }),
    ...(strategy && { indexRatio: d.even([0.85, 1.15], [0.4, 2]) }),
    ...(strategy?.kind === 'monthlyPointToPoint' && { periodSum: readings * strategy.localCap * d.even([-1, 1]) }),
    ...(strategy?.kind === 'monthlyAverage' && { levelSum: readings * d.even([0.9, 1.1]) }),
  };
}

const LIVING = ['accumulation', 'withdrawal', 'lifetimeWithdrawal'];

/** A policy with this many bases. With `strategies` it is an indexed annuity. `only` limits its riders to those kinds. */
export function policyOf(d, life, { bases = 1, strategies, only, dates = [1, 1, 1, 2, 4, 12] }) {
  const death = (count) => ({ deathBenefit: deathRider(d, life, count) });
  const living = (count) => ({ livingBenefit: livingRider(d, life, count, only ?? LIVING) });
  const guarantee = () => ({ guarantee: { fraction: d.pick([0.875, 1]), rate: d.pick([0, 0.01, 0.03]) } });
  const singles = only ? [living] : [death, living, living, ...(strategies ? [guarantee] : [])];
  const pairs = [() => death(2), () => living(2), ...[0, 1].map(() => () => ({ ...death(1), ...living(1) }))];
  if (strategies) pairs.push(() => ({ ...guarantee(), ...d.pick([death, living, living])(1) }));
  const riders = d.pick(bases === 1 ? singles : pairs)(1);

  const hasTerm =
    life.age === undefined || ['accumulation', 'withdrawal'].includes(riders.livingBenefit?.kind) || d.chance(0.4);
  const years = hasTerm ? d.whole([5, 20], [1, 40]) : undefined;
  const contract = {
    ...(strategies
      ? { kind: 'indexedAnnuity', strategy: strategyOf(d, strategies) }
      : { kind: 'variableAnnuity', datesPerYear: d.pick(dates) }),
    premium: d.pick([1, 100, 250_000]),
    years,
    ...d.maybe(strategies ? 0.3 : 0.9, { fee: d.even([0.003, 0.025], [0, 0.1]) }),
    ...d.maybe(0.7, { surrenderCharges: [0.07, 0.06, 0.05, 0.03, 0.01], ...d.maybe(0.5, { freeWithdrawal: 0.1 }) }),
    ...riders,
  };
  return d.chance(0.5) ? { ...contract, state: stateOf(d, contract, years ?? 12) } : contract;
}

export function lapsesOf(d) {
  const dynamic = d.pick([
    {},
    { slope: 2, threshold: 0.9, least: 0.1, most: 1.5 },
    { measure: 'presentValue', threshold: 0.8 },
  ]);
  const rates = [0.01, 0.03, d.even([0.05, 0.25], [0, 1]), d.even([0.02, 0.1], [0, 0.5])];
  return d.pick([undefined, { kind: 'lapses', rates }, { kind: 'lapses', rates, dynamic }]);
}
