import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { expectAnswer, expectEncloses, expectExactly, thrownBy } from '../expectations.js';
import { between, seeded } from '../generators.js';
import * as O from '../oracle.js';
import {
  CLASSES,
  decimal,
  denseRows,
  forSeeds,
  fractions,
  grid,
  image,
  network,
  sparse,
  sparsely,
  turned,
} from './planted.js';

const column = (x) => x.map((value) => [value]);
const texts = (x) => x.map(O.text);

describe('a planted solution', () => {
  test.each(Object.keys(CLASSES))('of %s is held tightly', (name) =>
    forSeeds((random) => {
      const n = between(random, 4, 90);
      const [entries, x] = [CLASSES[name](n, random), fractions(n, random)];
      const [a, b] = [sparse(entries, n), texts(image(entries, n, x))];
      expectAnswer(sparsely((watch) => V.solve(a, b, watch)).result, column(x));
      expectAnswer(sparsely((watch) => V.solve(a, b, { ...watch, mode: V.decimalInterval(60) })).result, column(x), 60);
      expectExactly(sparsely((watch) => V.solve(a, b, { ...watch, mode: V.exact })).result, column(x));
    }),
  );

  test.each([
    ['a grounded network', /H-matrix/],
    ['a structure', /Cholesky factorization$/],
    ['a negative definite one', /Cholesky factorization$/],
    ['a wave', /A ± sI/],
    ['a general one', /AᵀA/],
    ['an ill-conditioned one', /\[0 A; Aᵀ 0\]/],
    ['a nearly singular one', /row by row/],
  ])('of %s has its own certificate', (name, certificate) => {
    expect(sparsely((watch) => V.isRegular(sparse(CLASSES[name](60, seeded(1)), 60), watch)).proof).toMatch(
      certificate,
    );
  });

  test('from doubles, with right sides of every size', () =>
    forSeeds((random) => {
      const entries = CLASSES['a general one'](40, random).map(([i, j, value]) => [i, j, Number(value)]);
      const xs = [0, 1, -30].map((power) =>
        fractions(40, random).map((x) => O.mul(x, power ? O.power(10, power) : O.q(0))),
      );
      const rows = (columns) => O.table(40, 3, (i, j) => columns[j][i]);
      expectAnswer(V.solve(sparse(entries, 40), rows(xs.map((x) => texts(image(entries, 40, x))))), rows(xs));
    }));

  test.each([
    ['matrix', (value, random) => ({ re: value, im: decimal(random) })],
    ['right side', (value) => value],
  ])('with a complex %s', (_, entry) =>
    forSeeds((random) => {
      const entries = CLASSES['a general one'](30, random).map(([i, j, value]) => [i, j, entry(value, random)]);
      const x = fractions(30, random).map((re, k) => ({ re, im: O.q(k, 7) }));
      const b = image(entries, 30, x, O.COMPLEX).map(({ re, im }) => ({ re: O.text(re), im: O.text(im) }));
      expectAnswer(sparsely((watch) => V.solve(sparse(entries, 30), b, watch)).result, column(x));
    }),
  );

  test('is zero, exactly, where no equation leads to the right side', () => {
    const x = V.solve(
      sparse(
        [
          [0, 0, 3],
          [1, 0, 1],
          [1, 1, 3],
          [2, 1, 1],
          [2, 2, '0.3'],
        ],
        3,
      ),
      [0, 1, 0],
    );
    expect(String(x.get(0, 0))).toBe('[0,0]');
    expectAnswer(x, column([O.q(0), O.q(1, 3), O.q(-10, 9)]));
  });

  test('in float is near it', () => {
    const [entries, x] = [CLASSES['a saddle point'](50, seeded(2)), fractions(50, seeded(3))];
    const found = V.solve(sparse(entries, 50), texts(image(entries, 50, x)), { mode: V.float });
    x.forEach(([n, d], k) => expect(found.get(k, 0)).toBeCloseTo(Number(n) / Number(d), 9));
  });

  test.each([
    [1e-300, 1e300],
    [1e300, 1e-300],
  ])('of %s·x = %s is beyond float', (a, b) => {
    expect(thrownBy(() => V.solve(sparse([[0, 0, a]], 1), [b], { mode: V.float })).code).toBe('OUT_OF_RANGE');
  });
});

