import { describe, expect, test } from 'vitest';
import { Ball } from '../../src/ball/ball.js';
import { lazyBallOf } from '../../src/ball/matrix.js';
import { Preconditioner } from '../../src/ball/preconditioner.js';
import { multiplyBalls } from '../../src/ball/product.js';
import { encloseInverse, encloseSolution, inverter, sumNeumann } from '../../src/ball/solve.js';
import { interval, Matrix } from '../../src/index.js';
import { Magnitude } from '../../src/scalar/magnitude.js';
import { residualOf } from '../../src/verify/residual.js';
import { withStructuralZeros } from '../../src/matrix/structure.js';
import { expectEncloses } from '../expectations.js';
import { hilbert } from '../generators.js';
import * as O from '../oracle.js';
import { entrywise, expectInBall, member, ONE, source } from './support.js';

const balls = (rows) =>
  lazyBallOf(Matrix.given(rows), { rows: new Int32Array(rows.length), cols: new Int32Array(rows[0].length) });

describe('the Neumann series', () => {
  const within = (alpha) => Ball.zeros(1, 1).widened(Magnitude.of(alpha));

  test('holds 1/(1 − α), which attains its bound', () => {
    const random = source();
    for (let run = 0; run < 200; run++) {
      const alpha = (1.5 + random.double() / 2) * 2 ** -random.oneOf(1, 2, 3, 9, 70);
      expectInBall(sumNeumann(within(alpha), Ball.identity(1), -Infinity, 0), [
        [O.div(ONE, O.sub(ONE, O.exactly(alpha)))],
      ]);
    }
  });

  test.each([1, 1.5, 1e300])('is refused for α = %d', (alpha) => {
    expect(sumNeumann(within(alpha), Ball.identity(1), 0, 0)).toBeUndefined();
  });
});

describe('a poor preconditioner', () => {
  const a = [
    ['1', '1/30'],
    ['-1/70', '1'],
  ];
  const b = [['1/3'], ['1/7']];
  /** R is this multiple of I, and claims to be good. */
  function poor(share) {
    const R = balls(O.table(2, 2, (i, j) => (i === j ? share : 0)))(60);
    const E = multiplyBalls(R.neg(), balls(a)(100), -100).plusIdentity();
    return { contract: () => ({ R, E, quality: 40 }) } as never;
  }

  test.each([0.125, 0.5, 1.75])('%d·I still gives enclosures', (share) => {
    expectInBall(encloseInverse(poor(share), 60), O.inverse(O.readAll(a)));
    expectInBall(encloseSolution(poor(share), balls(a), balls(b), 60), O.solve(O.readAll(a), O.readAll(b)));
  });

  test.each([-1, 0, 2])('%d·I gives none', (share) => {
    expect(encloseInverse(poor(share), 60)).toBeUndefined();
    expect(encloseSolution(poor(share), balls(a), balls(b), 60)).toBeUndefined();
  });
});

test.each([3, 14])("E belongs to its R after each step, for Hilbert's matrix of order %i", (n) => {
  const preconditioner = new Preconditioner(balls(hilbert(n)), (bits) => bits < 500);
  for (const quality of [8, 150]) {
    const { R, E } = preconditioner.contract(quality, quality + 20)!;
    expectInBall(E, entrywise(O.identity(n), O.product(member(R), O.readAll(hilbert(n))), O.sub));
  }
});

test.each([7, 8, 9, 12])("Hilbert's matrix of order %i is inverted, however few bits are asked for", (n) => {
  const inverse = O.inverse(O.readAll(hilbert(n)));
  for (let bits = 0; bits <= 12; bits++) expectInBall(inverter(balls(hilbert(n)), 500)(bits), inverse);
});

test('only entries that the pattern forces to zero are made zero', () => {
  const random = source();
  for (let run = 0; run < 30; run++) {
    const n = random.oneOf(2, 4, 6);
    const isCross = run % 5 === 0;
    const isEdge = (i, j) => random.unit() < 0.25 || (isCross && i * j === 0);
    // No path cancels another in an M-matrix.
    const a = O.table(n, n, (i, j) => (i === j ? n : isEdge(i, j) ? -1 : 0));
    const b = run % 2 ? undefined : O.table(n, 2, () => Number(random.unit() < 0.3));
    const truth = O.solve(O.readAll(a), b ? O.readAll(b) : O.identity(n));
    const ones = Matrix.given(truth.map((row) => row.map(() => 1))).to(interval);
    const kept = withStructuralZeros(ones, Matrix.given(a), b && Matrix.given(b)).toArray();
    expect(kept.flat().map(({ hi }) => hi !== 0)).toEqual(truth.flat().map(([top]) => top !== 0n));
  }
});

describe('a residual holds B − A·X for the members at both ends', () => {
  const ends = (entry) => (entry.startsWith('[') ? entry.slice(1, -1).split(',') : [entry]).map(O.exactly);

  test.each([
    ['1/3', '1', '3'],
    ['[1,2]', '1', '3'],
    ['2', '[1,2]', '3'],
    ['2', '1', '[3,4]'],
  ])('of A = %s, B = %s and X = %s', (a, b, x) => {
    const found = residualOf(Matrix.given([[a]]), Matrix.given([[b]]), 0)(Matrix.given([[x]]).to(interval));
    for (const p of ends(a))
      for (const q of ends(b)) for (const r of ends(x)) expectEncloses(found, [[O.sub(q, O.mul(p, r))]]);
  });
});
