/** The singular values, and the two numbers that come from them. See docs/proofs/spectrum.md. */
import { InputError, NoSolutionError, withNullVectorOf } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { run, type Answer } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import type { Problem } from '../../front/problem.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { RealOf } from '../../matrix/modes/complex.js';
import { regularityOf } from '../../verify/linear/interval-data.js';
import { descending, largest, picked, quotient } from './prove.js';
import { singularAmong } from '../../verify/tolerance/singular-between.js';
import { conditionModel, singularModel } from '../../verify/tolerance/singular-value-model.js';

function requireFullRank({ data: { A: a }, options }: Problem<'A'>): void {
  if (a.rows * a.cols === 0)
    throw new InputError('an empty matrix has no condition number; give at least one entry', 'SHAPE');
  const found = a.rows === a.cols ? regularityOf(a, options) : undefined;
  if (found?.status === 'disproved') {
    const witness = !hasIntervals(a) ? withNullVectorOf({}, found) : found;
    throw new NoSolutionError(
      'the condition number is infinite, since the matrix is singular; svdvals shows the singular values',
      witness,
    );
  }
  if (!found && new ExactSystem(pointsOf(a)).rank() < Math.min(a.rows, a.cols))
    throw new NoSolutionError(
      'the condition number is infinite, since the rank is not full; svdvals shows the singular values',
    );
}

export const SVDVALS: Answer<'A'> = {
  name: 'svdvals',
  operands: ['A'],
  summary: 'the singular values of A, descending',
  pose: ({ data }) => picked(data, descending),
  model: singularModel,
};

export const NORM_2: Answer<'A'> = {
  name: 'norm2',
  operands: ['A'],
  summary: 'the 2-norm of A',
  pose: ({ data }) => picked(data, largest),
  model: singularModel,
};

export const COND: Answer<'A'> = {
  name: 'cond',
  operands: ['A'],
  summary: 'the condition number of A in the 2-norm',
  pose(problem) {
    requireFullRank(problem);
    return picked(problem.data, quotient);
  },
  model: (family) => ({ ...conditionModel(family), refute: (members) => singularAmong(family, members) }),
};

/**
 * The min(rows, cols) singular values as a descending column: tight for point data, where zeros are exact.
 * @example
 * svdvals([[3, 0], [4, 0]], { mode: exact }); // 5 and 0
 */
export function svdvals<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> = {},
): Matrix<RealOf<ScalarOf<A, T>>> {
  return run(SVDVALS, { A: a }, options) as Matrix<never>;
}

/** The 2-norm, which is the largest singular value. */
export function norm2<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> = {},
): RealOf<ScalarOf<A, T>> {
  return run(NORM_2, { A: a }, options).get(0, 0) as never;
}

/**
 * The condition number in the 2-norm: the largest singular value over the least.
 * @throws NoSolutionError if the rank is not full.
 */
export function cond<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> = {},
): RealOf<ScalarOf<A, T>> {
  return run(COND, { A: a }, options).get(0, 0) as never;
}