describe('least squares', () => {
  const tall = (random, m, n) =>
    Array.from({ length: 3 * m }, (_, k) => [k % m, k < n ? k : between(random, 0, n - 1), decimal(random)]);

  test.each([
    ['tall', 24, 9, (entries) => entries],
    [
      'ill-conditioned',
      24,
      9,
      (entries) => [
        ...entries.filter(([, j]) => j === 0).map(([i, , value]) => [i, 1, value]),
        ...entries.map(([i, j, value]) => [i, j, j === 1 ? value.replace('e-3', 'e-12') : value]),
      ],
    ],
    ['wide', 9, 24, turned],
  ])('of a %s matrix', (_, rows, cols, changed) =>
    forSeeds((random) => {
      const [entries, b] = [changed(tall(random, 24, 9)), fractions(rows, random)];
      const truth = O.product(O.pseudoInverse(denseRows(entries, rows, cols)), column(b));
      expectAnswer(sparsely((watch) => V.lstsq(sparse(entries, rows, cols), texts(b), watch)).result, truth);
      expectExactly(
        sparsely((watch) => V.lstsq(sparse(entries, rows, cols), texts(b), { ...watch, mode: V.exact })).result,
        truth,
      );
    }, 2),
  );

  test('is exactly zero for a right side that is orthogonal to the columns', () => {
    const { result } = sparsely((watch) =>
      V.lstsq(
        sparse(
          [
            [0, 0, '0.1'],
            [1, 0, '0.3'],
          ],
          2,
          1,
        ),
        ['0.3', '-0.1'],
        watch,
      ),
    );
    expect(String(result.get(0, 0))).toBe('[0,0]');
  });

  test('of a large matrix without full rank is not proved, and is no proof of anything', () => {
    const error = thrownBy(() => V.lstsq(sparse(grid(24, [0, 1]), 576), new Float64Array(576).fill(1)));
    expect([error.name, error.code]).toEqual(['NotProvedError', 'RANK_NOT_PROVED']);
  });
});

describe('interval data', () => {
  const withShare = (value, share) => `${value}±${share}%`;
  const corner = (value, share, random) =>
    O.text(O.mul(O.exactly(value), O.add(O.q(1), O.mul(O.exactly(share), O.q(between(random, 0, 1) * 2 - 1, 100)))));

  test.each(['a grounded network', 'a structure', 'a wave', 'a general one', 'a saddle point'])(
    'in %s holds its corners',
    (name) =>
      forSeeds((random) => {
        const [n, share] = [9, '0.0001'];
        const [entries, b] = [CLASSES[name](n, random), Array.from({ length: n }, () => decimal(random))];
        const a = sparse(
          entries.map(([i, j, value]) => [i, j, withShare(value, share)]),
          n,
        );
        const { result } = sparsely((watch) =>
          V.solve(
            a,
            b.map((value) => withShare(value, share)),
            watch,
          ),
        );
        for (let k = 0; k < 4; k++) {
          const member = denseRows(
            entries.map(([i, j, value]) => [i, j, corner(value, share, random)]),
            n,
          );
          expectEncloses(
            result,
            O.solve(
              member,
              b.map((value) => [O.exactly(corner(value, share, random))]),
            ),
          );
        }
      }, 2),
  );

  test('gives the upper ends of a network, and not much more', () => {
    const x = V.solve(sparse(grid(3, ['[4,4.1]', '[-1,-0.9]']), 9), new Array(9).fill('[1,1.1]'));
    const top = O.solve(
      denseRows(grid(3, [4, -1]), 9),
      O.table(9, 1, () => O.q(11, 10)),
    );
    expectEncloses(x, top);
    top.forEach(([[n, d]], k) => expect(x.get(k, 0).hi).toBeCloseTo(Number(n) / Number(d), 9));
  });

  test('on the right side alone gives the true range', () => {
    const entries = CLASSES['a general one'](8, seeded(5));
    const x = V.solve(sparse(entries, 8), new Array(8).fill('[-1,1]'));
    const reach = O.inverse(denseRows(entries, 8)).map((row) => [row.map(O.abs).reduce(O.add)]);
    expectEncloses(x, reach);
    reach.forEach(([[n, d]], k) => expect((x.get(k, 0).hi * Number(d)) / Number(n)).toBeCloseTo(1, 9));
  });

  test('in least squares holds its members', () => {
    const x = sparsely((watch) =>
      V.lstsq(
        sparse(
          [
            [0, 0, '[1,1.1]'],
            [1, 0, 2],
          ],
          2,
          1,
        ),
        [1, '[2,3]'],
        watch,
      ),
    ).result;
    for (const truth of [O.q(1), O.q(7, 5), O.q(510, 521), O.q(710, 521)]) expectEncloses(x, [[truth]]);
  });

  test('with a singular member is not proved, and one with a singular centre shows it', () => {
    const of = (corner) => sparse([...Array.from({ length: 600 }, (_, k) => [k, k, k ? 1 : corner])], 600);
    expect(thrownBy(() => V.solve(of('[-1,2]'), new Float64Array(600))).code).toBe('TOO_WIDE');
    const { member, nullVector } = thrownBy(() => V.solve(of('[-1,1]'), new Float64Array(600)));
    expect([member.get(0, 0), nullVector.get(0, 0)].map(String)).toEqual(['0', '1']);
  });
});

