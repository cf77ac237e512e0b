/** The determinant by plain elimination, which proves nothing where the mode rounds. */
import { eliminateByRows, eliminateCompletely, type Elimination } from '../../factor/elimination.js';
import { fitting, isBoundedMatrix } from '../../matrix/enclosure.js';
import { productOfEntries } from '../../matrix/entrywise.js';
import { signOfOrder } from '../../matrix/masks.js';
import { Matrix, type PointMode, type Points } from '../../matrix/matrix.js';
import type { Mode } from '../../matrix/mode.js';
import { pointModeOf } from '../../matrix/modes/family.js';

/** The signed product of the pivots, formed in the given mode. */
function determinantOfFactors<T>({ U, rowOrder, colOrder }: Elimination<unknown>, mode: Mode<T>): Matrix<T> {
  return productOfEntries(U.diagonal().to(mode)).scale(signOfOrder(rowOrder) * signOfOrder(colOrder));
}

/** It is given in decimals, which neither overflow nor underflow. */
export function plainDeterminant(a: Points, mode: PointMode): Points | undefined {
  const factors = eliminateByRows(a.to(mode));
  if (!factors || !isBoundedMatrix(factors.U)) return undefined;
  return determinantOfFactors(factors, pointModeOf(mode, 20));
}

export function determinantInFloat(a: Points, mode: PointMode): Points | undefined {
  const found = plainDeterminant(a, mode);
  return found && fitting(found, mode).to(mode);
}

export function determinantInOwnMode<T>(a: Matrix<T>): Matrix<T> {
  const factors = eliminateCompletely(a);
  return factors.U.rows === a.rows ? determinantOfFactors(factors, a.mode) : Matrix.zeros(1, 1, a.mode);
}
