import { describe, expect, test } from 'vitest';
import { Ball } from '../../src/ball/ball.js';
import { multiplyBalls, slicedProduct } from '../../src/ball/product.js';
import { joinedBalls, picked, transposedBall } from '../../src/ball/rearrange.js';
import { Magnitude } from '../../src/scalar/magnitude.js';
import * as O from '../oracle.js';
import {
  ballWith,
  columnNorm,
  entrywise,
  expectAtLeast,
  expectInBall,
  gamma,
  HALF_BASE,
  largest,
  member,
  ONE,
  rowNorm,
  source,
  sum,
  times,
  U,
  valueOf,
} from './support.js';

/** Digits next to their limit and of one sign, so that what is left out adds up. */
const aligned = (random, rows, cols, levels, exponent = 0, radius = Magnitude.ZERO) =>
  ballWith(rows, cols, levels, () => HALF_BASE - 50 + random.integer(49), exponent, radius);

describe('norms', () => {
  test('hold for the largest member, whether the digits or the radius decide', () => {
    for (const radius of [Magnitude.ZERO, Magnitude.of(1, 88), Magnitude.of(1, 120)]) {
      const ball = ballWith(2, 3, 4, () => HALF_BASE, 0, radius);
      const [{ entry, row, column }, rows] = [ball.norms, member(ball, 1)];
      expectAtLeast(valueOf(entry), largest(rows));
      expectAtLeast(valueOf(row), rowNorm(rows));
      expectAtLeast(valueOf(column), columnNorm(rows));
    }
  });

  test('a sum of k entries is divided by 1 − γₖ', () => {
    const random = source();
    const balls = Array.from({ length: 30 }, () => ballWith(1, 3, 2, () => random.integer(HALF_BASE) || 1));
    // This sum is 2^53·(1 − ku), so that the quotient is only just above a double.
    balls.push(ballWith(1, 2048, 2, (level) => (level === 1 ? 2 ** 20 : -1)));
    for (const ball of balls)
      expectAtLeast(valueOf(ball.norms.row), O.div(rowNorm(member(ball)), O.sub(ONE, gamma(ball.cols))));
  });
});

describe('exact operations keep every member', () => {
  const mapped = (rows, change) => rows.map((row) => row.map(change));

  test.each([-30, 0, 30])('at the exponent %i', (exponent) => {
    const random = source();
    const a = aligned(random, 2, 2, 3, exponent, Magnitude.of(3));
    const b = aligned(random, 2, 2, 2, exponent + 5, Magnitude.of(5));
    const empty = Ball.zeros(2, 2).widened(Magnitude.of(7));
    const x = member(a, 1);
    for (const other of [b, empty]) {
      expectInBall(a.add(other), entrywise(x, member(other, 1), O.add));
      expectInBall(other.sub(a), entrywise(member(other, -1), x, O.sub));
    }
    expectInBall(empty, O.readAll(O.table(2, 2, () => 7)));
    expectInBall(a.neg(), mapped(x, O.neg));
    expectInBall(transposedBall(a), O.adjoint(x));
    expectInBall(
      a.shifted(3),
      mapped(x, (entry) => O.mul(entry, O.q(8))),
    );
    expectInBall(a.plusIdentity(), entrywise(x, O.identity(2), O.add));
    expectInBall(
      picked(a, 1, 2, (k) => 3 - k),
      [[x[1][1], x[1][0]]],
    );
    expectInBall(joinedBalls([[a], [b]]), [...x, ...member(b, 1)]);
  });
});

test('a rounded ball keeps every member, where half a unit is lost', () => {
  const random = source();
  for (let run = 0; run < 20; run++) {
    const radius = random.oneOf(Magnitude.ZERO, Magnitude.of(1, 60), Magnitude.of(1, 90));
    const ball = ballWith(1, 2, 4, (level) => (level === 3 ? 2 ** 20 + 5 : HALF_BASE - run), 0, radius);
    for (const side of [-1, 1]) expectInBall(ball.rounded(random.oneOf(21, 43)), member(ball, side));
  }
});

describe('products', () => {
  test.each([
    ['no digits', 0, -Infinity],
    ['slices', 2, -Infinity],
    ['one rounded product', 2, 50],
  ])('with %s hold the product of the largest members', (_, levels, tolerance) => {
    const random = source();
    const [wide, none] = [Magnitude.of(1, 43), Magnitude.ZERO];
    for (const [ofA, ofB] of [
      [wide, none],
      [none, wide],
      [wide, wide],
    ]) {
      const [a, b] = [aligned(random, 2, 3, levels, 0, ofA), aligned(random, 3, 2, 2, 0, ofB)];
      expectInBall(multiplyBalls(a, b, tolerance), O.product(member(a, 1), member(b, 1)));
    }
  });

  test.each([1, 4, 30])('one rounded product of %i terms has at least the radius of the formula', (k) => {
    const random = source();
    const [a, b] = [aligned(random, 2, k, 5), aligned(random, k, 2, 5)];
    const [x, y] = [member(a), member(b)];
    const rho = times(O.q(2), U, sum(times(largest(x), columnNorm(y)), times(rowNorm(x), largest(y))));
    const bound = sum(times(gamma(k), largest(O.product(x, y))), times(O.exactly('1.01'), rho));
    const product = multiplyBalls(a, b, O.floorLog(bound, 2) + 2);
    expectInBall(product, O.product(x, y));
    expectAtLeast(valueOf(product.radius), bound);
  });

  test.each([2 ** 31, -(2 ** 33), 1e12])('an exponent of %d does not wrap around', (places) => {
    const random = source();
    const [a, b] = [aligned(random, 2, 2, 2), aligned(random, 2, 2, 2)];
    const product = multiplyBalls(a.shifted(places), b, 50 + places).shifted(-places);
    expect(Math.abs(product.exponent)).toBeLessThan(100);
    expectInBall(product, O.product(member(a), member(b)));
  });

  test.each([3, 40, 1100])('a cut product of %i terms holds the true one, with the radius of the formula', (k) => {
    const random = source();
    const [side, levels] = [k > 100 ? 4 : 16, 3];
    const [a, b] = [aligned(random, side, k, levels), aligned(random, k, side, levels)];
    const truth = O.product(member(picked(a, 1, k, (j) => j)), member(picked(b, k, 1, (i) => i * side)));
    const reached = new Set();
    for (let tolerance = 0; tolerance < 150; tolerance += 11) {
      const product = slicedProduct(a, b, tolerance);
      expectInBall(
        picked(product, 1, 1, () => 0),
        truth,
      );
      const level = product.exponent / 22;
      if (level === 0) continue;
      reached.add(level);
      const count = k * levels;
      const below = level === 1 ? O.q(0) : O.q(count, 4);
      const inexact = sum(below, times(O.q(count), gamma(count + 2), O.power(2, 42)));
      expectAtLeast(
        valueOf(product.radius),
        times(sum(times(O.exactly('1.009'), inexact), ONE), O.power(2, 22 * level)),
      );
    }
    expect(reached.has(1) && reached.has(3)).toBe(true);
  });
});