describe('a singular matrix', () => {
  const expectNullVector = (entries, n, vector, field = O.REAL) => {
    const x = O.readAll(vector.toArray(), field).flat();
    expect([x.every(field.isZero), image(entries, n, x, field).every(field.isZero)]).toEqual([false, true]);
  };

  test('of networks with no ground has a null vector, in every mode', () =>
    forSeeds((random) => {
      const entries = [...network(30, random), ...network(20, random).map(([i, j, value]) => [30 + i, 30 + j, value])];
      for (const mode of [V.interval, V.float, V.exact]) {
        const error = thrownBy(() =>
          sparsely((watch) => V.solve(sparse(entries, 50), new Float64Array(50), { ...watch, mode })),
        );
        expectNullVector(entries, 50, error.nullVector);
      }
    }));

  test('with a column that depends on two others has one too', () =>
    forSeeds((random) => {
      const kept = CLASSES['a general one'](40, random).filter(([, j]) => j > 0);
      const factors = { 1: O.q(12345678901234567n, 7n), 2: O.q(-3, 1001) };
      const entries = [
        ...kept,
        ...kept.filter(([, j]) => j < 3).map(([i, j, value]) => [i, 0, O.text(O.mul(O.exactly(value), factors[j]))]),
      ];
      expectNullVector(entries, 40, sparsely((watch) => V.isRegular(sparse(entries, 40), watch)).result.nullVector);
    }));

  test('that is complex has a complex one', () => {
    const entries = [
      [0, 0, 1],
      [0, 1, { re: 0, im: 1 }],
      [1, 0, { re: 0, im: 2 }],
      [1, 1, -2],
    ];
    expectNullVector(entries, 2, V.isRegular(sparse(entries, 2)).nullVector, O.COMPLEX);
  });

  /** Its rows add up to zero, and its null vector has thousands of digits. */
  const chain = (n, random) =>
    CLASSES['a general one'](n, random).flatMap(([i, j, value]) => [
      [i, j, Number(value)],
      [j, j, -Number(value)],
    ]);

  test('with only a long null vector is said to look singular', () => {
    const a = sparse(chain(520, seeded(1)), 520);
    expect(thrownBy(() => V.solve(a, new Float64Array(520).fill(1)))).toMatchObject({
      name: 'NotProvedError',
      message: expect.stringContaining('looks singular'),
    });
  });

  test('that is small is then decided the dense way, unless its zeros decide', () => {
    const entries = chain(40, seeded(1));
    const { member, nullVector } = V.isRegular(sparse(entries, 40));
    expect(member).toBeInstanceOf(V.SparseMatrix);
    expectNullVector(entries, 40, nullVector);
    const crowded = sparse(
      entries.filter(([i]) => i !== 7),
      40,
    );
    expect(thrownBy(() => sparsely((watch) => V.solve(crowded, new Float64Array(40), watch))).message).toMatch(
      /singular.*row 8/,
    );
  });

  test('is not taken for a regular one that is very near it', () => {
    const a = sparse([...network(30, seeded(1)), [0, 0, '1e-400']], 30);
    expect(V.isRegular(a).status).toBe('proved');
  });
});

test('rows and columns that are scaled over hundreds of decades are no obstacle', () => {
  const entries = [
    [0, 0, '9e-81'],
    [0, 2, '1e62'],
    [1, 0, '1e49'],
    [1, 1, '9e8'],
    [2, 0, '1e-57'],
    [2, 2, '9e86'],
  ];
  const truth = O.solve(
    denseRows(entries, 3),
    O.table(3, 1, () => O.q(1)),
  );
  expectAnswer(sparsely((watch) => V.solve(sparse(entries, 3), [1, 1, 1], watch)).result, truth);
  expect(
    sparsely((watch) => V.solve(sparse(entries, 3), [1, 1, 1], { ...watch, mode: V.float })).result.get(1, 0) /
      -1.25e120,
  ).toBeCloseTo(1, 12);
});

test('the null vector of complex intervals belongs to the member that comes with it', () => {
  const [e, im] = [2 ** -60, new V.Interval(1.001421168211791, 1.0014211682118912)];
  const rows = [
    [new V.Interval(e, 1), -0.5, -e / 2, 0],
    [1, -1, 0, 0],
    [0, 1, -1, 0],
    [0, 0, 0, { re: 0, im }],
  ];
  for (const first of [rows[0], [new V.Interval(0, 1), -0.5, 0, 0]]) {
    const { status, member, nullVector } = V.isRegular(V.SparseMatrix.from([first, ...rows.slice(1)]));
    expect(status).toBe('disproved');
    const [a, x] = [member, nullVector].map((own) => O.readAll(own.toArray(), O.COMPLEX));
    expect(O.product(a, x, O.COMPLEX).flat().every(O.COMPLEX.isZero)).toBe(true);
  }
});

