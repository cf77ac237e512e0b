/** Reading operands and writing results. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError, located } from '../errors.js';
import { OBSERVED, type ReadOptions } from '../io/file.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder; check the path',
  EISDIR: 'this is a folder, not a file; name a file in it',
  EACCES: 'permission denied; change the permissions, or take another path',
  ENOSPC: 'the disk is full; make room, or write elsewhere',
};
/** Characters gathered before a write. */
const CHUNK = 1 << 20;

export function note(message: string): void {
  process.stderr.write(`verimat: ${message}\n`);
}

/** Messages name the library's options; here they are flags. */
export function inFlags(message: string): string {
  return message
    .replace(/\b(decimal|empty|sheet): '(\w+)'/g, '--$1 $2')
    .replace(/\bheader: true/g, '--header')
    .replace(/\browLabels: true/g, '--row-labels')
    .replace(/\b(extended|normalize): true/g, '--$1')
    .replace('the option parameters', '--param or --params')
    .replace('maxSeconds', '--max-seconds')
    .replace('maxBits', '--max-bits')
    .replace('maxSteps', '--max-steps');
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

function explained(error: unknown, path: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  const fromSystem = syscall !== undefined || code?.startsWith('ERR_');
  return located(fromSystem ? new InputError(REASONS[code ?? ''] ?? message) : error, nameOf(path));
}

async function readBytes(path: string): Promise<Uint8Array> {
  if (path !== '-') return readFileSync(path);
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** `data.mat:A` is the matrix A in data.mat, unless a file has that whole name. */
function withSheet(path: string): [name: string, sheet?: string] {
  const colon = path.lastIndexOf(':');
  const name = path.slice(0, colon);
  return colon > 0 && !existsSync(path) && existsSync(name) ? [name, path.slice(colon + 1)] : [path];
}

export async function readOperand<File extends { readonly notes: readonly string[] }>(
  path: string,
  { decimal, empty, header, rowLabels, sheet, [OBSERVED]: observed }: ReadOptions,
  read: (content: Uint8Array, options: ReadOptions) => File,
): Promise<File> {
  try {
    const [name, own = sheet] = withSheet(path);
    const file = read(await readBytes(name), {
      decimal,
      empty,
      header,
      rowLabels,
      sheet: own,
      name,
      [OBSERVED]: observed,
    });
    for (const remark of file.notes) note(`${nameOf(path)}: ${inFlags(remark)}`);
    return file;
  } catch (error) {
    throw explained(error, path);
  }
}

/** Lines of text, or bytes. */
export type Output = Iterable<string> | Uint8Array;

function* chunksOf(output: Output): Generator<string | Uint8Array> {
  if (output instanceof Uint8Array) return yield output;
  let chunk = '';
  for (const line of output) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

async function writeAll(path: string, output: Output, isDraft: boolean, mode?: number): Promise<void> {
  const file = openSync(path, isDraft ? 'wx' : 'w', mode);
  try {
    for (const chunk of chunksOf(output)) {
      writeFileSync(file, chunk);
      // Lets a signal be heard.
      await setImmediate();
    }
    if (isDraft) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The old file stays whole until the new one is complete, and an interruption leaves no draft behind. */
async function replaceFile(path: string, output: Output): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeAll(path, output, false);
  const target = old ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  const cleanUp = (signal?: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    for (const name of SIGNALS) process.off(name, cleanUp);
    if (signal) process.kill(process.pid, signal);
  };
  for (const name of SIGNALS) process.on(name, cleanUp);
  try {
    await writeAll(draft, output, true, old?.mode);
    renameSync(draft, target);
  } finally {
    cleanUp();
  }
}

/** Before long work, so that its result is not lost to a mistyped path. */
export function checkWritable(path: string = '-'): void {
  if (path === '-') return;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw new InputError(REASONS.EISDIR);
    accessSync(old ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw explained(error, path);
  }
}

export async function writeOutput(output: Output, path: string = '-'): Promise<void> {
  if (path === '-') {
    for (const chunk of chunksOf(output)) await new Promise((written) => process.stdout.write(chunk, written));
    return;
  }
  try {
    await replaceFile(path, output);
  } catch (error) {
    throw explained(error, path);
  }
}
