/** `verimat engine` says which engine is in use, and `verimat engine build` compiles the native one. */
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../errors.js';
import { forcedEngine, testedAddon } from '../kernel/choose-engine.js';
import { addonPath, checksumOf, checksumPath, type Addon } from '../kernel/native/addon.js';
import { NATIVE_SOURCE } from '../kernel/wasm/binary.js';
import { currentEngine } from '../kernel/workspace.js';

const DESCRIPTIONS = { js: 'plain JavaScript', wasm: 'WebAssembly SIMD', native: 'compiled C' };
const STILL_WORKS = 'verimat works without the native engine';

function nativeLine(addon: Addon | string): string {
  if (typeof addon === 'string')
    return `The native engine is not in use, since ${addon}. "verimat engine build" compiles it.`;
  return `The native engine is built, and takes ${addon.lanes} doubles at a time: ${addon.path}`;
}

export function describeEngine(format: string): string[] {
  const [{ name, threads }, addon] = [currentEngine(), testedAddon()];
  if (format === 'json') {
    const native = typeof addon === 'string' ? { problem: addon } : { path: addon.path, lanes: addon.lanes };
    return [JSON.stringify({ engine: name, threads, native })];
  }
  const asked = forcedEngine() === name ? ', as VERIMAT_ENGINE asks' : '';
  return [
    `${name}: ${DESCRIPTIONS[name]} on ${threads} ${threads > 1 ? 'threads' : 'thread'}${asked}`,
    nativeLine(addon),
  ];
}

function compile(source: string, output: string): void {
  const given = process.env.CC?.trim();
  const linking = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
  for (const [compiler, ...own] of given ? [given.split(/\s+/)] : [['cc'], ['gcc'], ['clang']]) {
    const flags = [...own, '-O2', '-ffp-contract=off', '-fPIC', '-shared', ...linking, '-o', output, source];
    const { error, status, stderr } = spawnSync(compiler, flags, { encoding: 'utf8' });
    if (status === 0) return;
    if (!error) throw new InputError(`${compiler} could not compile the engine; ${STILL_WORKS}\n${stderr}`.trimEnd());
  }
  throw new InputError(
    `${given || 'a C compiler'} was not found; install GCC or Clang, or name one in CC. But ${STILL_WORKS}`,
  );
}

/** In a process of its own, since a bad build could end this one, or change how it rounds. */
function requireSound(folder: string): void {
  const env = { ...process.env, VERIMAT_ENGINE_DIR: folder, VERIMAT_ENGINE: '' };
  const { status, stdout } = spawnSync(process.execPath, [process.argv[1], 'engine', '--format', 'json'], {
    env,
    encoding: 'utf8',
  });
  const problem = status === 0 ? (JSON.parse(stdout) as { native: { problem?: string } }).native.problem : 'it crashed';
  if (problem)
    throw new InputError(`the engine was not kept, since ${problem}; name another compiler in CC. But ${STILL_WORKS}`);
}

function build(): void {
  if (process.platform === 'win32') throw new Error('it needs Linux, macOS or another Unix');
  const path = addonPath();
  mkdirSync(dirname(path), { recursive: true });
  const folder = mkdtempSync(join(dirname(path), 'build-'));
  try {
    const [source, built] = [join(folder, 'product.c'), folder + path.slice(dirname(path).length)];
    writeFileSync(source, NATIVE_SOURCE);
    compile(source, built);
    chmodSync(built, 0o755);
    writeFileSync(checksumPath(built), checksumOf(readFileSync(built)));
    requireSound(folder);
    renameSync(built, path);
    renameSync(checksumPath(built), checksumPath(path));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** An engine that was there before stays, unless the new one has passed its self-test. */
export function buildEngine(): void {
  try {
    build();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const advice = (error as NodeJS.ErrnoException).syscall
      ? 'name a folder that you can write in VERIMAT_ENGINE_DIR'
      : STILL_WORKS;
    throw new InputError(`the engine cannot be built: ${(error as Error).message}; ${advice}`);
  }
}
