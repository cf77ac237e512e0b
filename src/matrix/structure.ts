/** What follows from where a matrix has zeros. See docs/proofs/inverse.md. */
import { masked } from './masks.js';
import { range, type Given, type Matrix } from './matrix.js';
import { isZeroAt, partsOf, type RealStore } from './store.js';

/** Each row as a set of the columns where it may be nonzero. */
export function patternOf({ rows, cols, store }: Given): Int32Array[] {
  const pattern = Array.from({ length: rows }, () => new Int32Array(Math.ceil(cols / 32)));
  for (const part of partsOf(store)) {
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) if (!isZeroAt(part, i * cols + j)) pattern[i][j >> 5] |= 1 << j;
  }
  return pattern;
}

export const has = (set: Int32Array, index: number): boolean => (set[index >> 5] & (1 << index)) !== 0;

export function include(set: Int32Array, other: Int32Array): void {
  for (let word = 0; word < set.length; word++) set[word] |= other[word];
}

/** Whether a path of nonzero entries leads from the first index to every other, or back if the steps are exchanged. */
function reachesAll(part: RealStore, n: number, fromStep: number, toStep: number): boolean {
  const order = range(0, n);
  // The indices that have been reached come first, so a dense matrix takes only a few rows.
  let reached = 1;
  for (let next = 0; next < reached && reached < n; next++) {
    for (let k = reached, start = order[next] * fromStep; k < n; k++) {
      const index = order[k];
      if (isZeroAt(part, start + index * toStep)) continue;
      order[k] = order[reached];
      order[reached++] = index;
    }
  }
  return reached >= n;
}

/** Then no entry of the inverse is forced to zero. Only the real part is looked at, so a no may be wrong. */
export function isIrreducible({ store, rows: n }: Given): boolean {
  const [part] = partsOf(store);
  return reachesAll(part, n, n, 1) && reachesAll(part, n, 1, n);
}

/** Replaces by exact zeros the entries (i, j) of an enclosure where no path in A leads from i to a nonzero of B's column j. */
export function withStructuralZeros<T>(x: Matrix<T>, a: Given, b?: Given): Matrix<T> {
  if (!b && isIrreducible(a)) return x;
  const reach = patternOf(b ?? a);
  if (!b) reach.forEach((set, i) => (set[i >> 5] |= 1 << i));
  if (b && isIrreducible(a)) {
    for (const set of reach) include(reach[0], set);
    return masked(x, (_, j) => /* refusal */ has(reach[0], j));
  }
  // Warshall's closure; for a right-hand side, its rows follow the same steps.
  const paths = b ? patternOf(a) : reach;
  paths.forEach((via, k) =>
    paths.forEach((set, i) => {
      const isLinked = /* refusal */ has(set, k);
      if (!isLinked) return;
      include(set, via);
      if (/* refusal */ b) include(reach[i], reach[k]);
    }),
  );
  return masked(x, (i, j) => /* refusal */ has(reach[i], j));
}
