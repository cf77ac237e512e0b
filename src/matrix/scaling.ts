/** Scaling rows and columns by powers of two, which changes no digit of a double. */
import type { Matrix } from './matrix.js';
import { backendOf, formatOf } from './mode.js';
import { timesPowersOfTwo } from './real-store.js';
import { roughLog2Max } from './sizes.js';
import { ofParts, partsOf } from './store.js';

/** Entry (i, j) is multiplied by 2^(rows[i] + cols[j]). */
export interface Scaling {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

export function unscaled(rows: number, cols: number): Scaling {
  return { rows: new Int32Array(rows), cols: new Int32Array(cols) };
}

/** The scaling that undoes this one. */
export function opposite({ rows, cols }: Scaling): Scaling {
  return { rows: rows.map((shift) => -shift), cols: cols.map((shift) => -shift) };
}

/** Each shift `times` times over, as the real form of a complex matrix needs. */
export function repeated({ rows, cols }: Scaling, times: number): Scaling {
  const repeat = (shifts: Int32Array): Int32Array =>
    new Int32Array(times * shifts.length).map((_, k) => shifts[Math.floor(k / times)]);
  return { rows: repeat(rows), cols: repeat(cols) };
}

/** The largest shift, up or down. */
export function reachOf({ rows, cols }: Scaling): number {
  const further = (most: number, shift: number): number => Math.max(most, Math.abs(shift));
  return cols.reduce(further, rows.reduce(further, 0));
}

/** Rounded as the mode rounds, where the result does not fit it. */
export function scaled<T>(matrix: Matrix<T>, { rows, cols }: Scaling): Matrix<T> {
  if (rows.every((shift) => shift === 0) && cols.every((shift) => shift === 0)) return matrix;
  const shifts = new Int32Array(rows.length * cols.length);
  for (let i = 0, k = 0; i < rows.length; i++) for (let j = 0; j < cols.length; j++) shifts[k++] = rows[i] + cols[j];
  const parts = partsOf(matrix.store).map((part) => timesPowersOfTwo(part, shifts, formatOf(matrix.mode).encloses));
  return matrix.withStore(backendOf(matrix.mode).convert(ofParts(parts)));
}

/** Every entry times 2^shift. */
export function shifted<T>(matrix: Matrix<T>, shift: number): Matrix<T> {
  if (shift === 0) return matrix;
  return scaled(matrix, { rows: new Int32Array(matrix.rows).fill(shift), cols: new Int32Array(matrix.cols) });
}

/** The shift that brings the largest entry near one, where squares could otherwise leave binary64's range. */
export function rangeShift(matrix: Matrix<unknown>): number {
  const size = backendOf(matrix.mode).format?.precision === 'binary64' ? roughLog2Max(matrix) : 0;
  return Number.isFinite(size) && Math.abs(size) > 20 ? -Math.round(size) : 0;
}
