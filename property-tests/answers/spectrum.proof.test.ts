// Answers about eigenvalues where a bound is attained, or one check decides: docs/proofs/spectrum.md.
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { expectEncloses, thrownBy } from '../expectations.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { written } from '../ranked.js';

const column = (values, field = O.REAL) => values.map((x) => [field.read(x)]);
const square = (a, b, c, d) => [
  [a, b],
  [c, d],
];
const imaginary = (im) => ({ re: 0, im });

describe('point data', () => {
  test('a tiny imaginary part is kept', () => {
    const field = O.COMPLEX;
    const values = [{ re: 1, im: 2 ** -200 }, 2, 3, 4].map(field.read);
    const basis = O.table(4, 4, (i, j) => field.read(Math.min(i, j) + 1));
    const a = written(O.chain(field, basis, P.diagonal(values, field), O.inverse(basis, field)));
    expectEncloses(
      V.eigvals(a),
      values.map((x) => [x]),
    );
  });

  test('a vector is real only for a real eigenvalue of a real matrix', () => {
    const truth = (first, second) => O.readAll(square(1, 1, imaginary(first), imaginary(second)), O.COMPLEX);
    expectEncloses(V.eig(square(0, 1, -1, 0), { maxBits: 300 }).vectors, truth(-1, 1));
    expectEncloses(V.eig(square(2, imaginary(1), imaginary(-1), 2), { maxBits: 300 }).vectors, truth(1, -1));
  });

  test('simple eigenvalues of a Hermitian matrix are told from multiple ones next to them', () => {
    const shifts = [0, 0, 2 ** -300].map(O.exactly);
    const a = O.table(6, 6, (i, j) =>
      i >> 1 !== j >> 1 ? O.q(0) : i === j ? O.add(O.q(i % 2), shifts[i >> 1]) : O.q(1),
    );
    const { values, simple } = V.eig(written(a), { mode: V.exactInterval });
    expect(simple).toEqual([2, 5]);
    for (const k of simple) expect(O.cmp(O.exactly(values.get(k - 1, 0).hi), O.exactly(values.get(k, 0).lo))).toBe(-1);
  });

  test('without a simple eigenvalue there are no vectors', () => {
    expect(V.eig(square(1, 1, 0, 1)).simple).toEqual([]);
  });

  test('an irrational norm is not given in exact', () => {
    expect(thrownBy(() => V.norm2([[1, 1]], { mode: V.exact })).code).toBe('NOT_RATIONAL');
  });

  test('when eig gives up, the enclosure is of the values', () => {
    const basis = O.table(4, 4, (i, j) => O.q(Math.min(i, j) + 1));
    const values = ['1/3', '5/7', '2', '3'];
    const a = written(O.chain(O.REAL, basis, P.diagonal(values.map(O.exactly), O.REAL), O.inverse(basis)));
    for (const mode of [V.decimalInterval(100), V.decimal(100)]) {
      const error = thrownBy(() => V.eig(a, { mode, maxBits: 40 }));
      expect([error.code, error.enclosure.cols]).toEqual(['PRECISION_LIMIT', 1]);
      expectEncloses(error.enclosure, column(values, O.COMPLEX));
    }
  });
});

describe('interval data', () => {
  test('a triangular matrix attains the bound on its vectors', () => {
    const { vectors } = V.eig(square(0, '[-0.25,0.25]', 0, 1));
    for (const x of ['-1/4', '1/4']) expectEncloses(vectors, O.readAll(square(1, x, 0, 1), O.COMPLEX));
  });

  test('the radius of the data enters the discs', () => {
    const found = V.eigvals(square('[-1,1]', '[0,1e-9]', '[0,1e-9]', 9));
    for (const x of [-1, 1]) expectEncloses(found, column([x, 9], O.COMPLEX));
  });

  test('a box of a complex matrix is not made real', () => {
    const value = { re: 1, im: 2 ** -30 };
    expectEncloses(V.eigvals(square(value, '[-0.5,0.5]', '[-0.5,0.5]', 9)), column([value, 9], O.COMPLEX));
  });

  test("Weyl's bound is attained", () => {
    expectEncloses(V.eigvals(square(5, '[-1,1]', '[-1,1]', 5), { hermitian: true }), column([4, 6]));
    for (const x of [2, 4]) expectEncloses(V.svdvals([['[2,4]']]), column([x]));
  });

  test('the condition number holds that of each member, and needs full rank for all', () => {
    expect(O.holds(V.cond(square('[1,2]', 0, 0, '[7,8]')), O.q(8))).toBe(true);
    expect(thrownBy(() => V.cond([['[-1,2]', '[-1,2]']])).code).toBe('TOO_WIDE');
  });

  test('a box across the line gives no count, and one that ends on it does', () => {
    expect(thrownBy(() => V.countEigenvalues([['[-1,1]']], { above: 0 })).code).toBe('TOO_WIDE');
    expect(V.countEigenvalues([['[-1,0]']], { above: 0 })).toBe(0);
  });

  test('a stable centre proves nothing, and is no disproof', () => {
    const { status, member } = V.isStable([['[-2,0]']]);
    expect([status, O.exactly(member.get(0, 0))]).toEqual(['disproved', O.q(0)]);
  });

  describe('only the last of the corners is indefinite', () => {
    const ofOrder = (n) =>
      O.table(n, n, (i, j) => (i === j ? 1 : i > 2 || j > 2 ? 0 : i + j === 1 ? '[-0.6,0]' : '[0,0.6]'));

    test('it is found', () => {
      const { member } = V.isPositiveDefinite(ofOrder(3));
      expect(O.cmp(O.determinant(O.readAll(member.toArray())), O.q(0))).toBe(-1);
    });

    test('two corners of a large matrix prove nothing', () => {
      expect(V.isPositiveDefinite(ofOrder(9)).status).not.toBe('proved');
    });
  });

  test('corners do not decide for complex data', () => {
    const a = square(1, imaginary('[0,1.2]'), imaginary('[-1.2,0]'), 1);
    expect(V.isPositiveDefinite(a, { maxWork: 0 }).status).toBe('unknown');
    expect(V.isPositiveDefinite(a).status).toBe('disproved');
  });
});

test('in float, a defective eigenvalue of a small matrix keeps all its digits', () => {
  // The companion matrix of (x − 1)³.
  const a = [
    [0, 1, 0],
    [0, 0, 1],
    [1, -3, 3],
  ];
  expect(V.eigvals(a, { mode: V.float }).toArray().flat()).toEqual(new Array(3).fill({ re: 1, im: 0 }));
});
