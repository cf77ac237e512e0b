/** Gram-Schmidt without square roots, which keeps rational data rational. */
import { checkTime } from '../kernel/watch.js';
import { columnSquares } from '../matrix/entrywise.js';
import { masked } from '../matrix/masks.js';
import { Matrix, range } from '../matrix/matrix.js';
import { rounds } from '../matrix/mode.js';
import { isZeroMatrix } from '../matrix/sizes.js';
import { findPivot, reorderTail, withFirst, type Pivot } from './pivot.js';

/** A.select(all, colOrder) = Q·R, where Q*Q is diagonal with the column D, and R is unit upper trapezoidal. */
export interface Qdr<T> {
  readonly Q: Matrix<T>;
  readonly D: Matrix<T>;
  readonly R: Matrix<T>;
  readonly colOrder: Int32Array;
}

/**
 * Stops when only zero columns are left, or `negligible` accepts the squared length of the next.
 * Without `pivots`, only a column that has become zero is moved out of the way.
 */
export function gramSchmidt<T>(
  a: Matrix<T>,
  pivots: boolean,
  negligible?: (square: Pivot, step: number) => boolean,
): Qdr<T> {
  const { rows, cols, mode } = a;
  const colOrder = range(0, cols);
  let [Q, D, R] = [Matrix.zeros(rows, 0, mode), Matrix.zeros(0, 1, mode), Matrix.zeros(0, cols, mode)];
  for (let rest = a, step = 0; step < Math.min(rows, cols); step++) {
    checkTime();
    const squares = columnSquares(rest);
    const usable = (col: number): boolean => {
      const pivot = findPivot(squares.column(col));
      return pivot !== undefined && !negligible?.(pivot, step);
    };
    const col = pivots ? findPivot(squares)?.col : range(0, rest.cols).find(usable);
    if (col === undefined || !usable(col)) break;
    const order = withFirst(col, rest.cols);
    reorderTail(colOrder, step, order);
    R = R.select(range(0, step), Int32Array.of(...range(0, step), ...order.map((k) => step + k)));
    let q = rest.column(col);
    if (rounds(mode) && step > 0) {
      // Rounding has left q a little along the earlier columns.
      const along = Q.adjoint().mul(q).entrywise('div', D);
      q = q.sub(Q.mul(along));
      if (isZeroMatrix(q)) break;
      R = R.add(masked(along.select(range(0, step), new Int32Array(cols)), (_, j) => j === step));
    }
    const [square, others] = [columnSquares(q), rest.select(range(0, rows), order.subarray(1))];
    const row = q.adjoint().mul(others).entrywise('div', square);
    rest = others.sub(q.mul(row));
    [Q, D] = [Matrix.blocks([[Q, q]]), Matrix.blocks([[D], [square]])];
    R = Matrix.blocks([[R], [Matrix.zeros(1, step, mode), Matrix.identity(1, mode), row]]);
  }
  return { Q, D, R, colOrder };
}
