/** Plain loops for real blocks that are too small for the product to pay. */

export const SMALL_ORDER = 24;

/** L and D of A = L·D·Lᵀ, from its lower triangle. Undefined if a pivot is zero. */
export function factorSymmetric(a: Float64Array, n: number): [Float64Array, Float64Array] | undefined {
  const [l, d] = [new Float64Array(n * n), new Float64Array(n)];
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      let sum = a[i * n + j];
      for (let k = 0; k < j; k++) sum -= l[i * n + k] * d[k] * l[j * n + k];
      if (i === j) d[j] = sum;
      l[i * n + j] = sum / d[j];
    }
    if (d[j] === 0) return undefined;
  }
  return [l, d];
}
