/** Reading operands and writing results. */
import { closeSync, openSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError, located } from '../errors.js';
import { readMatrix } from '../io/read.js';
import type { Matrix } from '../matrix/matrix.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};
/** Characters gathered before a write. */
const CHUNK = 1 << 20;

export function note(message: string): void {
  process.stderr.write(`verimat: ${message}\n`);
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

export async function readOperand(path: string): Promise<Matrix<unknown>> {
  try {
    return readMatrix(await readBytes(path));
  } catch (error) {
    throw explained(error, path);
  }
}

function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

function writeAll(path: string, lines: Iterable<string>, mode?: number): void {
  const file = openSync(path, 'w', mode);
  try {
    for (const chunk of chunksOf(lines)) writeFileSync(file, chunk);
  } finally {
    closeSync(file);
  }
}

/** The old file stays whole until the new one is complete. */
function replaceFile(path: string, lines: Iterable<string>): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeAll(path, lines);
  const target = old ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeAll(draft, lines, old?.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

export async function writeLines(lines: Iterable<string>, path: string = '-'): Promise<void> {
  if (path === '-') {
    for (const chunk of chunksOf(lines)) await new Promise((written) => process.stdout.write(chunk, written));
    return;
  }
  try {
    replaceFile(path, lines);
  } catch (error) {
    throw explained(error, path);
  }
}
