/** Householder's QR factorization in a rounding point mode, by halves of the columns so that products do the work. */
import { checkTime } from '../kernel/watch.js';
import { absolutes, columnSquares, frobenius, leading, plusIdentity } from '../matrix/entrywise.js';
import { placed } from '../matrix/masks.js';
import { Matrix, range } from '../matrix/matrix.js';
import { rangeShift, shifted } from '../matrix/scaling.js';
import { isZeroMatrix } from '../matrix/sizes.js';
import { findPivot, reorderTail, withFirst } from './pivot.js';

/** A.select(all, colOrder) = Q·R, with orthonormal columns in Q and R upper trapezoidal. */
export interface Qr<T> {
  readonly Q: Matrix<T>;
  readonly R: Matrix<T>;
  readonly colOrder: Int32Array;
}

/** I − V·W·V* is unitary, and times [R; 0] gives the columns that it was made from. */
interface Reflections<T> {
  readonly V: Matrix<T>;
  readonly W: Matrix<T>;
  readonly R: Matrix<T>;
}

/** x/|x| for a 1×1 matrix, and one for zero. */
export function phaseOf<T>(x: Matrix<T>): Matrix<T> {
  return isZeroMatrix(x) ? Matrix.identity(1, x.mode) : x.entrywise('div', absolutes(x));
}

function reflection<T>(given: Matrix<T>): Reflections<T> {
  const shift = rangeShift(given);
  const column = shifted(given, shift);
  const [top, below, one] = [column.row(0), column.slice(1, column.rows), Matrix.identity(1, column.mode)];
  if (isZeroMatrix(below)) return { V: Matrix.blocks([[one], [below]]), W: one.sub(one), R: given.row(0) };
  const length = frobenius(column);
  const R = phaseOf(top).mul(length).neg();
  return {
    V: Matrix.blocks([[one], [below.entrywise('div', top.sub(R))]]),
    W: plusIdentity(absolutes(top).entrywise('div', length)),
    R: shifted(R, -shift),
  };
}

function reflectBack<T>({ V, W }: Reflections<T>, b: Matrix<T>): Matrix<T> {
  return b.sub(V.mul(W.adjoint().mul(V.adjoint().mul(b))));
}

/** For at least one column, and no more columns than rows. */
function reflections<T>(a: Matrix<T>): Reflections<T> {
  const { rows, cols, mode } = a;
  checkTime();
  if (cols === 1) return reflection(a);
  const half = cols >> 1;
  const left = reflections(leading(a, half));
  const rest = reflectBack(left, a.slice(0, rows, half, cols));
  const right = reflections(rest.slice(half, rows));
  const corner = left.W.mul(left.V.slice(half, rows).adjoint().mul(right.V)).mul(right.W).neg();
  const zeros = Matrix.zeros(cols - half, half, mode);
  return {
    V: Matrix.blocks([[left.V, Matrix.blocks([[zeros.transpose()], [right.V]])]]),
    W: Matrix.blocks([
      [left.W, corner],
      [zeros, right.W],
    ]),
    R: Matrix.blocks([
      [left.R, rest.slice(0, half)],
      [zeros, right.R],
    ]),
  };
}

/** The order in which each next column is the longest after those before it are projected out. */
function pivotOrder<T>(given: Matrix<T>): Int32Array {
  const order = range(0, given.cols);
  const a = shifted(given, rangeShift(given));
  // A tall matrix has the pivots of its triangular factor.
  for (let rest = a.rows > a.cols ? reflections(a).R : a, step = 0; rest.rows > 0; step++) {
    checkTime();
    const pivot = findPivot(columnSquares(rest));
    if (!pivot) break;
    const cols = withFirst(pivot.col, rest.cols);
    reorderTail(order, step, cols);
    rest = reflectBack(reflection(rest.column(pivot.col)), rest.select(range(0, rest.rows), cols.subarray(1))).slice(
      1,
      rest.rows,
    );
  }
  return order;
}

/** Sums of entries beyond 2 to this power could overflow. */
const LARGEST_SAFE_SIZE = 980;

/** Q has min(rows, cols) columns. */
export function householder<T>(given: Matrix<T>, pivots: boolean): Qr<T> {
  const { rows, cols, mode } = given;
  const count = Math.min(rows, cols);
  if (count === 0) return { Q: Matrix.zeros(rows, 0, mode), R: Matrix.zeros(0, cols, mode), colOrder: range(0, cols) };
  const shift = rangeShift(given);
  if (shift < -LARGEST_SAFE_SIZE) {
    const { R, ...rest } = householder(shifted(given, shift + LARGEST_SAFE_SIZE - 1), pivots);
    return { R: shifted(R, 1 - shift - LARGEST_SAFE_SIZE), ...rest };
  }
  const colOrder = pivots ? pivotOrder(given) : range(0, cols);
  const a = pivots ? given.select(range(0, rows), colOrder) : given;
  const found = reflections(leading(a, count));
  const identity = placed(Matrix.identity(1, mode), rows, count, (i, j) => (i === j ? 0 : -1));
  const Q = identity.sub(found.V.mul(found.W.mul(found.V.slice(0, count).adjoint())));
  return {
    Q,
    R: cols > count ? Matrix.blocks([[found.R, reflectBack(found, a.slice(0, rows, count, cols))]]) : found.R,
    colOrder,
  };
}
