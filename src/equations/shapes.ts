import { InputError } from '../errors.js';
import type { Matrix } from '../matrix/matrix.js';

export function checkShape(matrix: Matrix<unknown>, name: string, rows: number, cols: number): void {
  if (matrix.rows === rows && matrix.cols === cols) return;
  throw new InputError(`${name} must be ${rows}×${cols}, but is ${matrix.rows}×${matrix.cols}`, 'SHAPE');
}

/** Of a matrix that must be square. */
export function orderOf({ rows, cols }: Pick<Matrix<unknown>, 'rows' | 'cols'>, name: string): number {
  if (rows === cols) return rows;
  throw new InputError(`${name} must be square, but is ${rows}×${cols}`, 'SHAPE');
}
