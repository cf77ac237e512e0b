/** Proves eigenvalues exactly zero. See docs/proofs/sparse.md. */
import type { Ball } from '../../ball/ball.js';
import { ballOf, matrixOf } from '../../ball/matrix.js';
import { multiplyBalls } from '../../ball/product.js';
import { withRows } from '../../ball/rearrange.js';
import { unlessBrokenDown } from '../../errors.js';
import { Matrix, range, type Exact } from '../../matrix/matrix.js';
import { float } from '../../matrix/modes/float.js';
import { exact } from '../../matrix/modes/rational.js';
import { unscaled } from '../../matrix/scaling.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { exactImage, type Sparse } from '../../sparse/data.js';
import { addScaled, columnsOf, divide, placeOfLargest } from '../../sparse/vectors.js';
import { dividePoints } from '../linear/solver.js';
import { withSmallDenominators } from '../recognize.js';

const centreOf = (ball: Ball): Exact => matrixOf(ball.centre(), unscaled(ball.rows, ball.cols), exact);

/** The rows in which Gauss and Jordan's elimination of these columns finds its pivots. */
function roughPivots(x: Ball, columns: readonly number[]): Int32Array {
  const vectors = columnsOf(matrixOf(x, unscaled(x.rows, x.cols), float).select(range(0, x.rows), columns));
  return Int32Array.from(vectors, (vector) => {
    const pivot = placeOfLargest(vector);
    divide(vector, vector[pivot]);
    for (const other of vectors) if (other !== vector) addScaled(other, -other[pivot], vector);
    return pivot;
  });
}

/** The combinations of X that H takes to zero, and that are the identity in the rows of the pivots. */
function roughWeights(x: Ball, h: Exact, zeros: readonly number[], pivots: Int32Array): Exact {
  const others = range(0, h.rows).filter((k) => !zeros.includes(k));
  const conditions = Matrix.blocks([[centreOf(withRows(x, pivots))], [h.select(others)]]);
  return dividePoints(conditions, Matrix.identity(h.rows, exact).slice(0, h.rows, 0, zeros.length));
}

/**
 * Whether A takes as many independent vectors exactly to zero as `zeros` names columns of X. They are guessed from
 * so many bits of X, whose Rayleigh quotient is H.
 */
export function hasNullity(a: Sparse, x: Ball, h: Ball, zeros: readonly number[], bits: number): boolean {
  const pivots = roughPivots(x, zeros);
  const weights = unlessBrokenDown(() => roughWeights(x, centreOf(h), zeros, pivots));
  const basis = weights && multiplyBalls(x, ballOf(weights, unscaled(h.rows, zeros.length), 2 * bits), -2 * bits);
  const guess = basis && withSmallDenominators(centreOf(basis), bits);
  if (!guess) return false;
  const areIndependent = /* acceptance */ isZeroMatrix(guess.select(pivots).sub(Matrix.identity(pivots.length, exact)));
  return areIndependent && /* acceptance */ isZeroMatrix(exactImage(a, guess));
}
