import { Complex } from 'complex.js';
import { integrate } from '../../support/quadrature.js';
import { levyExponent } from '../../support/reference-exponents.js';

/**
 * The gamma of a put struck at a fund of 1 and paid on death within `years`, under a Lévy model, in a flat market and on
 * an exponential mixture. It is the discounted density at the strike, by inverting its transform on a logarithmic scale.
 * Without a diffusion and with jumps of order Y ≤ 1, that density is infinite there or has a jump, and the result is NaN.
 */
export function gammaAtTheMoney({ contract, model, market, life }, years = contract.years ?? Infinity) {
  const order = model.kind === 'blackScholes' || model.volatility > 0 ? 2 : (model.Y ?? 0);
  if (order <= 1) return NaN;
  const psi = levyExponent(model);
  const drift = market.rate - (market.dividendYield ?? 0) - (contract.fee ?? 0) - psi(Complex.I.neg()).re;
  const { weights, rates } = life.mortality;
  const transform = (u) => {
    const growth = psi(new Complex(u, 0)).add(-market.rate, u * drift);
    return rates.reduce((total, rate, j) => {
      const decay = growth.neg().add(rate);
      const left = decay.re * years > 700 ? 0 : decay.mul(-years).exp();
      return total + weights[j] * rate * Complex.ONE.sub(left).div(decay).re;
    }, 0);
  };
  // Beyond the last frequency the transform is its leading power of u.
  const last = 90;
  const onLogScale = (s) => Math.exp(s) * transform(Math.exp(s));
  const area =
    integrate(onLogScale, -30, 0, 60) + integrate(onLogScale, 0, 10, 200) + integrate(onLogScale, 10, last, 40);
  return (area + onLogScale(last) / (order - 1)) / Math.PI;
}
