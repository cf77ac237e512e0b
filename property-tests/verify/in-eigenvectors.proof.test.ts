// Ill-conditioned functions and equations, in a basis of eigenvectors: docs/proofs/functions.md and equations.md.
import { describe, expect, test } from 'vitest';
import { graphOf, stableSubspace } from '../../src/answers/riccati/subspace.js';
import { requireUnique } from '../../src/answers/sylvester/exact.js';
import { ComplexBall } from '../../src/ball/complex.js';
import * as V from '../../src/index.js';
import { primeAt } from '../../src/kernel/residue.js';
import { nearlyDiagonal, solveNearlyDiagonal } from '../../src/verify/equation/by-eigenvectors.js';
import {
  distanceOfQuotient,
  distanceOfRoot,
  errorBetween,
  realProduct,
} from '../../src/verify/function/diagonal-root.js';
import { Discs } from '../../src/verify/spectrum/discs.js';
import { Magnitude } from '../../src/scalar/magnitude.js';
import { expectAtLeast, valueOf } from '../ball/support.js';
import { expectAnswer, expectEncloses, thrownBy } from '../expectations.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';
import * as E from '../planted-equations.js';
import * as P from '../planted.js';
import { FIELDS, written } from '../ranked.js';

const ballOf = (rows) => ComplexBall.of(V.Matrix.given(rows), 200);
const whole = (re, im = 0) => ({ re: BigInt(re), im: BigInt(im) });

/** The result, with whether a basis of eigenvectors, and no rise in the working precision, has given it. */
function inBasis(name, data, options = {}) {
  const stages = new Set();
  const result = V[name](...data.map(written), { ...options, onProgress: ({ stage }) => stages.add(stage) });
  expect([stages.has('refining the eigenvectors'), stages.has('approximating with 106 bits')]).toEqual([true, false]);
  return result;
}

describe('the bounds', () => {
  test('a root is within ‖B − S²‖/σ of S, if that is at most σ/2', () => {
    const roots = [whole(2, 1), whole(4)];
    const distance = (corner) =>
      distanceOfRoot(
        ballOf([
          [{ re: 3, im: 4 }, corner],
          [0, 16],
        ]),
        roots,
        0,
      );
    expectAtLeast(valueOf(distance(1.5)), O.q(3, 4n));
    expect(distance(2.5)).toBeUndefined();
    expect(distanceOfRoot(ballOf([[4]]), [whole(-2)], 0)).toBeUndefined();
    expect(distanceOfRoot(ballOf([[-4]]), [whole(0, 2)], 0)).toBeUndefined();
  });

  test('a quotient is within twice the miss of the reciprocals and the distance', () => {
    const share = (factor, distance) => distanceOfQuotient(ballOf([[2]]), ballOf([[factor]]), Magnitude.of(distance));
    expectAtLeast(valueOf(share(0.375, 0.25)), O.q(11, 16n));
    expect(share(0.375, 1)).toBeUndefined();
  });

  test('an error in the basis is carried back by the rows on its left and the entries on its right', () => {
    const [left, right] = [ballOf([[1, 2]]), ballOf([[5], [5]])];
    const error = errorBetween(left, Magnitude.of(0.25), right);
    expectAtLeast(valueOf(error), O.q(15, 4n));
    expectEncloses(new ComplexBall(realProduct(left, right, error, -60)).to(V.exactInterval), [[O.q(75, 4n)]]);
  });

  test('the graph of a subspace holds that of every basis within reach', () => {
    const { ball } = graphOf(
      ballOf([
        [0, 1],
        [1, 0],
      ]),
      [1],
      Magnitude.of(2 ** -20),
      60,
    );
    expect(O.holds(ball.to(V.exactInterval).get(0, 0).re, O.power(2, -20))).toBe(true);
  });

  test('the stable subspace is within ‖F‖/σ of the identity, if that is at most a quarter', () => {
    const subspace = (corner, value = -4) =>
      stableSubspace(
        new Discs(
          ballOf([
            [8, corner],
            [0, value],
          ]),
        ),
      );
    expect(subspace(0.75).columns).toEqual([1]);
    expectAtLeast(valueOf(subspace(0.75).distance), O.q(3, 16n));
    expect([subspace(1.5), subspace(0, { re: 0, im: 1 })]).toEqual([undefined, undefined]);
  });

  test.each(['continuous', 'discrete'])('a %s operator is solved only while its diagonal dominates', (time) => {
    const { mul, sum, neg } = E.algebraOf(O.REAL);
    const at = (left, right) => [
      [
        [1, left],
        [left, 1],
      ],
      [
        [time === 'continuous' ? 1 : 3, right],
        [right, time === 'continuous' ? 1 : 3],
      ],
    ];
    const operatorOf = (factors) => nearlyDiagonal(time, ...factors.map(ballOf));
    for (const factors of [at(-0.125, -0.25), at(0, -0.875), at(time === 'continuous' ? -0.875 : -0.3125, 0)]) {
      const [a, b, x] = [
        ...factors,
        [
          [1, 1],
          [1, 1],
        ],
      ].map((rows) => O.readAll(rows));
      const c = time === 'continuous' ? sum(mul(a, x), mul(x, b)) : sum(mul(a, x, b), neg(x));
      const found = solveNearlyDiagonal(time, factors.map(ballOf), operatorOf(factors), ballOf(written(c)), -60);
      expectEncloses(
        found.to(V.exactInterval).to(V.complex(V.exactInterval)),
        x.map((row) => row.map((re) => ({ re, im: O.q(0) }))),
      );
    }
    for (const factors of [
      at(0, 1.25),
      at(time === 'continuous' ? 1.25 : 0.375, 0),
      [[[1]], [[time === 'continuous' ? -1 : 1]]],
    ])
      expect(operatorOf(factors).gain).toBeUndefined();
  });
});

