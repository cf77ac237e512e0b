import type { Options } from '../iteration/method.js';
import type { MatrixLike } from '../matrix/input.js';
import type { Matrix } from '../matrix/matrix.js';
import { answer, type ScalarOf } from '../proof/problem.js';
import { solveProblem } from './solve.js';

/**
 * The inverse of a square matrix.
 * In an interval mode it is a proved enclosure, tight for point data (docs/proofs/inverse.md).
 * @throws NoSolutionError with a null vector if the matrix is singular.
 * @example
 * inv([['0.9', '0.2'], ['-0.3', '0.8']]).get(0, 0); // an Interval around 40/39
 */
export function inv<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Options<T, 'inv'> = {},
): Matrix<ScalarOf<A, T>> {
  return answer('inv', { A: a }, options, {}, solveProblem) as Matrix<never>;
}
