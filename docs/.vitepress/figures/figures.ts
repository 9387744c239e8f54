import { annuityErrors, deathBenefitErrors, densityFromCosines } from './convergence.js';
import { CREDITS } from './credits.js';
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
  ...CREDITS,
};

export type FigureName = keyof typeof FIGURES;
