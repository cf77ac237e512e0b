// Makes a fresh clone of the working tree, and installs it in two empty folders, as a stranger would.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';
/** What the manual and the examples use beside verimat. */
const COMPANIONS = ['fast-check', 'mathjs', 'ml-matrix', 'vitest', '@types/node'];

export default function setup({ provide }) {
  const root = mkdtempSync(join(tmpdir(), 'verimat-'));
  const [clone, packed, fromGit, reader] = ['clone', 'packed', 'git', 'reader'].map((name) => join(root, name));
  const shell = (cwd, command) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
  for (const file of shell('.', 'git ls-files -zco --exclude-standard').split('\0').filter(existsSync))
    cpSync(file, join(clone, file));
  shell(
    clone,
    'git init -q && git add -A && git -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm test',
  );
  const firstRun = shell(clone, 'npm start');
  const tarball = join(clone, shell(clone, 'npm pack --silent').trim());
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const companions = COMPANIONS.map((name) => `${name}@${devDependencies[name]}`).join(' ');
  for (const [folder, what] of [
    [packed, `"${tarball}"`],
    [fromGit, `git+${pathToFileURL(clone)}`],
    [reader, `"${tarball}" ${companions}`],
  ]) {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    shell(folder, `${INSTALL} ${what}`);
  }
  provide('places', { clone, packed, fromGit, reader, tarball, firstRun });
  return () => rmSync(root, { recursive: true });
}
