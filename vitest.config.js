import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Node 20 has relaxed SIMD behind a flag, and later ones have it without.
const needsFlag = process.env.VERIMAT_TEST_RELAXED && process.versions.node.startsWith('20.');

const project = (name, include, exclude, seconds, more) => ({
  test: {
    name,
    include,
    exclude,
    testTimeout: seconds * 1000,
    setupFiles: ['property-tests/seed.ts'],
    isolate: false,
    execArgv: needsFlag ? ['--experimental-wasm-relaxed-simd'] : [],
    ...more,
  },
});

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    projects: [
      project(
        'quick',
        ['test/**/*.test.ts', 'property-tests/**/*.test.ts'],
        ['test/data/**', 'test/package/**', 'test/playground/**', '**/*.slow.test.ts'],
        120,
      ),
      project('slow', ['test/**/*.slow.test.ts', 'property-tests/**/*.slow.test.ts'], [], 300),
      project('data', ['test/data/**/*.test.ts'], [], 900),
      project('playground', ['test/playground/*.test.ts'], [], 300, { fileParallelism: false }),
      project('package', ['test/package/*.test.ts'], [], 300, {
        globalSetup: ['test/package/install.ts'],
        fileParallelism: false,
      }),
    ],
  },
});
