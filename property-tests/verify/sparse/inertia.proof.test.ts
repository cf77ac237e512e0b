// The count of eigenvalues, from factors that are written out here.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedCount } from '../../../src/verify/sparse/inertia.js';
import { between, seeded, seeds } from '../../generators.js';
import * as O from '../../oracle.js';
import { expectAtLeast, gamma, ofRows, sum } from './bounds.js';

const front = (rows, pivots, childCount, upper) => ({
  rows: Int32Array.from(rows),
  pivots,
  childCount,
  upper: Float64Array.from(upper),
});
const factorsOf = (supernodes, diagonal, beside = diagonal.map(() => 0)) => ({ supernodes, diagonal, beside });
const product = (u, d) => O.chain(O.REAL, O.adjoint(O.readAll(u)), O.readAll(d), O.readAll(u));
const moduli = (rows) => rows.map((row) => row.map(Math.abs));
const numbers = (rows) => rows.map((row) => row.map(([n, d]) => Number(n) / Number(d)));
const rowSums = (rows) => rows.map((row) => sum(row.map(O.abs)));

/** Order four: a front with a 2×2 pivot and a border of two, and its parent with two single pivots. */
function example(random) {
  const small = () => between(random, -9, 9) || 1;
  const [a, b, c, d, e, p, q, r, s, t] = Array.from({ length: 10 }, small);
  const u = [
    [1, 0, p, q],
    [0, 1, r, s],
    [0, 0, 1, t],
    [0, 0, 0, 1],
  ];
  const first = O.table(
    4,
    4,
    (i, j) =>
      [
        [a, b],
        [b, c],
      ][i]?.[j] ?? 0,
  );
  const second = O.table(4, 4, (i, j) => (i === j ? [0, 0, d, e][i] : 0));
  const factors = factorsOf(
    [front([0, 1, 2, 3], 2, 0, [0, p, q, r, s]), front([2, 3], 2, 1, [t])],
    [a, c, d, e],
    [b, 0, 0, 0],
  );
  const whole = O.table(4, 4, (i, j) => first[i][j] + second[i][j]);
  return { u, first, second, factors, matrix: numbers(product(u, whole)) };
}

test('the floor leaves room for the rounding of every term', () => {
  const property = fc.property(seeds, fc.constantFrom(0, 64), (seed, shift) => {
    const { u, first, second, factors, matrix } = example(seeded(seed));
    const rows = matrix.map((row, i) => row.map((x, j) => x + (i === j ? shift : 0)));
    const [ofFirst, ofSecond] = [first, second].map((d) => rowSums(product(moduli(u), moduli(d))));
    const ofUpdate = rowSums(product(u, first).map((row, i) => row.map((x, j) => (i < 2 || j < 2 ? O.q(0) : x))));
    const fronts = ofFirst.map((own, i) =>
      O.add(O.mul(gamma(6), own), O.mul(gamma(7), O.add(ofSecond[i], ofUpdate[i]))),
    );
    const ofData = O.mul(gamma(7), O.add(rowSums(O.readAll(rows)).reduce(O.max), O.q(shift)));
    const { floor } = checkedCount(ofRows(rows), shift, factors);
    expectAtLeast(-floor, O.sub(O.add(fronts.reduce(O.max), ofData), O.q(shift)));
    expect(floor).toBeGreaterThan(shift - 1e-10);
  });
  fc.assert(property, { numRuns: 60 });
});

test('the floor drops by the row sums of what the factors get wrong', () => {
  const property = fc.property(seeds, (seed) => {
    const random = seeded(seed);
    const { factors, matrix } = example(random);
    const half = O.table(4, 4, () => between(random, -2, 2));
    const error = O.table(4, 4, (i, j) => half[i][j] + half[j][i]);
    const { floor } = checkedCount(ofRows(O.table(4, 4, (i, j) => matrix[i][j] + error[i][j])), 0, factors);
    expectAtLeast(-floor, rowSums(O.readAll(error)).reduce(O.max));
  });
  fc.assert(property, { numRuns: 20 });
});

