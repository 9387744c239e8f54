// Values the papers' contracts twice, by the papers' own formulas and by the library, beside the published figures.
import { price, priceBounds, solve, usLifeTable1979 } from 'annuity-cos';
import { deng, gaillardetz, gu, xu, yu } from 'annuity-cos/reference';

const line = (name, ...cells) => console.log(name.padEnd(44) + cells.map((cell) => cell.padStart(13)).join(''));

function heading(title, verb = 'price') {
  console.log(`\n${title}`);
  line('', 'published', 'reference', verb);
}

const show = (name, published, reference, fast) => line(`  ${name}`, published, reference.toFixed(6), fast.toFixed(6));

function showDeng() {
  heading('Deng, Dulaney, McCann and Yan (2014), section 5.2: point-to-point under CGMY');
  const model = { kind: 'cgmy', C: 25, G: 95, M: 95, Y: 0.25 };
  const market = { rate: 0.03, dividendYield: 0.01, creditSpread: 0.02 };
  const fast = (terms) => price({ contract: { premium: 1000, floor: 0.03, ...terms }, model, market }).value;
  const phiX = (Delta) => deng.cgmy(model, 0.03, 0.01, Delta);
  const terms = { K: 1000, g: 0.03, rHat: 0.05 };

  const annual = deng.oneLevelValue(phiX(1), { ...terms, c: 0.08 }, { range: [-1.26, 1.26], N: 50 });
  show('annual', '997.4387', annual, fast({ kind: 'annualPointToPoint', cap: 0.08 }));

  const outer = { range: [-1.26, 0.24], N: 50 };
  const inner = { range: [-0.36, 0.36], N: 50 };
  const monthly = deng.twoLevelValue(phiX(1 / 12), { ...terms, c: 0.02, n: 12 }, outer, inner);
  show('monthly', '985.4757', monthly, fast({ kind: 'monthlyPointToPoint', localCap: 0.02 }));
}

function showGu() {
  heading('Gu and Wei (2023), Table 1: a simple ratchet under Black-Scholes');
  const phi = gu.blackScholes({ r: 0.06, q: 0.02, sigma: 0.25 }, 1);
  for (const [alpha, c, published] of [
    [0.6, 0.1, '83.6851'],
    [0.6, 0.15, '89.1147'],
    [1.2, 0.2, '101.6656'],
    [1.2, 0.3, '112.5247'],
  ]) {
    const reference = gu.simpleRatchetValue(
      () => phi,
      { alpha, g: 0, c, T: 7, r: 0.06 },
      { range: [-2.5, 2.5], N: 64 },
    );
    const { value } = price({
      contract: { kind: 'simpleRatchet', premium: 100, years: 7, participation: alpha, cap: c },
      model: { kind: 'blackScholes', volatility: 0.25 },
      market: { rate: 0.06, dividendYield: 0.02 },
    });
    show(`participation ${alpha}, cap ${c}`, published, 100 * reference, value);
  }
}

const lifetime = { A: [3, -2], alpha: [0.08, 0.12] };
const mixture = { mortality: { kind: 'exponentialMixture', weights: lifetime.A, rates: lifetime.alpha } };

function showYu() {
  heading('Yu et al. (2019), Tables 2 to 7: death benefits on a fund of 100');
  const kou = { kind: 'kou', jumpRate: 0.6, upProbability: 0.5, upDecay: 4, downDecay: 1 };
  const merton = { kind: 'merton', jumpRate: 0.6, jumpMean: 0.01, jumpVolatility: 0.13 };
  const varianceGamma = { kind: 'varianceGamma', sigma: 0.05, nu: 2, theta: 0.01 };
  const nig = { kind: 'nig', alpha: 2, beta: 0.5, delta: 0.05 };
  for (const [jumps, Psi, put, call] of [
    [{ kind: 'blackScholes' }, yu.blackScholes(0.25), '3.6161', '24.5286'],
    [kou, yu.kou(0.25, 0.6, 0.5, 4, 1), '18.0238', '38.1253'],
    [merton, yu.merton(0.25, 0.6, 0.01, 0.13), '4.4514', '25.4925'],
    [varianceGamma, yu.varianceGamma(0.25, 2, 0.01, 0.05), '3.8395', '24.7936'],
    // The paper's text leaves this diffusion out, but its figures include it.
    [nig, yu.nig(0.25, 2, 0.5, 0.05), '6.1399', '27.4342'],
  ]) {
    const fund = { S0: 100, Psi: yu.riskNeutral(Psi, 0.05) };
    const row = (name, published, formula, payoff, years) => {
      const cover = { ...lifetime, delta: 0.05, T: years };
      const reference = formula(payoff.strike, fund, cover, { range: [-100, 100], N: 4096 });
      const { value } = price({
        contract: { kind: 'deathBenefit', accountValue: 100, payoff, years },
        model: { ...jumps, volatility: 0.25 },
        market: { rate: 0.05 },
        life: mixture,
      });
      show(`${jumps.kind}, ${name}`, published, reference, value);
    };
    row('whole-life put at 80', put, yu.putValue, { kind: 'put', strike: 80 });
    row('20-year call at 120', call, yu.callValue, { kind: 'call', strike: 120 }, 20);
    if (jumps.kind === 'blackScholes')
      row('whole-life call at 120', '58.3653', yu.callValue, { kind: 'call', strike: 120 });
  }
}

