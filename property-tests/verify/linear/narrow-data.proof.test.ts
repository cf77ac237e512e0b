// Intervals as narrow as an earlier result: docs/proofs/uncertain.md.
import { describe, expect, test } from 'vitest';
import * as V from '../../../src/index.js';
import { centreOf, deviationOf, productAbove, solveNarrow } from '../../../src/verify/linear/narrow-data.js';
import { expectAtLeast, filled, gamma, ONE, source, sum, times } from '../../ball/support.js';
import { expectEncloses, thrownBy } from '../../expectations.js';
import * as O from '../../oracle.js';

const { exactly } = O;
const one = (x) => Float64Array.of(x);
const around = (x, width) => new V.Interval(x, x + Math.abs(x) * width);
const narrow = (a, b?) => solveNarrow(V.Matrix.given(a), b && V.Matrix.given(b), {});

/** Every member with each entry at an end. */
function* corners(rows) {
  const cols = rows[0].length;
  for (let mask = 0; mask < 1 << (rows.length * cols); mask++)
    yield rows.map((row, i) => row.map((x, j) => exactly((mask >> (i * cols + j)) & 1 ? x.hi : x.lo)));
}

describe('each bound', () => {
  test('the centre is exact, and the radius reaches both ends', () => {
    const random = source();
    for (let run = 0; run < 100; run++) {
      const [lo, hi] = [random.double(), random.double() * 2 ** random.integer(60)].sort((x, y) => x - y);
      const { high, low, radius } = centreOf(V.Matrix.given([[new V.Interval(lo, hi)]]))!;
      expect(times(O.q(2), sum(exactly(high[0]), exactly(low?.[0] ?? 0)))).toEqual(sum(exactly(lo), exactly(hi)));
      expectAtLeast(times(O.q(2), exactly(radius[0])), O.sub(exactly(hi), exactly(lo)));
    }
  });

  test('a product is at least the rounded one over 1 − γ', () => {
    const random = source();
    for (const x of filled(200, () => 1.5 + random.double() / 2))
      expectAtLeast(exactly(productAbove(one(x), 1, one(1))[0]), O.div(exactly(x), O.sub(ONE, gamma(1))));
    const first = (count) => filled(count, (k) => Number(k === 0));
    expectAtLeast(exactly(productAbove(first(64), 8, first(8))[0]), O.div(ONE, O.sub(ONE, gamma(8))));
  });

  test('the deviation is at least the formula, and is refused at a large gain', () => {
    const random = source();
    const above = (x, y) => productAbove(one(x), 1, one(y))[0];
    for (let run = 0; run < 3000; run++) {
      const [size, x, ofA, ofB] = [1, 1, 0.45, 1].map(
        (scale) => scale * Math.abs(random.double()) * 2 ** -random.oneOf(0, 0, 60),
      );
      const m = run % 2 ? 1 : size;
      const { first, reach } = deviationOf(one(m), one(x), 1, one(ofA), one(ofB), 0.5)!;
      const moved = sum(exactly(ofB), exactly(above(ofA, x)));
      if (m === 1) expectAtLeast(exactly(first[0]), times(exactly(above(1, 1)), moved));
      expectAtLeast(exactly(first[0]), times(exactly(m), sum(exactly(ofB), times(exactly(ofA), exactly(x)))));
      const gain = exactly(above(m, above(ofA, 1)));
      expectAtLeast(exactly(reach[0]), O.div(exactly(first[0]), O.sub(ONE, gain)));
    }
    for (const ofA of [0.6, 2, NaN]) expect(deviationOf(one(1), one(1), 1, one(ofA), undefined, 0.5)).toBeUndefined();
  });
});

