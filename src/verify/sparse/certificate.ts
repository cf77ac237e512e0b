/** What each proof that a sparse matrix is regular ends in. See docs/proofs/sparse.md. */
import { divUp, subDown } from '../../scalar/rounding.js';

/** It holds for every member of the balanced matrix. */
export interface Certificate {
  /** It follows "proved by". */
  readonly name: string;
  /** At least ‖A⁻¹‖∞, and finite. */
  readonly norm: number;
  /** At least |A⁻¹|·s, for each of these nonnegative vectors. */
  bounds(sizes: readonly Float64Array[]): Float64Array[];
}

/** The least t ≥ 0 with x − less ≤ t·w, rounded up, for a positive w. */
export function ratioAbove(x: Float64Array, w: Float64Array, less?: Float64Array): number {
  return x.reduce((most, own, k) => Math.max(most, divUp(less ? -subDown(less[k], own) : own, w[k])), 0);
}
