/** Singular values and vectors of a real matrix in `float`, from its bidiagonal form. */
import { singularByBidiagonal, type SingularRows } from '../kernel/spectral/singular.js';
import { ofValues, valuesOf } from '../matrix/given.js';
import { range, type Matrix } from '../matrix/matrix.js';

/** Ascending, for entries near one. Each is right to a small share of the largest. */
export function roughSingularValues(a: Matrix<number>): Matrix<number> {
  const tall = a.rows < a.cols ? a.transpose() : a;
  const { values } = singularByBidiagonal(valuesOf(tall), tall.rows, tall.cols, false);
  return ofValues(tall.cols, 1, values.map(Math.abs).sort());
}

/** Descending, for entries near one and no more columns than rows. */
export function svdByBidiagonal(a: Matrix<number>): Record<'U' | 'S' | 'V', Matrix<number>> {
  const { rows, cols } = a;
  const { values, left, right } = singularByBidiagonal(valuesOf(a), rows, cols, true) as Required<SingularRows>;
  const order = range(0, cols).sort((i, j) => Math.abs(values[j]) - Math.abs(values[i]));
  const signed = right.map((x, k) => (values[Math.floor(k / cols)] < 0 ? -x : x));
  return {
    U: ofValues(cols, rows, left).select(order).transpose(),
    S: ofValues(cols, 1, values.map(Math.abs)).select(order),
    V: ofValues(cols, cols, signed).select(order).transpose(),
  };
}
