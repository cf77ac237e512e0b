// The blocked reductions, through the plain factorizations. The checks use no product of the library's.
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { source } from '../ball/support.js';
import { table } from '../oracle.js';

const random = source();
const turned = (a) => table(a[0].length, a.length, (i, j) => a[j][i]);
const times = (a, b) => table(a.length, b[0].length, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0));
const largest = (a) => Math.max(...a.flat().map(Math.abs));
const distance = (a, b) => largest(a.map((row, i) => row.map((x, j) => x - b[i][j])));
const diagonal = (column) => table(column.length, column.length, (i, j) => (i === j ? column[i][0] : 0));

function expectFactors(a, left, middle, right) {
  expect(distance(times(times(left, middle), turned(right)), a)).toBeLessThanOrEqual(2e-13 * largest(a));
  const identity = diagonal(middle.map(() => [1]));
  for (const q of [left, right]) expect(distance(times(turned(q), q), identity)).toBeLessThan(1e-13);
}

const FAMILIES = {
  random: () => random.double(),
  zero: () => 0,
  identity: (i, j) => Number(i === j),
  ones: () => 1,
  'of rank two': (i, j) => i + j,
  Hilbert: (i, j) => 1 / (i + j + 1),
  'a shift': (i, j) => Number(i + 1 === j),
  'a cycle': (i, j, n) => Number((i + 1) % n === j),
  'lower triangular': (i, j) => (i >= j ? random.double() : 0),
  Wilkinson: (i, j, n) => (i === j ? Math.abs(i - (n >> 1)) : Number(Math.abs(i - j) === 1)),
  'bidiagonal with zeros': (i, j) => (j === i + 1 ? 1 : Number(i === j && i % 5 > 0)),
  graded: (i, j) => random.double() * 2 ** (-6 * (i + j)),
  tiny: () => random.double() * 1e-300,
  huge: () => random.double() * 1e300,
};

describe.each(Object.entries(FAMILIES))('%s', (_, entry) => {
  const matrixOf = (rows, cols) => table(rows, cols, (i, j) => entry(i, j, cols));

  test('has a Schur form, and a symmetric one', () => {
    for (const n of [25, 50]) {
      const a = matrixOf(n, n);
      const [Q, T] = ['Q', 'T'].map((part) => V.schur(a)[part].toArray());
      expectFactors(a, Q, T, Q);
      expect(T.every((row, i) => row.every((x, j) => x === 0 || j >= i || (j === i - 1 && !T[j][j - 1])))).toBe(true);
      const symmetric = table(n, n, (i, j) => a[i][j] + a[j][i]);
      const { V: vectors, D } = V.eigh(symmetric);
      expectFactors(symmetric, vectors.toArray(), diagonal(D.toArray()), vectors.toArray());
    }
  });

  test('has singular values and vectors', () => {
    for (const [rows, cols] of [
      [25, 25],
      [53, 35],
      [26, 41],
    ]) {
      const a = matrixOf(rows, cols);
      const { U, S, V: right } = V.svd(a);
      expectFactors(a, U.toArray(), diagonal(S.toArray()), right.toArray());
      const values = S.toArray().flat();
      expect(values.every((x, k) => x >= (values[k + 1] ?? 0))).toBe(true);
    }
  });
});
