/** The entries of a factor that are known beforehand to be zero, one or real. See docs/proofs/factorizations.md. */
import { realParts } from '../../matrix/entrywise.js';
import { Matrix, type Given } from '../../matrix/matrix.js';
import { concat, gather } from '../../matrix/store.js';
import { has, include, patternOf } from '../../matrix/structure.js';

export type Layout = (i: number, j: number) => 'zero' | 'one' | 'real' | 'any';
export type Pattern = (i: number, j: number) => boolean;

export function laidOut<T>(factor: Matrix<T>, layout: Layout): Matrix<T> {
  const { rows, cols, mode, store } = factor;
  const index = new Int32Array(rows * cols);
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++, k++) {
      const kind = layout(i, j);
      index[k] = kind === 'zero' ? 1 : kind === 'one' ? 0 : 4 + k + (kind === 'real' ? index.length : 0);
    }
  }
  const reals = store.kind === 'pair' ? realParts(factor).store : store;
  return factor.withStore(gather(concat([Matrix.identity(2, mode).store, store, reals]), index));
}

/** Where L or U may be nonzero, after elimination without pivoting. */
export function fillOf(a: Given): Pattern {
  const rows = patternOf(a);
  for (let k = 0; k < Math.min(a.rows, a.cols); k++) {
    const later = rows[k].slice().fill(0, 0, k >> 5);
    later[k >> 5] &= -1 << k;
    for (let i = k + 1; i < a.rows; i++) if (/* refusal */ has(rows[i], k)) include(rows[i], later);
  }
  return (i, j) => /* refusal */ has(rows[i], j);
}

export const unitLower =
  (fill: Pattern): Layout =>
  (i, j) =>
    i === j ? 'one' : i > j && fill(i, j) ? 'any' : 'zero';

export const realLower =
  (fill: Pattern): Layout =>
  (i, j) =>
    i === j ? 'real' : i > j && fill(i, j) ? 'any' : 'zero';

const meet = (a: Int32Array, b: Int32Array): boolean => a.some((word, k) => (word & b[k]) !== 0);

/** Q comes from the columns of `basis`, of which the first are the columns `pivots` of A. R is Q*A. */
export function orthogonalLayouts(a: Given, basis: Given, pivots: Int32Array): { Q: Layout; R: Layout } {
  const [given, found] = [a, basis].map((matrix) => patternOf(matrix.transpose()));
  found.forEach((column, j) => {
    const own = column.slice();
    for (let k = 0; k < j; k++) if (/* refusal */ meet(found[k], own)) include(column, found[k]);
  });
  return {
    Q: (i, j) => (has(found[j], i) ? 'any' : 'zero'),
    R: (i, j) => (j === pivots[i] ? 'real' : j > pivots[i] && meet(found[i], given[j]) ? 'any' : 'zero'),
  };
}
