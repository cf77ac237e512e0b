// Runs the property tests on the engines that `npm test` does not use. The native one is built in a folder of its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'quick'];
const ALL = ['property-tests/'];
/** Enough for a product that differs from one that is fully tested only in its tile. */
const NEAR_THE_KERNEL = ['kernel', 'ball', 'exact', 'verify/linear'].map((folder) => `property-tests/${folder}/`);

const folder = mkdtempSync(join(tmpdir(), 'verimat-engine-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

function run(args, settings) {
  const env = { ...process.env, VERIMAT_ENGINE_DIR: folder, ...settings };
  const { status } = spawnSync(process.execPath, args, { env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

function test(title, tests, settings) {
  console.log(`\n${title}`);
  run([...VITEST, ...tests], settings);
}

test('Plain JavaScript', ALL, { VERIMAT_ENGINE: 'js' });
test('WebAssembly with relaxed SIMD', NEAR_THE_KERNEL, { VERIMAT_ENGINE: 'wasm', VERIMAT_TEST_RELAXED: 'yes' });

const compiler = process.env.CC || 'cc';
if (spawnSync(compiler.split(' ')[0], ['--version']).status !== 0) {
  console.error('The native engine is skipped: there is no C compiler.');
  process.exit();
}
for (const lanes of [8, 4, 2]) {
  run(['dist/cli.js', 'engine', 'build'], { CC: `${compiler} -DMOST_LANES=${lanes}`, VERIMAT_ENGINE: 'native' });
  test(`Native, with at most ${lanes} lanes`, lanes === 8 ? ALL : NEAR_THE_KERNEL, { VERIMAT_ENGINE: 'native' });
}
