/** Eigenvectors in floating point. Any basis is sound for the proofs; a good one is quick. */
import { ComplexBall } from '../ball/complex.js';
import { roughEigenvectors } from '../factor/eigenvectors.js';
import { solveByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import { balanceNearOne } from '../matrix/balance.js';
import { blocksOf } from '../matrix/blocks.js';
import { valuesOf } from '../matrix/given.js';
import { range, type Points } from '../matrix/matrix.js';
import { float } from '../matrix/modes/float.js';
import { realForm } from '../matrix/real-form.js';
import type { Scaling } from '../matrix/scaling.js';
import { entrySizes } from '../matrix/sizes.js';
import { roughLog2 } from '../scalar/binary64.js';
import { LEAST_GROWTH, triangularOrder } from './growth.js';
import { probe } from './solve-float.js';

/** Columns near the eigenvectors of a ball's centre. */
export type NearBasis = (matrix: ComplexBall, isHermitian: boolean) => Points;

export const roughBasis: NearBasis = (matrix, isHermitian) => {
  const shift = matrix.size > -Infinity ? -Math.ceil(matrix.size) : 0;
  return roughEigenvectors(matrix.map((part) => part.centre().shifted(shift)).to(float), isHermitian);
};

/** Roughly log₂ of the condition number of a basis with columns of about unit length, from one solve. */
export function roughConditionBits(basis: ComplexBall): number {
  const real = realForm(basis.to(float));
  const solved = solveByLu(valuesOf(real), real.rows, valuesOf(probe(real.rows)), 1, NO_MODULUS);
  return solved ? roughLog2(largestDouble(solved.values)) : Infinity;
}

/** Eigenvectors that grow by more bits than these from row to row are taken for those of a defective eigenvalue. */
const MOST_GROWTH_PER_ROW = 4;

/** As `balanceNearOne`, and it also undoes the growth of a block triangular matrix's eigenvectors from row to row. */
export function balanceForEigenvectors(a: Points): { scaling: Scaling; shift: number } {
  const [n, plain, order] = [a.rows, balanceNearOne(a), triangularOrder(a)];
  if (!order || blocksOf(a, 'weak').length === blocksOf(a, 'strong').length) return plain;
  const upper = ComplexBall.of(a, 60, plain.scaling).to(float).select(order, order);
  const sizes = entrySizes(roughEigenvectors(upper, false), 'largest');
  // The last entry of each vector that is not zero lies in its own block.
  const own = range(0, n).map((j) => sizes[range(0, n).findLastIndex((i) => sizes[i * n + j] > -Infinity) * n + j]);
  const growth = new Int32Array(n);
  let most = 0;
  for (let i = n - 1; i >= 0; i--) {
    for (let j = 0; j < n; j++) most = Math.max(most, sizes[i * n + j] - own[j]);
    growth[order[i]] = most;
  }
  if (!(most > LEAST_GROWTH && most < MOST_GROWTH_PER_ROW * n)) return plain;
  const { rows, cols } = plain.scaling;
  return { ...plain, scaling: { rows: rows.map((s, i) => s - growth[i]), cols: cols.map((s, j) => s + growth[j]) } };
}
