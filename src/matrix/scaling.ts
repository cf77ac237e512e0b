/** Scaling rows and columns by powers of two, which changes no digit of a double. */
import type { Matrix } from './matrix.js';
import { backendOf, formatOf } from './mode.js';
import { timesPowersOfTwo } from './real-store.js';
import { ofParts, partsOf } from './store.js';

/** Entry (i, j) is multiplied by 2^(rows[i] + cols[j]). */
export interface Scaling {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

export function unscaled(rows: number, cols: number): Scaling {
  return { rows: new Int32Array(rows), cols: new Int32Array(cols) };
}

/** Rounded as the mode rounds, where the result does not fit it. */
export function scaled<T>(matrix: Matrix<T>, { rows, cols }: Scaling): Matrix<T> {
  if (rows.every((shift) => shift === 0) && cols.every((shift) => shift === 0)) return matrix;
  const shifts = new Int32Array(rows.length * cols.length);
  for (let i = 0, k = 0; i < rows.length; i++) for (let j = 0; j < cols.length; j++) shifts[k++] = rows[i] + cols[j];
  const parts = partsOf(matrix.store).map((part) => timesPowersOfTwo(part, shifts, formatOf(matrix.mode).encloses));
  return matrix.withStore(backendOf(matrix.mode).convert(ofParts(parts)));
}
