/** The reduced row echelon form. See docs/proofs/everyday.md. */
import { nearOne } from '../../approx/near-one.js';
import { NotProvedError, SPLIT_ADVICE, unless } from '../../errors.js';
import { independentColumns, othersThan } from '../../exact/columns.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { shortNullspace } from '../../exact/short-nullspace.js';
import { echelonMinor } from '../../factor/echelon.js';
import { toleranceFor } from '../../factor/numerical-rank.js';
import { run, type Decision } from '../../front/answer.js';
import { RANK_OPTIONS, type RankOptions } from '../../front/rank-options.js';
import { shownOrder } from '../../front/shown-order.js';
import { fitting, hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import { frobenius } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import { inverseOrder, masked } from '../../matrix/masks.js';
import { Matrix, range } from '../../matrix/matrix.js';
import { isBuiltIn, isFloat } from '../../matrix/mode.js';
import { pointModeOf } from '../../matrix/modes/family.js';
import type { Given, Points, Scalar } from '../../matrix/roles.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { minorOfUncertain, rankOf, type Minor, type RankSetting } from '../../verify/linear/rank.js';
import { LINEAR_SYSTEM } from '../../verify/linear/solver.js';
import { solveWith, UNKEPT } from '../../verify/solver.js';

export interface Rref<T> {
  readonly R: Matrix<T>;
  /** The column of the leading one in each row that is not zero, counted from 0. */
  readonly pivots: number[];
}

/** A submatrix of this order in the first columns, which is regular for every member. */
export function leadingMinor(a: Given, order: number): Minor | undefined {
  const found = unless(['NOT_PROVED'], () => minorOfUncertain(a.slice(0, a.rows, 0, order)));
  return /* acceptance */ found?.rows.length === order ? { rows: found.rows, cols: range(0, order) } : undefined;
}

/** Writes the other columns in those of a largest regular submatrix. */
export function inTermsOf({ rows, cols }: Minor, a: Given, { mode, options }: RankSetting): Given {
  const [A, B] = [cols, othersThan(cols, a.cols)].map((own) => a.select(rows, own));
  if (B.rows * B.cols === 0) return B.to(mode);
  return solveWith(LINEAR_SYSTEM, { A, B }, { mode, options, keep: UNKEPT });
}

interface Dependence {
  readonly pivots: Int32Array;
  /** The other columns in terms of those. */
  readonly factors: Given;
}

const through = (minor: Minor, a: Given, setting: RankSetting): Dependence => ({
  pivots: minor.cols,
  factors: inTermsOf(minor, a, setting),
});

function ofMembers(a: Given, setting: RankSetting): Dependence {
  const minor = leadingMinor(a, minorOfUncertain(a).cols.length);
  if (minor) return through(minor, a, setting);
  throw new NotProvedError(
    `the first columns are not proved independent for every member, and the form jumps where a pivot vanishes; ${SPLIT_ADVICE}`,
    'RANK_NOT_PROVED',
  );
}

function ofPoints(a: Points, setting: RankSetting): Dependence {
  const [cols, basis] = [independentColumns(a), shortNullspace(a)];
  if (basis) return { pivots: cols, factors: fitting(basis.select(cols).neg(), setting.mode).to(setting.mode) };
  return through({ rows: new ExactSystem(a.select(range(0, a.rows), cols)).minor().rows, cols }, a, setting);
}

function inFloat(given: Given, setting: RankSetting): Dependence {
  const a = nearOne(given, pointModeOf(setting.mode)).matrix;
  const least = roughLog2Max(toleranceFor(a, setting.options.rankTolerance).mul(frobenius(a)));
  return through(echelonMinor(a, least, rankOf(setting, given)), a, setting);
}

function dependenceOf(setting: RankSetting, a: Given): Dependence {
  if (a.rows * a.cols === 0) return through({ rows: range(0, 0), cols: range(0, 0) }, a, setting);
  if (!isBuiltIn(setting.mode)) return through(echelonMinor(a), a, setting);
  if (isFloat(setting.mode)) return inFloat(a, setting);
  return hasIntervals(a) ? ofMembers(a, setting) : ofPoints(pointsOf(a), setting);
}

export function rrefOf(setting: RankSetting, a: Given): Rref<Scalar> {
  const [{ pivots, factors }, { mode }] = [dependenceOf(setting, a), setting];
  const free = othersThan(pivots, a.cols);
  const top = Matrix.blocks([
    [Matrix.identity(pivots.length, mode), masked(factors, (i, j) => /* refusal */ free[j] > pivots[i])],
  ]);
  const stacked = Matrix.blocks([[top], [Matrix.zeros(a.rows - pivots.length, a.cols, mode)]]);
  return { R: stacked.select(range(0, a.rows), inverseOrder([...pivots, ...free])), pivots: [...pivots] };
}

export const RREF: Decision<'A', Rref<Scalar>> = {
  name: 'rref',
  operands: ['A'],
  summary: 'the reduced row echelon form of A, and its pivot columns',
  labels: ([a], part) => (part === 'R' ? { colLabels: a.colLabels } : {}),
  parts: ['R', 'pivots'],
  options: RANK_OPTIONS,
  takesOwnMode: true,
  decide: (problem) => rrefOf(problem, problem.data.A),
  show: ({ R, pivots }) => ({ R, pivots: shownOrder(pivots) }),
};

/**
 * The reduced row echelon form. Its pivots are proved, except in `float`, where `rankTolerance` decides them
 * (docs/proofs/everyday.md).
 * @throws NotProvedError for interval data, unless its pivots are proved to be the first columns for every member.
 * @example
 * rref([[1, 2, 3], [2, 4, 7]], { mode: exact }).pivots; // [0, 2]
 */
export function rref<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Omit<RankOptions<T>, 'method'> = {},
): Rref<ScalarOf<A, T>> {
  return run(RREF, { A: a }, options) as Rref<never>;
}
