import { describe, expect, test } from 'vitest';
import { factorOf, hadamardChange } from '../../../src/answers/det/interval-data.js';
import * as V from '../../../src/index.js';
import * as M from '../../../src/methods.js';
import { comparisonOf, perturbationOf } from '../../../src/verify/linear/perturbation.js';
import { singularBetween } from '../../../src/verify/linear/singular-member.js';
import { keepsSign, subsets, Vertices } from '../../../src/verify/linear/vertices.js';
import { expectEncloses, expectExactly, thrownBy } from '../../expectations.js';
import { seeded } from '../../generators.js';
import { atCorners, expectHull, timesI } from '../../interval-corners.js';
import * as O from '../../oracle.js';

const square = (a, b, c, d) => [
  [a, b],
  [c, d],
];
const diagonal = (n, entry) => O.table(n, n, (i, j) => (i === j ? entry : 0));
const endsOf = (matrix, end) => matrix.toArray().map((row) => row.map((x) => O.exactly(x[end])));
const expectAtLeast = (large, small) => expect(large.flat().map((x, k) => O.cmp(x, small.flat()[k]))).not.toContain(-1);

/** Around the identity, Hansen-Bliek-Rohn gives the hull, so each of its terms is needed in full. */
const NEAR_IDENTITY = square('[0.75,1.25]', '[-0.25,0.25]', '[-0.375,0.375]', '[0.875,1.125]');

function expectSingularMember({ member, nullVector }, data) {
  const [a, v] = [member, nullVector].map((matrix) => O.readAll(matrix.toArray()));
  expectEncloses(V.Matrix.from(data, V.exactInterval), a);
  expect(v.flat().every(O.REAL.isZero)).toBe(false);
  expect(O.product(a, v).flat().every(O.REAL.isZero)).toBe(true);
}

describe('the perturbation', () => {
  const comparison = (gain) => comparisonOf(V.Matrix.from(gain), new Int32Array(gain.length), {});

  test('G is at least |A꜀⁻¹|Δ, also where the product rounds or underflows', () => {
    for (const a of [square('[2.9,3.1]', 1, '[0.9,1.3]', -7), [[`[${O.text(O.q(3))},3.${'0'.repeat(330)}1]`]]]) {
      const { centre, inverse, radius, gain } = perturbationOf(V.Matrix.given(a), V.interval, {});
      const c = O.readAll(centre.toArray());
      const [lo, hi] = ['lo', 'hi'].map((end) => endsOf(inverse, end));
      const sizes = lo.map((row, i) => row.map((x, j) => O.max(O.neg(x), hi[i][j])));
      const offsets = (m) => m.map((row, i) => row.map((x, j) => O.abs(O.sub(x, c[i][j]))));
      expectEncloses(inverse, O.inverse(c));
      for (const offset of atCorners(offsets, a)) expectAtLeast(endsOf(radius, 'lo'), offset);
      expectAtLeast(endsOf(gain, 'lo'), O.product(sizes, endsOf(radius, 'hi')));
    }
  });

  test('C is at most I − G', () => {
    for (const g of [0.1, 2 ** -60, 2 ** -1074])
      expectAtLeast([[O.sub(O.q(1), O.exactly(g))]], endsOf(comparison([[g]])?.matrix, 'hi'));
  });

  test('a spectral radius of one or more gives no comparison, and one just below does', () => {
    for (const gain of [[[1]], [[2]], square(0, 1, 1, 0), square(0, 2, 2, 0), square(0.5, 0.5, 0.5 + 2 ** -53, 0.5)])
      expect(comparison(gain)).toBeUndefined();
    expect(comparison(square(0, 1, 1 - 2 ** -53, 0))).toBeDefined();
  });
});

