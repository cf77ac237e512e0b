/** LU with partial pivoting, inside a band. */
import { MOST_FILL, tooMuchFill } from '../factor/sparse/analysis.js';
import { checkTime } from '../kernel/watch.js';
import { bandwidths, eachEntry, type Compressed } from './compressed.js';
import type { Factoring, VectorSolver } from './operator.js';

function solverFor(a: Compressed, lower: number, upper: number, shift: number): VectorSolver | undefined {
  // Row exchanges widen U by the lower bandwidth.
  const [n, reach] = [a.rows, lower + upper];
  if (n * (lower + reach + 1) > MOST_FILL) throw tooMuchFill();
  const [band, pivots] = [new Float64Array(n * (lower + reach + 1)), new Int32Array(n)];
  const at = (row: number, col: number): number => row * (lower + reach) + lower + col;
  eachEntry(a, (row, col, value) => (band[at(row, col)] = value));
  for (let k = 0; k < n; k++) band[at(k, k)] -= shift;
  for (let k = 0; k < n; k++) {
    if (k % 1024 === 0) checkTime();
    const [bottom, right] = [Math.min(n - 1, k + lower), Math.min(n - 1, k + reach)];
    let pivot = k;
    for (let i = k + 1; i <= bottom; i++) if (Math.abs(band[at(i, k)]) > Math.abs(band[at(pivot, k)])) pivot = i;
    if (band[at(pivot, k)] === 0) return undefined;
    pivots[k] = pivot;
    for (let j = k; pivot !== k && j <= right; j++)
      [band[at(k, j)], band[at(pivot, j)]] = [band[at(pivot, j)], band[at(k, j)]];
    for (let i = k + 1; i <= bottom; i++) {
      const factor = (band[at(i, k)] /= band[at(k, k)]);
      for (let j = k + 1; factor !== 0 && j <= right; j++) band[at(i, j)] -= factor * band[at(k, j)];
    }
  }
  return (b) => {
    const x = b.slice();
    for (let k = 0; k < n; k++) {
      const value = x[pivots[k]];
      x[pivots[k]] = x[k];
      x[k] = value;
      for (let i = k + 1; i <= k + lower && i < n; i++) x[i] -= band[at(i, k)] * value;
    }
    for (let k = n - 1; k >= 0; k--) {
      let sum = x[k];
      for (let j = k + 1; j <= k + reach && j < n; j++) sum -= band[at(k, j)] * x[j];
      x[k] = sum / band[at(k, k)];
    }
    return x;
  };
}

export function bandFactoring(a: Compressed): Factoring {
  const [lower, upper] = bandwidths(a);
  const fits = a.rows * (2 * lower + upper + 1) <= MOST_FILL;
  return {
    cost: fits ? (lower + 1) * (lower + upper + 1) : Infinity,
    factor: (shift) => solverFor(a, lower, upper, shift),
  };
}
