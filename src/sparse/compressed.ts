/** Sparse matrices of doubles by compressed rows. */
import { checkTime } from '../kernel/watch.js';
import { outOfRange } from '../matrix/format.js';
import { ofValues } from '../matrix/given.js';
import type { Matrix, Points } from '../matrix/matrix.js';
import { boundsAt, isZeroAt, pickDoubles, real } from '../matrix/store.js';
import { point } from '../scalar/bounds.js';
import { checkSize } from '../scalar/limits.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { fromDouble, toDouble } from '../scalar/round-rational.js';
import { Collector } from './collector.js';
import type { Sparse } from './data.js';
import { areEqual, transposition, type Arranged, type Pattern } from './pattern.js';

export interface Compressed extends Pattern {
  readonly values: Float64Array;
  /** The data as given is within these of the values. Absent if it is the values. */
  readonly radii?: Float64Array;
}

export type Triplet = readonly [row: number, col: number, value: number | Rational];

/** The nearest double, and a bound on its distance (docs/proofs/control.md). */
export function nearest(value: number | Rational): [value: number, radius: number] {
  if (typeof value === 'number') return [value, 0];
  const near = toDouble(value, 'nearest');
  if (!Number.isFinite(near)) throw outOfRange();
  return [near, /* error term */ toDouble(Q.abs(Q.sub(value, fromDouble(near))), 'up')];
}

export function withValues({ rows, cols, starts, columns }: Pattern, values: Float64Array): Compressed {
  return { rows, cols, starts, columns, values };
}

/** Of real points. */
export function roundedData(a: Sparse): Compressed {
  const store = real(a.entries.store);
  if (store.kind === 'doubles') return withValues(a, store.lo);
  const [values, radii] = [new Float64Array(a.columns.length), new Float64Array(a.columns.length)];
  store.lo.forEach((value, k) => ([values[k], radii[k]] = nearest(value)));
  return radii.some((radius) => radius > 0) ? { ...withValues(a, values), radii } : withValues(a, values);
}

/** Values for one place are added exactly. */
export function ofTriplets(rows: number, cols: number, triplets: Iterable<Triplet>): Sparse {
  const collector = new Collector(rows, cols, true);
  for (const [row, col, value] of triplets) {
    if (typeof value === 'number') collector.add(row, col, value);
    else collector.addEntry(row, col, { re: point(value) });
  }
  return collector.finish();
}

export const compress = (rows: number, cols: number, triplets: Iterable<Triplet>): Compressed =>
  roundedData(ofTriplets(rows, cols, triplets));

/** Of real points. */
export function* nonzerosOf({ rows, cols, store }: Points): Generator<Triplet> {
  const own = real(store);
  for (let k = 0; k < rows * cols; k++) {
    if (isZeroAt(own, k)) continue;
    yield [Math.floor(k / cols), k % cols, own.kind === 'doubles' ? own.lo[k] : boundsAt(own, k).lo];
  }
}

export function eachEntry(a: Compressed, visit: (row: number, col: number, value: number) => void): void {
  const { rows, starts, columns, values } = a;
  for (let row = 0; row < rows; row++) {
    for (let k = starts[row]; k < starts[row + 1]; k++) visit(row, columns[k], values[k]);
  }
}

export function expanded(a: Compressed): Matrix<number> {
  checkSize(a.rows, a.cols);
  const values = new Float64Array(a.rows * a.cols);
  eachEntry(a, (row, col, value) => (values[row * a.cols + col] = value));
  return ofValues(a.rows, a.cols, values);
}

export function timesVector({ rows, starts, columns, values }: Compressed, x: Float64Array): Float64Array {
  const y = new Float64Array(rows);
  for (let row = 0, k = 0; row < rows; row++) {
    let sum = 0;
    for (const end = starts[row + 1]; k < end; k++) sum += values[k] * x[columns[k]];
    y[row] = sum;
  }
  return y;
}

/** Adds A·X to Y, for an X of `width` columns, row by row. */
export function timesDense(
  { rows, starts, columns, values }: Compressed,
  x: Float64Array,
  width: number = 1,
  y: Float64Array = new Float64Array(rows * width),
): Float64Array {
  for (let row = 0; row < rows; row++) {
    for (let k = starts[row], to = row * width; k < starts[row + 1]; k++) {
      const value = values[k];
      for (let j = 0, from = columns[k] * width; j < width; j++) y[to + j] += value * x[from + j];
    }
  }
  return y;
}

export const negative = (a: Compressed): Compressed => ({ ...a, values: a.values.map((x) => -x) });

export const inPlaces = (pattern: Arranged, values: Float64Array): Compressed =>
  withValues(pattern, pickDoubles(values, pattern.source));

/** Of the values alone. */
export const transposed = (a: Compressed): Compressed => inPlaces(transposition(a), a.values);

/** In its pattern and its values. */
export function isSymmetric(a: Compressed): boolean {
  const [{ starts, columns, source }, { values }] = [transposition(a), a];
  for (let k = 0; k < values.length; k++)
    if (/* refusal */ values[k] !== values[source[k]] || /* refusal */ columns[k] !== a.columns[k]) return false;
  return /* acceptance */ areEqual(starts, a.starts);
}

/** A·B, rounded. The terms of an entry are added in the order of the inner index. */
export function timesSparse(a: Compressed, b: Compressed): Compressed {
  const [starts, lastRow, sums] = [new Int32Array(a.rows + 1), new Int32Array(b.cols), new Float64Array(b.cols)];
  const found = new Int32Array(b.cols);
  /** Leaves the row in `sums`, and gives its columns. */
  function multiplyRow(row: number): Int32Array {
    let count = 0;
    for (let k = a.starts[row]; k < a.starts[row + 1]; k++) {
      for (let t = b.starts[a.columns[k]], end = b.starts[a.columns[k] + 1]; t < end; t++) {
        const col = b.columns[t];
        if (lastRow[col] !== row) {
          lastRow[col] = row;
          sums[col] = 0;
          found[count++] = col;
        }
        sums[col] += a.values[k] * b.values[t];
      }
    }
    if (row % 256 === 0) checkTime();
    return found.subarray(0, count);
  }
  lastRow.fill(-1);
  for (let row = 0; row < a.rows; row++) starts[row + 1] = starts[row] + multiplyRow(row).length;
  const [columns, values] = [new Int32Array(starts[a.rows]), new Float64Array(starts[a.rows])];
  lastRow.fill(-1);
  for (let row = 0; row < a.rows; row++) {
    columns.set(multiplyRow(row).sort(), starts[row]);
    for (let k = starts[row]; k < starts[row + 1]; k++) values[k] = sums[columns[k]];
  }
  return { rows: a.rows, cols: b.cols, starts, columns, values };
}

/** How many diagonals below and above the main one are in use. */
export function bandwidths(a: Compressed): [lower: number, upper: number] {
  let [lower, upper] = [0, 0];
  eachEntry(a, (row, col) => {
    lower = Math.max(lower, row - col);
    upper = Math.max(upper, col - row);
  });
  return [lower, upper];
}
