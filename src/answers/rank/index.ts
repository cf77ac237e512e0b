import { labelsOfUnknowns, run, type Answer, type Decision } from '../../front/answer.js';
import { byMethod } from '../../front/method.js';
import { RANK_OPTIONS, type RankOptions } from '../../front/rank-options.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { rankOf } from '../../verify/linear/rank.js';
import { projectorTask } from '../../verify/sandwich/solver.js';
import { nullspaceOf, wholeNullspaceOf } from './nullspace.js';

export interface NullspaceOptions<T> extends RankOptions<T, 'nullspace'> {
  /** Scales each column to whole numbers without a common factor. The rank is then exact, in `float` too. */
  readonly integer?: boolean;
}

export const RANK: Decision<'A', number> = {
  name: 'rank',
  operands: ['A'],
  isAlwaysProved: true,
  summary: 'the rank of A',
  options: RANK_OPTIONS,
  takesOwnMode: true,
  decide(problem) {
    const found = rankOf(problem, problem.data.A);
    // A method finds the projector, and fails unless its trace is this rank.
    const task = projectorTask(problem, problem.data.A);
    // The projector is not the answer, so its enclosures must not be kept.
    byMethod(problem, { ...task, byDefault: (setting) => task.byDefault({ ...setting, keep: undefined }) });
    return found;
  },
};

export const NULLSPACE: Answer<'A', NullspaceOptions<unknown>> = {
  name: 'nullspace',
  operands: ['A'],
  summary: 'columns that span the null space of A',
  labels: labelsOfUnknowns,
  largest: ({ A }) => [A.cols, A.cols - A.rows],
  notUnique: 'all',
  options: {
    ...RANK_OPTIONS,
    integer: { type: 'boolean', flag: { help: 'whole numbers without a common factor', label: 'Whole numbers' } },
  },
  takesOwnMode: true,
  pose: ({ data, options }) => ({
    byDefault: (setting) => (options.integer ? wholeNullspaceOf : nullspaceOf)(setting, data.A),
  }),
};

/**
 * The rank: proved for point data (docs/proofs/exact.md), and by a tolerance in `float`.
 * @throws NotProvedError for interval data, unless every member is proved to have the same rank.
 */
export function rank<T = never>(a: MatrixLike<unknown>, options: RankOptions<T, 'rank'> = {}): number {
  return run(RANK, { A: a }, options);
}

/**
 * Columns that span the null space. For point data they are those of the reduced row echelon form: each has a one at a
 * column that depends on those before it.
 * @throws NotProvedError for interval data, unless every member is proved to have the same rank.
 * @example
 * nullspace([[2, 0, -2], [0, 2, -1]], { integer: true }); // (2, 1, 2), for 2 H₂ + O₂ → 2 H₂O
 */
export function nullspace<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: NullspaceOptions<T> = {},
): Matrix<ScalarOf<A, T>> {
  return run(NULLSPACE, { A: a }, options) as Matrix<never>;
}
