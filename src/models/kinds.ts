// One line a model: its definition, exported under its `kind`.
export { bates } from './bates.js';
export { blackScholes } from './black-scholes.js';
export { cgmy } from './cgmy.js';
export { customLevy } from './custom-levy.js';
export { fractionalBrownian } from './fractional-brownian.js';
export { heston } from './heston.js';
export { kou } from './kou.js';
export { merton } from './merton.js';
export { nig } from './nig.js';
export { regimeSwitching } from './regime-switching.js';
export { varianceGamma } from './variance-gamma.js';
export { volatilitySurface } from './volatility-surface.js';
