import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analysed } from '../../src/factor/sparse/analysis.js';
import { solverOf } from '../../src/factor/sparse/factors.js';
import { factored } from '../../src/factor/sparse/multifrontal.js';
import * as V from '../../src/index.js';
import { thrownBy } from '../expectations.js';
import { between, seeded, seeds } from '../generators.js';
import { CLASSES, grid, shuffled, sparse, turned } from './planted.js';

test.each([V.linearOperator, V.SparseMatrix.from])('a shift that is an eigenvalue is refused', (make) => {
  const rows = Array.from({ length: 12 }, (_, i) =>
    Array.from({ length: 12 }, (_, j) => (i === j ? i + 2 : Number(j === i + 11))),
  );
  expect(thrownBy(() => make(rows).shiftedInverse(2)).code).toBe('BREAKDOWN');
});

/** The largest entry of A·x − b, as a share of the largest term. */
function backwardError(entries, x, b) {
  const residual = b.map((value) => -value);
  for (const [i, j, value] of entries) residual[i] += Number(value) * x[j];
  return Math.max(...residual.map(Math.abs)) / Math.max(...x.map(Math.abs));
}

const hollow = (n, random) => {
  const half = CLASSES['a general one'](n, random).filter(([i, j]) => i !== j);
  return [...half, ...turned(half)];
};

test.each([
  ['Cholesky', CLASSES['a structure'], { isSymmetric: true, isDefinite: true }],
  ['LDLᵀ', CLASSES['a saddle point'], { isSymmetric: true }],
  ['LDLᵀ with no diagonal', hollow, { isSymmetric: true }],
  ['LU', CLASSES['a general one'], { isSymmetric: false }],
])('%s solves with a matrix and its transpose', (_, make, way) => {
  const property = fc.property(seeds, (seed) => {
    const random = seeded(seed);
    const n = between(random, 6, 300);
    const [entries, b] = [make(n, random), Float64Array.from({ length: n }, () => random.double())];
    const { entries: a } = sparse(entries, n);
    const factors = factored(a, analysed(a), way);
    expect(backwardError(entries, solverOf(factors)(b), b)).toBeLessThan(1e-10);
    expect(backwardError(turned(entries), solverOf(factors, true)(b), b)).toBeLessThan(1e-10);
  });
  fc.assert(property, { numRuns: 6 });
});

test('the order keeps the fill of a shuffled grid and of an arrow low', () => {
  const order = shuffled(3600, seeded(1));
  const mixed = grid(60, [4, -1]).map(([i, j, value]) => [order[i], order[j], value]);
  // The grid's own order has 216,000 entries below the diagonal.
  expect(analysed(sparse(mixed, 3600).entries).fill).toBeLessThan(100_000);
  expect(analysed(sparse(CLASSES['an arrow of fractions'](2000), 2000).entries).fill).toBeLessThan(2100);
});