describe('Hansen-Bliek-Rohn', () => {
  const method = M.hansenBliekRohn();
  const SIDES = [
    [[8], [1]],
    [['[7,9]'], ['[-1,2]']],
    [['[-1,1]'], [0]],
  ].map((b) => [b]);

  test.each(SIDES)('reaches the ends of the hull for b = %j', (b) => {
    const [x, truths] = [V.solve(NEAR_IDENTITY, b, { method }), atCorners(O.solve, NEAR_IDENTITY, b)];
    for (const truth of truths) expectEncloses(x, truth);
    expectHull(
      x.row(0),
      truths.map(([first]) => [first]),
    );
  });

  test.each(SIDES)('reaches the largest modulus for complex data and b = %j', (b) => {
    const x = V.solve(timesI(NEAR_IDENTITY), timesI(b), { method });
    const truths = atCorners(O.solve, NEAR_IDENTITY, b);
    for (const truth of truths)
      expectEncloses(
        x,
        truth.map(([re]) => [{ re, im: O.q(0) }]),
      );
    const largest = truths.map(([[first]]) => first).reduce(O.max);
    expect(x.get(0, 0).re.hi).toBeCloseTo(Number(largest[0]) / Number(largest[1]), 10);
  });

  test('holds inverses whose entries differ hugely in size', () => {
    const a = square('[0.9,1.1]', '[-1e300,1e300]', '[-1e-301,1e-301]', '[0.9,1.1]');
    for (const mode of [V.interval, V.decimalInterval(3)]) {
      const x = V.inv(a, { method, mode: mode as never });
      for (const truth of atCorners(O.inverse, a)) expectEncloses(x, truth);
    }
  });
});

describe('vertices', () => {
  test.each([
    [square('[2,3]', 1, -1, 2), [['[-1,2]'], [0]]],
    [square('[2,3]', 1, -1, 2), [[1], ['[-3,4]']]],
    [square('[2,4]', '[-2,1]', '[-1,2]', '[2,4]'), [[1], [-1]]],
    [square('[1,9]', '[1,9]', '[-9,-1]', '[1,9]'), [['[1,2]'], ['[-3,1]']]],
  ])('give the hull for %j and %j', (a, b) => {
    expectHull(V.solve(a, b, { method: M.hull() }), atCorners(O.solve, a, b));
  });

  test.each([[[['[0,2]']]], [[['[-1,2]']]], [square('[1,2]', '[0,1]', '[0,1]', '[1,2]')]])(
    'find a singular member of %j',
    (a) => {
      expectSingularMember(
        thrownBy(() => new Vertices(V.Matrix.given(a)).requireRegular({})),
        a,
      );
    },
  );
});

