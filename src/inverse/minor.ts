/** A largest regular submatrix of point data: proved, except in `float`, where the rank has a tolerance. */
import { eliminateCompletely } from '../factor/elimination.js';
import { numericalRank } from '../factor/numerical-rank.js';
import type { Options } from '../iteration/method.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Problem } from '../proof/problem.js';
import { ExactSystem } from './exact/exact-system.js';
import { nearOne } from './near-one.js';

export interface RankOptions<T, Answer extends string = string> extends Options<T, Answer> {
  /**
   * In `float`: a singular value of at most this share of the largest counts as zero.
   * The default is NumPy's, max(rows, cols)·2^-52. Every other mode proves the rank.
   */
  readonly rankTolerance?: number;
}

export const RANK_OPTIONS = { rankTolerance: 'number' };

export type RankProblem = Problem<RankOptions<unknown, never>>;

export interface Minor {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

/** The first pivots of an elimination with complete pivoting. */
export function pivotMinor(a: Matrix<unknown>, most: number = Infinity): Minor {
  const { U, rowOrder, colOrder } = eliminateCompletely(a, (_, step) => step === most);
  return { rows: rowOrder.slice(0, U.rows), cols: colOrder.slice(0, U.rows) };
}

export function minorOf({ kind, mode, options }: RankProblem, a: Matrix<unknown>): Minor {
  if (kind === 'custom') return pivotMinor(a);
  if (kind !== 'float') return new ExactSystem(a).minor();
  const floats = nearOne(a, mode).matrix;
  return pivotMinor(floats, numericalRank(floats, options.rankTolerance));
}
