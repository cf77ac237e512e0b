/** Upper bounds on sums of nonnegative terms, a vector at a time. See docs/proofs/sparse.md. */
import { growth, largestDouble } from '../../kernel/product.js';
import { timesVector, transposed, withValues, type Compressed } from '../../sparse/compressed.js';
import { longestRow } from '../../sparse/pattern.js';

/** More than any sum here can lose to underflow, and large enough that products with it are seldom subnormal. */
export const UNDERFLOW = 1e-250;

export const filled = (length: number, value: number = 1): Float64Array => new Float64Array(length).fill(value);

/** In place, from computed sums in which no term has been rounded more than `roundings` times. */
export function raised(sums: Float64Array, roundings: number): Float64Array {
  const factor = growth(/* error term */ roundings + 2);
  for (let k = 0; k < sums.length; k++) sums[k] = sums[k] * factor + /* error term */ UNDERFLOW;
  return sums;
}

export function moduli(a: Compressed): Compressed {
  const values = new Float64Array(a.values.length);
  for (let k = 0; k < values.length; k++) values[k] = Math.abs(a.values[k]);
  return withValues(a, values);
}

/** At least A·x, where neither has a negative entry. */
export const imageAbove = (a: Compressed, x: Float64Array): Float64Array => raised(timesVector(a, x), longestRow(a));

/** At least x + factor·y, likewise. */
export const combinationAbove = (x: Float64Array, factor: number, y: Float64Array): Float64Array =>
  raised(
    x.map((own, k) => own + factor * y[k]),
    2,
  );

export const rowSumAbove = (a: Compressed): number => largestDouble(imageAbove(a, filled(a.cols)));

/** At least the 2-norm of the difference between any member and the values. */
export function radiusAbove(a: Compressed): number {
  if (/* acceptance */ !a.radii) return 0;
  const radii = withValues(a, a.radii);
  return Math.max(/* error term */ rowSumAbove(radii), /* error term */ rowSumAbove(transposed(radii)));
}
