import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ballOf, matrixOf } from '../../../src/ball/matrix.js';
import * as V from '../../../src/index.js';
import { realForm } from '../../../src/matrix/real-form.js';
import { unscaled } from '../../../src/matrix/scaling.js';
import { Magnitude } from '../../../src/scalar/magnitude.js';
import {
  encloseByDiagonal,
  encloseDeterminant,
  exactFactor,
  offDiagonalSquare,
  overSquare,
} from '../../../src/verify/linear/det-proof.js';
import { expectEncloses } from '../../expectations.js';
import { seeded, seeds } from '../../generators.js';
import * as O from '../../oracle.js';

const isComplex = (rows) => rows.flat().some((x) => x.re !== undefined);
const squareOf = ({ re, im }) => O.add(O.mul(re, re), O.mul(im, im));
const sum = (values) => values.reduce(O.add, O.q(0));

describe('the bound on ‖F‖²', () => {
  function boundFor(rows, radius) {
    const real = realForm(V.Matrix.given(rows));
    const ball = ballOf(real, unscaled(real.rows, real.cols), 1300).widened(Magnitude.of(radius));
    return offDiagonalSquare(ball, isComplex(rows) ? 2 : 1);
  }

  /** `member` is where the norm is largest. */
  function expectBounds(rows, member = rows, radius = 0) {
    const bound = boundFor(rows, radius);
    const squares = O.readAll(member, O.COMPLEX).map((row) => row.map(squareOf));
    const truth = sum(squares.map((row, i) => O.div(O.sub(sum(row), row[i]), row[i])));
    expect(bound === Infinity || O.cmp(O.exactly(bound), truth) >= 0, `${bound} is too small`).toBe(true);
  }
  const triangle = (diagonal, above) => [
    [diagonal, above],
    [0, 1],
  ];

  test('covers the rounding of a square, and of a complex modulus', () => {
    const random = seeded(1);
    for (let k = 0; k < 300; k++) {
      const above = 1.4 + random.double() / 100;
      expectBounds(triangle(k < 20 ? 1 : { re: 1 + (k % 5) / 64, im: 2 ** -30 }, above));
    }
  });

  test('covers squares and quotients that underflow or overflow', () => {
    expectBounds(triangle(2 ** -560, 2 ** -500));
    expectBounds(triangle(1, 2 ** -560));
    expectBounds(triangle(2 ** 400, 2 ** -400));
    expectBounds(triangle(2 ** 600, 2 ** 600));
  });

  test('covers rows and entries that are each lost in the sum', () => {
    expectBounds(O.table(12, 12, (i, j) => (i === j || i + j === 1 ? 1 : j === 0 ? 1.25 * 2 ** -26 : 0)));
    expectBounds(O.table(12, 12, (i, j) => (i === j || i + j === 1 ? 1 : i === 0 ? 2 ** -27 : 0)));
  });

  test('covers entries that lie below the leading doubles, and is at least the formula', () => {
    expectBounds([
      [1, 1],
      [2 ** -150, 2 ** -200],
    ]);
    const n = 64;
    // A row of zeros has only the slack, √n·ε. In the last row, no later sum covers for the rounding of its own.
    const slack = O.q(8n, 2n ** 52n);
    const length = sum([O.q(1), O.q(BigInt(n), 2n ** 54n), slack]);
    const lastRow = O.table(n, n, (i, j) => Number(i === j || (i === n - 1 && j === 0)));
    expect(O.cmp(O.exactly(boundFor(lastRow, 0)), O.mul(length, length))).toBe(1);
    const tiny = O.table(n, n, (i, j) => (i === 0 ? Number(j < 2) : i === j ? 2 ** -100 : 0));
    const share = O.mul(slack, O.power(2, 100));
    expect(O.cmp(O.exactly(boundFor(tiny, 0)), O.mul(O.q(n - 1), O.mul(share, share)))).toBe(1);
  });

  test('rounds the reciprocal of a squared modulus up', () => {
    const random = seeded(2);
    for (let k = 0; k < 600; k++) {
      const parts = Float64Array.of(k % 2 ? 1 + (k % 7) / 8 : random.double(), k % 3 ? 2 ** -30 : 0);
      const square = sum([...parts].map(O.exactly).map((x) => O.mul(x, x)));
      expect(O.cmp(O.mul(O.exactly(overSquare(parts, parts)), square), O.q(1))).not.toBe(-1);
    }
  });

  test('takes the least diagonal and the largest rest of an enclosure', () => {
    for (const sign of [1, -1]) {
      const rows = O.table(2, 2, (i, j) => sign * (i === j ? 1.5 : 2));
      expectBounds(
        rows,
        O.table(2, 2, (i, j) => (i === j ? 1 : 2.5)),
        0.5,
      );
    }
    expect(boundFor(triangle(0, 1), 1)).toBe(Infinity);
    expect(boundFor(triangle(0, 0), 0) <= 0.25).toBe(false);
  });
});

