import { describe, expect, test } from 'vitest';
import { inverseOf, unitaryBasis } from '../../src/discs/bases.js';
import { byNeumann, byRowSums, determinantOf } from '../../src/discs/determinant.js';
import { NearlyDiagonal } from '../../src/discs/eigenvectors.js';
import { exponentialOf, isConvergent, isDecaying } from '../../src/discs/exponential.js';
import { eigenvalueRanges } from '../../src/discs/hermitian.js';
import { above, gapBelow, settled } from '../../src/discs/majorant.js';
import * as D from '../../src/discs/matrix.js';
import * as V from '../../src/index.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';

const U = 2 ** -53;
const flat = (rows) => Float64Array.from(rows.flat());
const discs = (re, radius?, im?) => ({
  rows: re.length,
  cols: re[0].length,
  re: flat(re),
  im: im && flat(im),
  radius: radius ? flat(radius) : new Float64Array(re.flat().length),
});
const centres = ({ rows, cols, re, im }) =>
  O.table(rows, cols, (i, j) => O.COMPLEX.read({ re: re[i * cols + j], im: im?.[i * cols + j] ?? 0 }));

function expectInside(found, truth) {
  centres(found).forEach((row, i) =>
    row.forEach((centre, j) => {
      const [{ re, im }, radius] = [O.COMPLEX.sub(centre, truth[i][j]), O.exactly(found.radius[i * found.cols + j])];
      expect(O.cmp(O.add(O.mul(re, re), O.mul(im, im)), O.mul(radius, radius)), `entry ${i},${j}`).toBeLessThanOrEqual(
        0,
      );
    }),
  );
}

const exact = (rows) => O.readAll(rows, O.COMPLEX);

describe('bounds on numbers that are not negative', () => {
  test('cover 2^24 roundings, and underflow', () => {
    expect(above(1)).toBeGreaterThanOrEqual(1 + 2 ** -28);
    expect(above(0)).toBeGreaterThanOrEqual(1e-150);
    expect(gapBelow(3, 1)).toBeLessThanOrEqual(2 - 2 ** -27);
    expect([gapBelow(1, 2), gapBelow(NaN, 0), gapBelow(1e-160, 0)]).toEqual([0, 0, 0]);
  });

  test('a fixed point is bounded only where the map contracts', () => {
    expect(settled(1, (x) => x.map((own) => 1 + own / 2))[0]).toBeGreaterThanOrEqual(2);
    expect(settled(1, (x) => x.map((own) => 1 + own))).toBeUndefined();
  });
});

describe('arithmetic', () => {
  test('a product holds its farthest member', () => {
    expectInside(D.product(discs([[2, 3]], [[1, 0.5]]), discs([[5], [7]], [[2], [1]])), exact([[3 * 7 + 3.5 * 8]]));
    const tilted = discs([[3]], [[5]], [[4]]);
    expectInside(D.product(tilted, tilted), exact([[{ re: -28, im: 96 }]]));
  });

  test('and has the whole bound on its rounding', () => {
    const ones = (rows, cols) => O.table(rows, cols, () => 1);
    expect(D.product(discs(ones(1, 8)), discs(ones(8, 1))).radius[0]).toBeGreaterThanOrEqual(64 * U);
    expect(
      D.product(
        discs(
          ones(1, 8),
          undefined,
          O.table(1, 8, () => 0),
        ),
        discs(ones(8, 1)),
      ).radius[0],
    ).toBeGreaterThanOrEqual(256 * U);
  });

  test('sums and quotients hold their rounding and their radii', () => {
    expectInside(D.sum(discs([[1]], undefined, [[1]]), discs([[U]], undefined, [[U]])), [
      [
        O.COMPLEX.add(
          ...exact([
            [
              { re: 1, im: 1 },
              { re: U, im: U },
            ],
          ])[0],
        ),
      ],
    ]);
    expectInside(D.sum(discs([[1]]), discs([[U]])), [[O.COMPLEX.add(...exact([[1, U]])[0])]]);
    expectInside(D.sum(discs([[1]], [[1]]), discs([[2]], [[2]]), -1), exact([[-4]]));
    expectInside(D.divided(discs([[1]], [[1]]), 3), exact([['2/3']]));
  });

  test('moduli, parts and the diagonal reach as far as the members', () => {
    const own = discs(
      [
        [3, 0],
        [1, 1],
      ],
      [
        [2, 1],
        [0, 3],
      ],
      [
        [4, 0],
        [0, 0],
      ],
    );
    expect(D.reachOf(own)[0]).toBeGreaterThanOrEqual(7);
    expect(D.partAt(own, 0, 1)).toEqual(new V.Interval(2, 6));
    expect(D.aboutDiagonal(own).rest[3]).toBe(3);
    expect(D.around(1, U / 2)).toEqual(new V.Interval(1 - U, 1 + 2 * U));
    for (const [centre, radius] of [
      [NaN, 0],
      [0, NaN],
      [Infinity, 1],
    ])
      expect(D.around(centre, radius)).toBe(V.Interval.ENTIRE);
    expectInside(D.discsOf(V.Matrix.from([[{ re: '[0,6]', im: '[0,8]' }]])), exact([[{ re: 6, im: 8 }]]));
  });
});

