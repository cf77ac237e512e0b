// The steps of the sparse proofs that are in ball arithmetic, each where one term decides.
import { describe, expect, test } from 'vitest';
import { asAWhole } from '../../../src/approx/sparse/scalings.js';
import { ballOf, matrixOf } from '../../../src/ball/matrix.js';
import { sparseProduct } from '../../../src/ball/sparse.js';
import { analysed } from '../../../src/factor/sparse/analysis.js';
import { factored } from '../../../src/factor/sparse/multifrontal.js';
import * as V from '../../../src/index.js';
import { unscaled } from '../../../src/matrix/scaling.js';
import { Magnitude } from '../../../src/scalar/magnitude.js';
import { Balanced } from '../../../src/verify/sparse/balanced.js';
import { disproves } from '../../../src/verify/sparse/definite.js';
import { boundsFrom, projectionOf, separated } from '../../../src/verify/sparse/lowest.js';
import { areCrowded, isNullVector } from '../../../src/verify/sparse/null-vector.js';
import { enclosed } from '../../../src/verify/sparse/refinement.js';
import { expectEncloses, expectExactly, thrownBy } from '../../expectations.js';
import { between, seeded } from '../../generators.js';
import * as O from '../../oracle.js';
import { expectAtLeast, ofRows } from './bounds.js';

const exactly = (rows) => V.Matrix.from(rows, V.exact);
const ball = (rows, radius = 0) =>
  ballOf(exactly(rows), unscaled(rows.length, rows[0].length), 400).widened(Magnitude.of(radius));
const held = (own) => matrixOf(own, unscaled(own.rows, own.cols), V.exactInterval);
const dataOf = (rows) => V.SparseMatrix.from(rows).data;
const asItIs = (rows) => new Balanced(dataOf(rows), asAWhole(dataOf(rows), Float64Array.of(0)));
const rational = ({ n, d }) => O.q(n, d);

describe('the sparse product', () => {
  test('is exact, in a row whose sums pass 2^53', () => {
    const random = seeded(1);
    const [row, x] = [0, 1].map(() =>
      Array.from({ length: 5000 }, () => [2n ** 65n - 2n ** 44n - BigInt(between(random, 1, 1e9))]),
    );
    const found = sparseProduct(ofRows([row.map(() => 1)]), ball(row), ball(x));
    expectExactly(held(found).to(V.exact), O.product([O.readAll(row).flat()], O.readAll(x)));
    expect(found.radius.isZero).toBe(true);
  });

  test('reaches the corner of both factors', () => {
    const found = sparseProduct(ofRows([[1, 1, 1]]), ball([[2], [2], [2]], 1), ball([[4], [4], [4]], 1));
    expectEncloses(held(found), [[O.q(45)]]);
  });
});

describe('a balanced matrix', () => {
  test.each([['0.1'], ['1/3'], ['[0.5,0.7]'], ['0.123456789012345678901234567'], [1e-60]])(
    'has radii that reach %s',
    (value) => {
      const { near } = asItIs([[value, 1]]);
      for (const end of typeof value === 'string' ? value.replace(/[[\]]/g, '').split(',') : [value])
        expectAtLeast(near.radii[0], O.abs(O.sub(O.exactly(end), O.exactly(near.values[0]))));
    },
  );

  test('leaves room for what two doubles miss of a decimal', () => {
    const entries = asItIs([['0.7']]).entries(100);
    expectEncloses(held(entries), [[O.q(7, 10)]]);
    expectAtLeast(rational(entries.radius.toRational()), O.mul(O.q(7, 10), O.power(2, -100)));
  });
});

test('the residual times the bound on the inverse reaches the solution, however slow the solver', () => {
  const equation = () => ({ times: (x) => sparseProduct(ofRows([[1]]), ball([[1]]), x), right: ball([[1]]) });
  const found = enclosed({ equation, solve: (b) => b.map((x) => 0.75 * x), norm: 1, shifts: new Int32Array(1) }, 20);
  expectEncloses(held(found), [[O.q(1)]]);
  for (const share of [0.1, Infinity])
    expect(
      enclosed({ equation, solve: (b) => b.map((x) => share * x), norm: 1, shifts: new Int32Array(1) }, 20),
    ).toBeUndefined();
});

test('witnesses are checked', () => {
  const a = dataOf([
    [1, 1],
    [1, 1],
  ]);
  expect(
    [
      [1, -1],
      [0, 0],
      [1, 0],
    ].map((x) => [isNullVector(a, exactly(x)), disproves(a, exactly(x))].join()),
  ).toEqual(['true,true', 'false,false', 'false,false']);
  expect(
    [
      [0, 1],
      [0, 0, 1],
    ].map((rows) => areCrowded(a, rows)),
  ).toEqual([false, false]);
});

describe('the bounds on eigenvalues', () => {
  const projection = ({ centre, radius = 0, residual = 0, skew = 0 }) => ({
    h: ball(centre, radius),
    residual: ball([[residual]]),
    skew: Magnitude.of(skew),
  });
  const reach = (parts, floor) => {
    const [{ lo, hi }] = boundsFrom(projection(parts), floor, 64, {});
    return O.div(O.sub(rational(hi), rational(lo)), O.q(2));
  };

  test('take in the radius of H, the skew of X, and the residual over the gap', () => {
    const centre = [
      [1, 0],
      [0, 4],
    ];
    expectAtLeast(reach({ centre, radius: 0.25 }, 9), O.q(1, 2));
    expectAtLeast(reach({ centre, skew: 0.125 }, 9), O.q(1));
    // The gap is 9 less 4, the radius 1 of the Ritz values, and the coupling 2.
    expectAtLeast(reach({ centre, radius: 0.5, residual: 1 }, 9), O.q(3));
  });

  test('need a gap, and columns that are nearly orthonormal', () => {
    expect(boundsFrom(projection({ centre: [[1]], residual: 1 }), 2, 64, {})).toBeUndefined();
    expect(boundsFrom(projection({ centre: [[1]], skew: 0.75 }), 9, 64, {})).toBeUndefined();
  });

  test('hold for a poor vector', () => {
    const { near, entries } = asItIs([
      [1, 0],
      [0, 9],
    ]);
    const found = boundsFrom(
      projectionOf(ball([[1.0625], [0.125]]), (x) => sparseProduct(near, entries(60), x), -60),
      9,
      64,
      {},
    );
    expect([O.cmp(rational(found[0].lo), O.q(1)), O.cmp(rational(found[0].hi), O.q(1))]).toEqual([-1, 1]);
  });

  const rows = O.table(12, 12, (i, j) => (i === j ? i + 1 : 0));
  const factorize = (a, shift) => factored(a, analysed(a), { isSymmetric: true, shift });
  const finding = (first) => ({
    lowest: (count) => ({ values: Array.from({ length: count + 1 }, (_, k) => first + k), vectors: [] }),
    refresh() {},
  });

  test('start from a floor that leaves room for the radii', () => {
    expect(separated({ near: ofRows(rows, () => 0.25) }, finding(1), factorize, 1).floor).toBeLessThanOrEqual(1.25);
  });

  test('start from a floor that is rounded down', () => {
    const [exact, near] = [undefined, () => 1e-30].map(
      (radii) => separated({ near: ofRows(rows, radii) }, finding(1), factorize, 1).floor,
    );
    expect(near).toBeLessThan(exact);
  });

  test('are refused if the lowest one has been missed', () => {
    expect(thrownBy(() => separated({ near: ofRows(rows) }, finding(2), factorize, 1)).code).toBe('NOT_ISOLATED');
  });
});
