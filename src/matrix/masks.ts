/** Matrices that keep some entries of another and have zeros elsewhere. */
import { isPlain } from './float-layout.js';
import { Matrix } from './matrix.js';
import { concat, doubles, gather } from './store.js';

/** Entry (i, j) is entry number source(i, j) of the matrix, counted row by row, or zero where that is negative. */
export function placed<T>(
  matrix: Matrix<T>,
  rows: number,
  cols: number,
  source: (i: number, j: number) => number,
): Matrix<T> {
  if (isPlain(matrix.store)) {
    const [{ lo }, values] = [matrix.store, new Float64Array(rows * cols)];
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++, k++) {
        const from = source(i, j);
        if (from >= 0) values[k] = lo[from];
      }
    }
    return Matrix.wrap(matrix.mode, rows, cols, doubles(values));
  }
  const index = new Int32Array(rows * cols);
  for (let i = 0, k = 0; i < rows; i++) for (let j = 0; j < cols; j++) index[k++] = Math.max(-1, source(i, j)) + 1;
  return Matrix.wrap(
    matrix.mode,
    rows,
    cols,
    gather(concat([Matrix.zeros(1, 1, matrix.mode).store, matrix.store]), index),
  );
}

export function masked<T>(matrix: Matrix<T>, keep: (i: number, j: number) => boolean): Matrix<T> {
  return placed(matrix, matrix.rows, matrix.cols, (i, j) => (keep(i, j) ? i * matrix.cols + j : -1));
}

/** Keeps the entries (i, j) with j − i from `first` to `last`, which may be infinite. */
export function diagonalsOf<T>(matrix: Matrix<T>, first: number, last: number): Matrix<T> {
  const { rows, cols, store } = matrix;
  if (!isPlain(store)) return masked(matrix, (i, j) => j - i >= first && j - i <= last);
  const values = store.lo.slice();
  for (let i = 0; i < rows; i++) {
    const at = (j: number): number => i * cols + Math.max(0, Math.min(cols, j));
    values.fill(0, at(0), at(i + first)).fill(0, at(i + last + 1), at(cols));
  }
  return matrix.withStore(doubles(values));
}

export const offDiagonal = <T>(matrix: Matrix<T>): Matrix<T> => masked(matrix, (i, j) => i !== j);

/** The square matrix with a row or column of values on its diagonal. */
export function diagonalMatrix<T>(values: Matrix<T>): Matrix<T> {
  const order = values.rows * values.cols;
  return placed(values, order, order, (i, j) => (i === j ? i : -1));
}

/** The order that undoes `order`. */
export function inverseOrder(order: ArrayLike<number>): Int32Array {
  const inverse = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) inverse[order[k]] = k;
  return inverse;
}

/** 1 for an even permutation, −1 for an odd one. */
export function signOfOrder(order: ArrayLike<number>): 1 | -1 {
  const seen = new Uint8Array(order.length);
  let swaps = 0;
  for (let start = 0; start < order.length; start++) {
    if (seen[start]) continue;
    for (let k = order[start]; k !== start; k = order[k], swaps++) seen[k] = 1;
  }
  return swaps % 2 === 0 ? 1 : -1;
}