test.each([2 ** -52, 2 ** -45, 2 ** -34])(
  'at a width of %d the result holds every corner, and hardly more',
  (width) => {
    const random = source();
    for (let run = 0; run < 24; run++) {
      const n = random.oneOf(1, 2, 2);
      const a = O.table(n, n, (i, j) =>
        around(i === j ? 1.5 + random.double() / 2 : run % 4 === i ? 0 : random.double() / 2, width),
      );
      // With a triangular matrix, a wide entry of b beside a narrow one may rightly be left to the general path.
      const widths = run % 4 === 1 ? [random.oneOf(0, width, 0.25)] : [0, width, 0.25];
      const b = run % 2 ? O.table(n, 1, () => around(random.double(), random.oneOf(...widths))) : undefined;
      const found = narrow(a, b)!;
      const answers = [...corners(a)].flatMap((m) =>
        b ? [...corners(b)].map((side) => O.solve(m, side)) : [O.inverse(m)],
      );
      for (const answer of answers) expectEncloses(found, answer);
      const values = answers.map((answer) => answer[0][0]).sort(O.cmp);
      const { lo, hi } = found.get(0, 0);
      const allowed = sum(
        times(O.q(1002, 1000n), O.sub(values.at(-1), values[0])),
        times(O.power(2, -49), O.abs(values[0])),
      );
      expectAtLeast(allowed, O.sub(exactly(hi), exactly(lo)));
    }
  },
);

test('the ends are rounded outward, even where the second order decides', () => {
  for (let k = 1; k < 60; k++) {
    const [lo, hi] = [1 - k * 2 ** -36, 1 + k * 2 ** -36];
    for (const sign of [1, -1]) {
      const found = narrow([[1]], [[new V.Interval(sign - k * 2 ** -53, sign + k * 2 ** -52)]])!;
      for (const end of [sign - k * 2 ** -53, sign + k * 2 ** -52]) expectEncloses(found, [[exactly(end)]]);
    }
    for (const end of [lo, hi]) expectEncloses(narrow([[new V.Interval(lo, hi)]]), [[O.div(ONE, exactly(end))]]);
  }
});

test('data that is wide, extreme or singular goes another way, and gets its answer there', () => {
  for (const x of [1e-200, 1e-100, 1e100, 1e200]) expect(narrow([[around(x, 1e-15)]])).toBeUndefined();
  for (const side of [new V.Interval(1e-300, 1e-30), new V.Interval(-1e-30, -1e-300)])
    expect(narrow([[3]], [[side]])).toBeUndefined();
  expect(narrow([[around(1e-60, 1e-15)]])).toBeUndefined();
  expect(narrow([[1e-50]], [[around(1e50, 1e-15)]])).toBeUndefined();
  expect(
    narrow(
      [
        [around(1, 1e-15), 1e50],
        [0, 1e-50],
      ],
      [[1], [0]],
    ),
  ).toBeUndefined();
  expect(narrow([[around(1, 1e-3)]])).toBeUndefined();
  const level = O.table(2, 2, () => new V.Interval(1 - 2 ** -52, 1 + 2 ** -52));
  expect(thrownBy(() => V.inv(level))).toBeInstanceOf(V.NoSolutionError);
});

test('the inverse of an earlier inverse holds the matrix, and keeps the zeros and the one of a transform', () => {
  const a = [
    [0.36, 0.48, -0.8, 3],
    [-0.8, 0.6, 0.1, -2],
    [0.48, 0.64, 0.6, 7],
    [0, 0, 0, 1],
  ];
  const back = V.inv(V.inv(a));
  expectEncloses(back, O.readAll(a));
  expect(
    back
      .row(3)
      .toArray()[0]
      .map(({ lo, hi }) => [lo, hi]),
  ).toEqual(a[3].map((x) => [x, x]));
});

test('the determinant of narrow data is the range over its corners', () => {
  const random = source();
  for (let run = 0; run < 12; run++) {
    // The partners of some entries in the inverse are about zero, and so have no known sign.
    const n = run < 3 ? 3 : 2;
    const entry = (i, j) =>
      i < j && run % 2
        ? new V.Interval(-(2 ** -38), 2 ** -38)
        : around(random.double() + 2 * Number(i === j), 2 ** -38);
    const a = O.table(n, n, entry);
    const values = [...corners(a)].map((member) => O.determinant(member)).sort(O.cmp);
    const { lo, hi } = V.det(a, { mode: V.exactInterval });
    expect([lo, hi].map(exactly)).toEqual([values[0], values.at(-1)]);
  }
});
