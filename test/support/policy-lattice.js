// A variable annuity with at most one base under Black-Scholes, by backward induction on a grid in the account. It is a
// reference for optimal behaviour, which simulation cannot check, so it reads the raw request and uses nothing of src.
//
// Amounts are over a unit: the base, or the premium under a `withdrawal` benefit. What else the past decides is a
// whole number, the `state`: how many contractual amounts have been withdrawn, or which band a lifetime income has.

const FIGURES = ['value', 'claims', 'fees', 'riderFees', 'charges'];
const TIE = 1e-9;
const NOT_STARTED = -1;

/** The grid runs over these logs of the account, in units. Beyond it every figure is taken to be linear in the account. */
const [LOWEST, HIGHEST] = [-7, 4];
const STANDARD_DEVIATIONS = 6.5;
/** The integrand is read this many times between two nodes of the grid, and each reading so often where choices change. */
const [READINGS, SUBREADINGS] = [5, 32];

/**
 * `{ value, parts }` in money. `fineness` is the number of nodes in one standard deviation of a period's log return.
 * Time grows in proportion to it, and the error falls about as its square.
 */
export function policyLattice(request, { fineness = 6 } = {}) {
  const policy = policyOf(request);
  const { volatility } = request.model;
  const known = new Map();

  /** Just after date n, what a policy in force is worth: a function of the account and of the figure's index. */
  function after(n, state) {
    const key = `${n} ${state}`;
    if (!known.has(key))
      known.set(key, onGrid(eventsOn(policy, n + 1, state, after), policy.periodTo(n + 1), volatility, fineness));
    return known.get(key);
  }

  const first = policy.passed + 1;
  const events = eventsOn(policy, first, policy.state, after);
  const { length, growth, discount } = policy.periodTo(first);
  const spread = volatility * Math.sqrt(length);
  const weights = normalWeights(100 * fineness);
  const step = spread / (100 * fineness);
  const start = Math.log((policy.account / policy.unit) * growth) - spread ** 2 / 2 - (step * (weights.length - 1)) / 2;
  const [value, ...parts] = readings(events, start, step, weights.length).map(
    (figure) => policy.unit * discount * weightedSum(weights, figure, 0),
  );
  return { value, parts: Object.fromEntries(parts.map((part, i) => [FIGURES[i + 1], part])) };
}

/** Date n for one alive at the date before: from the grown account to the figures, and the `choice` that is made. */
function eventsOn(policy, n, state, after) {
  const { surviving, feeShare } = policy.periodTo(n);
  const { riderFee, deathBase, choices } = policy.rider.on(n, state);
  const charge = policy.chargeOn(n);
  const isLast = n === policy.last;
  const futures = choices.map((choice) => (isLast ? undefined : after(n, choice.state)));

  /** Steps 6 to 9. It has only the value unless `withParts`. */
  function outcomeOf(i, account, withParts) {
    const { amount, penalty, rollUp, ratchets, atMaturity } = choices[i];
    const left = Math.max(account - amount, 0);
    const base = ratchets ? Math.max(rollUp, left) : rollUp;
    const staying = isLast ? Math.max(left, atMaturity * base) : base * futures[i](left / base, 0);
    const leaves = !isLast && policy.maySurrender && left > 0 && left * (1 - charge) > staying + TIE;
    const value = amount - penalty + (leaves ? left * (1 - charge) : staying);
    if (!withParts) return value;
    const later = (figure) => (isLast || leaves ? 0 : base * futures[i](left / base, figure));
    const claims = Math.max(amount - account, 0) + (isLast ? staying - left : later(1));
    const charges = penalty + (leaves ? left * charge : later(4));
    return { value, claims, fees: later(2), riderFees: later(3), charges, leaves };
  }

  return (grown) => {
    const fee = grown * feeShare;
    const charged = Math.min(riderFee, grown - fee);
    const account = grown - fee - charged;
    // The first choice is the contract's own, and so wins a tie.
    let best = 0;
    for (let i = 0, most = -Infinity; i < choices.length && choices.length > 1; i++) {
      const value = outcomeOf(i, account, false);
      if (value > most + TIE) [best, most] = [i, value];
    }
    const living = outcomeOf(best, account, true);
    const onDeath = Math.max(account, deathBase);
    const figures = [
      surviving * living.value + (1 - surviving) * onDeath,
      surviving * living.claims + (1 - surviving) * (onDeath - account),
      surviving * living.fees + fee,
      surviving * living.riderFees + charged,
      surviving * living.charges,
    ];
    return { figures, choice: 2 * best + Number(living.leaves) };
  };
}

// Quadrature and interpolation

/** The trapezoid rule for a normal law, with this many points in a standard deviation. */
function normalWeights(points) {
  const half = Math.ceil(STANDARD_DEVIATIONS * points);
  const density = (z) => Math.exp(-(z * z) / 2) / Math.sqrt(2 * Math.PI);
  return Float64Array.from({ length: 2 * half + 1 }, (_, i) => density((i - half) / points) / points);
}

function weightedSum(weights, values, from) {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * values[from + i];
  return total;
}

