/** Residuals as if in twice the precision (Ogita, Rump and Oishi). See docs/proofs/inverse.md. */
import { ETA, UNIT_ROUNDOFF } from '../scalar/binary64.js';
import { addUp, mulUp } from '../scalar/rounding.js';
import { LEFT_OUT } from '../scalar/two-doubles.js';
import type { Operand } from './operand.js';
import { gamma, largestDouble } from './product.js';
import { measured, type Measured } from './sizes.js';
import type { Workspace } from './workspace.js';

/** A compensated term takes about as long as this many multiply-adds of a product. */
const TERM_WORK = 32;

export interface Approximate {
  readonly values: Measured;
  /** No entry is further than this from the true one. */
  readonly error: number;
}

/** Of the high parts alone. */
function ofHighParts(space: Workspace, a: Operand, x: Measured, b?: Operand): Approximate {
  const { rows: n, cols } = x;
  const s = b ? space.load(space.entries(b), n, cols) : space.zeros(n, n);
  if (!b) for (let k = 0; k < n; k++) space.heap[s.offset + k * (n + 1)] = 1;
  const sizes = space.briefly(() => space.allocate(n, 1));
  space.each('subtractCompensated', n, TERM_WORK * n * cols, s.offset, a.offset, n, x.offset, cols, sizes.offset);
  const carried = largestDouble(space.entries(sizes));
  const values = measured(space, s);
  return { values, error: addUp(mulUp(UNIT_ROUNDOFF, values.largest), mulUp(gamma(4 * n), carried)) };
}

/** What the low parts add to the error, where `size` bounds each entry of |B| + |A||X| for the high parts. */
export function errorOfLowParts(n: number, residual: number, size: number): number {
  const ofSum = mulUp(gamma(n + 2), addUp(residual, mulUp(UNIT_ROUNDOFF, size)));
  return addUp(addUp(ofSum, mulUp(LEFT_OUT, size)), n * ETA);
}

/** B − A·X, for a splittable A and X. Without B it is I − A·X. */
export function compensatedResidual(space: Workspace, a: Operand, x: Measured, b?: Operand): Approximate {
  const { values, error } = ofHighParts(space, a, x, b);
  if (/* acceptance */ !a.low && /* acceptance */ !b?.low) return { values, error };
  const { rows: n, cols, offset } = values;
  if (b?.low) space.core.addMultiples(0, n * cols, 1, offset, /* error term */ 1, b.low.offset, offset);
  if (a.low) space.multiply(values, -1, a.low, x, { rows: n, inner: n, cols });
  const size = addUp(b?.largest ?? 0, mulUp(a.norm, x.largest));
  return { values: measured(space, values), error: addUp(error, errorOfLowParts(n, values.largest, size)) };
}
