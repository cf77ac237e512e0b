/** Residuals as if in twice the precision (Ogita, Rump and Oishi). See docs/proofs/inverse.md. */
import { UNIT_ROUNDOFF } from '../scalar/binary64.js';
import { addUp, isSafe, mulUp, productError } from '../scalar/rounding.js';
import { newDoubles } from './pool.js';
import { gamma, largestDouble } from './product.js';

export interface Approximate {
  readonly values: Float64Array;
  /** No entry is further than this from the true one. */
  readonly error: number;
}

/** Whether the rounding error of a product of any two of them is found exactly. */
export function areSplittable(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (/* refusal */ values[k] !== 0 && !isSafe(values[k])) return false;
  return true;
}

/** B − A·X, for a splittable A of order n and a splittable X. Without B it is I − A·X. */
export function compensatedResidual(a: Float64Array, n: number, x: Float64Array, b?: Float64Array): Approximate {
  const [values, cols] = [newDoubles(x.length), x.length / n];
  let mostCarried = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < cols; j++) {
      let sum = b ? b[i * cols + j] : Number(i === j);
      let carried = 0;
      let size = 0;
      for (let k = 0; k < n; k++) {
        const product = -a[i * n + k] * x[k * cols + j];
        const ofProduct = /* error term */ productError(-a[i * n + k], x[k * cols + j]);
        const next = sum + product;
        const taken = next - sum;
        const ofSum = sum - (next - taken) + (product - taken);
        sum = next;
        carried += ofProduct + /* error term */ ofSum;
        size += /* error term */ Math.abs(ofProduct) + /* error term */ Math.abs(ofSum);
      }
      values[i * cols + j] = sum + /* error term */ carried;
      mostCarried = Math.max(mostCarried, size);
    }
  }
  return { values, error: addUp(mulUp(UNIT_ROUNDOFF, largestDouble(values)), mulUp(gamma(4 * n), mostCarried)) };
}
