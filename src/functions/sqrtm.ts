import { ExactSystem } from '../inverse/exact/exact-system.js';
import type { Options } from '../iteration/method.js';
import { exactly } from '../matrix/enclosure.js';
import type { MatrixLike } from '../matrix/input.js';
import type { Matrix } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { shifted } from '../matrix/scaling.js';
import { isZeroMatrix, largestSize } from '../matrix/sizes.js';
import { answer, type ScalarOf } from '../proof/problem.js';
import { isHermitian } from '../spectrum/spectrum.js';
import { requireOffCut } from './domain.js';
import { byMethodOrDefault, type MatrixFunction } from './evaluate.js';
import { deviations, rootRadius } from './perturbation.js';
import { principalRoot, rationalRoot } from './principal-root.js';

/** The root of A is that of `regular`, less any `excess`. */
export interface Lifted {
  readonly regular: Matrix<unknown>;
  readonly excess?: Matrix<unknown>;
}

/** Moves the zero eigenvalues of a Hermitian matrix to a power of four, and leaves the others. */
export function lifted(points: Matrix<unknown>): Lifted {
  const basis = isHermitian(points) && new ExactSystem(points).nullspace();
  if (!basis || basis.cols === 0) return { regular: points };
  const projector = basis.mul(new ExactSystem(basis.adjoint().mul(basis)).solve(basis.adjoint()));
  const half = isZeroMatrix(points) ? 0 : Math.round(largestSize(points) / 2);
  return { regular: exactly(points).add(shifted(projector, 2 * half)), excess: shifted(projector, half) };
}

export const SQUARE_ROOT: MatrixFunction = {
  requireDefined(all, options) {
    for (const points of all) requireOffCut(lifted(points).regular, 'principal square root', options);
  },
  enclose(points, context) {
    if (isZeroMatrix(points)) return (mode) => () => points.to(mode);
    const { regular, excess } = lifted(points);
    const root = principalRoot(regular, context);
    if (!excess) return root;
    return (mode) => (bits) =>
      root(variantOf(mode, { precision: 'exact' }))(bits)
        ?.sub(excess)
        .to(mode);
  },
  rational(points, context) {
    const { regular, excess } = lifted(points);
    const root = rationalRoot(regular, context);
    return root && excess ? root.sub(excess) : root;
  },
  deviations: ({ offset, value }) => deviations(value, (view) => rootRadius(view, value, offset)?.r),
};

/**
 * The principal square root, whose eigenvalues have positive real parts; for a singular positive semidefinite matrix,
 * the semidefinite root. In an interval mode it is a proved enclosure, tight for point data (docs/proofs/functions.md).
 * @throws NoSolutionError that names an eigenvalue in (−∞, 0].
 * @throws NotProvedError in `exact` if the root is not rational.
 * @example
 * sqrtm([[5, 4], [4, 5]], { mode: exact }); // [[2, 1], [1, 2]]
 */
export function sqrtm<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Options<T, 'sqrtm'> = {},
): Matrix<ScalarOf<A, T>> {
  return answer('sqrtm', { A: a }, options, {}, byMethodOrDefault(SQUARE_ROOT)) as Matrix<never>;
}
