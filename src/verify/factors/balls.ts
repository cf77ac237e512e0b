/** Small operations on balls that the proofs of factors share. */
import { Ball } from '../../ball/ball.js';
import { ComplexBall } from '../../ball/complex.js';
import { lazyBallOf } from '../../ball/matrix.js';
import { picked } from '../../ball/rearrange.js';
import { trimmed } from '../../kernel/digits.js';
import type { Points } from '../../matrix/matrix.js';
import { partOf } from '../../matrix/real-form.js';
import type { Scaling } from '../../matrix/scaling.js';
import { roughLog2 } from '../../scalar/binary64.js';

/** One matrix, with a radius of about 2^tolerance if it can be had. */
export type Lazy = (tolerance: number) => ComplexBall;

/** For a scaling that brings the largest entry near one. */
export function lazyOf(points: Points, scaling: Scaling): Lazy {
  const parts = points.store.kind === 'pair' ? [partOf(points, 're'), partOf(points, 'im')] : [points];
  const [re, im] = parts.map((part) => lazyBallOf(part, scaling));
  return (tolerance) => new ComplexBall(re(1 - tolerance), im?.(1 - tolerance));
}

/** A*A, for entries of A that are at most about one. */
export function gramOf(a: Lazy): Lazy {
  let [best, reached]: [ComplexBall | undefined, number] = [undefined, Infinity];
  return (tolerance) => {
    if (!best || tolerance < reached) {
      reached = tolerance - 20;
      const ball = a(reached - roughLog2(a(0).re.rows) - 2);
      best = ball.adjoint().mul(ball, reached);
    }
    return best;
  };
}

/** The centre has zeros where `keeps` is false. The radius stays. */
export function keeping(ball: Ball, keeps: (i: number, j: number) => boolean): Ball {
  const { rows, cols, digits, exponent, radius } = ball;
  if (ball.planes === 0) return ball;
  const planes = digits.planes.map((plane) => plane.slice());
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++, k++) if (!keeps(i, j)) for (const plane of planes) plane[k] = 0;
  }
  return new Ball(rows, cols, trimmed(digits.count, planes), exponent, radius);
}

/** The first rows and columns. */
export function cornerOf(ball: ComplexBall, rows: number, cols: number): ComplexBall {
  const width = ball.re.cols;
  if (rows === ball.re.rows && cols === width) return ball;
  return ball.map((part) => picked(part, rows, cols, (k) => Math.floor(k / cols) * width + (k % cols)));
}

/** Of a square ball, as a column. */
export const diagonalOf = (ball: Ball): Ball => picked(ball, ball.rows, 1, (k) => k * (ball.rows + 1));

/** Roughly log₂ of the larger of ‖·‖₁ and ‖·‖∞, and at least zero: the bits that a product with it can cost. */
export const roughGrowth = ({ re, im }: ComplexBall): number =>
  Math.max(0, ...[re, im].flatMap(({ norms }) => [norms.row.log2, norms.column.log2])) + 1;