/** Each figure at evenly spaced logs of the account. The parts jump where the choice changes, so there a cell's mean is taken. */
function readings(events, start, step, count) {
  const read = FIGURES.map(() => new Float64Array(count));
  const choices = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const { figures, choice } = events(Math.exp(start + i * step));
    for (let f = 0; f < FIGURES.length; f++) read[f][i] = figures[f];
    choices[i] = choice;
  }
  for (let i = 1; i < count - 1; i++) {
    if (choices[i - 1] === choices[i] && choices[i] === choices[i + 1]) continue;
    for (const figure of read) figure[i] = 0;
    for (let j = 0; j < SUBREADINGS; j++) {
      const { figures } = events(Math.exp(start + (i - 0.5 + (j + 0.5) / SUBREADINGS) * step));
      for (let f = 0; f < FIGURES.length; f++) read[f][i] += figures[f] / SUBREADINGS;
    }
  }
  return read;
}

/** The discounted mean of `events` a period earlier. It is smooth, so a cubic through four nodes gives it between them. */
function onGrid(events, { length, growth, discount }, volatility, fineness) {
  const spread = volatility * Math.sqrt(length);
  const spacing = spread / fineness;
  const nodes = Math.ceil((HIGHEST - LOWEST) / spacing) + 1;
  const weights = normalWeights(fineness * READINGS);
  const step = spacing / READINGS;
  const start = LOWEST + Math.log(growth) - spread ** 2 / 2 - (step * (weights.length - 1)) / 2;
  const tables = readings(events, start, step, (nodes - 1) * READINGS + weights.length).map((figure) =>
    Float64Array.from({ length: nodes }, (_, i) => discount * weightedSum(weights, figure, i * READINGS)),
  );
  const empty = events(0).figures.map((figure) => discount * figure);
  const [least, high, highest] = [1, nodes - 2, nodes - 1].map((i) => Math.exp(LOWEST + i * spacing));

  return (account, figure) => {
    const y = tables[figure];
    if (account <= least) return empty[figure] + ((y[1] - empty[figure]) * account) / least;
    if (account >= high) return y[nodes - 2] + ((y[nodes - 1] - y[nodes - 2]) * (account - high)) / (highest - high);
    const position = (Math.log(account) - LOWEST) / spacing;
    const i = Math.min(Math.max(Math.floor(position), 1), nodes - 3);
    const t = position - i;
    const outer = (t * (t - 1) * ((t + 1) * y[i + 2] - (t - 2) * y[i - 1])) / 6;
    return outer + ((t + 1) * (t - 2) * ((t - 1) * y[i] - t * y[i + 1])) / 2;
  };
}

// The request

function refuse(what) {
  throw new Error(`The lattice does not cover ${what}.`);
}

/** Dates are numbered from issue. */
function policyOf({ contract, model, market, life, behaviour }) {
  const { premium = 1, years, datesPerYear = 1, fee = 0, surrenderCharges = [], freeWithdrawal = 0 } = contract;
  const { elapsed = 0, accountValue = premium, ...bases } = contract.state ?? {};
  if (contract.kind !== 'variableAnnuity' || model.kind !== 'blackScholes') refuse('this contract or model');
  if (behaviour?.kind === 'lapses') refuse('lapse tables');

  const timeOf = (n) => Math.max(n / datesPerYear - elapsed, 0);
  const passed = Math.floor(elapsed * datesPerYear + 1e-9);
  const survival = (n) => (life === undefined || n === passed ? 1 : survivalOf(life, timeOf(n)));
  let last = passed + 1;
  while (last !== years * datesPerYear && survival(last) > 1e-12) last++;

  const terms = {
    premium,
    datesPerYear,
    passed,
    bases,
    ageOn: (n) => life?.age + n / datesPerYear - elapsed + 1e-9,
    isChosen: behaviour?.withdrawals === true,
  };
  const rider = riderOf(contract, terms);
  if (!(rider.unit > 0)) refuse('a base of 0');
  return {
    rider,
    unit: rider.unit,
    state: rider.state,
    account: accountValue,
    passed,
    last,
    maySurrender: behaviour !== undefined && behaviour.surrender !== false,
    chargeOn: (n) => (surrenderCharges[Math.ceil(n / datesPerYear) - 1] ?? 0) * (1 - freeWithdrawal),
    periodTo(n) {
      const length = timeOf(n) - timeOf(n - 1);
      const growth = Math.exp(interestTo(market.rate, timeOf(n)) - interestTo(market.rate, timeOf(n - 1)));
      const discount = Math.exp(-(market.creditSpread ?? 0) * length) / growth;
      const surviving = n === last && years === undefined ? 0 : survival(n) / survival(n - 1);
      return { length, growth, discount, surviving, feeShare: 1 - Math.exp(-fee * length) };
    },
  };
}

/** A curve's forward rates are flat between its times, and the last carries on. */
function interestTo(rate, t) {
  if (typeof rate === 'number') return rate * t;
  const [times, totals] = [
    [0, ...rate.times],
    [0, ...rate.rates.map((zero, i) => zero * rate.times[i])],
  ];
  let i = 1;
  while (i < times.length - 1 && times[i] <= t) i++;
  return totals[i - 1] + ((totals[i] - totals[i - 1]) * (t - times[i - 1])) / (times[i] - times[i - 1]);
}

