// The certificates and series behind the matrix functions of point data: docs/proofs/functions.md.
import { describe, expect, test } from 'vitest';
import { exponentialOf } from '../../../src/answers/expm/prove.js';
import { EDGE_BITS } from '../../../src/verify/function/edge.js';
import { scalarBall } from '../../../src/answers/logm/prove.js';
import { snapped } from '../../../src/answers/signm/prove.js';
import { Ball } from '../../../src/ball/ball.js';
import { ballOf, matrixOf } from '../../../src/ball/matrix.js';
import { transposedBall } from '../../../src/ball/rearrange.js';
import { coarsened, powersOf, sumSeries } from '../../../src/ball/series.js';
import * as V from '../../../src/index.js';
import { unscaled } from '../../../src/matrix/scaling.js';
import { polarNewton } from '../../../src/methods.js';
import { Magnitude } from '../../../src/scalar/magnitude.js';
import { blockwise } from '../../../src/verify/function/blocks.js';
import { isPrincipalRoot } from '../../../src/verify/function/principal-root.js';
import { RootCertificate } from '../../../src/verify/function/root-certificate.js';
import { expectEncloses, expectExactly, thrownBy } from '../../expectations.js';
import * as O from '../../oracle.js';

const square = (a, b, c, d) => [
  [a, b],
  [c, d],
];
const ball = (rows, radius = 0) =>
  ballOf(V.Matrix.given(rows), unscaled(rows.length, rows.length), 60).widened(Magnitude.of(radius));
const expectHolds = (found, rows) =>
  expectEncloses(matrixOf(found, unscaled(found.rows, found.cols), V.exactInterval), O.readAll(rows));
/** A proof that fails then ends soon. */
const CAPPED = { maxBits: 200 };

describe('the certificate of a root', () => {
  const certificate = () => RootCertificate.from(ball([[2]]), ball([[7 / 16]]));

  test('another branch gets none, from a definite P or from one that solves the equation', () => {
    for (const p of [0.5, -0.5]) expect(RootCertificate.from(ball([[-2]]), ball([[p]]))).toBeUndefined();
  });

  test('it is checked again for the X that is returned', () => {
    expect(certificate().enclose(ball([[-2]]), ball([[0]]))).toBeUndefined();
  });

  test('a poor X gives a wide enclosure or none', () => {
    expectHolds(certificate().enclose(ball([[2]]), ball([[(15 / 8) ** 2 - 4]])), [[15 / 8]]);
    expect(certificate().enclose(ball([[2]]), ball([[-5]]))).toBeUndefined();
  });

  test('the radius is 4sπ²ρ, and the test is 4π²·√(2sπ)·ρ < 1', () => {
    // With P = I, π is 1. The norm s is 1.5 by rows, and ρ is 2/64 by columns; then the other way round.
    const x = O.table(3, 3, (i, j) => (i === j ? 1 : i === 0 ? 0.25 : 0));
    const residual = O.table(3, 3, (i, j) => (j === 0 && i < 2 ? 1 / 64 : 0));
    for (const turned of [(own) => own, (own) => transposedBall(own)]) {
      const own = turned(ball(x));
      const proof = RootCertificate.from(own, Ball.identity(3));
      expect(proof.factors(own).test.inUnits(0)).toBeGreaterThanOrEqual(4 * Math.sqrt(3));
      expect(proof.enclose(own, turned(ball(residual))).radius.inUnits(0)).toBeGreaterThanOrEqual(6 / 32);
    }
  });

  test('an exact guess must square to A, on the principal branch', () => {
    const counts = (x) => isPrincipalRoot(V.Matrix.from([[x]], V.exact), V.Matrix.from([[4]], V.exact), {});
    expect([2, -2, 3].map(counts)).toEqual([true, false, false]);
  });
});

