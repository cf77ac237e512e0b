/** Choosing powers of two that bring a matrix's entries near one. Any choice is sound; a good one saves precision. */
import { roughSizes } from './real-store.js';
import type { Given } from './roles.js';
import { unscaled, type Scaling } from './scaling.js';

/** Entries this many bits below the largest of their row and column may be small through scaling alone. */
const WIDE_SPREAD = 40;
/** The same for a matrix with zeros, where scaling compounds along the paths between entries. */
const SPARSE_SPREAD = 8;
/** Entry visits that the least-squares scaling may spend. */
const MOST_VISITS = 20_000_000;

/** The shift that brings a largest entry of this size into [1/2, 1). */
function shiftFor(size: number): number {
  return size === -Infinity ? 0 : -Math.floor(size) - 1;
}

/** Equilibrates the rows if asked, then the columns. Returns how many bits the smallest nonzero entry then lies below one. */
function equilibrate(sizes: Float64Array, { rows, cols }: Scaling, rowsToo: boolean): number {
  const largest = new Float64Array(cols.length).fill(-Infinity);
  const least = new Float64Array(cols.length).fill(Infinity);
  for (let i = 0, start = 0; i < rows.length; i++, start += cols.length) {
    if (rowsToo) {
      let most = -Infinity;
      for (let j = 0; j < cols.length; j++) if (sizes[start + j] + cols[j] > most) most = sizes[start + j] + cols[j];
      rows[i] = shiftFor(most);
    }
    for (let j = 0, shift = rows[i]; j < cols.length; j++) {
      const size = sizes[start + j] + shift;
      if (size > largest[j]) largest[j] = size;
      if (size < least[j] && size > -Infinity) least[j] = size;
    }
  }
  cols.set(largest.map(shiftFor));
  return least.reduce((spread, size, j) => Math.max(spread, -size - cols[j]), 0);
}

/** Curtis and Reid's scaling: least squares on the logarithms of the nonzero entries, by conjugate gradients. */
function leastSquaresScaling(sizes: Float64Array, rows: number, cols: number): Scaling {
  /** Over the nonzero entries of each row and each column: the sum of x[row] + x[col] − weight·size. */
  const overEntries = (x: Float64Array, weight: number): Float64Array => {
    const sums = new Float64Array(rows + cols);
    for (let row = 0, k = 0; row < rows; row++) {
      for (let col = rows; col < rows + cols; col++, k++) {
        if (sizes[k] === -Infinity) continue;
        const term = x[row] + x[col] - weight * sizes[k];
        sums[row] += term;
        sums[col] += term;
      }
    }
    return sums;
  };
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, x, k) => sum + x * b[k], 0);
  let shifts = new Float64Array(rows + cols);
  let residual = overEntries(shifts, 1);
  let direction = residual;
  const steps = Math.min(2 * (rows + cols), 4 + (8 * MOST_VISITS) / sizes.length);
  for (let step = 0, norm = dot(residual, residual); step < steps && norm > 1e-4; step++) {
    const image = overEntries(direction, 0);
    const length = norm / dot(direction, image);
    shifts = shifts.map((shift, k) => shift + length * direction[k]);
    residual = residual.map((x, k) => x - length * image[k]);
    const previous = norm;
    norm = dot(residual, residual);
    direction = residual.map((x, k) => x + (norm / previous) * direction[k]);
  }
  const whole = Int32Array.from(shifts, Math.round);
  return { rows: whole.slice(0, rows), cols: whole.slice(rows) };
}

function isSparse(sizes: Float64Array): boolean {
  let zeros = 0;
  for (let k = 0; k < sizes.length; k++) if (sizes[k] === -Infinity) zeros++;
  return 4 * zeros >= sizes.length;
}

export function balance(matrix: Given): Scaling {
  const sizes = roughSizes(matrix.store, 'largest');
  const plain = unscaled(matrix.rows, matrix.cols);
  const spread = equilibrate(sizes, plain, true);
  if (spread < SPARSE_SPREAD || (spread < WIDE_SPREAD && !isSparse(sizes))) return plain;
  // Largest entries alone cannot undo the scaling of a matrix with zeros. Least squares can, but is misled by
  // entries that are small in their own right, so it is kept only where it removes most of the spread.
  const fitted = leastSquaresScaling(sizes, matrix.rows, matrix.cols);
  return equilibrate(sizes, fitted, true) < Math.min(2 * WIDE_SPREAD, spread / 2) ? fitted : plain;
}

/** By the largest entries of rows and columns alone. */
export function equilibration(matrix: Given): Scaling {
  const scaling = unscaled(matrix.rows, matrix.cols);
  equilibrate(roughSizes(matrix.store, 'largest'), scaling, true);
  return scaling;
}

/** Shifts for the columns of a right-hand side whose rows are shifted as given. */
export function balanceColumns(matrix: Given, rows: Int32Array): Scaling {
  const scaling = { rows, cols: new Int32Array(matrix.cols) };
  equilibrate(roughSizes(matrix.store, 'largest'), scaling, false);
  return scaling;
}

/** Shifts for the rows of a matrix whose columns are shifted as given. */
export function balanceRows(matrix: Given, cols: Int32Array): Scaling {
  const scaling = { rows: new Int32Array(matrix.rows), cols: cols.slice() };
  equilibrate(roughSizes(matrix.store, 'largest'), scaling, true);
  return { rows: scaling.rows, cols };
}

/** A row and its column may differ by this many bits. */
const TOLERATED_GAP = 4;

/** Osborne's balancing: a similarity that evens out the largest entry of each row and its column. */
export function balanceSimilar(matrix: Given): Scaling {
  return balanceSizes(roughSizes(matrix.store, 'largest'), matrix.rows);
}

/** The same, from log₂ of the entries of a matrix of order n. */
export function balanceSizes(sizes: Float64Array, n: number): Scaling {
  const shifts = new Int32Array(n);
  for (let visits = 0, isMoving = n > 0; isMoving && visits < MOST_VISITS; visits += n * n) {
    isMoving = false;
    for (let i = 0; i < n; i++) {
      // Counting the diagonal keeps a triangular matrix from being scaled without end.
      let [row, column] = [-Infinity, -Infinity];
      for (let j = 0; j < n; j++) {
        row = Math.max(row, sizes[i * n + j] + shifts[j] - shifts[i]);
        column = Math.max(column, sizes[j * n + i] + shifts[i] - shifts[j]);
      }
      if (!Number.isFinite(row - column) || Math.abs(row - column) <= TOLERATED_GAP) continue;
      shifts[i] += Math.round((row - column) / 2);
      isMoving = true;
    }
  }
  return { rows: shifts.map((shift) => -shift), cols: shifts };
}

/** The same with a further shift of every entry, a multiple of `step`, that brings the largest near one. */
export function balanceNearOne(matrix: Given, step: number = 1): { scaling: Scaling; shift: number } {
  const sizes = roughSizes(matrix.store, 'largest');
  const { rows, cols } = balanceSizes(sizes, matrix.rows);
  let top = -Infinity;
  for (let i = 0, k = 0; i < rows.length; i++)
    for (let j = 0; j < cols.length; j++, k++)
      if (sizes[k] + rows[i] + cols[j] > top) top = sizes[k] + rows[i] + cols[j];
  const shift = top === -Infinity ? 0 : -step * Math.ceil(top / step);
  return { scaling: { rows: rows.map((own) => own + shift), cols }, shift };
}
