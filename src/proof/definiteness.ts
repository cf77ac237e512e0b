/** Whether a Hermitian matrix is positive definite. See docs/proofs/generalized.md. */
import { factorHermitian } from '../factor/hermitian.js';
import { solveTriangular } from '../factor/triangular.js';
import { centred, isPositive, magnitudes, unrounded } from '../matrix/enclosure.js';
import { ones, realOf, roots } from '../matrix/entrywise.js';
import { masked } from '../matrix/masks.js';
import { Matrix } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { scaled } from '../matrix/scaling.js';
import { entrySizes } from '../matrix/sizes.js';
import { isBounded, isPointStore } from '../matrix/store.js';

/** X·A·X* has a positive, strictly dominant diagonal, for an approximate inverse X of the Cholesky factor. */
function isDominantAfterCongruence(given: Matrix<unknown>): boolean {
  const shifts = Int32Array.from(entrySizes(given.diagonal(), 'largest'), (size) => -size / 2);
  const exactEnds = given.to(
    variantOf(given.mode, { encloses: true, precision: given.store.kind === 'doubles' ? 'binary64' : 'exact' }),
  );
  const a = scaled(exactEnds, { rows: shifts, cols: shifts }).to(
    variantOf(given.mode, { encloses: true, precision: 'binary64' }),
  );
  const factors = isBounded(a.store) && factorHermitian(a.to(variantOf(a.mode, { encloses: false })));
  if (!factors || !isPositive(realOf(factors.D))) return false;
  const points = solveTriangular(factors.L, Matrix.identity(a.rows, factors.L.mode), 'lower').entrywise(
    'div',
    roots(factors.D),
  );
  if (!isBounded(points.store)) return false;
  const x = points.to(a.mode);
  const product = x.mul(a).mul(x.adjoint());
  if (!isBounded(product.store)) return false;
  const others = magnitudes(masked(product, (i, j) => i !== j));
  return isPositive(realOf(product.diagonal()).sub(others.mul(ones(a.rows, 1, others.mode))));
}

/**
 * For Hermitian point data, always decided. For interval data that equals its adjoint: true if every Hermitian member
 * is positive definite, false if one is not, and undefined if neither is proved.
 */
export function isDefinite(a: Matrix<unknown>): boolean | undefined {
  if (isDominantAfterCongruence(a)) return true;
  const member = isPointStore(a.store) ? a : centred(a).centre;
  const factors = factorHermitian(unrounded(member));
  if (!factors || !isPositive(realOf(factors.D))) return false;
  return member === a || undefined;
}
