/** Where the entries of a sparse matrix lie. */
import { LimitError } from '../errors.js';
import { range } from '../matrix/matrix.js';
import { checkSize } from '../scalar/limits.js';

export interface Pattern {
  readonly rows: number;
  readonly cols: number;
  /** Row i is held from `starts[i]` up to `starts[i + 1]`, by ascending column. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

/** Its entry k is entry `source[k]` of the list that it was made from. */
export interface Arranged extends Pattern {
  readonly source: Int32Array;
}

const MOST_NONZEROS = 16_000_000;

export function checkNonzeros(count: number): void {
  if (count > MOST_NONZEROS)
    throw new LimitError(
      'a sparse matrix is past the limit of 16 million nonzeros; give gmres or lyapLowRank an operator of your own',
      'TOO_MANY_ENTRIES',
    );
}

export function checkSides(rows: number, cols: number): void {
  checkSize(rows, 1);
  checkSize(1, cols);
}

/** Entry k is `values[index[k]]`. */
export function pickedWords(values: Int32Array, index: Int32Array): Int32Array {
  const picked = new Int32Array(index.length);
  for (let k = 0; k < index.length; k++) picked[k] = values[index[k]];
  return picked;
}

/** Where the items of each key would start, once they are sorted. */
function startsOf(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

/** From the row and column of each entry, where those are in order already. */
export function ofSorted(rows: number, cols: number, down: Int32Array, across: Int32Array): Pattern {
  return { rows, cols, starts: startsOf(down, rows), columns: across };
}

/** A counting sort of all the items that have a key, which keeps the order of items with one key. */
export function sortedBy(keys: Int32Array, count: number, items: Int32Array): [items: Int32Array, starts: Int32Array] {
  const [starts, sorted] = [startsOf(keys, count), new Int32Array(items.length)];
  const next = starts.slice();
  for (let k = 0; k < items.length; k++) sorted[next[keys[items[k]]]++] = items[k];
  return [sorted, starts];
}

/** From the row and column of each entry. Entries for one place come side by side. */
export function arranged(rows: number, cols: number, down: Int32Array, across: Int32Array): Arranged {
  const [source, starts] = sortedBy(down, rows, sortedBy(across, cols, range(0, down.length))[0]);
  return { rows, cols, starts, columns: pickedWords(across, source), source };
}

/** The row of each entry. */
export function rowsOf({ rows, starts }: Pattern): Int32Array {
  const down = new Int32Array(starts[rows]);
  for (let row = 0; row < rows; row++) for (let k = starts[row]; k < starts[row + 1]; k++) down[k] = row;
  return down;
}

/** By the `starts` of a pattern, since one proof asks many times. */
const transpositions = /* @__PURE__ */ new WeakMap<Int32Array, { of: Pattern['columns']; turned: Arranged }>();

export function transposition(a: Pattern): Arranged {
  const known = transpositions.get(a.starts);
  if (known && /* acceptance */ known.of === a.columns && /* acceptance */ known.turned.rows === a.cols)
    return known.turned;
  const [source, starts] = sortedBy(a.columns, a.cols, range(0, a.columns.length));
  const turned = { rows: a.cols, cols: a.rows, starts, columns: pickedWords(rowsOf(a), source), source };
  transpositions.set(a.starts, { of: a.columns, turned });
  return turned;
}

export function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let k = 0; k < a.length; k++) if (/* refusal */ a[k] !== b[k]) return false;
  return a.length === b.length;
}

export const rowLengths = ({ starts }: Pattern): Int32Array => starts.subarray(1).map((end, row) => end - starts[row]);

export function longestRow({ rows, starts }: Pattern): number {
  let longest = 0;
  for (let row = 0; row < rows; row++) longest = Math.max(longest, starts[row + 1] - starts[row]);
  return longest;
}

/** The number of each row's diagonal entry, or −1 if it has none. */
export function diagonalPlaces({ rows, starts, columns }: Pattern): Int32Array {
  const places = new Int32Array(rows).fill(-1);
  for (let row = 0; row < rows; row++) {
    for (let k = starts[row]; k < starts[row + 1]; k++) if (columns[k] === row) places[row] = k;
  }
  return places;
}
