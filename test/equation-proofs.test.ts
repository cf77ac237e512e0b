// The verifiers of the matrix equations, given approximations that should not pass, and inputs at the edges.
import { describe, expect, test } from 'vitest';
import { expectAnswer, expectEveryDigit, thrownBy } from '../property-tests/expectations.js';
import * as O from '../property-tests/oracle.js';
import { BalancedEquation } from '../src/equations/balanced-equation.js';
import { OperatorInverse } from '../src/equations/operator-inverse.js';
import { Refinement } from '../src/equations/refinement.js';
import { riccatiEquation } from '../src/equations/riccati-equation.js';
import * as V from '../src/index.js';
import { unscaled } from '../src/matrix/scaling.js';
import * as M from '../src/methods.js';
import { identity, read } from './equation-examples.js';

const { exact, float, interval } = V;
const jordan = (n, value) => O.table(n, n, (i, j) => (i === j ? value : +(j === i + 1)));
const ones = (rows, cols = rows) => O.table(rows, cols, () => 1);

describe('the verifiers', () => {
  // 2X − X² + 3 = 0 has the roots 3 and −1, and 4X/(1 + X) − X = 0 the roots 3 and 0.
  test.each([
    ['continuous', [1, 1, 3, 1, 0], -1],
    ['discrete', [2, 1, 0, 1, 0], 0],
  ])('in %s time a solution that does not stabilise is not accepted', (time, numbers, other) => {
    const scalings = { data: numbers.map(() => unscaled(1, 1)), unknown: unscaled(1, 1) };
    const problem = new BalancedEquation(
      riccatiEquation(time),
      numbers.map((x) => V.Matrix.from([[x]], float)),
      scalings,
    );
    const from = (start, wanted) =>
      new Refinement(
        problem,
        { wanted, starts: (mode) => [V.Matrix.from([[start]], mode)], beforeRising() {} },
        { maxBits: 200 },
      )
        .enclose(64)
        .to(interval);
    expect(thrownBy(() => from(other, 'stable')).code).toBe('PRECISION_LIMIT');
    expect(from(other, 'any').contains([[other]])).toBe(true);
    expectAnswer(from(3.3, 'stable'), read([[3]]));
  });

  test.each([
    ['continuous', -1, '[-1.5,-0.5]', 1, '[-2,0]'],
    ['discrete', 0.5, '[0.25,0.75]', 16 / 7, '[0,1]'],
  ])('a %s certificate covers the worst member, and refuses a singular one', (kind, centre, near, worst, singular) => {
    const operatorOf = (entry, mode) => ({ kind, factors: [V.Matrix.from([[entry]], mode)] });
    const certificates = [...new OperatorInverse(operatorOf(centre, float)).certificates('any')];
    expect(certificates).toHaveLength(3);
    for (const certificate of certificates) {
      const boundFor = (entry) =>
        certificate(operatorOf(entry, interval))?.(V.Matrix.from([[1]], interval))?.get(0, 0).hi;
      expect(boundFor(near)).toBeGreaterThanOrEqual(worst);
      expect(boundFor(near)).toBeLessThan(1.01 * worst);
      expect(boundFor(singular)).toBeUndefined();
    }
  });

  test('Newton from the wrong side is an error, not an answer', () => {
    for (const mode of [float, interval, exact])
      expect(
        thrownBy(() =>
          V.care([[1]], [[1]], [[3]], [[1]], { mode, maxBits: 2000, method: M.newtonKleinman({ start: [[-2]] }) }),
        ),
      ).toBeInstanceOf(V.NotProvedError);
  });
});

