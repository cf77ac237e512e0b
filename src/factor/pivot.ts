import type { Matrix } from '../matrix/matrix.js';
import { entrySizes } from '../matrix/sizes.js';

export interface Pivot {
  readonly row: number;
  readonly col: number;
  /** Roughly log₂ of its absolute value. */
  readonly size: number;
}

/** The largest entry that is certainly not zero; of equal ones, the first in the first column. */
export function findPivot<T>(matrix: Matrix<T>): Pivot | undefined {
  const sizes = entrySizes(matrix, 'least');
  let best = -1;
  for (let k = 0, most = -Infinity; k < sizes.length; k++) {
    if (sizes[k] > most || (sizes[k] === most && best >= 0 && k % matrix.cols < best % matrix.cols))
      most = sizes[(best = k)];
  }
  return best < 0 ? undefined : { row: Math.floor(best / matrix.cols), col: best % matrix.cols, size: sizes[best] };
}
