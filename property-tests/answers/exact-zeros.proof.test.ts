import { expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { withZeroEntries } from '../../src/verify/spectrum/exact-parts.js';
import { expectOneEach } from '../everyday.js';
import { expectAnswer, expectEncloses } from '../expectations.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { written } from '../ranked.js';

const C = O.COMPLEX;
const laplacian = (n) =>
  O.table(n, n, (i, j) => (i === j ? (i % (n - 1) === 0 ? 1 : 2) : -Number(Math.abs(i - j) === 1)));
const toeplitz = (n) => O.table(n, n, (i, j) => `1/${2 ** Math.abs(i - j)}`);
const skew = (n) => O.table(n, n, (i, j) => Math.sign(j - i) * seeded(Math.min(i, j) * n + Math.max(i, j)).integer(9));
const oscillators = O.table(20, 20, (i, j) =>
  i < 10 ? Number(j === i + 10) : j < 10 ? -laplacian(10)[i - 10][j] - Number(i === j + 10) : 0,
);
const counting = (n) => O.table(n, n, (i, j) => i * n + j + 1);
const mode = V.interval;

test.each([
  ['an inverse', () => V.inv(toeplitz(14).map((row) => row.map((x) => `0.3/${x.slice(2)}`)))],
  ['an inverse beyond order 24', () => V.inv(O.table(26, 26, (i, j) => 3 * (Math.min(i, j) + 1)))],
  [
    'a fit',
    () =>
      V.lstsq(
        toeplitz(14),
        toeplitz(14).map(([x]) => x),
      ),
  ],
  [
    'a Lyapunov solution',
    () =>
      V.lyap(
        [
          ['-0.6', '-0.8'],
          ['0.8', '-0.6'],
        ],
        [
          [1, 0],
          [0, 1],
        ],
      ),
  ],
  ['eigenvalues of a Laplacian', () => V.eigvals(laplacian(5))],
  ['those of a large one', () => V.eigvals(laplacian(101)).row(0)],
  ['those of a skew matrix', () => V.eigvals(skew(5))],
  ['those of a large one', () => V.eigvals(skew(18))],
  ['those of oscillators', () => V.eigvals(oscillators)],
  ['those of low rank', () => V.eigvals(counting(20))],
  ['multiple ones', () => V.eigvals(O.table(18, 18, (i, j) => (i === j ? 3 : 0) + (i + 1) * (j + 2)))],
  [
    'eig',
    () =>
      Object.values(V.eig(laplacian(5)))
        .slice(0, 2)
        .join('\n'),
  ],
  ['the vectors of oscillators', () => V.eig(oscillators).vectors.column(19)],
  [
    'a Hermitian root',
    () =>
      V.sqrtm([
        [2, 'i'],
        ['-i', 3],
      ]).diagonal(),
  ],
  ['eigh', () => V.eigh(toeplitz(5), { mode }).V],
  ['svd', () => Object.values(V.svd(toeplitz(5), { mode })).join('\n')],
])('no true zero is an interval in %s', (_, find) => expect(String(find())).not.toMatch(/\[|\+0i/));

test.each([5, 18, 101])('a tiny part beside a true zero is kept, at order %i', (n) => {
  const tiny = [
    ['0', '0'],
    ['1e-45', '0'],
    ['0', '1'],
    ['1e-45', '2'],
    ['3', '1e-45'],
  ].map(([re, im]) => C.read({ re, im }));
  const values = [...tiny, ...Array.from({ length: n - 5 }, (_, k) => C.read(k + 4))];
  expectOneEach(V.eigvals(written(P.filledWith(values, C))), values);
});

test('a real matrix that is nearly skew, or nearly of oscillators, keeps its damping', () => {
  for (const a of [skew(18), oscillators, skew(4)]) {
    const damped = a.map((row, i) => row.map((x, j) => (i === j ? '-1e-45' : x)));
    for (const [{ re }] of V.eigvals(damped).toArray()) expect(O.holds(re, O.exactly('-1e-45'))).toBe(true);
  }
});

test('a tiny entry of a vector or a solution is kept beside a true zero', () => {
  const basis = O.readAll([
    [1, 1, 1, 1],
    [0, '1e-45', 1, '1/2'],
    ['1/2', '1/3', '-1/2', 0],
    ['1/3', '-1/2', '1/5', '1/7'],
  ]);
  const roots = P.blockDiagonal(
    [
      O.readAll([[1]]),
      O.readAll([[2]]),
      O.readAll([
        [0, 200],
        [1, 0],
      ]),
    ],
    O.REAL,
  );
  const { vectors, values } = V.eig(written(O.chain(O.REAL, basis, roots, O.inverse(basis))));
  expect(values.get(1, 0).re.isMember(1)).toBe(true);
  expectEncloses(
    vectors.slice(0, 4, 1, 3),
    basis.map((row) => row.slice(0, 2).map((re) => ({ re, im: O.q(0) }))),
  );
  const x = O.table(14, 1, (i) => O.exactly(['0', '1e-45'][i] ?? '1/3'));
  expectAnswer(V.solve(toeplitz(14), written(O.product(O.readAll(toeplitz(14)), x))), x);
});

test('only printing for people drops a zero imaginary part', () => {
  const values = V.eigvals([
    [1, 2],
    [0, 3],
  ]);
  expect([values.toString(), values.toJSON().entries[0]]).toEqual(['1\n3', [{ re: '[1,1]', im: '[0,0]' }]]);
});

test('the phases of a vector are set only for an undamped real oscillator', () => {
  const expectEigenvectors = (a) => {
    const { values, vectors } = V.eig(a);
    const [image, width] = [V.Matrix.from(a, vectors.mode).mul(vectors), vectors.cols];
    for (let j = 0; j < width; j++) {
      const residual = image.column(j).sub(vectors.column(j).scale(values.get(j, 0)));
      expect(residual.contains(a.map(() => 0))).toBe(true);
    }
  };
  // Imaginary, real and other eigenvalues; a complex matrix; and one with a diagonal.
  const coupled = (k) => [
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [k[0], k[1], 0, 0],
    [k[2], k[3], 0, 0],
  ];
  for (const k of [
    [-2, 1, 1, -3],
    [-2, 1, 1, 3],
    [1, 2, -3, 1],
    [-2, '1+i', '1-i', -3],
  ])
    expectEigenvectors(coupled(k));
  expectEigenvectors([
    [1, 3],
    [-1, -1],
  ]);
  const { vectors } = V.eig(
    [
      [0, 1],
      [-2, 0],
    ],
    {
      B: [
        [1, 1],
        [2, 3],
      ],
    },
  );
  expect(
    vectors
      .toArray()
      .flat()
      .filter(({ re }) => re.lo === 0).length,
  ).toBe(0);
  expect(
    V.expm([
      ['i', 0],
      [1, 0],
    ]).get(0, 0).im.lo,
  ).toBeGreaterThan(0.8);
});

test('entries are set to zero only in a whole basis of simple eigenvalues, and only those that may be zero', () => {
  const a = V.Matrix.given([
    [1, 1],
    [0, 2],
  ]);
  const vectors = V.Matrix.from([
    [1, 1],
    ['[-1,1]', '[0.5,1]'],
  ]);
  const settled = (own, areSimple = true) =>
    withZeroEntries(
      own,
      () => a,
      () => areSimple,
    )
      .row(1)
      .toString();
  expect(settled(vectors)).toMatch(/^0 +\[0\.5,1\]$/);
  expect(settled(vectors, false)).toMatch(/^\[-1,1\]/);
  // Of three rows, the second is the only one in which an eigenvector is zero.
  const part = V.Matrix.from([
    [1, 1],
    [1, '[-1,1]'],
    [1, 1],
  ]);
  const three = V.Matrix.given([
    [1, 1, 1],
    [0, 2, 1],
    [0, 1, 3],
  ]);
  expect(
    withZeroEntries(
      part,
      () => three,
      () => true,
    ).contains(part),
  ).toBe(true);
});
