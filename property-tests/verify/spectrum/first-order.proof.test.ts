// Eigenvectors to first order, and their division in balls: docs/proofs/spectrum.md.
import { expect, test } from 'vitest';
import { overPivots } from '../../../src/answers/eig/normalize.js';
import { sharpVectors } from '../../../src/answers/eig/separated.js';
import { Ball } from '../../../src/ball/ball.js';
import { ComplexBall } from '../../../src/ball/complex.js';
import { timesDiagonal } from '../../../src/ball/diagonal.js';
import * as V from '../../../src/index.js';
import { Magnitude } from '../../../src/scalar/magnitude.js';
import { Discs, distanceOfDoubles } from '../../../src/verify/spectrum/discs.js';
import { errorOfStep, roughStep } from '../../../src/verify/spectrum/first-order.js';
import {
  ballWith,
  expectAtLeast,
  expectInBall,
  HALF_BASE,
  member,
  source,
  sum,
  times,
  valueOf,
} from '../../ball/support.js';
import { expectEncloses } from '../../expectations.js';
import * as O from '../../oracle.js';
import * as P from '../../planted.js';
import { written } from '../../ranked.js';

const field = O.COMPLEX;
const ballOf = (rows) => ComplexBall.of(V.Matrix.given(rows), 200);
const enclosureOf = (ball) => ball.to(V.exactInterval).to(V.complex(V.exactInterval));

/** A matrix whose eigenvectors are known, and lie within about `noise` of the identity. */
function nearlyDiagonal(random, noise, isReal) {
  const part = () => (isReal ? 0 : random.integer(8));
  const values = [-5, 0, 4].map((re) => field.read({ re, im: part() }));
  const vectors = O.table(3, 3, (i, j) =>
    i === j ? field.one : field.read({ re: noise * random.integer(8), im: noise * part() }),
  );
  const a = O.chain(field, vectors, P.diagonal(values, field), O.inverse(vectors, field));
  return { vectors, similar: ballOf(written(a)).map((own) => (own.planes > 0 ? own : Ball.zeros(3, 3))) };
}

test('a diagonal factor scales each member exactly, however long it is', () => {
  const random = source();
  for (const levels of [1, 3, 33, 2100]) {
    const ball = ballWith(2, 2, levels > 99 ? levels : 2, () => HALF_BASE - 1, -7, Magnitude.of(1.5));
    const factors = ballWith(1, 2, levels, (_, k) => (k ? HALF_BASE - 1 : random.integer(HALF_BASE) || 1), 3);
    const [own] = member(factors);
    for (const side of levels > 99 ? ['rows'] : ['rows', 'cols']) {
      const { re } = timesDiagonal(new ComplexBall(ball), new ComplexBall(factors), side);
      const scaled = (rows) => rows.map((row, i) => row.map((x, j) => [x[0] * own[side === 'rows' ? i : j][0], x[1]]));
      if (levels > 99) expect(member(re)[1][1][0] * 128n).toBe(scaled(member(ball))[1][1][0] * member(re)[1][1][1]);
      else expectInBall(re, scaled(member(ball, 1)));
    }
  }
});

test('a distance from doubles is at most the true one less the cut, or is left to the integers', () => {
  const random = source();
  const outcomes = new Set();
  for (let run = 0; run < 600; run++) {
    const bits = random.oneOf(20, 42, 60, 100, 520);
    const a = random.bigint(bits);
    const gap = random.bigint(Math.max(1, bits - random.oneOf(0, 10, 12, 40)));
    const found = distanceOfDoubles(Number(a), 0, Number(a + gap), 0);
    outcomes.add(found > 0);
    if (found !== 0) expectAtLeast(O.q((gap < 0n ? -gap : gap) - 1n), O.exactly(found));
  }
  expect(outcomes.size).toBe(2);
});

