export { heston, models } from '../test/support/models.js';

export const market = { rate: 0.045, dividendYield: 0.015 };
