// What --help shows below a command's options.

export const EXAMPLES = {
  price: ['price request.json', 'price - --json < request.json'],
  greeks: ['greeks request.json', 'greeks request.json --fit fit.json --buckets'],
  solve: [
    'solve request.json --for cap',
    'solve request.json --for participation --target 950',
    'solve request.json --for cap --option-budget 4%',
  ],
  simulate: ['simulate request.json', 'simulate policy.json --paths 1e6 --seed 7'],
  'cash-flows': ['cash-flows policy.json', 'cash-flows policy.json --csv > flows.csv'],
  'option-value': ['option-value request.json'],
  'interim-value': [
    'interim-value segment.json --start-option-value 3.1%',
    'interim-value segment.json --start-option-value 3.1% --bond-yield-at-start 4.8% --bond-yield-now 5.5%',
  ],
  calibrate: [
    'calibrate quotes.csv --kind heston --spot 100 --rate 4%',
    'calibrate quotes.json --json',
    'calibrate chain.csv yields.csv --kind volatilitySurface --plot smiles.svg --json > fit.json',
    'calibrate calls.csv puts.csv --kind heston --valuation-date 2025-10-01 --spot 6711.2 --min-years 0.5',
  ],
  portfolio: [
    'portfolio policies.csv --assumptions assumptions.json --out results.csv --greeks',
    'portfolio segments.csv --assumptions assumptions.json --out results.csv --interim-value',
    'portfolio extract.csv --assumptions assumptions.json --out results.csv --shocks shocks.json --report report.html',
  ],
  totals: ['totals part-1.csv part-2.csv --group-by plan,expiry --totals totals.csv'],
  explain: ['explain sep.csv oct.csv --before-assumptions sep.json --after-assumptions oct.json --out change.csv'],
};

export const REQUEST = `A request:
  { "contract": { "kind": "annualPointToPoint", "premium": 1000, "cap": 0.08 },
    "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04, "dividendYield": 0.01 } }`;

export const SEGMENT = `A request for a segment in force:
  { "contract": { "kind": "rila", "premium": 1000, "buffer": 0.1, "cap": 0.15,
                  "state": { "elapsed": 0.5, "indexRatio": 0.95 } },
    "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04, "dividendYield": 0.01 } }`;

export const POLICY = `A request for a policy:
  { "contract": { "kind": "variableAnnuity", "premium": 1000, "years": 10,
                  "livingBenefit": { "kind": "accumulation", "fee": 0.01 } },
    "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04 },
    "behaviour": { "kind": "lapses", "rates": [0.02, 0.05] } }`;

export const QUOTES = `Quotes, as a table:
  years,strike,impliedVolatility
  0.5,90,24%
or as JSON:
  { "kind": "blackScholes", "spot": 100, "market": { "rate": 0.04 },
    "quotes": [{ "years": 1, "strike": 90, "right": "put", "price": 3.75 }] }
or as option chains, downloaded from Cboe or with yfinance. A chain implies its
own rates and dividends.`;

export const BOOK = `Policies:
  id,kind,premium,cap,accountValue,payoff.kind,payoff.strike,age,sex
  A1,annualPointToPoint,250000,8%,,,,,
  D1,deathBenefit,,,90000,put,100000,65,F

Assumptions:
  { "model": { "kind": "blackScholes", "volatility": 0.2 },
    "market": { "rate": 0.04 },
    "mortality": { "male": "male.xml", "female": "female.xml" } }

--interim-value reads the column startOptionValue, and if they are there
amortisation, bondYields.atStart, bondYields.now, bondYields.years and
tradingCost.

The exit code is 0 if every row is valued, 2 if some are not, and 1 if no
results are written.`;

export const MONTHS = `Extracts and assumptions are those of portfolio, each with a valuation date.
Rows are matched by id. The steps are time, index, volatility, rates,
newBusiness, exits and other, and they add up to the change.

The exit code is 0 if every row is explained, 2 if some are not, and 1 if no
results are written.`;

export function examplesOf(calls: readonly string[]): string {
  return `\nExamples:\n${calls.map((call) => `  annuity-cos ${call}`).join('\n')}`;
}
