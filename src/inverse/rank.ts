import { NotProvedError } from '../errors.js';
import { eliminateCompletely, nullspaceOfFactors, type Elimination } from '../factor/elimination.js';
import { findPivot } from '../factor/pivot.js';
import type { MatrixLike } from '../matrix/input.js';
import { Matrix, range } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { isPointStore } from '../matrix/store.js';
import { answer, fromExact, type BaseOptions, type Problem, type ScalarOf } from '../proof/problem.js';
import { roughLog2 } from '../scalar/binary64.js';
import { ExactSystem } from './exact/exact-system.js';
import { regularityOf } from './is-regular.js';

export interface RankOptions<T> extends BaseOptions<T> {
  /** In `float`: a pivot at most this share of the largest counts as zero. The default is max(rows, cols)·2^-52. */
  readonly tolerance?: number;
}

const OWN_OPTIONS = { tolerance: 'number' };

function eliminateToRank({ data: [given], mode, kind, options }: Problem<RankOptions<unknown>>): Elimination<unknown> {
  if (kind === 'custom') return eliminateCompletely(given);
  const a = given.to(mode);
  const { tolerance = Math.max(a.rows, a.cols) * Number.EPSILON } = options;
  const threshold = (findPivot(a)?.size ?? 0) + roughLog2(tolerance);
  return eliminateCompletely(a, ({ size }) => size <= threshold);
}

/** No member's rank exceeds that of the rows known exactly plus the number of the others. */
function rankCeiling(a: Matrix<unknown>): number {
  const certain = range(0, a.rows).filter((row) => isPointStore(a.row(row).store));
  return new ExactSystem(a.select(certain)).rank() + a.rows - certain.length;
}

/** The rank that every member has. */
export function rankOfUncertain(a: Matrix<unknown>): number {
  const ceiling = Math.min(rankCeiling(a), rankCeiling(a.transpose()));
  const midpoint = a.to(variantOf(a.mode, { encloses: false, precision: 'binary64' }));
  const { U, rowOrder, colOrder } = eliminateCompletely(midpoint, (_, step) => step === ceiling);
  const minor = a.select(rowOrder.subarray(0, ceiling), colOrder.subarray(0, ceiling));
  if (U.rows === ceiling && regularityOf(minor, {}).status === 'proved') return ceiling;
  throw new NotProvedError('the members of the interval matrix are not proved to have one rank; narrow the intervals');
}

/** The rank of a posed problem's matrix. */
export function rankOf(problem: Problem<RankOptions<unknown>>): number {
  const [a] = problem.data;
  if (problem.kind === 'uncertain') return rankOfUncertain(a);
  return problem.kind === 'float' || problem.kind === 'custom'
    ? eliminateToRank(problem).U.rows
    : new ExactSystem(a).rank();
}

function nullspaceOf(problem: Problem<RankOptions<unknown>>): Matrix<unknown> {
  const { kind, mode } = problem;
  const [a] = problem.data;
  if (kind === 'float' || kind === 'custom') return nullspaceOfFactors(eliminateToRank(problem));
  if (kind !== 'uncertain') return fromExact(problem, new ExactSystem(a).nullspace());
  if (rankOfUncertain(a) === a.cols) return Matrix.zeros(a.cols, 0, mode);
  throw new NotProvedError('the null space of interval data is enclosed only where it is zero');
}

/**
 * The rank: proved for point data (docs/proofs/exact.md), and by a tolerance in `float`.
 * @throws NotProvedError for interval data, unless every member is proved to have the same rank.
 */
export function rank<T = never>(a: MatrixLike<unknown>, options: RankOptions<T> = {}): number {
  return answer('rank', { A: a }, options, OWN_OPTIONS, rankOf);
}

/**
 * Columns that span the null space. For point data they are those of the reduced row echelon form: each has a one at a
 * column that depends on those before it.
 */
export function nullspace<A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T> = {},
): Matrix<ScalarOf<A, T>> {
  return answer('nullspace', { A: a }, options, OWN_OPTIONS, nullspaceOf) as Matrix<never>;
}