test('a row without entries is named in a complex matrix too', () => {
  const entries = CLASSES['a general one'](90, seeded(1))
    .filter(([i]) => i !== 7)
    .map(([i, j, value]) => [i, j, { re: Number(value), im: 1 / 3 }]);
  expect(thrownBy(() => V.solve(sparse(entries, 90), new Float64Array(90))).message).toMatch(/row 8,/);
});

test('a triangular matrix whose inverse overflows is solved', () => {
  const entries = Array.from({ length: 1100 }, (_, k) =>
    k
      ? [
          [k, k, 1],
          [k, k - 1, -2],
        ]
      : [[0, 0, 1]],
  ).flat();
  const x = O.table(1100, 1, () => O.q(1));
  expectAnswer(V.solve(sparse(entries, 1100), texts(image(entries, 1100, x.flat()))), x);
});

test('a part with no ground is found before anything is factored, and a weak ground is not overlooked', () => {
  const entries = [...network(20, seeded(1)), [20, 20, 1]];
  const { result, stages } = sparsely((watch) => V.isRegular(sparse(entries, 21), watch));
  expect([result.nullVector.toArray().join(''), stages]).toEqual([`${'1'.repeat(20)}0`, []]);
  expect(V.isRegular(sparse([...entries, [3, 3, '1e-13']], 21)).status).toBe('proved');
});

describe('a regression', () => {
  const design = (rows, groups) =>
    Array.from({ length: rows }, (_, i) => [
      [i, 0, 1],
      [i, 1 + (i % groups), 1],
    ]).flat();

  test('with a dummy variable too many is refused without a second try', () => {
    const stages = [];
    const error = thrownBy(() =>
      V.lstsq(sparse(design(13000, 20), 13000, 21), new Float64Array(13000), {
        onProgress: ({ stage }) => stages.push(stage),
      }),
    );
    expect([error.code, stages.filter((stage) => stage.startsWith('ordering')).length]).toEqual(['RANK_NOT_PROVED', 1]);
  });

  test('with uncertain observations gives the true range', () => {
    const entries = design(12, 3).filter(([, j]) => j < 3);
    const x = V.lstsq(sparse(entries, 12, 3), new Array(12).fill('[-1,1]'));
    const reach = O.pseudoInverse(denseRows(entries, 12, 3)).map((row) => [row.map(O.abs).reduce(O.add)]);
    expectEncloses(x, reach);
    reach.forEach(([[n, d]], k) => expect((x.get(k, 0).hi * Number(d)) / Number(n)).toBeCloseTo(1, 9));
  });

  test('feels an uncertain regressor through the residual', () => {
    const x = V.lstsq(V.SparseMatrix.from([1, '1±0.01']), [1, 0]);
    for (const a of [99n, 101n]) expectEncloses(x, [[O.q(10000n, 10000n + a * a)]]);
  });

  test('with uncertain regressors holds all corners, however large the residual', () =>
    forSeeds((random) => {
      const [centre, b] = [
        O.table(3, 2, (i, j) => between(random, 1, 3) + (i === j ? 9 : 0)),
        [between(random, -9, 9), 0, between(random, -90, 90)],
      ];
      const x = sparsely((watch) =>
        V.lstsq(V.SparseMatrix.from(centre.map((row) => row.map((value) => `${value}±0.25`))), b, watch),
      ).result;
      for (let corner = 0; corner < 64; corner++) {
        const member = O.table(3, 2, (i, j) => O.exactly(centre[i][j] + ((corner >> (2 * i + j)) & 1) / 2 - 0.25));
        expectEncloses(x, O.product(O.pseudoInverse(member), column(b.map(O.exactly))));
      }
    }));
});

test.each([V.solve, V.lstsq])('uncertain data with a right side of zeros, or with none', (answer) => {
  const a = V.SparseMatrix.from([
    ['2e-300±1%', 1e-300],
    [1e-300, '2e-300±1%'],
  ]);
  const x = answer(a, [
    [0, 1e-300],
    [0, 0],
  ]);
  expect([x.column(0).toArray().join(' '), x.get(0, 1).isMember(2 / 3)]).toEqual(['[0,0] [0,0]', true]);
  expect(answer(a, [[], []])).toMatchObject({ rows: 2, cols: 0 });
});
