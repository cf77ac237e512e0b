/** A range of its own for each eigenvalue of a nearly diagonal Hermitian matrix. See docs/proofs/tolerances.md. */
import { transposeDoubles } from '../kernel/product.js';
import { addUp, subDown } from '../scalar/rounding.js';
import { above, productAbove } from './majorant.js';
import { aboutDiagonal, type DiscMatrix } from './matrix.js';

const WEIGHING_ROUNDS = 4;
/** A weight is this many times what would just close the gap. */
const MARGIN = 1.25;
const LEAST_WEIGHT = 1e-30;

/** Column k is small on the rows whose centres lie far from centre k. Two more columns suit all eigenvalues at once. */
function roughWeights(centres: Float64Array, rest: Float64Array): Float64Array {
  const [n, cols] = [centres.length, centres.length + 2];
  let weights = new Float64Array(n * cols).fill(1);
  for (let round = 0; round < WEIGHING_ROUNDS; round++) {
    const [last, sums] = [weights, productAbove(rest, weights, { rows: n, inner: n, cols })];
    weights = sums.map((total, place) => {
      const [i, k] = [Math.floor(place / cols), place % cols];
      const own = rest[i * (n + 1)];
      if (k >= n) return k === n ? 1 : 1 / Math.sqrt(Math.abs(centres[i]) + own + 1e-100);
      const gap = Math.abs(centres[i] - centres[k]) - own;
      return gap > 0 ? Math.min(1, Math.max(LEAST_WEIGHT, (MARGIN * (total - own * last[place])) / gap)) : 1;
    });
  }
  return weights.map((weight) => (weight >= LEAST_WEIGHT * LEAST_WEIGHT && weight < 1e60 ? weight : 1));
}

/** For every Hermitian member, the k-th smallest eigenvalue lies from lo[k] to hi[k]. The discs must be finite. */
export function eigenvalueRanges(b: DiscMatrix): { lo: Float64Array; hi: Float64Array } {
  const [{ re: centres, rest }, n] = [aboutDiagonal(b), b.rows];
  const weights = roughWeights(centres, rest);
  const sums = productAbove(rest, weights, { rows: n, inner: n, cols: n + 2 });
  const radii = transposeDoubles(
    sums.map((total, place) => above(/* error term */ total / weights[place])),
    n,
    n + 2,
  );
  const [lo, hi] = [new Float64Array(n).fill(-Infinity), new Float64Array(n).fill(Infinity)];
  for (let start = 0; start < radii.length; start += n) {
    const lower = centres.map((centre, i) => subDown(centre, /* error term */ radii[start + i])).sort();
    const upper = centres.map((centre, i) => addUp(centre, radii[start + i])).sort();
    for (let k = 0; k < n; k++) [lo[k], hi[k]] = [Math.max(lo[k], lower[k]), Math.min(hi[k], upper[k])];
  }
  return { lo, hi };
}
