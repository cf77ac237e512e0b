/** Point data restricted, exactly, to an invariant subspace. See docs/proofs/spectrum.md. */
import { toExactPoints } from '../matrix/enclosure.js';
import { inverseOrder } from '../matrix/masks.js';
import { Matrix, range, type Exact, type Points } from '../matrix/matrix.js';
import { entrySizes } from '../matrix/sizes.js';
import { othersThan } from './columns.js';
import { ExactSystem } from './exact-system.js';

/** A·basis = basis·restricted. */
export interface Restriction {
  readonly basis: Exact;
  readonly restricted: Exact;
}

/** The rows in which an echelon basis is the identity: the last of each column that is not zero. */
function unitRows(basis: Exact): Int32Array {
  const [sizes, { rows, cols }] = [entrySizes(basis, 'largest'), basis];
  return range(0, cols).map((j) => range(0, rows).findLastIndex((i) => sizes[i * cols + j] > -Infinity));
}

/** To the null space of a polynomial in A. */
export function toNullspace(a: Points, value: Points): Restriction {
  const basis = new ExactSystem(value).nullspace();
  return { basis, restricted: toExactPoints(a.select(unitRows(basis))).mul(basis) };
}

/** To its range, which is where its left null vectors vanish. */
export function toRange(a: Points, value: Points): Restriction {
  const left = new ExactSystem(value.transpose()).nullspace();
  const fixed = unitRows(left);
  const kept = othersThan(fixed, a.rows);
  const [exact, tied] = [toExactPoints(a), left.select(kept).transpose().neg()];
  const stacked = Matrix.blocks([[Matrix.identity(kept.length, exact.mode)], [tied]]);
  return {
    basis: stacked.select(inverseOrder([...kept, ...fixed])),
    restricted: exact.select(kept, kept).add(exact.select(kept, fixed).mul(tied)),
  };
}
