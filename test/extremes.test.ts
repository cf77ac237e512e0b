import { expect, test } from 'vitest';
import { expectEveryDigit } from '../property-tests/expectations.js';
import { table } from '../property-tests/oracle.js';
import * as V from '../src/index.js';

test('a null space past the limit on entries is refused before memory is taken', () => {
  expect(() => V.nullspace([new Array(70000).fill(1)])).toThrow(V.LimitError);
});

test('mild scaling of a matrix with zeros costs no digits', () => {
  const arrow = table(40, 40, (i, j) => (i === j ? 3 : i && j ? 0 : 1) * ([1, 2 ** -36, 2 ** 36][j] ?? 1));
  expectEveryDigit(V.inv(arrow));
  expectEveryDigit(V.inv(table(40, 40, (i, j) => [3, 2 ** -20][j - i] ?? 0)));
});

test('a result whose exponent is past the limit for input can be printed', () => {
  expect(
    String(
      V.det(
        [
          ['1e60000', 0],
          [0, '1e60000'],
        ],
        { mode: V.decimalInterval(5) },
      ),
    ),
  ).toMatch(/^\[(1e120000|9\.9999e119999),1(\.0001)?e120000\]$/);
  expect(() => V.det(table(40, 40, (i, j) => (i === j ? '1e50000' : 0)))).toThrow(V.LimitError);
});

test('an exact complex determinant may be longer than all the primes together', () => {
  const big = 1n << 700000n;
  const { re, im } = V.det(
    [
      [{ re: big, im: 1 }, 3],
      [5, big],
    ],
    { mode: V.complex(V.exact) },
  );
  expect([re.n === big * big - 15n, im.n === big]).toEqual([true, true]);
});

test('norms that are zero or rational are exact', () => {
  expect(V.Matrix.zeros(30, 30, V.interval).norm()).toMatchObject({ lo: 0, hi: 0 });
  expect(
    V.Matrix.from([[5, '1+i']], V.complex(V.exact))
      .norm('max')
      .toFraction(),
  ).toBe('5');
});

test('a one-sided imaginary part needs parentheses', () => {
  expect(() => V.Matrix.from([['-2.0?1ui']])).toThrow('expected a number');
  expect(V.Matrix.from([['(-2.0?1u)i']], V.complex(V.exactInterval)).toJSON().entries[0][0].im).toBe('[-2,-19/10]');
});
