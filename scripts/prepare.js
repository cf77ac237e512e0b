// Installs and builds whatever is missing or stale. All its output goes to standard error, to leave results clean.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const STAMP = 'node_modules/.verimat-built';

function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const exists = (path) => existsSync(join(root, path));

if (!exists('node_modules/tsup')) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');

const sources = readdirSync(join(root, 'src'), { recursive: true }).map((name) => join('src', name));
const stale = [...sources, 'package.json', 'tsup.config.js'].some((path) => changedAt(path) > changedAt(STAMP));
// Type declarations take most of the time, and only a package needs them.
const whole = process.argv.includes('--package');
if (stale || !exists('dist/cli.js') || whole) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  run('node scripts/build-kernel.js');
  run(`node node_modules/tsup/dist/cli-default.js${whole ? '' : ' --no-dts'}`);
  const { withArrowFunctions } = await import('./arrow-functions.js');
  for (const name of readdirSync(join(root, 'dist')).filter((own) => own.endsWith('.js'))) {
    const path = join(root, 'dist', name);
    writeFileSync(path, withArrowFunctions(readFileSync(path, 'utf8')));
  }
  writeFileSync(join(root, STAMP), '');
}