describe.each(FIELDS)('$name', ({ field, lift }) => {
  const n = 9;
  const { mul, star } = E.algebraOf(field);
  const number = (re, im = 0) => field.read(field === O.REAL ? re : { re, im });
  const diagonal = (at) =>
    P.diagonal(
      Array.from({ length: n }, (_, k) => at(k)),
      field,
    );
  const { hide } = P.hiding(2, field, n);
  const mode = lift(V.interval);

  test('roots and signs with tiny eigenvalues', () => {
    const x = hide(diagonal((k) => number(k < 2 ? `${k + 1}e-20` : `${k}/3`, k < 2 ? 0 : 1)));
    expectAnswer(inBasis('sqrtm', [mul(x, x)], { mode }), x);
    const a = hide(diagonal((k) => number(k < 2 ? `${1 - 2 * k}e-20` : `${k % 2 ? -k : k}/3`, k < 2 ? 0 : '1/7')));
    expectAnswer(inBasis('signm', [a], { mode }), hide(diagonal((k) => number(k % 2 ? -1 : 1))));
  });

  test('polar factors of a graded matrix', () => {
    const random = seeded(3);
    const [u, h] = [P.unitary(random, field, n), diagonal((k) => number(`1e${20 - 4 * k}`))];
    const { basis } = P.hiding(4, field, n);
    const H = mul(basis, h, star(basis));
    const found = inBasis('polar', [mul(u, H)], { mode: lift(V.decimalInterval(25)) });
    expectAnswer(found.U, u, 25);
    expectAnswer(found.H, H, 25);
  });

  test.each(['lyap', 'dlyap', 'sylvester'])('a nearly singular %s', (name) => {
    const edge = name === 'dlyap' ? `${10n ** 25n + 1n}/${10n ** 25n}` : '1e-25';
    const graded = (a) => a.map((row, i) => row.map((x, j) => field.mul(x, number(2 ** (9 * (i - j))))));
    const a = graded(
      hide(diagonal((k) => (k === 0 ? number(edge) : number(`${k % 2 ? 3 * k + 1 : -3 * k - 1}/3`, k)))),
    );
    const factors =
      name === 'sylvester'
        ? [
            a,
            O.readAll(
              [
                [0, 0],
                [64, 20],
              ],
              field,
            ),
          ]
        : [a];
    const x = E.thirds(seeded(5), field, n, name === 'sylvester' ? 2 : n);
    expectAnswer(inBasis(name, E.linearAround(name, factors, x, field), { mode }), x);
  });

  test.each([
    ['care', 'lqr'],
    ['dare', 'dlqr'],
  ])('%s with a closed loop near the edge', (name, gain) => {
    const isDiscrete = name === 'dare';
    const edge = isDiscrete ? `${10n ** 22n - 1n}/${10n ** 22n}` : '-1e-22';
    const loop = P.hiding(6, field, 3).hide(P.diagonal([number(edge), number('-1/3', '1/7'), number('-2/3')], field));
    const { data, x, k } = E.riccatiAround(seeded(1), field, isDiscrete, loop, 2);
    const options = { mode, S: written(data.pop()) };
    expectAnswer(inBasis(name, data, options), x);
    const found = inBasis(gain, data, options);
    expectAnswer(found.K ?? found, k);
  });
});

test('a basis that is exact still has its inverse to all the bits that are needed', () => {
  const { mul } = E.algebraOf(O.REAL);
  const withDiagonal = (first) =>
    O.readAll(
      O.table(9, 9, (i, j) =>
        i === j ? ([first, 7, 10][i] ?? 8 + i) : 5 * Number(j === i + 1 && i % 2 === 0 && i < 4),
      ),
    );
  const x = E.thirds(seeded(1), O.REAL, 9, 1);
  const data = E.linearAround('sylvester', [withDiagonal(2), O.readAll([[`-1.${'9'.repeat(30)}`]])], x, O.REAL);
  expectAnswer(inBasis('sylvester', data, { mode: V.decimalInterval(50) }), x, 50);
  const root = withDiagonal(2);
  root[8][8] = O.power(2, -70);
  root[7][8] = O.q(1);
  expectAnswer(V.sqrtm(written(mul(root, root)), { mode: V.decimalInterval(50) }), root, 50);
});

