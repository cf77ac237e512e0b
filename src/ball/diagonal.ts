/** The diagonal of a ball, and products with a diagonal matrix. See docs/proofs/ball.md. */
import { MOST_SCALING_PLANES, scaleDigits, type Side } from '../kernel/digit-scaling.js';
import { trimmed } from '../kernel/digits.js';
import type { Gaussian } from '../scalar/gaussian.js';
import { Ball } from './ball.js';
import { ComplexBall } from './complex.js';
import { multiplyBalls } from './product.js';
import { picked } from './rearrange.js';

/** With the entries of a row or a column on its diagonal. */
export function diagonalBall({ digits: { count: n, planes }, exponent, radius }: Ball): Ball {
  const spread = planes.map((plane) => {
    const square = new Int32Array(n * n);
    for (let k = 0; k < n; k++) square[k * (n + 1)] = plane[k];
    return square;
  });
  return new Ball(n, n, { count: n * n, planes: spread }, exponent, radius);
}

/** With zeros at the centre of each block on the diagonal. Those have the order given. */
export function withoutDiagonal({ rows: n, digits, exponent, radius }: Ball, block: number): Ball {
  const planes = digits.planes.map((plane) => {
    const copy = plane.slice();
    for (let i = 0; i < n; i++) copy.fill(0, i * n + i - (i % block), i * n + i - (i % block) + block);
    return copy;
  });
  return new Ball(n, n, trimmed(n * n, planes), exponent, radius);
}

/** A square ball as the exact diagonal of its centre, in units of 2^exponent, and the rest. */
export function splitDiagonal(m: ComplexBall): { values: Gaussian[]; exponent: number; rest: ComplexBall } {
  const n = m.re.rows;
  const diagonal = m.map((part) => picked(part, n, 1, (k) => k * (n + 1))).integers();
  return { ...diagonal, rest: m.map((part) => withoutDiagonal(part, 1)) };
}

function scaledPart(ball: Ball, factors: Ball, side: Side): Ball {
  if (/* refusal */ factors.planes > MOST_SCALING_PLANES) {
    const diagonal = diagonalBall(factors);
    return side === 'rows' ? multiplyBalls(diagonal, ball, -Infinity) : multiplyBalls(ball, diagonal, -Infinity);
  }
  const radius = ball.radius.isZero ? ball.radius : ball.radius.times(factors.centreNorms.entry);
  const digits = scaleDigits(ball.digits, ball.cols, factors.digits, side);
  return new Ball(ball.rows, ball.cols, digits, ball.exponent + factors.exponent, radius);
}

/** Each row, or each column, times the centre of its own factor. Nothing is rounded. */
export function timesDiagonal({ re, im }: ComplexBall, factors: ComplexBall, side: Side): ComplexBall {
  const times = (a: Ball, b: Ball): Ball => scaledPart(a, b.centre(), side);
  return new ComplexBall(
    times(re, factors.re).sub(times(im, factors.im)),
    times(re, factors.im).add(times(im, factors.re)),
  );
}
