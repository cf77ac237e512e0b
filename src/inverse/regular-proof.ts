/** Regularity of every member of an interval matrix. */
import { NoSolutionError } from '../errors.js';
import { Matrix } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { realForm } from '../matrix/real-form.js';
import { interval } from '../matrix/modes/interval.js';
import { solveInFloat } from './solve-float.js';

export function isProvedRegular(given: Matrix<unknown>): boolean {
  const a = realForm(given).to(interval);
  const floats = variantOf(interval, { encloses: false });
  try {
    const R = solveInFloat(a.to(floats), undefined, floats);
    return (
      a.rows === 0 ||
      (R !== undefined && Matrix.identity(a.rows, interval).sub(R.to(interval).mul(a)).norm(Infinity).hi < 1)
    );
  } catch (error) {
    if (error instanceof NoSolutionError) return false;
    throw error;
  }
}
