/** Passes that move or measure the entries of a matrix. */
import { abs, add, getWord, ifAtLeast, LANES, lesser, max, maxOf, min, minOf, read, readDown } from './machine.js';
import { get, mul, set, splat, sumOf, write, type Index } from './machine.js';

/** Entries in a tile of a transposition, which keeps both sides in the cache. */
const TILE: Index = 32;

/** Column j of the source becomes row j of the target, or the row that word j of `order` names, unless that is negative. */
export function transposeColumns(
  from: Index,
  to: Index,
  a: Index,
  rows: Index,
  cols: Index,
  order: Index,
  target: Index,
): void {
  for (let first = from; first < to; first += 8 * TILE) {
    for (let top: Index = 0; top < rows; top += TILE) {
      const bottom = lesser(rows, top + TILE);
      for (let j = first, last = lesser(to, first + 8 * TILE); j < last; j++) {
        const row = target + (order < 0 ? j : getWord(order + j)) * rows;
        for (let i = top; i < bottom; i += LANES)
          write(row + i, readDown(a + i * cols + j, bottom - i, cols), bottom - i);
      }
    }
  }
}

/** Column j of the source becomes the column of the target that word j of `order` names. */
export function scatterColumns(from: Index, to: Index, a: Index, cols: Index, order: Index, target: Index): void {
  for (let at = from * cols; at < to * cols; at += cols)
    for (let j: Index = 0; j < cols; j++) set(target + at + getWord(order + j), get(a + at + j));
}

/** Three numbers for each row: the rounded sum of its moduli, the largest, and the least that is not zero. */
export function measureRows(from: Index, to: Index, a: Index, cols: Index, sizes: Index): void {
  const zero = splat(0);
  for (let i = from; i < to; i++) {
    let sum = zero;
    let largest = zero;
    let least = splat(Infinity);
    for (let j: Index = 0; j < cols; j += LANES) {
      const size = abs(read(a + i * cols + j, cols - j));
      sum = add(sum, size);
      largest = max(largest, size);
      least = min(least, ifAtLeast(zero, size, splat(Infinity), size));
    }
    set(sizes + 3 * i, sumOf(sum));
    set(sizes + 3 * i + 1, maxOf(largest));
    set(sizes + 3 * i + 2, minOf(least));
  }
}

/** Multiplies each entry by the product of a factor for its row and one for its column. */
export function scaleRows(from: Index, to: Index, a: Index, cols: Index, ofRows: Index, ofCols: Index): void {
  for (let i = from; i < to; i++) {
    for (let j: Index = 0, at = a + i * cols; j < cols; j += LANES, at += LANES)
      write(at, mul(read(at, cols - j), mul(splat(get(ofRows + i)), read(ofCols + j, cols - j))), cols - j);
  }
}

export function areZeros(a: Index, count: Index): boolean {
  for (let start: Index = 0; start < count; start += 4 * TILE) {
    let sum = splat(0);
    for (let k = start, end = lesser(count, start + 4 * TILE); k < end; k += LANES)
      sum = add(sum, abs(read(a + k, end - k)));
    if (/* refusal */ sumOf(sum) !== 0) return false;
  }
  return true;
}

/** y ← A·x, for these rows. */
export function dotRows(from: Index, to: Index, a: Index, stride: Index, cols: Index, x: Index, y: Index): void {
  for (let i = from; i < to; i += 2) {
    // Two rows at once share the reads of x, and do not wait for one sum.
    const upper = a + i * stride;
    const lower = i + 1 < to ? upper + stride : upper;
    let first = splat(0);
    let second = splat(0);
    for (let j: Index = 0; j < cols; j += LANES) {
      const factor = read(x + j, cols - j);
      first = add(first, mul(read(upper + j, cols - j), factor));
      second = add(second, mul(read(lower + j, cols - j), factor));
    }
    set(y + i, sumOf(first));
    if (i + 1 < to) set(y + i + 1, sumOf(second));
  }
}
