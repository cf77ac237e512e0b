/** Rough sizes of matrices in any mode, as logarithms to base two. They steer the work, and never enter a bound. */
import { largestDouble } from '../kernel/product.js';
import { roughLog2 } from '../scalar/binary64.js';
import { bitLength } from '../scalar/integer.js';
import { isPlain } from './float-layout.js';
import type { Matrix } from './matrix.js';
import { backendOf } from './mode.js';
import { largestOf, roughSizes } from './real-store.js';
import { partsOf } from './store.js';

/** The size of an entry of a user's mode that is not zero, but whose magnitude is. */
const TOO_SMALL_TO_TELL = -Number.MAX_VALUE;

/** Of the least or the largest member of each entry; −∞ for zero. */
export function entrySizes<T>({ mode, store, rows, cols }: Matrix<T>, which: 'largest' | 'least'): Float64Array {
  const { format, read } = backendOf(mode);
  if (format) return roughSizes(store, which);
  return Float64Array.from({ length: rows * cols }, (_, k) => {
    const x = read(store, k);
    const isZero = mode.isZero(x);
    if (isZero === undefined) return which === 'least' ? -Infinity : Infinity;
    return isZero ? -Infinity : Math.max(TOO_SMALL_TO_TELL, roughLog2(mode.magnitude?.(x) ?? 1));
  });
}

/** Of the largest entry: −∞ only for a matrix that is exactly zero, and +∞ for an infinite entry or NaN. */
export function roughLog2Max(matrix: Matrix<unknown>): number {
  const { store } = matrix;
  const parts = store.kind === 'pair' ? [store.re, store.im] : [store];
  if (parts.every(isPlain)) return Math.max(...parts.map(({ lo }) => roughLog2(largestDouble(lo))));
  return largestOf(entrySizes(matrix, 'largest'));
}

export function isZeroMatrix(matrix: Matrix<unknown>): boolean {
  return roughLog2Max(matrix) === -Infinity;
}

/** The bits in the longest numerator or denominator of a matrix of rationals. */
export function longestEntry({ store }: Matrix<unknown>): number {
  let longest = 0;
  for (const part of partsOf(store)) {
    if (part.kind === 'rationals')
      for (const { n, d } of part.hi) longest = Math.max(longest, bitLength(n), bitLength(d));
  }
  return longest;
}
