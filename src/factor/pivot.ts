import type { Matrix } from '../matrix/matrix.js';
import { backendOf } from '../matrix/mode.js';
import { roughSizes } from '../matrix/real-store.js';
import { roughLog2 } from '../scalar/binary64.js';

export interface Pivot {
  readonly row: number;
  readonly col: number;
  /** Roughly log₂ of its absolute value. */
  readonly size: number;
}

function sizesOf<T>({ mode, store, rows, cols }: Matrix<T>): Float64Array {
  const { format, read } = backendOf(mode);
  if (format) return roughSizes(store, 'least');
  return Float64Array.from({ length: rows * cols }, (_, k) => {
    const x = read(store, k);
    return mode.isZero(x) === false ? Math.max(-Number.MAX_VALUE, roughLog2(mode.magnitude?.(x) ?? 1)) : -Infinity;
  });
}

/** The largest entry that is certainly not zero; of equal ones, the first in the first column. */
export function findPivot<T>(matrix: Matrix<T>): Pivot | undefined {
  const sizes = sizesOf(matrix);
  let best = -1;
  for (let k = 0, most = -Infinity; k < sizes.length; k++) {
    if (sizes[k] > most || (sizes[k] === most && best >= 0 && k % matrix.cols < best % matrix.cols))
      most = sizes[(best = k)];
  }
  return best < 0 ? undefined : { row: Math.floor(best / matrix.cols), col: best % matrix.cols, size: sizes[best] };
}
