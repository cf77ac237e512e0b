// Each certificate, with good, bad and dishonest help, against the exact inverse and the exact value of its formula.
import { describe, expect, test } from 'vitest';
import { analysed } from '../../../src/factor/sparse/analysis.js';
import { solverOf } from '../../../src/factor/sparse/factors.js';
import { factored } from '../../../src/factor/sparse/multifrontal.js';
import { ratioAbove } from '../../../src/verify/sparse/certificate.js';
import { byComparison, comparisonOf } from '../../../src/verify/sparse/h-matrix.js';
import { byNorms, byRowsOfGram } from '../../../src/verify/sparse/least-squares-members.js';
import { byRows } from '../../../src/verify/sparse/row-by-row.js';
import * as S from '../../../src/verify/sparse/singular-value.js';
import { radiusAbove, raised } from '../../../src/verify/sparse/sums.js';
import { between, seeded } from '../../generators.js';
import * as O from '../../oracle.js';
import { forSeeds } from '../../sparse/planted.js';
import { expectAtLeast, gamma, ofRows, sum } from './bounds.js';

const positive = (random) => 1 + Math.abs(random.double() % 1);
const ldl = (a, shift) => factored(a, analysed(a), { isSymmetric: true, shift });
const lu = (a, isTransposed) => solverOf(factored(a, analysed(a), { isSymmetric: false }), isTransposed);

/** Help that is honest, that is for another matrix, or that has been spoilt. */
const HELP = {
  good: { factorize: ldl, solver: lu },
  'for the matrix with a larger diagonal': {
    factorize: (a, shift) => ldl(a, shift - 0.5),
    solver: (a, isTransposed) => solverOf(factored(a, analysed(a), { isSymmetric: false, shift: -0.5 }), isTransposed),
  },
  'with positive pivots only': {
    factorize: (a, shift) => ({
      ...ldl(a, shift),
      diagonal: ldl(a, shift).diagonal.map(Math.abs),
      beside: new Float64Array(a.rows),
    }),
    solver: (a, isTransposed) => (b) => lu(a, isTransposed)(b).map(Math.abs),
  },
  'of NaN': {
    factorize: (a, shift) => ({ ...ldl(a, shift), diagonal: new Float64Array(a.rows).fill(NaN) }),
    solver: () => (b) => b.map(() => NaN),
  },
  'of infinity': {
    factorize: (a, shift) => ({ ...ldl(a, shift), diagonal: new Float64Array(a.rows).fill(Infinity) }),
    solver: () => (b) => b.map(() => Infinity),
  },
};

const CERTIFICATES = {
  comparison: (a, { solver }) => comparisonOf(a) && byComparison(comparisonOf(a), solver(comparisonOf(a), false)),
  Cholesky: (a, { factorize }, estimate) => S.byCholesky(a, estimate, factorize),
  'two counts': (a, { factorize }, estimate) => S.byTwoCounts(a, estimate, factorize),
  Gram: (a, { factorize }, estimate) => S.byGram(a, S.gramOf(a), estimate, factorize),
  inertia: (a, { factorize }, estimate) => S.byInertia(a, estimate, factorize),
  rows: (a, { solver }) => byRows(a, solver(a, true), a.radii !== undefined),
};

/** A network with no ground, in whole numbers. */
function loose(n, random) {
  const weights = O.table(n, n, (i, j) => (j === i - 1 ? between(random, 1, 9) : j < i ? between(random, 0, 1) : 0));
  const both = O.table(n, n, (i, j) => weights[i][j] + weights[j][i]);
  return O.table(n, n, (i, j) => (i === j ? both[i].reduce((x, y) => x + y) : -both[i][j]));
}

const lifted = (rows, amount) => rows.map((row, i) => row.map((x, j) => x + (i === j ? amount : 0)));

function expectBounds(certificate, rows, random) {
  const inverse = O.inverse(O.readAll(rows)).map((row) => row.map(O.abs));
  const size = Float64Array.from(rows, () => positive(random));
  const [bound] = certificate.bounds([size]);
  inverse.forEach((row, i) => {
    expectAtLeast(certificate.norm, sum(row));
    expectAtLeast(bound[i], sum(row.map((x, j) => O.mul(x, O.exactly(size[j])))));
  });
}

