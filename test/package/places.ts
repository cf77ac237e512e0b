import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, inject } from 'vitest';

export const places = inject('places');

export const tool = (name) => `"${resolve('node_modules/.bin', name)}"`;

/** It must succeed. Returns its standard output. */
export function shell(cwd, command, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const write = (folder, name, content) => (writeFileSync(join(folder, name), content), name);