test('dare with one huge component', () => {
  const loop = O.readAll([
    ['1/2', 1, 0],
    [0, '-1/3', 1],
    [0, 0, '1/4'],
  ]);
  const { basis } = P.hiding(2, O.REAL, 3);
  const huge = O.chain(O.REAL, basis, P.diagonal([O.power(2, 140), O.q(1), O.q(3)], O.REAL), O.adjoint(basis));
  const { data, x } = E.riccatiAround(seeded(1), O.REAL, true, loop, 3, huge);
  const S = written(data.pop());
  expectAnswer(V.dare(...data.map(written), { S }), x);
});

test('dare has no answer where the stable subspace makes the weight singular', () => {
  // X = −I is the only candidate, and R + B*XB is then zero.
  const scaled = (factor) => O.table(3, 3, (i, j) => factor * Number(i === j));
  expect(thrownBy(() => V.dare(scaled(0), scaled(1), scaled(-1), scaled(1), { maxBits: 300 }))).toBeInstanceOf(
    V.VerimatError,
  );
});

describe('a larger equation without a unique solution', () => {
  const n = 18;
  const random = seeded(8);
  const dense = O.table(n, n, () => random.integer(9));
  const codeOf = (name, ...factors) => thrownBy(() => V[name](...factors, dense)).code;
  const withCorner = (corner) => {
    const rest = Array.from({ length: n - corner.length }, (_, k) => O.readAll([[k % 2 ? 3 * k + 4 : -3 * k - 5]]));
    return written(P.hiding(9, O.REAL, n).hide(P.blockDiagonal([O.readAll(corner), ...rest], O.REAL)));
  };

  test('is refused for a skew, an undamped, an orthogonal and an opposite matrix', () => {
    expect(
      codeOf(
        'lyap',
        O.table(n, n, (i, j) => dense[i][j] - dense[j][i]),
      ),
    ).toBe('NOT_UNIQUE');
    expect(
      codeOf(
        'lyap',
        O.table(n, n, (i, j) => ((i + j) % 2) * dense[i][j]),
      ),
    ).toBe('NOT_UNIQUE');
    expect(
      codeOf(
        'dlyap',
        O.table(n, n, (i, j) => Number(j === (i + 1) % n)),
      ),
    ).toBe('NOT_UNIQUE');
    expect(
      codeOf(
        'sylvester',
        dense,
        O.table(n, n, (i, j) => -dense[i][j]),
      ),
    ).toBe('NOT_UNIQUE');
  });

  test('is not refused for a pattern of signs alone, nor for one factor', () => {
    // Each is singular modulo the prime, and too nearly singular for doubles.
    const tiny = `${primeAt(0)}e-30`;
    const pairs = (k) =>
      O.readAll(
        [
          [0, { re: 2 * k + 1, im: tiny }],
          [{ re: -2 * k - 1, im: 0 }, 0],
        ],
        O.COMPLEX,
      );
    const crossed = P.blockDiagonal(
      Array.from({ length: 9 }, (_, k) => pairs(k)),
      O.COMPLEX,
    );
    expect(thrownBy(() => V.lyap(written(crossed), dense, { maxBits: 60 })).code).toBe('PRECISION_LIMIT');
    const factors = [O.table(n, n, () => 0), O.table(n, n, (i, j) => (i === j ? i || tiny : 0))];
    expect(() =>
      requireUnique({ kind: 'continuous', factors: factors.map((rows) => V.Matrix.given(rows)) }, {}),
    ).not.toThrow();
  });

  test('names the eigenvalue of a short factor', () => {
    expect(
      thrownBy(() =>
        V.lyap(
          withCorner([
            [0, -4],
            [1, 0],
          ]),
          dense,
        ),
      ).message,
    ).toMatch(/eigenvalue -?2i/);
    expect(
      thrownBy(() =>
        V.dlyap(
          withCorner([
            [3, 1],
            [0, '1/3'],
          ]),
          dense,
        ),
      ).message,
    ).toMatch(/eigenvalue (3|0\.3+)\b/);
  });

  test('is solved where only the prime sees a common eigenvalue', () => {
    const x = E.thirds(random, O.REAL, n);
    const a = O.readAll(
      withCorner([
        [`${primeAt(0)}e-30`, 0],
        [0, 1],
      ]),
    );
    expectAnswer(V.lyap(...E.linearAround('lyap', [a], x, O.REAL).map(written)), x);
  });
});
