// Peers outside JavaScript. Each times itself, so starting the process and reading the data are not counted.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export class Missing extends Error {}

function run(command, args, input) {
  const { status, stdout, stderr } = spawnSync(command, args, { input, encoding: 'utf8' });
  if (status !== 0 || stdout.trim() === '') throw new Error(`${command} failed: ${stderr}`);
  return stdout.trim().split(/\s+/).map(Number);
}

let compiled;

function flint(operation, rows, bits) {
  mkdirSync(pathOf('../.build'), { recursive: true });
  const flags = ['-O2', pathOf('flint.c'), '-o', pathOf('../.build/flint'), '-lflint-arb', '-lflint', '-lgmp', '-lm'];
  compiled ??= spawnSync('cc', flags).status === 0;
  if (!compiled) throw new Missing('needs a C compiler and libflint-arb-dev');
  return run(pathOf('../.build/flint'), [operation, rows.length, bits], rows.map((row) => row.join(' ')).join('\n'));
}

/** The answer is `inv`, `expm` or `eigvals`. */
export function arb(answer, rows, bits) {
  const [seconds, radius] = flint(answer, rows, bits);
  return { seconds, note: `median relative radius ${radius.toExponential(0)}` };
}

export function flintInverse(rows) {
  return { seconds: flint('exact', rows, 0)[0] };
}

/** `ZM_inv` gives numerators and one denominator, as we do; `1/A` would also reduce every entry. */
export function pariInverse(rows) {
  if (spawnSync('gp', ['--version']).status !== 0) throw new Missing('needs pari-gp');
  const matrix = `[${rows.map((row) => row.join(',')).join(';')}]`;
  const script = `install(ZM_inv,"GD&");\nA=${matrix};t=getwalltime();X=ZM_inv(A,&d);print((getwalltime()-t)/1000.)`;
  return { seconds: run('gp', ['-q', '-f', '-s', '1G'], script)[0] };
}

/** The system's Python comes first, since its SciPy is the distribution's. */
function python(script, data) {
  const found = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import scipy']).status === 0);
  if (!found) throw new Missing('needs python3-scipy');
  return { seconds: run(found, [pathOf(script)], JSON.stringify(data))[0] };
}

export const scipyCare = (data) => python('care.py', data);

/** On uniform random doubles. */
export const numpyInverse = (order) => python('inverse.py', order);

export function octaveInverse(rows) {
  const flags = ['--quiet', '--no-history', '--norc'];
  if (spawnSync('octave-cli', [...flags, '--eval', 'pkg load interval']).status !== 0)
    throw new Missing('needs octave-interval');
  const [seconds, radius] = run(
    'octave-cli',
    [...flags, pathOf('inverse.m')],
    `${rows.length} ${rows.flat().join(' ')}`,
  );
  return { seconds, note: `median relative radius ${radius.toExponential(0)}` };
}