test('any step, even none, is within its error of the eigenvectors, and a good one has a small error', () => {
  const random = source();
  for (let run = 0; run < 20; run++) {
    const noise = 2 ** -random.oneOf(10, 14, 30);
    const { vectors, similar } = nearlyDiagonal(random, noise, run % 2 === 0);
    const discs = new Discs(similar);
    const good = roughStep(discs)!;
    for (const step of [good, good.map((part) => part.shifted(3)), new ComplexBall(Ball.zeros(3, 3))]) {
      const error = errorOfStep(discs, step)!;
      expectEncloses(
        enclosureOf(step.add(new ComplexBall(Ball.identity(3))).map((part) => part.widened(error))),
        vectors,
      );
    }
    expect(errorOfStep(discs, good)!.log2).toBeLessThan(2 * Math.log2(noise) + 16);
  }
});

test('the error of a step is at least the formula, and needs discs that lie well apart', () => {
  const discsOf = (corner) =>
    new Discs(
      ballOf([
        [0, corner],
        [0, 8],
      ]),
    );
  const [discs, step] = [
    discsOf(1),
    ballOf([
      [0, 0.25],
      [0, 0],
    ]),
  ];
  // Z has the one entry 1 − 8/4, and r = 1, 2/δ = β = 1/4.
  const formula = times(O.q(1, 2n), sum(O.q(1), times(sum(O.q(1), O.q(1, 4n), O.q(1)), O.q(1, 4n))));
  expectAtLeast(valueOf(errorOfStep(discs, step)), formula);
  expect(errorOfStep(discsOf(3), step)).toBeUndefined();
  const far = new Discs(
    ballOf([
      [1032, 0],
      [0, 1024],
    ]).map((part) => part.widened(Magnitude.of(1, -700))),
  );
  expectAtLeast(valueOf(far.twiceOverGap()), O.q(1, 4n));
});

test('sharp vectors hold the true ones in any basis, and are real only if those are', () => {
  const random = source();
  for (let run = 0; run < 30; run++) {
    const [isReal, bits] = [run % 3 > 0, random.oneOf(8, 20)];
    const { vectors, similar } = nearlyDiagonal(random, 2 ** -22, isReal);
    const basis = O.table(3, 3, (i, j) => field.read({ re: i <= j ? 1 : 0, im: run % 3 === 1 ? i : 0 }));
    const found = sharpVectors({ V: ballOf(written(basis)), similar }, new Discs(similar), bits)!;
    expectEncloses(enclosureOf(found), O.product(basis, vectors, field));
    expect(found.im.size === -Infinity).toBe(run % 3 === 2);
    const discs = new Discs(similar);
    const bound = bits === 8 ? discs.vectorBound() : errorOfStep(discs, roughStep(discs));
    for (const part of run % 3 === 2 ? [found.re] : [found.re, found.im])
      expectAtLeast(valueOf(part.radius), times(O.q(3), valueOf(bound)));
    expect(sharpVectors({ V: ballOf(written(basis)), similar }, discs, 50)).toBeUndefined();
  }
});

test('columns are divided by their pivots for poor reciprocals too, but not for useless ones', () => {
  const columns = [
    [2, { re: 1, im: 1 }],
    [{ re: 2, im: -2 }, 4],
  ];
  const [entries, pivots] = [O.readAll(columns, field), Int32Array.of(0, 1)];
  const truth = entries.map((row) => row.map((x, j) => field.div(x, entries[j][j])));
  for (const factor of [0.26, 0.5, 0.7, { re: 0.5, im: 0.2 }])
    expectEncloses(enclosureOf(overPivots(ballOf(columns), pivots, ballOf([[factor, 0.25]]))), truth);
  const found = overPivots(ballOf([[1]]), Int32Array.of(0), ballOf([[0.5625]]))!;
  expectInBall(found.re, [[O.q(1)]]);
  expect(overPivots(ballOf(columns), pivots, ballOf([[0.2, 0.25]]))).toBeUndefined();
});

test('the norms and the widening of a complex ball count both parts', () => {
  const ball = ballOf([[{ re: 1, im: 4 }], [{ re: 0, im: 4 }]]);
  expectAtLeast(valueOf(ball.columnNorm), O.q(9));
  expectAtLeast(valueOf(ball.entryNorm), O.q(5));
  expectAtLeast(valueOf(ball.widened(Magnitude.of(3)).im.radius), O.q(3));
});
