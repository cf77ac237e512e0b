// Peers outside JavaScript. Each times itself, so starting the process and reading the data are not counted.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export class Missing extends Error {}

function run(command, args, input, read = Number) {
  const { status, stdout, stderr } = spawnSync(command, args, { input, encoding: 'utf8' });
  if (status !== 0 || stdout.trim() === '') throw new Error(`${command} failed: ${stderr}`);
  return stdout
    .trim()
    .split(/\s+/)
    .map((word) => read(word));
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

const pythons = new Map();

/** Those that have the module: the system's, the one on the path, and any that VERIMAT_PYTHON names. */
function pythonsWith(module) {
  if (!pythons.has(module)) {
    const names = [process.env.VERIMAT_PYTHON, '/usr/bin/python3', 'python3'].filter(Boolean);
    pythons.set(
      module,
      names.filter((name) => spawnSync(name, ['-c', `import ${module}`]).status === 0),
    );
  }
  if (pythons.get(module).length === 0) throw new Missing(`needs a Python with ${module}; VERIMAT_PYTHON may name one`);
  return pythons.get(module);
}

/** The quickest of those that are there. */
export function quickest(...contenders) {
  let missing;
  const results = contenders.flatMap((contender) => {
    try {
      return [contender()];
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      missing = error;
      return [];
    }
  });
  if (results.length === 0) throw missing;
  return results.reduce((best, result) => (result.seconds < best.seconds ? result : best));
}

/** The script prints its time, and then the library's version. */
function python(module, script, data) {
  const timeIn = (name) => () => {
    const [seconds, ...version] = run(name, [pathOf(script)], JSON.stringify(data), String);
    return { seconds: Number(seconds), note: version.join(' ') };
  };
  return quickest(...pythonsWith(module).map(timeIn));
}

export const scipyCare = (data) => python('scipy', 'care.py', data);

/** A function of NumPy or SciPy, on uniform random doubles of these shapes. */
export const numpy = (name, ...shapes) => python('scipy', 'unproved.py', { name, shapes });

/** SciPy's sparse LU and one solve, for a Matrix Market file. */
export const scipySparse = (path) => python('scipy', 'sparse.py', { path });

export const numpyInverse = (order) => numpy('inv', [order, order]);

/** By python-flint, which may be newer than the C library. It takes one thread or two, whichever is quicker. */
export const pythonFlint = (kind, rows) => python('flint', 'newer_flint.py', { kind, rows });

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
