import { defineConfig } from 'tsup';

// Splitting keeps one copy of each class, whichever entry point it is reached through.
// With `treeshake` Rollup writes the CommonJS files, in place of Sucrase, which gets some expressions wrong.
const shared = { splitting: true, treeshake: { moduleSideEffects: false }, target: 'es2022', silent: true };
const library = {
  index: 'src/index.ts',
  methods: 'src/methods.ts',
  io: 'src/io/index.ts',
  testing: 'src/testing/index.ts',
};

export default defineConfig([
  { ...shared, format: 'esm', entry: { ...library, cli: 'src/cli/main.ts' }, dts: { entry: library } },
  { ...shared, format: 'cjs', entry: library, dts: true },
]);
