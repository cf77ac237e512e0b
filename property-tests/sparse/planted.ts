// Sparse matrices of each class, as lists of entries, and the oracle's products with them.
import fc from 'fast-check';
import * as V from '../../src/index.js';
import { between, seeded, seeds } from '../generators.js';
import * as O from '../oracle.js';

export const sparse = (entries, rows, cols = rows) => V.SparseMatrix.fromEntries([rows, cols], entries);
export const negative = (text) => (text.startsWith('-') ? text.slice(1) : `-${text}`);
const range = (n) => Array.from({ length: n }, (_, k) => k);

/** A·x, for a column of the oracle's numbers. */
export function image(entries, rows, x, field = O.REAL) {
  const y = range(rows).map(() => field.zero);
  for (const [i, j, value] of entries) y[i] = field.add(y[i], field.mul(field.read(value), x[j]));
  return y;
}

export const turned = (entries) => entries.map(([i, j, value]) => [j, i, value]);
export const denseRows = (entries, rows, cols = rows) => {
  const all = O.table(rows, cols, () => O.q(0));
  for (const [i, j, value] of entries) all[i][j] = O.add(all[i][j], O.exactly(value));
  return all;
};

export const forSeeds = (check, numRuns = 3) =>
  fc.assert(
    fc.property(seeds, (seed) => void check(seeded(seed))),
    { numRuns, endOnFailure: true },
  );

const pick = (random, n) => between(random, 0, n - 1);
export const decimal = (random) => `${between(random, 100, 999)}e-3`;
const signed = (random) => (between(random, 0, 1) ? decimal(random) : negative(decimal(random)));

/** The edges of a path through all nodes, and as many more at random. */
const edges = (n, random) =>
  range(n - 1)
    .flatMap((k) => [
      [k, k + 1],
      [k, pick(random, n)],
    ])
    .filter(([i, j]) => i !== j);

/** A network with no ground. */
export const network = (n, random) =>
  edges(n, random).flatMap(([i, j]) => {
    const g = decimal(random);
    return [
      [i, i, g],
      [j, j, g],
      [i, j, negative(g)],
      [j, i, negative(g)],
    ];
  });

/** A sum of squares of three unknowns each, and a little on the diagonal. */
function structure(n, random) {
  return range(n).flatMap((k) => {
    const terms = [k, (k + 1) % n, pick(random, n)].map((place) => [place, between(random, 1, 9)]);
    return [[k, k, '0.01'], ...terms.flatMap(([i, a]) => terms.map(([j, b]) => [i, j, `${a * b}e-1`]))];
  });
}

export function shuffled(n, random) {
  const order = range(n);
  for (let k = n - 1; k > 0; k--) {
    const other = pick(random, k + 1);
    [order[k], order[other]] = [order[other], order[k]];
  }
  return order;
}

function general(n, random) {
  const order = shuffled(n, random);
  return range(n).flatMap((i) =>
    [i, (i + 1) % n, pick(random, n), pick(random, n)].map((j) => [order[i], j, signed(random)]),
  );
}

/** The last row is the sum of the first two, but for 10^-digits in one entry. */
function nearlySingular(n, random, digits) {
  const kept = general(n, random);
  const own = kept.filter(([i]) => i === n - 1);
  return [
    ...kept.filter(([i]) => i < n - 1),
    ...kept.filter(([i]) => i < 2).map(([, j, value]) => [n - 1, j, value]),
    ...own.map(([i, j, value]) => [i, j, value.replace('e-3', `e-${3 + digits}`)]),
  ];
}

/** The first third of the unknowns are multipliers of constraints, and have no diagonal. */
function saddle(n, random) {
  const m = Math.floor(n / 3);
  const constraints = range(m).flatMap((k) => [
    [k, m + 2 * k, '1'],
    [k, m + 2 * k + 1, signed(random)],
  ]);
  return [
    ...structure(n - m, random).map(([i, j, value]) => [m + i, m + j, value]),
    ...constraints,
    ...turned(constraints),
  ];
}

export const CLASSES = {
  'a grounded network': (n, random) => [...network(n, random), [0, 0, '0.001']],
  'a structure': structure,
  'a negative definite one': (n, random) => structure(n, random).map(([i, j, value]) => [i, j, negative(value)]),
  'a wave': (n, random) => [...network(n, random), ...range(n).map((k) => [k, k, '-0.3007'])],
  'a general one': general,
  'a saddle point': saddle,
  'an ill-conditioned one': (n, random) => nearlySingular(n, random, 7),
  'a nearly singular one': (n, random) => nearlySingular(n, random, 12),
  'a triangular one': (n, random) =>
    range(n).flatMap((i) => [i, i - 1, i - 2].filter((j) => j >= 0).map((j) => [i, j, signed(random)])),
  'a badly scaled one': (n, random) => {
    const [down, across] = [0, 1].map(() => range(n).map(() => between(random, -200, 200)));
    return general(n, random).map(([i, j, value]) => [i, j, value.replace('e-3', `e${down[i] + (across[j] >> 3)}`)]);
  },
  'an arrow of fractions': (n) =>
    range(n).flatMap((k) => [
      [k, k, `${k + 2}/7`],
      [0, k, `1/${k + 3}`],
      [k, 0, '-2/3'],
    ]),
};

export const fractions = (n, random) => range(n).map(() => O.q(between(random, -99, 99), between(random, 1, 9)));

/** The result and the stages of a call that must not turn to the dense way. */
export function sparsely(work) {
  const stages = [];
  const onProgress = ({ stage }) => {
    if (stage === 'taking the dense way') throw new Error('the sparse way found no proof');
    stages.push(stage);
  };
  return { result: work({ onProgress }), proof: stages.findLast((stage) => stage.startsWith('proved')), stages };
}

/** The five-point stencil on a square grid. */
export function grid(m, [centre, west, east = west, north = west, south = east]) {
  return range(m * m).flatMap((k) => {
    const [i, j] = [Math.floor(k / m), k % m];
    const beside = [
      [j > 0, -1, west],
      [j < m - 1, 1, east],
      [i > 0, -m, north],
      [i < m - 1, m, south],
    ];
    return [[k, k, centre], ...beside.filter(([has]) => has).map(([, step, value]) => [k, k + step, value])];
  });
}
