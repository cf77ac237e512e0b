/** Matrices as columns, read row by row. Then A·X·B is the Kronecker product of A and Bᵀ, times X. */
import { checkSize } from '../scalar/limits.js';
import { Matrix, range } from './matrix.js';

/** The same entries, in rows of another length. */
export function reshaped<T>({ mode, store }: Matrix<T>, rows: number, cols: number): Matrix<T> {
  return Matrix.wrap(mode, rows, cols, store);
}

export const flattened = <T>(matrix: Matrix<T>): Matrix<T> => reshaped(matrix, matrix.rows * matrix.cols, 1);

export function kronecker<T>(a: Matrix<T>, b: Matrix<T>): Matrix<T> {
  checkSize(a.rows * b.rows, a.cols * b.cols);
  const [rows, cols] = [range(0, a.rows * b.rows), range(0, a.cols * b.cols)];
  const outer = a.select(
    rows.map((i) => i / b.rows),
    cols.map((j) => j / b.cols),
  );
  return outer.entrywise(
    'mul',
    b.select(
      rows.map((i) => i % b.rows),
      cols.map((j) => j % b.cols),
    ),
  );
}

/** Entry k of the flattened transpose of a matrix of this shape is entry order[k] of the flattened matrix. */
export function transposingOrder(rows: number, cols: number): Int32Array {
  return range(0, rows * cols).map((k) => (k % rows) * cols + Math.floor(k / rows));
}