describe('bases', () => {
  test('an inverse holds that of the farthest member, and is refused near a singular one', () => {
    expectInside(inverseOf(discs([[1]], [[0.45]])), exact([['20/11']]));
    expect(inverseOf(discs([[1]], [[1.5]]))).toBeUndefined();
  });

  test('a unitary basis is at least as wide as its defect', () => {
    const random = seeded(1);
    const upper = O.table(6, 6, random.double);
    const { V: found } = unitaryBasis(discs(O.table(6, 6, (i, j) => upper[Math.min(i, j)][Math.max(i, j)])));
    expect(found.radius[0]).toBeGreaterThanOrEqual(6 * U);
  });
});

describe('eigenvalues', () => {
  test('each Hermitian one has a range of its own', () => {
    const { lo, hi } = eigenvalueRanges(
      discs(
        [
          [0, 0],
          [0, 100],
        ],
        [
          [1, 3],
          [3, 10],
        ],
      ),
    );
    const lowest = (89 - Math.sqrt(91 ** 2 + 36)) / 2;
    expect(lo[0]).toBeLessThanOrEqual(lowest);
    expect(lo[0]).toBeGreaterThan(-1.2);
    expect(hi[1]).toBeGreaterThanOrEqual((111 + Math.sqrt(109 ** 2 + 36)) / 2);
    const tiny = eigenvalueRanges(discs([[1]], [[U / 4]]));
    expect([tiny.lo[0] < 1, tiny.hi[0] > 1]).toEqual([true, true]);
  });

  test('a lone one and its gradient hold those of the farthest member', () => {
    const near = new NearlyDiagonal(
      discs(
        [
          [0, 0],
          [0, 10],
        ],
        [
          [1, 3],
          [3, 1],
        ],
      ),
    );
    const [{ reach }] = near.located();
    // The member [1 3; -3 9] has the eigenvalue 5 − √7, with the right vector (1, x) and the left vector (1, −x).
    const x = (4 - Math.sqrt(7)) / 3;
    expect(reach).toBeGreaterThanOrEqual(5 - Math.sqrt(7));
    expectInside(
      near.gradient(0, reach),
      exact(
        [
          [1, -x],
          [x, -x * x],
        ].map((row) => row.map((own) => own / (1 - x * x))),
      ),
    );
  });

  test('two that may meet are not called simple, and share their hull', () => {
    const near = new NearlyDiagonal(
      discs(
        [
          [0, 0],
          [0, 10],
        ],
        [
          [1, 4.5],
          [4.5, 1],
        ],
      ),
    );
    expect(near.gradient(0, 1)).toBeDefined();
    expect(near.gradient(0, 5)).toBeUndefined();
    expect(near.gradient(0, 9.5)).toBeUndefined();
    for (const { re, reach } of near.located())
      expect([reach, re.lo <= -5.5, re.hi >= 15.5]).toEqual([undefined, true, true]);
    const [first] = new NearlyDiagonal(
      discs(
        [
          [0, 0],
          [0, 1],
        ],
        [
          [0.6, 0],
          [0, 0.6],
        ],
      ),
    ).located();
    expect(first.re.hi).toBeGreaterThanOrEqual(1.6);
    const close = new NearlyDiagonal(
      discs(
        [
          [0, 0],
          [0, 1],
        ],
        [
          [0.4, 0],
          [0, 0.4],
        ],
      ),
    );
    expect(close.located().map(({ reach }) => reach < 0.5)).toEqual([true, true]);
  });
});

test('two eigenvalues that others may push together are not set apart', () => {
  const centre = O.table(4, 4, (i, j) => (i === j ? [0, 1, 100, 200][i] : 0));
  const near = new NearlyDiagonal(
    discs(
      centre,
      O.table(4, 4, (i, j) => (Math.abs(i - j) === 2 ? [8, 11][i % 2] : 0)),
    ),
  );
  expect(near.located().map(({ reach }) => reach !== undefined)).toEqual([false, false, true, true]);
});

