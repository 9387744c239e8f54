import { defineConfig } from 'vitest/config';

/** Sweeps that would take `npm test` past two minutes. */
export const SLOW = [
  'test/contracts/variance-recursion.test.js',
  'test/pricing/against-simulation.test.js',
  'test/pricing/greeks/coverage.test.js',
  'test/simulation/heston.test.js',
  'test/stress/*.test.js',
];

export default defineConfig({ test: { include: SLOW, isolate: false, maxWorkers: 2, testTimeout: 60_000 } });
