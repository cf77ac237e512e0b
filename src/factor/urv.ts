/** The complete orthogonal factorization, from two QR factorizations. */
import { leading } from '../matrix/entrywise.js';
import { inverseOrder } from '../matrix/masks.js';
import { range, type Matrix } from '../matrix/matrix.js';
import { householder, type Qr } from './householder.js';

/** A = U·R·V*, with orthonormal columns in U and V, and R lower triangular, of the order of the rank. */
export interface Urv<T> {
  readonly U: Matrix<T>;
  readonly R: Matrix<T>;
  readonly V: Matrix<T>;
}

/** From a pivoted QR factorization, cut to the rank. */
export function completeOrthogonal<T>({ Q, R, colOrder }: Qr<T>, rank: number): Urv<T> {
  const second = householder(R.select(range(0, rank), inverseOrder(colOrder)).adjoint(), false);
  return { U: leading(Q, rank), R: second.R.adjoint(), V: second.Q };
}
