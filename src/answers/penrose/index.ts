/** See docs/proofs/generalized.md. */
import { run, type Decision } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import { largestEntry, realOf } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import { offDiagonal } from '../../matrix/masks.js';
import { Matrix, type AnyMode, type Given, type Scalar } from '../../matrix/matrix.js';
import { backendOf, isEnclosing } from '../../matrix/mode.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { checkShape } from '../../matrix/shapes.js';
import { entrySizes, isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { ofParts, partsOf } from '../../matrix/store.js';
import { exactProduct } from '../../verify/sandwich/sandwich.js';

type Four<V> = readonly [V, V, V, V];

/** In order: A·X·A = A, X·A·X = X, (A·X)* = A·X, (X·A)* = X·A. */
export interface Penrose<T> {
  /** For interval data: true if it holds for all members, false if for none, and otherwise undefined. */
  readonly holds: Four<boolean | undefined>;
  /** Left side minus right side, computed exactly and then rounded into the mode. */
  readonly residuals: Four<Matrix<T>>;
}

/** M* − M. The real part of its diagonal is zero, which interval subtraction would not see. */
function skewPart(matrix: Given): Given {
  const skew = matrix.adjoint().sub(matrix);
  if (!isEnclosing(skew.mode)) return skew;
  const [, ...imaginary] = partsOf(skew.store);
  return skew.withStore(ofParts([offDiagonal(realOf(skew)).store, ...imaginary]));
}

/** Exact for points; for intervals it holds the residuals of all members. */
function penroseResiduals(a: Given, x: Given): Four<Given> {
  const [ax, xa] = [exactProduct(a, x), exactProduct(x, a)];
  return [exactProduct(ax, a).sub(a), exactProduct(xa, x).sub(x), skewPart(ax), skewPart(xa)];
}

/** A residual past binary64's range becomes the largest double, so that the verdict is not lost with it. */
function capped(residual: Given, mode: AnyMode): Given {
  const overflows = backendOf(mode).format?.precision === 'binary64' && roughLog2Max(residual) > 1023;
  return (overflows ? residual.to(intervalModeOf(mode)) : residual).to(mode);
}

function verdictOn(residual: Given): boolean | undefined {
  if (/* acceptance */ isZeroMatrix(residual)) return true;
  return entrySizes(residual, 'least').some((size) => size > -Infinity) ? false : undefined;
}

const EQUATIONS = ['AXA = A', 'XAX = X', '(AX)* = AX', '(XA)* = XA'];

export const PENROSE: Decision<'A' | 'X', Penrose<Scalar>> = {
  name: 'penrose',
  operands: ['A', 'X'],
  largest: ({ A }) => [Math.max(A.rows, A.cols), Math.max(A.rows, A.cols)],
  summary: 'the largest residual of X in each of the four Penrose equations',
  takesOwnMode: true,
  decide({ data: { A, X }, mode }) {
    checkShape(X, 'X', A.cols, A.rows);
    const residuals = penroseResiduals(A, X);
    return { holds: residuals.map(verdictOn), residuals: residuals.map((residual) => capped(residual, mode)) } as never;
  },
  show({ holds, residuals }, _, remark) {
    const verdicts = holds.map((verdict) => (verdict === undefined ? 'is undecided' : verdict ? 'holds' : 'fails'));
    remark(EQUATIONS.map((equation, k) => `${equation} ${verdicts[k]}`).join('; '));
    return Matrix.blocks(residuals.map((residual) => [largestEntry(residual)]));
  },
};

/**
 * Which of the four Penrose equations X satisfies. For point data each is decided exactly, in every mode.
 * @example
 * penrose([[1, 0], [0, 0]], [[1, 0], [0, 7]]).holds; // [true, false, true, true]
 */
export function penrose<const A extends MatrixLike<unknown>, const X extends MatrixLike<unknown>, T = never>(
  a: A,
  x: X,
  options: BaseOptions<T> = {},
): Penrose<ScalarOfAll<[A, X], T>> {
  return run(PENROSE, { A: a, X: x }, options) as never;
}
