/** Encloses the polar factors of point data. See docs/proofs/functions.md. */
import type { NearRoot } from '../../approx/square-root.js';
import { cached, type LazyBall } from '../../ball/matrix.js';
import { multiplyToBits } from '../../ball/product.js';
import { transposedBall } from '../../ball/rearrange.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { intersect, toExactPoints } from '../../matrix/enclosure.js';
import { leading, realOf } from '../../matrix/entrywise.js';
import { placed } from '../../matrix/masks.js';
import type { Matrix } from '../../matrix/matrix.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Exact, Points } from '../../matrix/roles.js';
import { shifted, unscaled } from '../../matrix/scaling.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { proved, type RungIn } from '../../verify/enclosure.js';
import { Balanced } from '../../verify/function/blocks.js';
import { contextOf, overRootOf, startedAt } from '../../verify/function/square-root.js';
import type { Guess } from '../../verify/guess.js';
import type { LadderOptions } from '../../verify/ladder.js';

/** A = U·H, where U has A's shape and orthonormal columns (rows, if A is wide), and H is positive semidefinite. */
export interface PolarFactors<F> {
  readonly U: F;
  readonly H: F;
}

/** The tall one of a matrix and its adjoint, by the shape of `like`. It undoes itself. */
export function upright<T>(matrix: Matrix<T>, like: Points): Matrix<T> {
  return like.rows < like.cols ? matrix.adjoint() : matrix;
}

/** With rows of zeros below it, up to that height. */
export function padded(top: Exact, rows: number): Exact {
  return placed(top, rows, top.cols, (i, j) => (i < top.rows ? i * top.cols + j : -1));
}

/** The top square of a tall matrix has no greater rank, and so has enough of them. */
function leftNullVectors(a: Points, count: number): Exact {
  return padded(leading(new ExactSystem(a.slice(0, a.cols).adjoint()).nullspace(), count), a.rows);
}

/** A tall matrix of full rank whose unitary factor is one of A's: `wanted`, if that is given. */
export function completed(a: Points, wanted?: Exact): Points {
  const right = new ExactSystem(a).nullspace();
  if (right.cols === 0) return a;
  const left = wanted?.mul(right) ?? leftNullVectors(a, right.cols);
  const filling = left.mul(right.adjoint());
  return toExactPoints(a).add(
    shifted(filling, isZeroMatrix(a) ? 0 : Math.round(roughLog2Max(a) - roughLog2Max(filling))),
  );
}

/** AᵀB. */
function crossProduct(a: LazyBall, b: LazyBall): LazyBall {
  const guard = roughLog2(a(0).rows);
  return cached((bits) => multiplyToBits(transposedBall(a(bits + guard)), b(bits + guard), bits));
}

export function enclosedFactors(given: Points, options: LadderOptions, near?: NearRoot | Guess): PolarFactors<RungIn> {
  const points = realIfPossible(given);
  const { rows, cols } = points;
  const [own, square] = [rows, cols].map((height) => new Balanced(points, unscaled(height, cols)));
  const full = own.source(upright(completed(upright(points, points)), points));
  const asTall = (source: LazyBall): LazyBall =>
    rows < cols ? cached((bits) => transposedBall(source(bits))) : source;
  const tall = asTall(full);
  const context = startedAt(
    contextOf(() => undefined, points, options, near),
    (guess) => crossProduct(asTall(own.source(points === given ? guess : realOf(guess))), tall),
  );
  const unitary = overRootOf(tall, crossProduct(tall, tall), context);
  const u = asTall(unitary);
  const hermitian = square.enclosure(crossProduct(u, own.source(points)));
  return {
    U: own.enclosure(u),
    H: (mode) => (bits) => {
      const found = hermitian(mode)(bits);
      return found && proved(intersect(found, found.adjoint()));
    },
  };
}
