import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const project = (name, include, exclude, seconds) => ({
  test: { name, include, exclude, testTimeout: seconds * 1000, setupFiles: ['property-tests/seed.ts'], isolate: false },
});

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    projects: [
      project('quick', ['test/**/*.test.ts', 'property-tests/**/*.test.ts'], ['test/data/**'], 120),
      project('data', ['test/data/**/*.test.ts'], [], 900),
    ],
  },
});