function survivalOf({ mortality, age, joint }, t) {
  if (joint !== undefined) {
    const [a, b] = [survivalOf({ mortality, age }, t), survivalOf(joint, t)];
    return joint.ends === 'firstDeath' ? a * b : a + b - a * b;
  }
  const { kind, A, B, c, startAge, q } = mortality;
  if (kind === 'makeham') return Math.exp(-A * t - (B * c ** age * (c ** t - 1)) / Math.log(c));
  if (kind !== 'table') refuse(`the mortality ${kind}`);
  const aliveAt = (x) =>
    [...q, 1].reduce((alive, rate, i) => alive * (1 - rate * Math.min(Math.max(x - startAge - i, 0), 1)), 1);
  return aliveAt(age + t) / aliveAt(age);
}

// Riders. `on(n, state)` gives the date's rider fee, its death base, and the choices, of which the contract's is first.

const NO_EVENT = { amount: 0, penalty: 0, rollUp: 1, ratchets: false, atMaturity: 0, state: 0 };

function riderOf({ deathBenefit, livingBenefit }, terms) {
  const { premium, bases } = terms;
  if (deathBenefit && livingBenefit) refuse('two riders');
  const { kind, rollUp, ratchet, stacking, fee = 0 } = deathBenefit ?? livingBenefit ?? {};
  const isApart = stacking === false && rollUp > 0 && (ratchet || bases.livingBase !== bases.livingRollUpBase);
  if (isApart || (deathBenefit && rollUp > 0 && ratchet)) refuse('two bases');
  if (kind === 'withdrawal') return withdrawalRider(livingBenefit, terms);
  if (kind === 'lifetimeWithdrawal') return incomeRider(livingBenefit, terms);
  return {
    unit: bases.rollUpBase ?? bases.ratchetBase ?? bases.livingBase ?? premium,
    state: 0,
    on: (n) => ({
      riderFee: fee / terms.datesPerYear,
      deathBase: deathBenefit ? 1 : 0,
      choices: [
        { ...NO_EVENT, ...growthOn(n, deathBenefit ?? livingBenefit ?? {}, terms), atMaturity: livingBenefit ? 1 : 0 },
      ],
    }),
  };
}

/** Step 7. */
function growthOn(n, rider, { datesPerYear, ageOn }) {
  const { rollUp = 0, compounding, rollUpCap = Infinity, rollUpYears = Infinity, ratchet = false, untilAge } = rider;
  const year = n / datesPerYear;
  if (!Number.isInteger(year) || ageOn(n) >= untilAge) return {};
  const g = (k) => Math.min(compounding === 'simple' ? 1 + rollUp * k : (1 + rollUp) ** k, rollUpCap);
  return { rollUp: year <= rollUpYears ? g(year) / g(year - 1) : 1, ratchets: ratchet };
}

function withdrawalRider({ rate, penalty = 0, fee = 0 }, { premium, datesPerYear, bases, isChosen }) {
  const [contractual, base] = [rate / datesPerYear, (bases.livingBase ?? premium) / premium];
  const spent = Math.ceil(base / contractual - 1e-9);
  const leftIn = (state) => (state === spent ? 0 : base - state * contractual);
  return {
    unit: premium,
    state: 0,
    on(n, state) {
      const usual = Math.min(state + 1, spent);
      const others = Array.from({ length: spent - state + 1 }, (_, i) => state + i).filter((next) => next !== usual);
      const choices = [usual, ...(isChosen ? others : [])].map((next) => {
        const amount = leftIn(state) - leftIn(next);
        const keptBack = penalty * Math.max(amount - contractual, 0);
        return { ...NO_EVENT, amount, penalty: keptBack, atMaturity: (1 - penalty) * leftIn(next), state: next };
      });
      return { riderFee: (fee / datesPerYear) * leftIn(state), deathBase: 0, choices };
    },
  };
}

function incomeRider(rider, terms) {
  const { rate, waitYears = 0, fee = 0 } = rider;
  const { premium, datesPerYear, passed, bases, ageOn, isChosen } = terms;
  const first = Math.floor(waitYears * datesPerYear + 1e-9) + 1;
  const isBanded = typeof rate !== 'number';
  const bandOn = (n) => (isBanded ? rate.findLastIndex(({ age }) => age <= ageOn(n)) : 0);
  return {
    unit: bases.livingBase ?? premium,
    state: passed >= first || !isBanded ? bandOn(first) : NOT_STARTED,
    on(n, state) {
      const waiting = { ...NO_EVENT, ...growthOn(n, rider, terms), state };
      const date = { riderFee: fee / datesPerYear, deathBase: 0 };
      if (n < first) return { ...date, choices: [waiting] };
      const band = state === NOT_STARTED ? bandOn(n) : state;
      const taking = { ...waiting, amount: (isBanded ? rate[band].rate : rate) / datesPerYear, rollUp: 1, state: band };
      return { ...date, choices: isChosen ? [taking, waiting] : [taking] };
    },
  };
}
