import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const COMMAND = resolve('dist/cli.js');

/** The built command, run in a folder of its own. */
export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), 'verimat-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    folder,
    write: (name, content) => (writeFileSync(join(folder, name), content), name),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    run: (args, input?) =>
      spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, input, encoding: 'utf8', maxBuffer: 2 ** 29 }),
  };
}
