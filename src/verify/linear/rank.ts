/** A largest regular submatrix of point data: proved, except in `float`, where the rank has a tolerance. */
import { nearOne } from '../../approx/near-one.js';
import { NotProvedError, SPLIT_ADVICE, unless } from '../../errors.js';
import { hasSolution } from '../../exact/consistency.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { eliminateCompletely } from '../../factor/elimination.js';
import { numericalRank } from '../../factor/numerical-rank.js';
import { balance } from '../../matrix/balance.js';
import { centred, hasIntervals, pointsOf, toExactEnds, toPoints } from '../../matrix/enclosure.js';
import { Matrix, range, type Given, type Points } from '../../matrix/matrix.js';
import { isBuiltIn, isFloat } from '../../matrix/mode.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { exact } from '../../matrix/modes/rational.js';
import { scaled } from '../../matrix/scaling.js';
import type { LadderOptions } from '../ladder.js';
import type { Setting } from '../solver.js';
import { regularityOf } from './interval-data.js';

export type RankSetting = Setting<LadderOptions & { readonly rankTolerance?: number }>;

export interface Minor {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

/** The first pivots of an elimination with complete pivoting. */
export function pivotMinor(a: Given, most: number = Infinity): Minor {
  const { U, rowOrder, colOrder } = eliminateCompletely(a, (_, step) => step === most);
  return { rows: rowOrder.slice(0, U.rows), cols: colOrder.slice(0, U.rows) };
}

/** For a rank that is proved, whatever the mode of the answer. */
export const EXACTLY: RankSetting = { mode: exact, options: {} };

export function minorOf({ mode, options }: RankSetting, a: Points): Minor {
  if (!isBuiltIn(mode)) return pivotMinor(a);
  if (!isFloat(mode)) return new ExactSystem(a).minor();
  const floats = nearOne(a, mode).matrix;
  return pivotMinor(floats, numericalRank(floats, options.rankTolerance));
}

/** No member's rank exceeds that of the rows known exactly plus the number of the others. */
function rankCeiling(a: Given): number {
  const certain = range(0, a.rows).filter((row) => /* acceptance */ !hasIntervals(a.row(row)));
  const others = a.rows - certain.length;
  return new ExactSystem(pointsOf(a.select(certain))).rank() + /* error term */ others;
}

/** Submatrices of this order that may be regular, the cheapest guesses first. */
function* likelyMinors(a: Given, order: number): Generator<Minor> {
  if (order === a.rows && order === a.cols) return yield { rows: range(0, order), cols: range(0, order) };
  const balanced = scaled(toExactEnds(a), balance(a)).to(intervalModeOf(a.mode, 'binary64'));
  yield pivotMinor(toPoints(balanced), order);
  yield new ExactSystem(centred(a).centre).minor();
  // Elimination in intervals prefers the entries that are farthest from zero.
  const farthest = unless(['NOT_PROVED'], () => pivotMinor(balanced, order));
  if (farthest) yield farthest;
}

/** A submatrix that is a largest regular one of every member. */
export function minorOfUncertain(a: Given): Minor {
  const ceiling = Math.min(rankCeiling(a), rankCeiling(a.transpose()));
  for (const { rows, cols } of likelyMinors(a, ceiling)) {
    if (/* refusal */ rows.length !== ceiling) continue;
    if (/* acceptance */ regularityOf(a.select(rows, cols), {}).status === 'proved') return { rows, cols };
  }
  throw new NotProvedError(`the members of the interval matrix are not proved to have one rank; ${SPLIT_ADVICE}`);
}

/** The rank that every member has. */
export const rankOfUncertain = (a: Given): number => minorOfUncertain(a).rows.length;

export function rankOf({ mode, options }: RankSetting, a: Given): number {
  if (hasIntervals(a)) return rankOfUncertain(a);
  if (isFloat(mode)) return numericalRank(nearOne(a, mode).matrix, options.rankTolerance);
  return isBuiltIn(mode) ? new ExactSystem(pointsOf(a)).rank() : pivotMinor(a).rows.length;
}

/** Whether A·X = B has a solution, for point data. Undefined if the time runs out, which leaves the refusal standing. */
export function isConsistent(a: Given, b: Given): boolean | undefined {
  const byElimination = (): boolean => pivotMinor(Matrix.blocks([[a, b]])).rows.length === pivotMinor(a).rows.length;
  return unless(['TIME_LIMIT', 'NOT_PROVED'], () =>
    isBuiltIn(a.mode) ? hasSolution(pointsOf(a), pointsOf(b)) : byElimination(),
  );
}

/** A field of the user's own may be finite. */
export function howMany({ mode }: Given, isSolvable: boolean): string {
  return !isSolvable ? 'no solution' : isBuiltIn(mode) ? 'infinitely many solutions' : 'more than one solution';
}
