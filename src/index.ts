/**
 * Values annuities, death benefits and options, with their Greeks and break-even terms. Times are in years, and rates
 * are decimals.
 *
 * @module annuity-cos
 */
export { ConvergenceError, InputError, NoSolutionError, UnsupportedError } from './checks/errors.js';
export { cashFlows } from './pricing/cash-flows.js';
export { characteristicFunction, jointLogReturnLaw, logReturnLaw } from './pricing/characteristic-function.js';
export { distribution } from './pricing/distribution.js';
export { doubts } from './pricing/doubts/doubts.js';
export { greeks } from './pricing/greeks/greeks.js';
export { interimValue } from './pricing/interim-value.js';
export { optionValue } from './pricing/option-value.js';
export { price } from './pricing/price.js';
export { priceAll } from './pricing/price-all.js';
export { simulate } from './pricing/simulate.js';
export { solve } from './pricing/solve/solve.js';
export { priceBounds } from './pricing/price-bounds.js';
export { replicate } from './pricing/replicate.js';
export { survival } from './pricing/survival.js';
export { usLifeTable1979 } from './mortality/us-life-table-1979.js';

export type { Estimate, Grid, Method, Range, Valuation } from './cos/estimate.js';
export type { Parts } from './payoffs/parts.js';
export type { EndingHedge, HedgeNode, Replication } from './engines/lattice/replication.js';
export type { Rate, ZeroCurve } from './market/curve.js';
export type { Market } from './market/market.js';
export type { HullWhite } from './market/rate-model.js';
export type { TransactionCosts } from './market/transaction-costs.js';
export type { Bates } from './models/bates.js';
export type { Binomial } from './models/binomial.js';
export type { BlackScholes } from './models/black-scholes.js';
export type { Cgmy } from './models/cgmy.js';
export type { CustomLevy } from './models/custom-levy.js';
export type { FractionalBrownian } from './models/fractional-brownian.js';
export type { Heston } from './models/heston.js';
export type { Kou } from './models/kou.js';
export type { LevyModel } from './models/levy-models.js';
export type { RegimeSwitching } from './models/regime-switching.js';
export type { Merton } from './models/merton.js';
export type { Nig } from './models/nig.js';
export type { VarianceGamma } from './models/variance-gamma.js';
export type { VolatilitySurface } from './models/volatility-surface.js';
export type { Model } from './models/model.js';
export type { OneFundModel } from './models/registry.js';
export type { TwoFundBlackScholes, TwoFundLevy, TwoFundModel } from './models/two-funds.js';
export type { ExponentialMixture } from './mortality/exponential-mixture.js';
export type { JointLife, Life, Mortality } from './mortality/life.js';
export type { Makeham } from './mortality/makeham.js';
export type { MortalityTable, RatesByAge, SelectTable } from './mortality/table.js';
export type { CashFlow } from './pricing/cash-flows.js';
export type { CreditDistribution } from './pricing/distribution.js';
export type { Doubt } from './pricing/doubts/doubt.js';
export type { Greeks, GreeksOptions } from './pricing/greeks/greeks.js';
export type { PriceOptions, ToleranceOptions } from './pricing/options.js';
export type { PriceBounds } from './pricing/price-bounds.js';
export type { PriceOutcome } from './pricing/price-all.js';
export type { ValuationRequest } from './pricing/request.js';
export type { SimulateOptions } from './pricing/simulate.js';
export type { Solution, SolveOptions, SolveRequest } from './pricing/solve/solve.js';
export type { AnnualPointToPoint } from './contracts/annual-point-to-point.js';
export type { Tier } from './contracts/credit.js';
export type { CustomCredit } from './contracts/custom-credit.js';
export type { Renewal, RenewalBudget, RenewalTerms } from './contracts/renewal.js';
export type { InterimOptions, InterimValue } from './pricing/interim-value.js';
export type { Leg, OptionValue } from './pricing/option-value.js';
export type { DeathBenefit } from './contracts/death-benefit.js';
export type {
  CallPayoff,
  DeathPayoff,
  FundPayoff,
  PowerPayoff,
  PutPayoff,
  RatchetPayoff,
} from './contracts/death-payoffs.js';
export type { ComparisonPayoff, TwoFundOptionPayoff, TwoFundPayoff } from './contracts/two-fund-payoffs.js';
export type { European } from './contracts/european.js';
export type { Guarantee } from './contracts/guarantee.js';
export type { HighWaterMark } from './contracts/high-water-mark.js';
export type { MonthlyAverage } from './contracts/monthly-average.js';
export type { MonthlyPointToPoint } from './contracts/monthly-point-to-point.js';
export type { Behaviour, DynamicLapses, Lapses, OptimalBehaviour } from './contracts/policy/behaviour.js';
export type { IndexedAnnuity, IndexedState, Strategy } from './contracts/policy/indexed-annuity.js';
export type { PolicyBasics } from './contracts/policy/policy.js';
export type { PolicyState } from './contracts/policy/policy-state.js';
export type {
  AccumulationRider,
  DeathRider,
  IncomeRider,
  LivingRider,
  RateBand,
  RiderGrowth,
  WithdrawalRider,
} from './contracts/policy/riders.js';
export type { VariableAnnuity } from './contracts/policy/variable-annuity.js';
export type { PointToPoint } from './contracts/point-to-point.js';
export type { Contract } from './contracts/registry.js';
export type { Rila } from './contracts/rila.js';
export type { State, YearlyState } from './contracts/state.js';
export type { SimpleRatchet } from './contracts/simple-ratchet.js';
export type { TwoFundDeathBenefit } from './contracts/two-fund-death-benefit.js';
export type { Simulation } from './simulation/experiment.js';