describe('the determinant', () => {
  const gradientOf = ({ factor, gradient }, k, part = 0) => D.partAt(gradient, k, part).mul(factor.re);

  test.each([
    [
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 0.1],
      ],
      0.2,
    ],
    [
      [
        [1, 0, 0],
        [0, 0.1, 0],
        [0, 0, 0.1],
      ],
      0.2,
    ],
    [
      [
        [1, 0],
        [0, 1],
      ],
      0.4,
    ],
    [
      [
        [3, 0],
        [0, 1],
      ],
      0,
    ],
  ])('of %j with the radius %d holds every corner, and its adjugate', (centre, radius) => {
    const n = centre.length;
    const found = determinantOf(
      discs(
        centre,
        O.table(n, n, () => radius),
      ),
      0,
    );
    for (let signs = 0; signs < 2 ** (n * n); signs++) {
      const member = O.table(n, n, (i, j) =>
        O.add(O.exactly(centre[i][j]), O.exactly((signs >> (i * n + j)) & 1 ? radius : -radius)),
      );
      const minor = (i, j) =>
        O.determinant(member.filter((_, k) => k !== i).map((row) => row.filter((_, k) => k !== j)));
      expect(O.holds(found.value.re, O.determinant(member))).toBe(true);
      for (const [i, j] of [
        [0, 0],
        [0, 1],
        [1, 0],
        [n - 1, n - 1],
      ])
        expect(O.holds(gradientOf(found, i * n + j), (i + j) % 2 ? O.neg(minor(j, i)) : minor(j, i))).toBe(true);
    }
  });

  test('of a regular block has the rounding of its inverse, and a disc for complex data', () => {
    // Eight units for the quotient, and two for the series.
    expect(byNeumann(discs([[1]])).gradient.radius[0]).toBeGreaterThanOrEqual(10 * U);
    const { re, im } = byNeumann(discs([[0]], [[0.5]], [[1]])).value;
    for (const [own, centre] of [
      [re, 1],
      [im, 0],
    ])
      expect([own.lo, own.hi]).toEqual([expect.closeTo(centre - 0.5, 6), expect.closeTo(centre + 0.5, 6)]);
  });

  test('by row sums is attained by a diagonal matrix, and by a triangular one', () => {
    const diagonal = byRowSums(
      discs(
        [
          [0, 0],
          [0, 0],
        ],
        [
          [1, 0],
          [0, 1],
        ],
        [
          [3, 0],
          [0, 2],
        ],
      ),
    );
    expect([diagonal.value.re.lo, diagonal.gradient.radius[0]]).toEqual([expect.closeTo(-12, 6), expect.closeTo(1, 6)]);
    expect(
      byRowSums(
        discs(
          [
            [1, 0],
            [0, 1],
          ],
          [
            [0, 5],
            [0, 1],
          ],
        ),
      ).gradient.radius[1],
    ).toBeCloseTo(5, 6);
    const { gradient } = byRowSums(
      discs([
        [0.1, 0, 0],
        [0, 0.3, 0],
        [0, 0, 0.7],
      ]),
    );
    expectInside(D.picked(gradient, [0], [0]), [[O.COMPLEX.mul(...exact([[0.3, 0.7]])[0])]]);
  });

  test('stays an enclosure beyond the doubles', () => {
    const huge = O.table(24, 24, (i, j) => (i === j ? 2 ** 200 : 0));
    expect(determinantOf(discs(huge), 0).value.re.hi).toBe(Infinity);
    expect(O.holds(determinantOf(discs(huge), 4800).value.re, O.q(1))).toBe(true);
  });
});

describe('the exponential', () => {
  test('holds the tail of its series', () => {
    const nilpotent = O.table(9, 9, (i, j) => (j === i + 1 ? 1 / 64 : 0));
    expect(D.partAt(exponentialOf(discs(nilpotent)), 8, 0).hi).toBeGreaterThanOrEqual(64 ** -8 / 40320);
    expect(exponentialOf(discs([[NaN]]))).toBeUndefined();
  });

  test('stability is proved only inside its boundary', () => {
    expect(
      [0.9, 1].map((x) =>
        isConvergent(
          discs([
            [x, 5],
            [0, x],
          ]),
        ),
      ),
    ).toEqual([true, false]);
    expect(
      [-0.1, 0].map((x) =>
        isDecaying(
          discs([
            [x, 5],
            [0, x],
          ]),
        ),
      ),
    ).toEqual([true, false]);
  });
});
