// Scaling doubles into a ball, moving its entries, and products that skip zeros: docs/proofs/ball.md.
import { expect, test } from 'vitest';
import { diagonalBall } from '../../src/ball/diagonal.js';
import { ballOfDoubles } from '../../src/ball/from-doubles.js';
import { withRows } from '../../src/ball/rearrange.js';
import { divideExactly } from '../../src/exact/long-division.js';
import { multiplySlices } from '../../src/kernel/slice-product.js';
import { Magnitude } from '../../src/scalar/magnitude.js';
import * as O from '../oracle.js';
import { ballWith, expectInBall, member, source, times } from './support.js';

test('no entry is lost to underflow, whatever its size and its shifts', () => {
  for (const [small, large] of [
    [1e-139, 1],
    [1e-300, 1],
    [1e-139, 1e139],
  ]) {
    for (const shift of [0, 200, 600]) {
      const shifts = Int32Array.of(-shift, large > 1 ? shift : 0);
      const ball = ballOfDoubles(Float64Array.of(small, 0, 0, large), { rows: shifts, cols: shifts }, 3600);
      const entry = (i) => times(O.exactly([small, large][i]), O.power(2, 2 * shifts[i]));
      expectInBall(
        ball,
        O.table(2, 2, (i, j) => (i === j ? entry(i) : O.q(0))),
      );
    }
  }
});

test('moved rows, and a diagonal, keep the radius', () => {
  const ball = ballWith(2, 1, 2, (level, k) => level + k + 1, 0, Magnitude.of(3));
  const [[first], [second]] = member(ball, 1);
  expectInBall(withRows(ball, Int32Array.of(1, 0)), [[second], [first]]);
  expectInBall(diagonalBall(ball), [
    [first, O.q(0)],
    [O.q(0), second],
  ]);
});

test('a product skips the zeros of a triangular factor, and nothing else', () => {
  const [random, n] = [source(), 131];
  const planeOf = (rows, cols, keep) =>
    new Int32Array(rows * cols).map((_, k) => (keep(Math.floor(k / cols), k % cols) ? random.integer(99) : 0));
  for (const stray of [0, 1]) {
    const [lower, upper] = [planeOf(n, n, (i, j) => i >= j), planeOf(n, n, (i, j) => i <= j)];
    lower[n - 1] = upper[n * (n - 1)] = stray;
    for (const [a, b] of [
      [lower, planeOf(n, 2, () => true)],
      [planeOf(2, n, () => true), upper],
    ]) {
      const [rows, cols] = [a.length / n, b.length / n];
      const [left, right] = [a, b].map((plane) => ({ count: plane.length, planes: [plane] }));
      const entry = (k) =>
        a
          .subarray(n * Math.floor(k / cols))
          .subarray(0, n)
          .reduce((sum, x, t) => sum + x * b[t * cols + (k % cols)], 0);
      expect(multiplySlices(left, right, { rows, inner: n, cols }, 0).planes).toEqual([
        new Int32Array(rows * cols).map((_, k) => entry(k)),
      ]);
    }
  }
});

test('long division refuses a guess that is too long for exact sums', () => {
  const quotient = (factor) =>
    divideExactly(Float64Array.of(1), 1, Float64Array.of(1), Float64Array.of(2 ** 29), factor);
  expect([1n, 2n].map(quotient)).toEqual([[2n ** 29n], undefined]);
});
