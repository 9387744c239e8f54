/** In the order in which they are shown. The derivatives by the model's parameters follow them. */
export const GREEKS = ['cashDelta', 'cashGamma', 'vega', 'rho', 'dividendRho', 'theta'] as const;

/** It comes last, so that the others keep their places. */
export const WITH_IMPLIED_VEGA = [...GREEKS, 'impliedVega'] as const;