describe.each(Object.keys(CERTIFICATES))('the certificate by %s', (name) => {
  const each = (check) =>
    Object.entries(HELP).forEach(([kind, help]) =>
      [1e-14, 1e-7, 1e-3, 0.3, 1, 40].forEach((estimate) => check(help, estimate, kind)),
    );

  test('never passes on a singular matrix, or on one with a singular member', () =>
    forSeeds((random) => {
      const rows = loose(between(random, 2, 7), random);
      const near = ofRows(lifted(rows, 0.25), (i, j) => (i === j ? 0.25 : 0));
      each((help, estimate) =>
        expect([ofRows(rows), near].map((a) => CERTIFICATES[name](a, help, estimate))).toEqual([undefined, undefined]),
      );
    }, 4));

  test('passes with good help, and bounds the inverse of the worst member with any', () =>
    forSeeds((random) => {
      const rows = loose(between(random, 1, 5), random);
      const a = ofRows(lifted(rows, 1), (i, j) => (i === j ? 0.75 : 0));
      expect(CERTIFICATES[name](a, HELP.good, 1)).toBeDefined();
      each((help, estimate) => {
        const found = CERTIFICATES[name](a, help, estimate);
        if (found) expectBounds(found, lifted(rows, 0.25), random);
      });
    }, 4));

  test('is nearly sharp for a multiple of I, and on the safe side', () =>
    forSeeds((random) => {
      const [n, value] = [between(random, 1, 3), positive(random)];
      const rows = O.table(n, n, (i, j) => (i === j ? value : 0));
      expectBounds(
        CERTIFICATES[name](ofRows(rows), HELP.good, (name === 'Gram' ? 1.414 : 1.9999) * value),
        rows,
        random,
      );
    }, 6));
});

test('a negative eigenvalue near zero is not overlooked by the two counts', () => {
  expect(
    S.byTwoCounts(
      ofRows([
        [-1e-3, 0],
        [0, -2],
      ]),
      1,
      ldl,
    ),
  ).toBeUndefined();
});

