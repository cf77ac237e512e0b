/**
 * Recursive LU with row pivoting, in floating point or modulo a prime. All but O(n²) of the work is products.
 * Modulo a prime an entry is reduced only before it is used as a factor: until then it gathers one product per pivot.
 */
import { LimitError } from '../errors.js';
import { within, type View } from './engine.js';
import { MOST_RESIDUE_TERMS, invertResidue, reduceAll, reduceResidue } from './residue.js';
import type { Workspace } from './workspace.js';

const PANEL = 8;

/** Stands for floating point where a prime is expected. */
export const NO_MODULUS = 0;

/** Row i, column j of L·U is row rowOrder[i], column colOrder[j] of the matrix. */
export interface Elimination {
  readonly space: Workspace;
  /** L below the diagonal, without its ones, and U on and above it. */
  readonly matrix: View;
  readonly rows: number;
  readonly cols: number;
  readonly modulus: number;
  readonly rowOrder: Int32Array;
  /** Columns with a pivot come first, in their own order. */
  readonly colOrder: Int32Array;
  rank: number;
  /** Of the two permutations together. */
  sign: number;
}

function exchange(values: Float64Array | Int32Array, first: number, second: number, count: number, step: number): void {
  for (let k = 0; k < count; k++, first += step, second += step) {
    const kept = values[first];
    values[first] = values[second];
    values[second] = kept;
  }
}

/** The row with the largest entry of the column among those not yet used; −1 if all are zero. */
function findPivot({ space: { heap }, matrix, rows, modulus, rank }: Elimination, col: number): number {
  let [best, largest] = [-1, 0];
  for (let row = rank, at = matrix.offset + rank * matrix.stride + col; row < rows; row++, at += matrix.stride) {
    if (modulus) heap[at] = reduceResidue(heap[at], modulus);
    const size = Math.abs(heap[at]);
    if (size > largest) {
      best = row;
      largest = size;
    }
  }
  return best;
}

function movePivot(state: Elimination, row: number, col: number): void {
  const { space, matrix, rank } = state;
  if (row !== rank) {
    exchange(space.heap, within(matrix, row, 0).offset, within(matrix, rank, 0).offset, state.cols, 1);
    exchange(state.rowOrder, row, rank, 1, 1);
    state.sign = -state.sign;
  }
  if (col !== rank) {
    exchange(space.heap, matrix.offset + col, matrix.offset + rank, state.rows, matrix.stride);
    exchange(state.colOrder, col, rank, 1, 1);
    state.sign = -state.sign;
  }
}

/** From each row below `top`, takes that row times the entry in column `place`, in the columns `from` to `to`. */
function subtractMultiples(
  heap: Float64Array,
  top: number,
  end: number,
  stride: number,
  place: number,
  from: number,
  to: number,
): void {
  for (let at = top + stride; at < end; at += stride) {
    const factor = heap[at + place];
    for (let j = from; j < to; j++) heap[at + j] -= factor * heap[top + j];
  }
}

function eliminatePanel(state: Elimination, from: number, to: number): void {
  const { space, matrix, rows, modulus } = state;
  const { heap } = space;
  for (let col = from; col < to; col++) {
    const pivotRow = findPivot(state, col);
    if (pivotRow < 0) continue;
    movePivot(state, pivotRow, col);
    const place = state.rank++;
    const top = matrix.offset + place * matrix.stride;
    const pivot = heap[top + place];
    const [first, end] = [top + matrix.stride, matrix.offset + rows * matrix.stride];
    if (modulus) {
      reduceAll(heap, top + col + 1, top + to, modulus);
      const inverse = invertResidue(pivot, modulus);
      for (let at = first + place; at < end; at += matrix.stride) heap[at] = reduceResidue(heap[at] * inverse, modulus);
    } else for (let at = first + place; at < end; at += matrix.stride) heap[at] /= pivot;
    subtractMultiples(heap, top, end, matrix.stride, place, col + 1, to);
  }
}

function half(length: number): number {
  return PANEL * Math.ceil(length / 2 / PANEL);
}

function eliminateColumns(state: Elimination, from: number, to: number): void {
  if (to - from <= PANEL) return eliminatePanel(state, from, to);
  const middle = from + half(to - from);
  const first = state.rank;
  eliminateColumns(state, from, middle);
  const { space, matrix, rank } = state;
  const solved = within(matrix, first, middle);
  const shape = { rows: state.rows - rank, inner: rank - first, cols: to - middle };
  solveLower(state, first, rank, solved, shape.cols);
  space.multiply(within(matrix, rank, middle), -1, within(matrix, rank, first), solved, shape);
  eliminateColumns(state, middle, to);
}

/** Factors the matrix in place. Modulo a prime its entries must be reduced. */
export function eliminate(space: Workspace, matrix: View, rows: number, cols: number, modulus: number): Elimination {
  if (modulus && /* refusal */ Math.min(rows, cols) > MOST_RESIDUE_TERMS) {
    throw new LimitError(
      'exact elimination is limited to order 5,000, and to 2,500 for complex data; use an interval mode',
    );
  }
  const order = (length: number): Int32Array => {
    const indices = new Int32Array(length);
    for (let k = 0; k < length; k++) indices[k] = k;
    return indices;
  };
  const state = { space, matrix, rows, cols, modulus, rowOrder: order(rows), colOrder: order(cols), rank: 0, sign: 1 };
  eliminateColumns(state, 0, cols);
  return state;
}

/** B ← L⁻¹B, for the diagonal block of L on pivots `from` to `to`. B starts at the row of pivot `from`. */
export function solveLower(lu: Elimination, from: number, to: number, b: View, cols: number): void {
  const { space, matrix, modulus } = lu;
  if (to - from === 1 && modulus) reduceAll(space.heap, b.offset, b.offset + cols, modulus);
  if (to - from <= 1) return;
  const middle = (from + to) >> 1;
  const lower = within(b, middle - from, 0);
  solveLower(lu, from, middle, b, cols);
  space.multiply(lower, -1, within(matrix, middle, from), b, { rows: to - middle, inner: middle - from, cols });
  solveLower(lu, middle, to, lower, cols);
}

function divideRow(heap: Float64Array, from: number, to: number, pivot: number, modulus: number): void {
  if (modulus) {
    const inverse = invertResidue(pivot, modulus);
    for (let k = from; k < to; k++) heap[k] = reduceResidue(reduceResidue(heap[k], modulus) * inverse, modulus);
  } else {
    for (let k = from; k < to; k++) heap[k] /= pivot;
  }
}

/** B ← U⁻¹B, likewise. */
export function solveUpper(lu: Elimination, from: number, to: number, b: View, cols: number): void {
  const { space, matrix, modulus } = lu;
  const { heap } = space;
  if (to - from === 1) divideRow(heap, b.offset, b.offset + cols, heap[within(matrix, from, from).offset], modulus);
  if (to - from <= 1) return;
  const middle = (from + to) >> 1;
  const lower = within(b, middle - from, 0);
  solveUpper(lu, middle, to, lower, cols);
  space.multiply(b, -1, within(matrix, from, middle), lower, { rows: middle - from, inner: to - middle, cols });
  solveUpper(lu, from, middle, b, cols);
}
