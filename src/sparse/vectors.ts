/** Long vectors of doubles. Nothing here is proved. */
import { dotAt, largestDouble, transposeDoubles } from '../kernel/product.js';
import { ofValues, valuesOf } from '../matrix/given.js';
import type { Matrix } from '../matrix/matrix.js';
import { checkSize } from '../scalar/limits.js';

export const dot = (x: Float64Array, y: Float64Array): number => dotAt(x, 0, y, 0, x.length);

/** y ← y + factor·x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let k = 0; k < y.length; k++) y[k] += factor * x[k];
  return y;
}

/** In place. */
export function divide(x: Float64Array, divisor: number): Float64Array {
  for (let k = 0; k < x.length; k++) x[k] /= divisor;
  return x;
}

export function lengthOf(x: Float64Array): number {
  const square = dot(x, x);
  if (square > 1e-280 && square < Infinity) return Math.sqrt(square);
  const largest = largestDouble(x);
  return largest > 0 && largest < Infinity ? largest * lengthOf(divide(x.slice(), largest)) : largest;
}

export const unitVector = (order: number, at: number): Float64Array => new Float64Array(order).fill(1, at, at + 1);

export function placeOfLargest(x: Float64Array): number {
  let best = 0;
  for (let k = 1; k < x.length; k++) if (Math.abs(x[k]) > Math.abs(x[best])) best = k;
  return best;
}

/** Copies. */
export function columnsOf(matrix: Matrix<number>): Float64Array[] {
  const { rows, cols } = matrix;
  const all = transposeDoubles(valuesOf(matrix), rows, cols);
  return Array.from({ length: cols }, (_, j) => all.subarray(j * rows, (j + 1) * rows));
}

/** Rows `from` up to `to` of the matrix with these columns. */
export function ofColumns(columns: readonly Float64Array[], to: number, from: number = 0): Matrix<number> {
  const [rows, cols] = [to - from, columns.length];
  checkSize(rows, cols);
  const values = new Float64Array(rows * cols);
  columns.forEach((column, j) => {
    for (let i = 0; i < rows; i++) values[i * cols + j] = column[from + i];
  });
  return ofValues(rows, cols, values);
}

/** About the largest modulus of an eigenvalue, from below, by the power method from a fixed start. */
export function roughRadius(order: number, apply: (x: Float64Array) => Float64Array, steps: number = 8): number {
  let x: Float64Array = Float64Array.from({ length: order }, (_, k) => ((k * k * 0.618034 + k * 0.414214) % 1) - 0.4);
  let length = lengthOf(x);
  for (let step = 0; step < steps && length > 0; step++) length = lengthOf((x = apply(divide(x, length))));
  return length;
}
