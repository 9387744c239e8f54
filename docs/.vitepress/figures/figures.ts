import { annuityErrors, deathBenefitErrors, densityFromCosines } from './convergence.js';
import { CREDITS } from './credits.js';
import { policyCashFlows, surrenderBoundary } from './policies.js';
import {
  fractionalAgainstOrdinary,
  participationAgainstCosts,
  participationAgainstRate,
  valueAgainstVolatility,
  vegaAgainstVolatility,
} from './values.js';

/** What `<LiveFigure name="…" />` can show. */
export const FIGURES = {
  densityFromCosines,
  annuityErrors,
  deathBenefitErrors,
  valueAgainstVolatility,
  vegaAgainstVolatility,
  participationAgainstRate,
  participationAgainstCosts,
  fractionalAgainstOrdinary,
  policyCashFlows,
  surrenderBoundary,
  ...CREDITS,
};

export type FigureName = keyof typeof FIGURES;