describe('the formula', () => {
  test('of a raised sum covers its roundings and underflow', () =>
    forSeeds((random) => {
      const [x, roundings] = [positive(random), between(random, 1, 50)];
      expectAtLeast(raised(Float64Array.of(x), roundings)[0], O.div(O.exactly(x), O.sub(O.q(1), gamma(roundings))));
      expectAtLeast(raised(Float64Array.of(0), 1)[0], O.exactly(1e-250));
    }, 30));

  test('of a ratio is rounded up', () =>
    forSeeds((random) => {
      const [x, w, less] = [positive(random), positive(random), 1e-3 * positive(random)].map((value) =>
        Float64Array.of(value),
      );
      for (const own of [w, Float64Array.of(1)])
        expectAtLeast(ratioAbove(x, own, less), O.div(O.sub(O.exactly(x[0]), O.exactly(less[0])), O.exactly(own[0])));
    }, 30));

  test('of the radius takes the larger of the row and column sums', () => {
    const ones = O.table(3, 3, () => 1);
    for (const radii of [(i) => Number(i === 0), (_, j) => Number(j === 0)])
      expectAtLeast(radiusAbove(ofRows(ones, radii)), O.q(3));
  });

  test('of the comparison matrix is rounded down, and needs a positive diagonal', () => {
    forSeeds((random) => {
      const [x, radius] = [positive(random), 1e-3 * positive(random)];
      const { values } = comparisonOf(
        ofRows(
          [
            [-x, x],
            [0, 1],
          ],
          () => radius,
        ),
      );
      expectAtLeast(-values[0], O.sub(O.exactly(radius), O.exactly(x)));
      expectAtLeast(-values[1], O.add(O.exactly(radius), O.exactly(x)));
    }, 30);
    expect(
      [
        ofRows([[1]], () => 1),
        ofRows([
          [0, 1],
          [1, 1],
        ]),
      ].map(comparisonOf),
    ).toEqual([undefined, undefined]);
  });

  test('of the H-matrix test is rounded up for any v, and needs a positive one', () => {
    forSeeds((random) => {
      const [value, v, size] = [positive(random), positive(random), positive(random)];
      const solver = (b) => b.map((x) => (x === 1 ? v : 0));
      const found = byComparison(ofRows([[value]]), solver);
      expectAtLeast(found.norm, O.div(O.q(1), O.exactly(value)));
      expectAtLeast(found.bounds([Float64Array.of(size)])[0][0], O.div(O.exactly(size), O.exactly(value)));
    }, 100);
    const indefinite = ofRows([
      [1, -2],
      [-2, 1],
    ]);
    expect(byComparison(indefinite, (b) => b.map(() => -1))).toBeUndefined();
    expect(
      byComparison(
        ofRows([
          [1, 0],
          [0, 1],
        ]),
        () => Float64Array.of(1e300, 1e-200),
      ),
    ).toBeUndefined();
  });

  test('of the H-matrix test is rounded up beside an entry off the diagonal', () =>
    forSeeds((random) => {
      const [value, other, v] = [positive(random), 1e-3 * positive(random), positive(random)];
      const found = byComparison(
        ofRows([
          [value, -other],
          [-other, value],
        ]),
        (b) => b.map(() => v),
      );
      expectAtLeast(found.norm, O.div(O.q(1), O.sub(O.exactly(value), O.exactly(other))));
    }, 100));

  test('from a least singular value is rounded up', () => {
    const square = (x) => O.mul(O.exactly(x), O.exactly(x));
    forSeeds((random) => {
      const [n, floor, error] = [
        between(random, 1, 3),
        positive(random),
        between(random, 0, 1) * 1e-3 * positive(random),
      ];
      const a = ofRows(
        O.table(n, n, (i, j) => Number(i === j)),
        error ? () => error : undefined,
      );
      const [{ norm, normOfGram }, least] = [S.ofFloor('', a, floor), O.sub(O.exactly(floor), O.exactly(error))];
      expectAtLeast(O.mul(square(norm), O.mul(least, least)), O.q(n));
      expectAtLeast(normOfGram, O.div(O.exactly(norm), least));
      expectAtLeast(O.sub(O.exactly(floor), O.exactly(error)), square(S.floorOfRoot(floor, error)));
    }, 300);
    expect([-1, NaN, 1e-200].map((floor) => S.ofFloor('', ofRows([[1]]), floor))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('of AᵀA covers the rounding of its longest sums', () => {
    const { error } = S.gramOf(ofRows(O.table(20, 2, () => 3)));
    expectAtLeast(error, O.mul(gamma(20), O.q(360)));
    expect(S.byGram(ofRows([[1]]), { matrix: ofRows([[4]]), error: 3 }, 2.2, ldl).norm).toBeGreaterThanOrEqual(1);
  });

  test('row by row covers the rounding of R·A, and a poor R', () => {
    const [a, r] = [
      [
        [1, 1],
        [1, 1 + 2 ** -49],
      ],
      [
        [2 ** 49 + 1, -(2 ** 49)],
        [-(2 ** 49), 2 ** 49],
      ],
    ];
    const exactRows = (unit) => Float64Array.from(r[unit.indexOf(1)]);
    // R is the inverse, but each row of γ₂·|R||A| adds up to a half, which doubles the bound.
    expect(byRows(ofRows(a), exactRows, false).norm).toBeGreaterThan(1.99 * 2 ** 50);
    forSeeds((random) => {
      const [value, share] = [positive(random), positive(random) / 2.5];
      expectBounds(
        byRows(ofRows([[value]]), (b) => b.map((x) => (x * share) / value), false),
        [[value]],
        random,
      );
    }, 30);
  });

  test('row by row is raised for the rounding of its sums', () => {
    const identity = ofRows(O.table(128, 128, (i, j) => Number(i === j)));
    expectAtLeast(byRows(identity, (unit) => unit.slice(), false).norm, O.add(O.q(1), gamma(131)));
  });

  test('row by row finds weights for wide intervals that are out of balance', () => {
    const a = ofRows(
      [
        [1, 1e-9],
        [1e-9, 1],
      ],
      (i, j) => (i === j ? 0.25 : i < j ? 2 : 0.001),
    );
    expectBounds(
      byRows(a, lu(a, true), true),
      [
        [0.75, -1.999],
        [-0.00099, 0.75],
      ],
      seeded(1),
    );
  });
});

describe('for least squares, the formula', () => {
  const one = (value) => Float64Array.of(value);

  test('by norms adds both pushes', () => {
    expectAtLeast(byNorms(S.ofFloor('', ofRows([[2]]), 2), { onRows: one(6), onColumns: one(8) })[0], O.q(5));
  });

  test('by rows holds the worst member, for any row of the inverse', () =>
    forSeeds((random) => {
      const [s, t, share] = [positive(random), positive(random), [0.5, 1, 2][between(random, 0, 2)]];
      // The member 3/2 moves by s/a + t/a².
      const truth = O.add(O.mul(O.exactly(s), O.q(2, 3)), O.mul(O.exactly(t), O.q(4, 9)));
      const [[bound]] = byRowsOfGram(
        ofRows([[2]], () => 0.5),
        (b) => b.map((x) => (x * share) / 4),
        [{ onRows: one(s), onColumns: one(t) }],
        [one(3)],
      );
      expectAtLeast(bound, truth);
    }, 20));

  test('by rows has each of its terms', () => {
    const next = (a, g, s, y) => byRowsOfGram(a, () => one(g), [{ onRows: one(s), onColumns: one(0) }], [one(y)])[0][0];
    // With g = 1/4 and the radius 1/4, a pass takes y to (9s + 17y/4)/16, whose fixed point is 36s/47.
    expectAtLeast(
      next(
        ofRows([[2]], () => 0.25),
        0.25,
        47,
        37,
      ),
      O.q(36),
    );
    // For the mean of 128 ones, the three products add γ₁₂₈ each, and the sum γ₁₃₃.
    const pushes = [{ onRows: new Float64Array(128).fill(1), onColumns: one(0) }];
    const [[mean]] = byRowsOfGram(ofRows(O.table(128, 1, () => 1)), () => one(1 / 128), pushes, [one(1.01)]);
    expectAtLeast(mean, sum([O.q(1), O.mul(O.q(3), gamma(128)), gamma(133)]));
  });
});