describe('regularity', () => {
  test('a change of one row or column is proved to keep the sign only if it does', () => {
    const from = V.Matrix.given(square(2, 1, 1, 2));
    const changed = [
      square(1, 1, 1, 2),
      square(1, 2, 1, 2),
      square(0, 1, 1, 2),
      square(2, 3, 1, 2),
      square(2, 5, 1, 2),
    ];
    expect(changed.map((to) => keepsSign(from, V.Matrix.given(to), {}))).toEqual([true, false, false, true, false]);
    expect(keepsSign(V.Matrix.given(changed[1]), from, {})).toBe(false);
  });

  test('each subset differs from the one before in one item, and none is left out', () => {
    const masks = Array.from(subsets(Int32Array.of(0, 1, 2, 3)), (has) => [0, 1, 2, 3].map((k) => Number(has(k))));
    expect(new Set(masks.map(String)).size).toBe(16);
    expect(masks.slice(1).map((mask, at) => mask.filter((x, k) => x !== masks[at][k]).length)).toEqual(
      Array(15).fill(1),
    );
  });

  test('the singular matrix between two members is exact, and none is claimed where the sign stays', () => {
    const [from, flipped, kept] = [square(3, 1, 1, 2), square(2, 1, 5, 1), square(2, 1, 2, 3)].map((rows) =>
      V.Matrix.from(rows, V.exact),
    );
    expectSingularMember(singularBetween(from, flipped, [0, 1]) as never, square('[2,3]', 1, '[1,5]', '[1,2]'));
    expect(singularBetween(from, kept, [0, 1])).toBeUndefined();
  });

  test('a matrix with too many vertices is disproved by the descent', () => {
    const random = seeded(3);
    const centre = O.table(8, 8, (i, j) => random.integer(3) + (i === j ? 12 : 0));
    const a = centre.map((row) => row.map((x) => `[${x - 2},${x + 2}]`));
    expectSingularMember(V.isRegular(a) as never, a);
  });

  test('complex data that holds a singular matrix is not called regular, and gets no inverse', () => {
    const a = [[{ re: '[-1,2]', im: '[-1,2]' }]];
    expect(V.isRegular(a, { maxWork: 0 }).status).toBe('unknown');
    expect(V.isRegular(a).status).toBe('disproved');
    expect(thrownBy(() => V.inv(a)).code).toBe('TOO_WIDE');
  });

  test('vertices that are too many to count prove nothing', () => {
    const a = O.table(32, 32, (i, j) => (i >> 1 !== j >> 1 ? 0 : i > j ? '[-9,-1]' : '[1,9]'));
    expect(V.isRegular(a, { maxWork: 0 }).status).toBe('unknown');
    expect(thrownBy(() => V.inv(a)).code).toBe('TOO_WIDE');
    expect(() => subsets(new Int32Array(31)).next()).toThrow(RangeError);
  });

  test('the hull is refused where every vertex is regular, but not every member', () => {
    expect(thrownBy(() => V.inv([['[-1,2]']], { method: M.hull() }))).toBeInstanceOf(V.NoSolutionError);
  });
});

describe('the determinant', () => {
  const factor = (a, mode: V.Mode<unknown> = V.decimalInterval(20)) =>
    factorOf(perturbationOf(V.Matrix.given(a), mode, {}), mode, {});

  test("Hadamard's bound is Π(‖m‖ + ‖d‖) − Π‖m‖", () => {
    const [size, radius] = [square(3, 4, 4, 3), square(6, 8, 0, 2)].map((m) => V.Matrix.from(m, V.exactInterval));
    const { lo, hi } = hadamardChange(size, radius).get(0, 0);
    expectExactly([[lo, hi]], [[O.q(15 * 7 - 25), O.q(15 * 7 - 25)]]);
  });

  test("Ostrowski's factor is [det C, 1/det C], or the disc around one that reaches as far", () => {
    const a = diagonal(2, '[0.5,1.5]');
    expectHull(factor(a), [[[O.q(1n, 4n)]], [[O.q(4)]]]);
    const { re, im } = factor(timesI(a), V.complex(V.decimalInterval(20))).get(0, 0);
    expectHull({ toArray: () => [[re, im]] }, [[[O.q(-2), O.q(-3)]], [[O.q(4), O.q(3)]]]);
  });

  test("without strong regularity the factor is Hadamard's", () => {
    expectHull(factor(diagonal(2, '[-1,3]')), [[[O.q(-7)]], [[O.q(9)]]]);
  });

  test('a small matrix with too many corners is not judged by some of them', () => {
    const found = V.det(O.table(6, 6, (i, j) => (i === j ? '[0.99,1.01]' : '[-0.01,0.01]')));
    expectEncloses([[found]], [[O.exactly('1.061520150601')]]);
  });

  test.each([
    ['0.99', '1.01'],
    ['0.125', '2'],
    ['-1', '3'],
    ['-2', '2'],
  ])('past the limit on corners, it holds the extremes of a diagonal in [%s, %s]', (lo, hi) => {
    const found = V.det(diagonal(10, `[${lo},${hi}]`));
    for (const ends of [Array(10).fill(lo), Array(10).fill(hi), [lo, ...Array(9).fill(hi)]])
      expectEncloses([[found]], [[ends.map(O.exactly).reduce(O.mul)]]);
  });
});
