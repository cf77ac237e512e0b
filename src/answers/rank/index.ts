import { nearOne } from '../../approx/near-one.js';
import { NotProvedError } from '../../errors.js';
import { eliminateCompletely, nullspaceOfFactors } from '../../factor/elimination.js';
import { labelsOfUnknowns, run, type Answer, type Decision } from '../../front/answer.js';
import { byMethod } from '../../front/method.js';
import { RANK_OPTIONS, type RankOptions } from '../../front/rank-options.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { isBuiltIn, isFloat } from '../../matrix/mode.js';
import { pointModeOf } from '../../matrix/modes/family.js';
import { exact } from '../../matrix/modes/rational.js';
import type { Given } from '../../matrix/roles.js';
import { inMode, type Result } from '../../verify/enclosure.js';
import { rankOf, rankOfUncertain, type RankSetting } from '../../verify/linear/rank.js';
import { projectorTask } from '../../verify/sandwich/solver.js';
import { nullspaceOfPoints } from './prove.js';

function nullspaceOf(setting: RankSetting, a: Given): Result {
  const { mode } = setting;
  if (isFloat(mode) || !isBuiltIn(mode)) {
    const most = isFloat(mode) ? rankOf(setting, a) : Infinity;
    const points = isFloat(mode) ? nearOne(a, pointModeOf(mode)).matrix : pointsOf(a);
    return nullspaceOfFactors(eliminateCompletely(points, (_, step) => step === most));
  }
  if (!hasIntervals(a)) return nullspaceOfPoints(pointsOf(a), setting);
  if (/* acceptance */ rankOfUncertain(a) === a.cols) return inMode(Matrix.zeros(a.cols, 0, exact), mode);
  throw new NotProvedError(
    'the null space of interval data is enclosed only where it is zero; that of one member can be had in exact',
  );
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

export const NULLSPACE: Answer<'A'> = {
  name: 'nullspace',
  operands: ['A'],
  summary: 'columns that span the null space of A',
  labels: labelsOfUnknowns,
  largest: ({ A }) => [A.cols, A.cols - A.rows],
  notUnique: 'all',
  options: RANK_OPTIONS,
  takesOwnMode: true,
  pose: ({ data }) => ({ byDefault: (setting) => nullspaceOf(setting, data.A) }),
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
 */
export function nullspace<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T, 'nullspace'> = {},
): Matrix<ScalarOf<A, T>> {
  return run(NULLSPACE, { A: a }, options) as Matrix<never>;
}