test('the floor leaves room for underflow', () => {
  const tiny = 2 ** -1000;
  expectAtLeast(
    -checkedCount(
      ofRows([
        [tiny, tiny * 1024],
        [tiny * 1024, tiny * 2 ** 20],
      ]),
      0,
      factorsOf([front([0, 1], 2, 0, [1024])], [tiny, 0]),
    ).floor,
    O.exactly(2e-247),
  );
});

const JUST = 1 + 2 ** -52;

test.each([
  [1, 1, 2, 0],
  [1, 2, 1, 1],
  [-1, 2, -1, 1],
  [-2, 1, -1, 2],
  [-1, 1, 0, 1],
  [0, 1e-200, -1, 1],
  [1 + 2 ** -51, JUST, 1, 1],
  [JUST, 1, 1 - 2 ** -52, 1],
  [-JUST, 1, -(1 - 2 ** -53), 2],
  [-3, 1.7320508075688772, -1, 2],
  [-1.25, JUST, -0.8000000000000004, 2],
])('the block [%s %s; … %s] counts as %s negative', (a, b, c, count) => {
  const det = O.sub(O.mul(O.exactly(a), O.exactly(c)), O.mul(O.exactly(b), O.exactly(b)));
  expect(det[0] < 0n ? 1 : a < 0 ? 2 : 0).toBe(count);
  expect(
    checkedCount(
      ofRows([
        [a, b],
        [b, c],
      ]),
      0,
      factorsOf([front([0, 1], 2, 0, [0])], [a, c], [b, 0]),
    ).below,
  ).toBe(count);
});

test.each([
  ['an unknown that is never a pivot', [front([0, 1], 1, 0, [0]), front([1], 0, 1, [])]],
  ['an unknown that is left out', [front([0, 1], 2, 0, [0])]],
  ['an unknown that is a pivot twice', [front([0, 1], 2, 0, [0]), front([1], 1, 0, [])]],
  ['an unknown twice in one front', [front([0, 1, 1], 1, 0, [0, 0]), front([1, 2], 2, 1, [0])]],
  ['an entry outside its front', [front([0], 1, 0, []), front([1, 2], 2, 0, [0])]],
  ['an update that no front takes', [front([0, 1], 1, 0, [0]), front([1, 2], 2, 0, [0])]],
  ['an update outside its parent', [front([0, 1], 1, 0, [0]), front([2], 1, 1, []), front([1], 1, 1, [])]],
  ['more children than there are', [front([0, 1, 2], 3, 1, [0, 0, 0])]],
  ['more pivots than rows', [front([0, 1], 3, 0, [0, 0, 0])]],
])('fronts with %s are refused', (_, supernodes) => {
  expect(
    checkedCount(
      ofRows([
        [1, 1, 0],
        [1, 1, 0],
        [0, 0, 1],
      ]),
      0,
      factorsOf(supernodes, [1, 1, 1]),
    ),
  ).toBeUndefined();
});

test('a matrix that is not symmetric is refused, and so are factors that overflow', () => {
  expect(
    checkedCount(
      ofRows([
        [1, 0],
        [5, 1],
      ]),
      0,
      factorsOf([front([0, 1], 2, 0, [0])], [1, 1]),
    ),
  ).toBeUndefined();
  expect(
    checkedCount(
      ofRows([
        [1, 0],
        [0, 1],
      ]),
      0,
      factorsOf([front([0, 1], 2, 0, [1e200])], [1, 1]),
    ),
  ).toBeUndefined();
});

test('the row sums are raised for their own rounding', () => {
  const { floor } = checkedCount(
    ofRows(O.table(9, 9, (i, j) => (i === j ? 2 ** -60 : 0))),
    0,
    factorsOf(
      Array.from({ length: 9 }, (_, k) => front([k], 1, 0, [])),
      new Array(9).fill(1),
    ),
  );
  expectAtLeast(-floor, O.div(O.add(O.q(1), gamma(5)), O.sub(O.q(1), gamma(62))));
});
