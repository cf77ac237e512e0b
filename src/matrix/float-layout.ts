/** Rearrangements of plain doubles that need no index array, and so take a fraction of the time of `gather`. */
import { doubles, type Doubles, type Store } from './store.js';

export const isPlain = (store: Store): store is Doubles => store.kind === 'doubles' && store.lo === store.hi;

/** From this length on, a view and a block copy beat a loop. */
const LEAST_BLOCK = 48;

function copyRows(
  to: Float64Array,
  at: number,
  toStride: number,
  from: Float64Array,
  start: number,
  stride: number,
  rows: number,
  cols: number,
): void {
  if (cols === stride && cols === toStride) return to.set(from.subarray(start, start + rows * cols), at);
  for (let row = 0; row < rows; row++, at += toStride, start += stride) {
    if (cols >= LEAST_BLOCK) to.set(from.subarray(start, start + cols), at);
    else for (let k = 0; k < cols; k++) to[at + k] = from[start + k];
  }
}

/** The block that begins at entry `start`, of a matrix with rows of length `stride`. */
export function plainBlock({ lo }: Doubles, start: number, stride: number, rows: number, cols: number): Doubles {
  const values = new Float64Array(rows * cols);
  copyRows(values, 0, cols, lo, start, stride, rows, cols);
  return doubles(values);
}

interface Block {
  readonly rows: number;
  readonly cols: number;
  readonly store: Store;
}

/** Rows of plain blocks that fit. */
export function plainJoined(lines: readonly (readonly Block[])[], rows: number, cols: number): Doubles {
  const values = new Float64Array(rows * cols);
  let top = 0;
  for (const line of lines) {
    let at = top * cols;
    for (const block of line) {
      copyRows(values, at, cols, (block.store as Doubles).lo, 0, block.cols, block.rows, block.cols);
      at += block.cols;
    }
    top += line[0].rows;
  }
  return doubles(values);
}

/** Entry (i, j) is entry number rows[i]·rowStep + cols[j]·colStep. */
export function plainSelected(
  { lo }: Doubles,
  rows: ArrayLike<number>,
  rowStep: number,
  cols: ArrayLike<number>,
  colStep: number,
): Doubles {
  const [values, offsets] = [new Float64Array(rows.length * cols.length), new Int32Array(cols.length)];
  for (let j = 0; j < offsets.length; j++) offsets[j] = cols[j] * colStep;
  for (let i = 0, k = 0; i < rows.length; i++)
    for (let j = 0, start = rows[i] * rowStep; j < offsets.length; j++) values[k++] = lo[start + offsets[j]];
  return doubles(values);
}