describe('hard data', () => {
  test.each([
    [-0.5, -0.5],
    [1, -2],
  ])('Jordan blocks of order 30 for %d and %d', (first, second) => {
    const [a, b] = [first, second].map((value) => V.Matrix.from(jordan(30, value), exact));
    expectAnswer(
      V.sylvester(a, b, a.mul(ones(30)).add(V.Matrix.from(ones(30), exact).mul(b)), { mode: interval }),
      read(ones(30)),
    );
  });

  test('a scaling that only Q shows costs no digits', () => {
    const x = V.lyap(
      [
        [-1, 0],
        [0, -2],
      ],
      [
        ['1e200', '1/3'],
        ['1/3', '1e-200'],
      ],
    );
    expect(
      x.contains([
        ['5e199', '1/9'],
        ['1/9', '2.5e-201'],
      ]),
    ).toBe(true);
    expectEveryDigit(x);
  });

  test('a result beyond binary64 points to decimals', () => {
    expect(thrownBy(() => V.bernoulli([[1]], [['1e-200']])).code).toBe('OUT_OF_RANGE');
    expect(V.bernoulli([[1]], [['1e-200']], { mode: V.decimalInterval(17) }).contains([['2e400']])).toBe(true);
  });

  test('zero answers are exact', () => {
    const results = [
      V.lyap([[-1]], [[0]]),
      V.bernoulli([['-1/3']], [[1]]),
      V.care([[-1]], [[1]], [['1/3']], [[3]], { S: [[1]] }),
      V.lqr(
        [
          [-1, 0],
          [0, '-1/3'],
        ],
        [[1], [0]],
        [
          [0, 0],
          [0, '1/7'],
        ],
        [[1]],
      ),
      V.bernoulli([[-1]], [[1]], { method: M.riccatiSign() }),
    ];
    for (const x of results)
      expect(
        x
          .toArray()
          .flat()
          .every(({ lo, hi }) => lo === 0 && hi === 0),
      ).toBe(true);
  });

  test('empty data, and a system without inputs', () => {
    for (const answer of [V.lyap, V.dlyap, V.bernoulli, V.bernoulliFactor, V.maximalSolution])
      expect(answer([], []).rows).toBe(0);
    expectAnswer(V.care([[-2]], [[]], [[1]], []), read([['1/4']]));
    expect(V.dlqr([[0.5]], [[]], [[1]], [])).toMatchObject({ rows: 0, cols: 1 });
  });

  test('a thousand digits', () => {
    const x = V.care(jordan(2, 0), [[0], [1]], identity(2), [[1]], { mode: V.decimalInterval(1000) });
    expectAnswer(x.slice(0, 1, 0, 1), read(V.sqrtm([[3]], { mode: V.decimal(1100) }).toArray()), 1000);
  });

  test('weights that cancel the inputs leave no solution', () => {
    expect(
      thrownBy(() =>
        V.care(
          [[1]],
          [[1, 1]],
          [[1]],
          [
            [1, 0],
            [0, -1],
          ],
        ),
      ).message,
    ).toMatch(/every closed loop has the eigenvalue 1/);
    expect(
      thrownBy(() =>
        V.dare(
          [[0.5]],
          [[1, 0]],
          [[1]],
          [
            [1, 0],
            [0, 0],
          ],
        ),
      ).message,
    ).toMatch(/singular for every X/);
  });
});

test.each([
  [() => V.sylvester([[1, 2]], [[1]], [[1]]), /A must be square/],
  [() => V.care([[1]], [[1]], [[1]], [[1]], { S: [[1, 2]] }), /S must be 1×1/],
  [() => V.care(identity(2), identity(2), jordan(2, 1), identity(2)), /Q must be symmetric/],
  [() => V.lqr([[1]], [[1]], [[1]], [[1]], { method: M.doubling() }), /not for lqr/],
  [() => [...M.iterate(M.doubling(), [[1]], [[1]])], /care takes A, B, Q, R, \[S\]/],
  [() => V.lyap([[1]], [[1]], { method: M.hammarling() }), /stable/],
  [
    () => new V.MatrixEquation({ terms: [{ left: [[1, 2]], unknown: 'X' }, { unknown: 'X' }], equals: [[1]] }),
    /shapes in term 2 of equation 1/,
  ],
  [() => new V.MatrixEquation({ terms: [{ unknown: 'X' }], equals: [[1, 2]] }, { X: 'skew' }), /cannot be skew/],
  [() => new V.MatrixEquation({ terms: [{ unknown: 'X', rigth: [[1]] }], equals: [[1]] }), /no parameter rigth/],
  [() => new V.RiccatiTracker({ mode: interval }), /proves nothing/],
])('bad input %#', (work, message) =>
  expect(thrownBy(work)).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) }),
);