function showYuOnTwoFunds() {
  heading('Yu et al. (2019), Table 8: two funds, undiscounted');
  const Sigma = [
    [0.04, 0.015],
    [0.015, 0.09],
  ];
  const funds = { S1: 90, S2: 110, Psi: yu.bivariateNormal([0.02, -0.005], Sigma) };
  // The paper's own grid has 4,096 terms each way, and would take over a minute.
  const axis = { range: [-10, 25], N: 200 };
  const { value } = price({
    contract: { kind: 'twoFundDeathBenefit', accountValues: [90, 110], payoff: { kind: 'geometricCall', strike: 100 } },
    model: { kind: 'twoFundBlackScholes', volatilities: [0.2, 0.3], correlation: 0.25 },
    market: { rate: 0, dividendYield: -0.04 },
    life: mixture,
  });
  show(
    'geometric call at 100',
    '114.0281',
    yu.geometricValue(100, funds, { ...lifetime, delta: 0 }, axis, axis),
    value,
  );
}

function showGaillardetz() {
  heading('Gaillardetz and Lakhmiri (2009), Tables 1 to 3: fair participation in per cent', 'solve');
  const q = usLifeTable1979.q.slice(55 - usLifeTable1979.startAge);
  for (const [k1, k2, published] of [
    [0, 0, '67.24'],
    [0.01, 0, '60.30'],
    [0, 0.1, '66.58'],
    [0.01, 0.15, '59.54'],
  ]) {
    const lattice = { S0: 100, sigma: 0.2, N: 6, delta: 0.06, k1, k2 };
    const reference = gaillardetz.fairParticipation({ beta: 1, g: 0.03, zeta: 0.2, n: 5, q }, lattice);
    const request = {
      contract: { kind: 'pointToPoint', years: 5, annualCap: 0.2, guarantee: { rate: 0.03 } },
      model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 6, indexLevel: 100 },
      market: { rate: 0.06, transactionCosts: { proportional: k1, perShare: k2 } },
      life: { mortality: usLifeTable1979, age: 55 },
    };
    const { solution } = solve(request, { for: 'participation' });
    show(`costs of ${100 * k1}% and ${k2} a share`, published, 100 * reference, 100 * solution);
  }
}

function showXu() {
  const annuity = { alpha: 0.6, K: xu.guarantee(0.9, 0.03, 5), T: 5 };
  const inputs = (H) => ({ r: 0.05, delta: 0.02, sigma: 0.2, H });
  const guarantee = { fraction: 0.9, rate: 0.03, compounding: 'continuous' };
  const request = (hurst, design) => ({
    contract: { ...design, years: 5, participation: 0.6, participationOn: 'logReturn', guarantee },
    model: { kind: 'fractionalBrownian', volatility: 0.2, hurst },
    market: { rate: 0.05, dividendYield: 0.02 },
  });

  heading('Xu, Shen and Yao (2014), equation (27): point-to-point under fractional Brownian motion');
  for (const H of [0.5, 0.75]) {
    const { value } = price(request(H, { kind: 'pointToPoint' }));
    show(`Hurst index ${H}`, 'none', xu.pointToPointValue(annuity, inputs(H)), value);
  }

  heading(
    'Xu, Shen and Yao (2014), (41) corrected: bounds on a high-water mark, which the library tightens',
    'priceBounds',
  );
  for (const H of [0.5, 0.75]) {
    const [H1, H2] = xu.highWaterMarkBounds(annuity, inputs(H));
    const { lower, upper } = priceBounds(request(H, { kind: 'highWaterMark', observationsPerYear: 'continuous' }));
    show(`Hurst index ${H}, at least`, 'none', H1, lower);
    show(`Hurst index ${H}, at most`, 'none', H2, upper);
  }
}

for (const showPaper of [showDeng, showGu, showYu, showYuOnTwoFunds, showGaillardetz, showXu]) showPaper();
console.log();
