import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { checksumOf } from '../../src/kernel/native/addon.js';

const root = mkdtempSync(join(tmpdir(), 'verimat-'));
afterAll(() => rmSync(root, { recursive: true }));
const newFolder = () => mkdtempSync(join(root, 'engine-'));

function verimat(folder, args, settings = {}) {
  const env = { ...process.env, VERIMAT_ENGINE: '', CC: '', VERIMAT_ENGINE_DIR: folder, ...settings };
  return spawnSync(process.execPath, ['dist/cli.js', ...args.split(' ')], { env, encoding: 'utf8', input: '4,1\n1,3' });
}

const stateOf = (folder, settings?) => JSON.parse(verimat(folder, 'engine --format json', settings).stdout);
const expectInverse = (folder, settings?) =>
  expect(verimat(folder, 'inv -', settings).stdout).toContain('0.272727272727273?');

describe('with no native engine', () => {
  const folder = newFolder();

  test('WebAssembly is in use, and the command says how to get the other', () => {
    expect(verimat(folder, 'engine', { VERIMAT_THREADS: '3' }).stdout).toMatch(
      /^wasm: .* 3 threads\n.*verimat engine build/,
    );
    expect(stateOf(folder, { VERIMAT_ENGINE: 'js' })).toMatchObject({ engine: 'js', threads: 1 });
  });

  test('asking for it gives a warning and the answer, and an unknown name is refused', () => {
    const { stdout, stderr } = verimat(folder, 'inv -', { VERIMAT_ENGINE: 'native' });
    expect([stdout, stderr]).toEqual([expect.stringContaining('0.2727'), expect.stringContaining('it is not built')]);
    const unknown = verimat(folder, 'inv -', { VERIMAT_ENGINE: 'gpu' });
    expect([unknown.status, unknown.stderr]).toEqual([2, expect.stringContaining('js, wasm or native')]);
  });

  test.each([
    ['no compiler', { PATH: folder }, 'a C compiler was not found'],
    ['a compiler that fails', { CC: 'false' }, 'could not compile'],
    ['a folder that cannot be made', { VERIMAT_ENGINE_DIR: join(import.meta.filename, 'x') }, 'VERIMAT_ENGINE_DIR'],
  ])('a build with %s says so, and leaves nothing', (_, settings, message) => {
    const { status, stderr } = verimat(folder, 'engine build', settings);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(readdirSync(folder)).toEqual([]);
    expectInverse(folder, settings);
  });
});

describe.skipIf(spawnSync('cc', ['--version']).status !== 0)('with a compiler', () => {
  function built() {
    const folder = newFolder();
    expect(verimat(folder, 'engine build').stdout).toMatch(/^native: /);
    return [folder, stateOf(folder).native.path];
  }

  /** The flags of a compiler that reads this text before the source. */
  function including(text) {
    const header = join(newFolder(), 'fault.h');
    writeFileSync(header, text);
    return `cc -include ${header}`;
  }

  test('the engine is picked up by itself, unless another is forced', () => {
    const [folder] = built();
    expect([{}, { VERIMAT_ENGINE: 'wasm' }].map((settings) => stateOf(folder, settings).engine)).toEqual([
      'native',
      'wasm',
    ]);
    expectInverse(folder);
  });

  test('a bad build does not replace a good one', () => {
    const [folder] = built();
    const flushing =
      '#include <xmmintrin.h>\n__attribute__((constructor)) static void flush(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }';
    const faults = [
      ['cc -ffast-math', 'IEEE 754'],
      [including('__attribute__((constructor)) static void crash(void) { __builtin_trap(); }'), 'it crashed'],
      ...(process.arch === 'x64' ? [[including(flushing), 'subnormal']] : []),
    ];
    for (const [CC, message] of faults) {
      const { status, stderr } = verimat(folder, 'engine build', { CC });
      expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    }
    expect([stateOf(folder).engine, readdirSync(folder).length]).toEqual(['native', 2]);
  });

  test('a file that is cut short, open to others, or no library falls back to WebAssembly', () => {
    const [folder, path] = built();
    const expectFallback = (problem) => {
      expect(stateOf(folder)).toMatchObject({ engine: 'wasm', native: { problem: expect.stringContaining(problem) } });
      expectInverse(folder);
    };
    chmodSync(path, 0o777);
    expectFallback('another user');
    chmodSync(path, 0o755);
    writeFileSync(path, readFileSync(path).subarray(0, 5000));
    expectFallback('damaged');
    writeFileSync(path, 'text');
    writeFileSync(`${path}.sum`, checksumOf(readFileSync(path)));
    expectFallback(path);
  });
});