describe('series', () => {
  const geometric = (z, q, tolerance) => sumSeries(powersOf(z, q, 200), () => ({ n: 1n, d: 1n }), tolerance);
  const sumAt = (z) => [[O.text(O.div(O.q(1), O.sub(O.q(1), O.exactly(z))))]];

  test('a geometric series all but attains the bound on the tail', () => {
    for (const [z, q] of [
      [63 / 128, 1],
      [45 / 64, 2],
    ])
      for (const tolerance of [1, -2, -5]) expectHolds(geometric(ball([[z]]), q, tolerance), sumAt(z));
  });

  test('a ratio above one half is refused', () => {
    expect(geometric(ball([[0.75]]), 1, -5)).toBeUndefined();
  });

  test('the radius of each power counts', () => {
    expectHolds(geometric(ball([[0]], 1 / 16), 2, -30), sumAt(1 / 16));
  });

  test('a ball below the tolerance is kept as a radius', () => {
    expectHolds(coarsened(ball([[3]]), 5), [[3]]);
  });

  test('a multiple of the identity holds both ends of its factor', () => {
    const found = scalarBall(2, { lo: { n: 1n, d: 1n }, hi: { n: 2n, d: 1n } }, 40);
    for (const x of [1, 2]) expectHolds(found, square(x, 0, 0, x));
  });

  test('an exponential just below the least number is in the ball around zero', () => {
    // The answer is 2^−(EDGE_BITS + 1/2).
    const found = exponentialOf(() => ball([[-(EDGE_BITS + 0.5) * Math.LN2]]), 0, {}, 30);
    expect(found.norms.entry.inUnits(-EDGE_BITS)).toBeGreaterThan(0.7);
  });
});

describe('answers', () => {
  test('only a sign of ±I is snapped', () => {
    const swap = square(0, 1, 1, 0);
    expectHolds(snapped(ball(swap)), swap);
    const found = snapped(ball(square(-1, 0, 0, -1), 0.25));
    expectHolds(found, square(-1, 0, 0, -1));
    expect(found.radius.isZero).toBe(true);
  });

  test('the logarithm of a scale is put back, and an exponential is not taken for zero', () => {
    expectEncloses(V.logm([[1024]], CAPPED), [[O.exactly('6.93147180559945309417232121458')]]);
    expectEncloses(V.expm([[1]], CAPPED), [[O.exactly('2.71828182845904523536028747135')]]);
  });

  test('a nilpotent matrix has a finite series', () => {
    expectExactly(V.expm(square(0, 3, 0, 0), { mode: V.exact }), O.readAll(square(1, 3, 0, 1)));
    expect(thrownBy(() => V.expm([[1]], { mode: V.exact })).code).toBe('NOT_RATIONAL');
  });

  test('the lift of a singular root is taken off again', () => {
    const [a, root] = [square(2, 2, 2, 2), O.readAll(square(1, 1, 1, 1))];
    expectEncloses(V.sqrtm(a, CAPPED), root);
    expectExactly(V.sqrtm(a, { ...CAPPED, mode: V.exact }), root);
  });

  test('polar factors below full rank', () => {
    const [a, h] = [square(0, 3, 0, 4), O.readAll(square(0, 0, 0, 5))];
    expectEncloses(V.polar(a, CAPPED).H, h);
    const u = O.readAll(V.polar(a, { mode: V.exact }).U.toArray());
    expect([O.product(O.adjoint(u), u), O.product(u, h)]).toEqual([O.identity(2), O.readAll(a)]);
  });

  test('H follows from the U of a method', () => {
    expect(V.polar([[-3]], { mode: V.float, method: polarNewton() }).H.get(0, 0)).toBeCloseTo(3, 12);
  });

  test('when polar gives up, the enclosure is of U', () => {
    // U takes one rung, so the second is for H.
    let rungs = 0;
    const onProgress = ({ stage }) => void (stage.startsWith('working to') && rungs++);
    const { performance } = globalThis;
    globalThis.performance = { now: () => (rungs > 1 ? 2000 : 0) };
    const { enclosure } = thrownBy(() => V.polar([[1], [2], [2]], { onProgress, maxSeconds: 1 }));
    globalThis.performance = performance;
    expectEncloses(enclosure, O.readAll([['1/3'], ['2/3'], ['2/3']]));
  });
});

test('a function is not enclosed while one of its blocks is not', () => {
  const a = V.Matrix.from(
    O.table(2, 2, (i, j) => (i === j ? i + 1 : 0)),
    V.float,
  );
  const withGapAt = (missing) =>
    blockwise(a, (block) => (mode) => () => (block.get(0, 0) === missing ? undefined : block.to(mode)))(V.interval)(64);
  expect([withGapAt(1), withGapAt(2), withGapAt(0).contains(a)]).toEqual([undefined, undefined, true]);
});
