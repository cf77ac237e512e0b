// Command lines of the first release. It prints what each gives, and commands.json is what they gave then.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';

const FILES = {
  A: '4,1\n1,3',
  I: '1,0\n0,1',
  b: '1\n2',
  row: '1,2',
  small: '0.25,0.125\n0,0.25',
  stable: '-3,1\n0,-2',
  singular: '1,2\n2,4',
  near: '1,0\n0,1e-9',
  sheet: '7;8;9\n1;1,500;\n2;;2',
  parts: 'U =\n1\n\nH =\n2',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(name, text);

const OF_ONE_MATRIX = `inv det isRegular is-regular rank pinv projector drazin drazinIndex drazin-index group eigvals eig
  countEigenvalues count-eigenvalues isPositiveDefinite is-positive-definite svdvals norm2 cond sqrtm signm expm logm polar`;
const LINES = [
  ...OF_ONE_MATRIX.split(/\s+/).map((name) => `${name} A`),
  ...['care', 'dare', 'lqr', 'dlqr'].map((name) => `${name} A I I I small`),
  ...['solve', 'lstsq', 'inverse23'].map((name) => `${name} A b`),
  ...['bernoulli', 'bernoulliFactor', 'bernoulli-factor', 'penrose'].map((name) => `${name} A I`),
  ...['dlyap', 'maximalSolution', 'maximal-solution', 'definiteSolution', 'definite-solution'].map(
    (name) => `${name} small I`,
  ),
  ...['lyap-lowrank', 'lyapLowRank', 'lyap-low-rank'].map((name) => `${name} stable b`),
  ...['table', 'json', 'csv', 'tsv', 'mtx'].map((format) => `inv A --mode exact --format ${format}`),
  ...`isStable stable
  is-stable A
  nullspace singular --mode exact
  wpinv singular A A
  inverse24 A row
  outer A b row
  sylvester A A I
  lyap stable I
  generalizedSylvester A A I I I
  generalized-sylvester A A I I I
  definiteSolutions small I --starts 20 --seed 3 --part X1
  definite-solutions small I --starts 20 --part X1
  inv - --mode float
  inv A --digits 30 --no-tight --max-seconds 60 --max-bits 4000
  solve A b --tolerance 0,1% --mode exact
  inv A --method orderSix:start=series --trace --max-steps 20 --plot steps.svg
  inv A --format npy -o X.npy
  inv A --output X.json
  rank near --mode float --rank-tolerance 1e-6
  eig A --hermitian --part values
  countEigenvalues A --above 3 --below 9
  inv sheet --decimal comma --empty zero --header --row-labels
  det sheet --decimal point --empty zero --no-header --no-row-labels
  inv parts --sheet H
  lyap-lowrank stable b --residual 1e-8 --space block --mode float --format csv --trace --max-steps 9 --max-seconds 60
  audit inv I I --digits 12 --format json
  audit polar A I --part U --tolerance 0 --max-seconds 60 -o report.txt
  audit inv A I --digits 12 --format json
  basins signNewton --radius 1 --size 8 -o basins.svg
  inv singular
  solve singular b
  inv b
  inv missing
  inv A --unknown
  sqrtm A --mode exact`.split(/\n */),
];

function run(line) {
  const command = ['node_modules/verimat/dist/cli.js', ...line.split(' ')];
  return spawnSync(process.execPath, command, { input: FILES.A, encoding: 'utf8' });
}

const found = {};
for (const line of LINES) {
  const { status, stdout } = run(line);
  const [, written] = /(?:-o|--output|--plot) (\S+)/.exec(line) ?? [];
  const pieces = stdout
    .trim()
    .replace(/ +/g, ' ')
    .split(/(-?\d+(?:\.\d+)?\??(?:e[+-]?\d+)?)/);
  const output = pieces.map((piece, k) => (k % 2 ? Number(piece.replace('?', '')) : piece));
  // A low-rank factor is one of many.
  found[line] = {
    status,
    output: /^lyap-?low/i.test(line) ? output.length > 1 : output,
    wrote: written && existsSync(written),
  };
}
const setOf = (names) => Object.fromEntries(names.map((name) => [name, true]));
for (const name of new Set(
  [...LINES.map((line) => line.split(' ')[0]), 'methods'].filter(
    (name) => !name.includes('-') || name === 'lyap-lowrank',
  ),
))
  found[`${name} --help`] = setOf(run(`${name} --help`).stdout.match(/(?<= )--?[a-z][a-z-]*/g));
const methods = JSON.parse(run('methods --format json').stdout);
for (const { name, answer, modes } of methods) (found[`method ${name}`] ??= {})[answer] = setOf(modes);

const lines = Object.entries(found).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
console.log(`{\n${lines.join(',\n')}\n}`);
