// Each exact solver is handed a guess that is wrong, or a prime that is unlucky.
import { describe, expect, test } from 'vitest';
import { solveByLifting } from '../../src/exact/dixon.js';
import { IntegerMatrix } from '../../src/exact/integer-matrix.js';
import { quotient } from '../../src/exact/integer-polynomial.js';
import { divideExactly, longDivision } from '../../src/exact/long-division.js';
import { determinantByResidues, solveByResidues } from '../../src/exact/multimodular.js';
import { exact, NotProvedError, nullspace, rank } from '../../src/index.js';
import { primeAt } from '../../src/kernel/residue.js';
import { source } from '../ball/support.js';
import { expectExactly } from '../expectations.js';
import * as O from '../oracle.js';

const integers = (rows) => new IntegerMatrix(rows.length, rows[0].length, rows.flat().map(BigInt));

function expectSolves(m, b, numerators, denominator) {
  const cols = b[0].length;
  const image = O.table(m.length, cols, (i, j) =>
    m[i].reduce((total, entry, k) => total + BigInt(entry) * numerators[k * cols + j], 0n),
  );
  expect(image.flat().join()).toBe(
    b
      .flat()
      .map((entry) => BigInt(entry) * denominator)
      .join(),
  );
}

describe('long division returns a true solution or none', () => {
  const flat = (rows) => Float64Array.from(rows.flat());
  // prettier-ignore
  const cases = [
    ['the quotient is not whole', [[3]], [[1 / 3]], [[1]], 2n ** 70n],
    ['the inverse is wrong', [[3]], [[0.3]], [[1]], 300n],
    ['the inverse is NaN', [[3]], [[NaN]], [[1]], 3n],
    ['a guess does not fit 32 bits', [[1]], [[1]], [[2 ** 29]], 2n ** 11n],
    ['a rounded product hides the remainder', [[2 ** 40 + 1, -(2 ** 40)], [0, 1]], [[0, 1], [0, 1]], [[2 ** 28], [2 ** 28 + 1]], 1n],
    ['a remainder is too large to bring down', [[4, 0], [0, 4]], [[0.25, -0.25], [0, 0.25]], [[0], [2 ** 29]], 2n ** 23n],
    ['a digit times B is rounded', [[2 ** 23]], [[2 ** -23]], [[2 ** 52 + 1]], 3n],
  ];

  test.each(cases)('where %s', (_, m, r, b, factor) => {
    const found = divideExactly(flat(m), m.length, flat(r), flat(b), factor);
    if (found) expectSolves(m, b, found, factor);
  });

  test.each([1, 7, 60])('and finds it at order %i', (n) => {
    const random = source();
    const m = O.table(n, n, (i, j) => (i === j ? 10 * n : random.integer(9)));
    const b = O.table(n, 3, () => random.integer(9));
    const factor = -determinantByResidues(integers(m)) * 12345n;
    expectSolves(m, b, longDivision(integers(m), integers(b))!(factor)!.numerators, factor);
  });
});

describe('an unlucky prime', () => {
  const p = BigInt(primeAt(0));

  test('does not pass a short guess off as the solution', () => {
    const b = [[1n + p ** 9n]];
    const { numerators, denominator } = solveByLifting(integers([[3]]), integers(b), primeAt(0), Infinity)!;
    expect(denominator).not.toBe(0n);
    expectSolves([[3]], b, numerators, denominator);
  });

  test('is skipped for a solution, and gives zero for a determinant', () => {
    const m = [
      [p + 1n, 1n],
      [1n, 1n],
    ];
    expect(determinantByResidues(integers(m))).toBe(p);
    expect(solveByResidues(integers(m))).toEqual({ numerators: [1n, -1n, -1n, p + 1n], denominator: p });
    expect(rank(m)).toBe(2);
  });

  test('does not change the basis of the null space', () => {
    // Modulo p the second column is a multiple of the first, and the third is not.
    const m = [
      [1n, 1n, 1n],
      [1n, p + 1n, 2n],
    ];
    expectExactly(nullspace(m, { mode: exact }), [[O.q(1n - p, p)], [O.q(-1n, p)], [O.q(1)]]);
  });
});

describe('the rank of interval data', () => {
  test.each(['[0,2]', '[1,3]', '[0,3]'])('is refused where %s lets members differ', (entry) => {
    const a = [
      [1, 1, 1],
      [1, 1, entry],
    ];
    expect(() => rank(a)).toThrow(NotProvedError);
  });

  test('is proved where they agree, and so is their null space', () => {
    expect(rank([[1, '[1,2]']])).toBe(1);
    expect(nullspace([[1, '[1,2]']]).contains([['[-2,-1]'], [1]])).toBe(true);
    expect(() => nullspace([[0, '[0,2]']])).toThrow(NotProvedError);
  });
});

test('a polynomial has a quotient only where nothing remains', () => {
  // (x + 1)(x + 2) = x² + 3x + 2.
  expect([2n, 3n].map((constant) => quotient([constant, 3n, 1n], [1n, 1n]))).toEqual([[2n, 1n], undefined]);
});
