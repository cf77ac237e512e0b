/**
 * Scalings for a block triangular matrix. What is computed from one may grow from row to row without its entries
 * showing that, and undoing the growth leaves a well-conditioned problem. Any scaling is sound.
 */
import { invertByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import { balance, balanceRows, balanceSimilar } from '../matrix/balance.js';
import { blocksOf } from '../matrix/blocks.js';
import { valuesOf } from '../matrix/given.js';
import { realForm } from '../matrix/real-form.js';
import type { Points } from '../matrix/roles.js';
import { repeated, type Scaling } from '../matrix/scaling.js';
import { roughLog2 } from '../scalar/binary64.js';
import { scaledFloats } from './solve-float.js';

/** Less growth than this many bits is not worth undoing. */
export const LEAST_GROWTH = 24;

/** The order of the block upper triangular form, if there is more than one block. */
export function triangularOrder(a: Points): number[] | undefined {
  const blocks = blocksOf(a, 'strong');
  return blocks.length > 1 ? blocks.flatMap((block) => [...block]) : undefined;
}

/** Roughly log₂ of each row of the scaled real matrix's inverse. In upper form, rounding leaves the small rows their digits. */
export function growthOfInverse(a: Points, scaling: Scaling): Int32Array | undefined {
  const [n, order] = [a.rows, triangularOrder(a)];
  const inverse = order && invertByLu(valuesOf(scaledFloats(a, scaling).select(order, order)), n, NO_MODULUS)?.values;
  if (!order || !inverse) return undefined;
  const sizeOf = (i: number, end: number): number => roughLog2(largestDouble(inverse.subarray(i * n, i * n + end)));
  // Left of the diagonal, a row has only entries of its own block. What those show is no growth.
  const own = Math.max(...order.map((_, i) => sizeOf(i, i + 1)));
  const most = roughLog2(largestDouble(inverse)) - own;
  if (!(most > LEAST_GROWTH && most < Infinity)) return undefined;
  const growth = new Int32Array(n);
  order.forEach((row, i) => (growth[row] = Math.max(0, sizeOf(i, n) - own)));
  return growth;
}

/** For a real square matrix that is to be inverted. It takes one step toward Bauer's optimal scaling. */
export function balanceForInverse(a: Points): Scaling {
  const scaling = balance(a);
  const cols = growthOfInverse(a, scaling)?.map((bits, j) => bits + scaling.cols[j]);
  return cols ? balanceRows(a, cols) : scaling;
}

/** A similarity, for a function that is singular where the inverse is, as the root, the logarithm and the sign are. */
export function balanceForFunction(a: Points): Scaling {
  const [{ rows, cols }, block] = [balanceSimilar(a), a.store.kind === 'pair' ? 2 : 1];
  const growth = triangularOrder(a) && growthOfInverse(realForm(a), repeated({ rows, cols }, block));
  if (!growth) return { rows, cols };
  return { rows: rows.map((s, i) => s - growth[block * i]), cols: cols.map((s, j) => s + growth[block * j]) };
}
