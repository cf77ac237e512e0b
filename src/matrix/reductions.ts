import { Matrix } from './matrix.js';

/** The product of a column's entries, as a 1×1 matrix. Halving keeps the operations few and whole. */
export function productOfEntries<T>(column: Matrix<T>): Matrix<T> {
  if (column.rows <= 1) return column.rows === 1 ? column : Matrix.identity(1, column.mode);
  const half = column.rows >> 1;
  const pairs = column.slice(0, half).entrywise('mul', column.slice(half, 2 * half));
  return productOfEntries(Matrix.blocks([[pairs], [column.slice(2 * half, column.rows)]]));
}
