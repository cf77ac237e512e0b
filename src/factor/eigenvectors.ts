/** Approximate eigenvectors in binary64. */
import { triangularEigenvectors } from '../kernel/back-substitution.js';
import { Matrix } from '../matrix/matrix.js';
import { realIfPossible } from '../matrix/real-form.js';
import { shifted } from '../matrix/scaling.js';
import { isZeroMatrix, largestSize } from '../matrix/sizes.js';
import { doubles, pair } from '../matrix/store.js';
import { hermitianForm, triangularForm } from './schur.js';
import { complexParts } from './sylvester.js';

/** As columns of about unit length, and real if they can be. Those of a defective eigenvalue are nearly parallel. */
export function roughEigenvectors(a: Matrix<unknown>, isHermitian: boolean): Matrix<unknown> {
  if (isHermitian) return hermitianForm(a.add(a.adjoint())).V;
  const { Q, T } = triangularForm(a);
  const near = isZeroMatrix(T) ? T : shifted(T, -Math.round(largestSize(T)));
  const [re, im] = triangularEigenvectors(complexParts(near), a.rows);
  return realIfPossible(Q.mul(Matrix.wrap(T.mode, a.rows, a.rows, pair(doubles(re), doubles(im))).transpose()));
}
