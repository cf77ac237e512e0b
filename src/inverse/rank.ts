import { NotProvedError, SPLIT_ADVICE } from '../errors.js';
import { eliminateCompletely, nullspaceOfFactors } from '../factor/elimination.js';
import { numericalRank } from '../factor/numerical-rank.js';
import { byMethod } from '../iteration/method.js';
import { centred, unrounded } from '../matrix/enclosure.js';
import type { MatrixLike } from '../matrix/input.js';
import { Matrix, range } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { scaled } from '../matrix/scaling.js';
import { isPointStore } from '../matrix/store.js';
import { balance } from '../proof/balance.js';
import { answer, fromExact, type ScalarOf } from '../proof/problem.js';
import { ExactSystem } from './exact/exact-system.js';
import { regularityOf } from './is-regular.js';
import { RANK_OPTIONS, pivotMinor, type Minor, type RankOptions, type RankProblem } from './minor.js';
import { nearOne } from './near-one.js';

/** No member's rank exceeds that of the rows known exactly plus the number of the others. */
function rankCeiling(a: Matrix<unknown>): number {
  const certain = range(0, a.rows).filter((row) => /* acceptance */ isPointStore(a.row(row).store));
  const others = a.rows - certain.length;
  return new ExactSystem(a.select(certain)).rank() + /* error term */ others;
}

/** Submatrices of this order that may be regular, the cheapest guesses first. */
function* likelyMinors(a: Matrix<unknown>, order: number): Generator<Minor> {
  if (order === a.rows && order === a.cols) return yield { rows: range(0, order), cols: range(0, order) };
  const balanced = scaled(unrounded(a), balance(a)).to(variantOf(a.mode, { encloses: true, precision: 'binary64' }));
  yield pivotMinor(balanced.to(variantOf(balanced.mode, { encloses: false })), order);
  yield new ExactSystem(centred(a).centre).minor();
  try {
    // Elimination in intervals prefers the entries that are farthest from zero.
    yield pivotMinor(balanced, order);
  } catch (error) {
    if (!(error instanceof NotProvedError) || error.code !== 'NOT_PROVED') throw error;
  }
}

/** The rank that every member has. */
export function rankOfUncertain(a: Matrix<unknown>): number {
  const ceiling = Math.min(rankCeiling(a), rankCeiling(a.transpose()));
  for (const { rows, cols } of likelyMinors(a, ceiling)) {
    if (/* refusal */ rows.length !== ceiling) continue;
    if (/* acceptance */ regularityOf(a.select(rows, cols), {}).status === 'proved') return ceiling;
  }
  throw new NotProvedError(`the members of the interval matrix are not proved to have one rank; ${SPLIT_ADVICE}`);
}

function rankOf({ data: [a], kind, mode, options }: RankProblem): number {
  if (kind === 'uncertain') return rankOfUncertain(a);
  if (kind === 'float') return numericalRank(nearOne(a, mode).matrix, options.rankTolerance);
  return kind === 'custom' ? pivotMinor(a).rows.length : new ExactSystem(a).rank();
}

function nullspaceOf(problem: RankProblem): Matrix<unknown> {
  const { kind, mode } = problem;
  const [a] = problem.data;
  if (kind === 'float' || kind === 'custom') {
    const most = kind === 'float' ? rankOf(problem) : Infinity;
    return nullspaceOfFactors(
      eliminateCompletely(kind === 'float' ? nearOne(a, mode).matrix : a, (_, step) => step === most),
    );
  }
  if (kind !== 'uncertain') return fromExact(problem, new ExactSystem(a).nullspace());
  if (/* acceptance */ rankOfUncertain(a) === a.cols) return Matrix.zeros(a.cols, 0, mode);
  throw new NotProvedError(
    'the null space of interval data is enclosed only where it is zero; that of one member can be had in exact',
  );
}

/**
 * The rank: proved for point data (docs/proofs/exact.md), and by a tolerance in `float`.
 * @throws NotProvedError for interval data, unless every member is proved to have the same rank.
 */
export function rank<T = never>(a: MatrixLike<unknown>, options: RankOptions<T, 'rank'> = {}): number {
  return answer('rank', { A: a }, options, RANK_OPTIONS, (problem) => {
    // A method finds the projector, and fails unless its trace is this rank.
    const found = rankOf(problem);
    byMethod(problem, undefined);
    return found;
  });
}

/**
 * Columns that span the null space. For point data they are those of the reduced row echelon form: each has a one at a
 * column that depends on those before it.
 */
export function nullspace<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T, 'nullspace'> = {},
): Matrix<ScalarOf<A, T>> {
  return answer('nullspace', { A: a }, options, RANK_OPTIONS, nullspaceOf) as Matrix<never>;
}