describe('the product of the diagonal', () => {
  const reduced = (order) => {
    const ball = ballOf(V.Matrix.identity(order, V.float), unscaled(order, order), 20);
    return { ball, sign: -1, exponent: 3 };
  };
  const mode = V.decimalInterval(10);

  test('gets the factor 1 ± 2δ', () => {
    for (const value of [-4, -12]) expectEncloses(encloseByDiagonal(reduced(2), 0.25, mode, 1), [[O.q(value)]]);
    for (const im of [-4, 4])
      expectEncloses(encloseByDiagonal(reduced(4), 0.25, V.complex(mode), 2), [[{ re: O.q(-8), im: O.q(im) }]]);
  });

  test.each([0.25 + 2 ** -54, Infinity, NaN])('proves nothing for δ = %d', (square) => {
    expect(encloseByDiagonal(reduced(2), square, mode, 1)).toBeUndefined();
  });
});

test('a rounded factor is exactly the real form of a scaled unit triangular matrix, even at ties', () => {
  const mode = V.complex(V.float);
  const scaling = Int32Array.of(0, 0, 3, 3, -2, -2);
  for (let places = 40; places < 100; places++) {
    const tie = { re: 2 ** -places, im: 3 * 2 ** -places };
    const strict = O.table(3, 3, (i, j) => (i <= j ? 0 : i === 1 ? 1 : tie));
    const ball = exactFactor(V.Matrix.from(strict, mode), scaling);
    const m = O.readAll(matrixOf(ball, unscaled(6, 6), V.exact).toArray());
    expect(ball.radius.isZero).toBe(true);
    expect(O.determinant(m)).toEqual(O.q(4));
    for (const j of [0, 2]) expect([m[4][j], m[5][j]]).toEqual([m[5][j + 1], O.neg(m[4][j + 1])]);
  }
});

test('the enclosure holds the determinant at any precision, for badly scaled and nearly singular data', () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(1, 4, 30, 200), fc.boolean(), (seed, bits, hasParts) => {
      const random = seeded(seed);
      const parts = () => O.table(3, 3, (i) => (i === 2 ? 0 : random.integer(1000)));
      const [re, im] = [parts(), parts()].map(([first, second]) => [
        first.map((x) => `${x}e-40`),
        second.map((x) => `${x}/7`),
        first.map((x, j) => x + second[j] + random.integer(9) * 2 ** -25),
      ]);
      const rows = hasParts ? O.table(3, 3, (i, j) => ({ re: re[i][j], im: im[i][j] })) : re;
      const field = hasParts ? O.COMPLEX : O.REAL;
      const truth = O.determinant(O.readAll(rows, field), field);
      const found = encloseDeterminant(V.Matrix.given(rows), bits);
      if (found) expectEncloses(found, [[truth]]);
      // Only a cap on the bits asks for so few, and exact arithmetic then takes over.
      else expect(bits <= 4 || field.isZero(truth)).toBe(true);
    }),
    { numRuns: 16 },
  );
});

test('a pivot that overflows does not spoil a determinant in float', () => {
  const [big, small] = [2 ** 1023, 2 ** -1030];
  const rows = [
    [big, big, 0],
    [-big, big, 0],
    [0, 0, small],
  ];
  expect(V.det(rows, { mode: V.float })).toBe(2 ** 1017);
});
