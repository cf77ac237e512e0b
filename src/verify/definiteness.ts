/** Whether a Hermitian matrix is positive definite. See docs/proofs/generalized.md. */
import { nearOne } from '../approx/near-one.js';
import { independentColumns } from '../exact/columns.js';
import { factorHermitian, inverseCholeskyOf, type Ldl } from '../factor/hermitian.js';
import { solveTriangular } from '../factor/triangular.js';
import {
  hasIntervals,
  isBoundedMatrix,
  isPositive,
  magnitudes,
  pointsOf,
  toExactEnds,
  toIntervals,
  toPoints,
} from '../matrix/enclosure.js';
import { ones, plusIdentity, realOf } from '../matrix/entrywise.js';
import { offDiagonal } from '../matrix/masks.js';
import { Matrix, range, type Given, type Intervals, type PointEntry, type Points } from '../matrix/matrix.js';
import { intervalModeOf, pointModeOf } from '../matrix/modes/family.js';
import { scaled, shifted } from '../matrix/scaling.js';
import { entrySizes, isZeroMatrix } from '../matrix/sizes.js';

/** Up to this order, exact elimination is cheaper than more digits. */
const EXACT_ORDER = 12;
const LONGER_DIGITS = [50, 250];

/** X·A·X* has a positive, strictly dominant diagonal, for an approximate inverse X of the Cholesky factor. */
export function isDominantAfterCongruence(a: Intervals, factors: Ldl<PointEntry>): boolean {
  const points = inverseCholeskyOf(factors);
  if (!isBoundedMatrix(points)) return false;
  const x = points.to(a.mode);
  const product = x.mul(a).mul(x.adjoint());
  if (!isBoundedMatrix(product)) return false;
  const others = magnitudes(offDiagonal(product));
  return isPositive(realOf(product.diagonal()).sub(/* error term */ others.mul(ones(a.rows, 1, others.mode))));
}

/** x*·A·x < 0 for all members, where x belongs to the first pivot that is not positive. */
export function hasNegativeDirection(a: Intervals, { L, D }: Ldl<PointEntry>): boolean {
  const order = 1 + range(0, a.rows).findIndex((k) => !isPositive(realOf(D.row(k))));
  const leading = <T>(matrix: Matrix<T>): Matrix<T> => matrix.slice(0, order, 0, order);
  const x = solveTriangular(leading(L).adjoint(), Matrix.identity(order, L.mode).column(order - 1), 'upper');
  if (!isBoundedMatrix(x)) return false;
  const form = x.to(a.mode).adjoint().mul(leading(a)).mul(x);
  return isBoundedMatrix(form) && isPositive(realOf(form).neg());
}

function verdictAt(given: Given, precision: 'binary64' | number): boolean | undefined {
  const shifts = Int32Array.from(entrySizes(given.diagonal(), 'largest'), (size) => -size / 2);
  const isShort = given.store.kind === 'doubles' && precision === 'binary64';
  const exactEnds = toIntervals(given, isShort ? 'binary64' : 'exact');
  const a = scaled(exactEnds, { rows: shifts, cols: shifts }).to(intervalModeOf(given.mode, precision));
  const factors = isBoundedMatrix(a) && factorHermitian(toPoints(a));
  if (!factors) return undefined;
  if (isPositive(realOf(factors.D))) return isDominantAfterCongruence(a, factors) || undefined;
  if (/* acceptance */ hasNegativeDirection(a, factors)) return false;
  return undefined;
}

/** Pivots that are only rounding have any sign, so a few more than the first of them nearly always include a negative one. */
const SPARE_ORDER = 8;

/** Taking 2 to minus this power off the diagonal turns a pivot negative that is zero but for rounding. */
const NUDGE_BITS = 50;

/** Of the leading block that is likely to be the first that is not definite. */
function suspectOrder(a: Points): number {
  const near = nearOne(a, pointModeOf(a.mode, 'binary64')).matrix;
  const nudged = plusIdentity(near, shifted(Matrix.identity(1, near.mode), -NUDGE_BITS).neg());
  const pivots = factorHermitian(nudged)?.D;
  const first = pivots ? range(0, a.rows).findIndex((k) => !isPositive(realOf(pivots.row(k)))) : -1;
  return first < 0 ? a.rows : first + SPARE_ORDER;
}

function isDefinitePoints(a: Points): boolean {
  const quick = verdictAt(a, 'binary64');
  if (quick !== undefined) return quick;
  const order = a.rows > EXACT_ORDER ? suspectOrder(a) : a.rows;
  if (4 * order < 3 * a.rows && /* refusal */ !inLongerNumbers(a.slice(0, order, 0, order))) return false;
  return inLongerNumbers(a);
}

function inLongerNumbers(a: Points): boolean {
  for (const precision of a.rows > EXACT_ORDER ? LONGER_DIGITS : []) {
    const verdict = verdictAt(a, precision);
    if (verdict !== undefined) return verdict;
  }
  const factors = factorHermitian(toExactEnds(a));
  return factors !== undefined && isPositive(realOf(factors.D));
}

/**
 * For Hermitian point data, always decided. For interval data that equals its adjoint: true if every Hermitian member
 * is positive definite, false if one is not, and undefined if neither is proved.
 */
export function isDefinite(a: Given): boolean | undefined {
  if (!hasIntervals(a)) return isDefinitePoints(pointsOf(a));
  return verdictAt(a, 'binary64') ?? (isDefinitePoints(pointsOf(a)) ? undefined : false);
}

/** Whether data that equals its adjoint is proved positive semidefinite. With intervals, it is of the Hermitian members. */
export function isSemidefinite(a: Given): boolean {
  if (/* refusal */ !isPositive(realOf(a.diagonal()), true)) return false;
  const kept = hasIntervals(a)
    ? range(0, a.rows).filter((i) => /* refusal */ !isZeroMatrix(a.row(i)))
    : independentColumns(pointsOf(a));
  return /* acceptance */ kept.length === 0 || /* acceptance */ isDefinite(a.select(kept, kept)) === true;
}
