import { range, type Matrix } from '../matrix/matrix.js';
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

/** 0, 1, …, length − 1 with `first` moved to the front. */
export function withFirst(first: number, length: number): Int32Array {
  return range(0, length).map((k) => (k === 0 ? first : k <= first ? k - 1 : k));
}

export function reorderTail(order: Int32Array, from: number, tail: Int32Array): void {
  order.set(
    tail.map((k) => order[from + k]),
    from,
  );
}
