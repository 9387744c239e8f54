import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/spark/*.test.js'], globalSetup: 'test/spark/setup.js', testTimeout: 300_000 },
});
