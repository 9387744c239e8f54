import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SLOW } from './test/slow.config.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/browser/**', 'test/spark/**', ...SLOW],
    // The library keeps no state between calls, so the files may share one loaded and optimised copy of it.
    isolate: false,
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 60_000,
  },
});
