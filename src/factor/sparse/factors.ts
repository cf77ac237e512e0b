/** Sparse triangular factors, front by front, and the solves with them. */
import type { Labels } from '../../sparse/assembly.js';
import type { VectorSolver } from '../../sparse/operator.js';

/** Its first `pivots` rows and columns are eliminated. */
export interface Supernode extends Labels {
  readonly pivots: number;
  readonly childCount: number;
  /** For each pivot in turn, the entries after it in its column of L, and in its row of U. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A − shift·I ≈ L·D·U, with ones on the diagonals of L and U. For a symmetric matrix U is Lᵀ. */
export interface Factors {
  readonly order: number;
  readonly supernodes: readonly Supernode[];
  /** As in `Pivots`, for those that were taken. */
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
  /** The entries of L and U. */
  readonly fill: number;
  /** A row of zeros was met, and given a tiny pivot. */
  readonly hasZeroRow: boolean;
}

/** Those of a definite factorization end before the first pivot that is not positive. */
export const areComplete = ({ order, diagonal }: Factors): boolean => diagonal.length === order;

/** L⁻¹b, pivot by pivot. */
function forward(
  { order, supernodes }: Factors,
  b: Float64Array,
  isTransposed: boolean,
  local: Float64Array,
): Float64Array {
  const [rest, y] = [b.slice(), new Float64Array(order)];
  for (let s = 0, done = 0; s < supernodes.length; done += supernodes[s++].pivots) {
    const { pivots } = supernodes[s];
    const labels = isTransposed ? supernodes[s].cols : supernodes[s].rows;
    const values = isTransposed ? supernodes[s].upper : supernodes[s].lower;
    const m = labels.length;
    let p = 0;
    while (p < pivots && rest[labels[p]] === 0) p++;
    if (p === pivots) continue;
    for (let j = 0; j < m; j++) local[j] = rest[labels[j]];
    let at = 0;
    // Two pivots at once halve the traffic on the vector.
    for (p = 0; p + 1 < pivots; p += 2) {
      const first = (y[done + p] = local[p]);
      const second = (y[done + p + 1] = local[p + 1] - values[at++] * first);
      const length = m - p - 2;
      for (let j = p + 2; j < m; j++, at++) local[j] -= values[at] * first + values[at + length] * second;
      at += length;
    }
    if (p < pivots) for (let j = p + 1, last = (y[done + p] = local[p]); j < m; j++) local[j] -= values[at++] * last;
    for (let j = pivots; j < m; j++) rest[labels[j]] = local[j];
  }
  return y;
}

function divideByPivots({ diagonal, beside }: Factors, y: Float64Array, leading: number): Float64Array {
  for (let p = 0; p < leading; p++) {
    if (beside[p] === 0) y[p] /= diagonal[p];
    else {
      const det = diagonal[p] * diagonal[p + 1] - beside[p] * beside[p];
      const first = y[p];
      y[p] = (diagonal[p + 1] * first - beside[p] * y[p + 1]) / det;
      y[p + 1] = (diagonal[p] * y[p + 1] - beside[p] * first) / det;
      p++;
    }
  }
  return y.fill(0, leading);
}

/** U⁻¹y, by unknowns. */
function backward(factors: Factors, y: Float64Array, isTransposed: boolean, local: Float64Array): Float64Array {
  const [{ supernodes }, x] = [factors, new Float64Array(factors.order)];
  for (let s = supernodes.length - 1, done = factors.diagonal.length; s >= 0; s--) {
    const { pivots } = supernodes[s];
    const labels = isTransposed ? supernodes[s].rows : supernodes[s].cols;
    const values = isTransposed ? supernodes[s].lower : supernodes[s].upper;
    const m = labels.length;
    done -= pivots;
    for (let j = pivots; j < m; j++) local[j] = x[labels[j]];
    for (let p = pivots - 1, end = values.length; p >= 0; end -= m - 1 - p--) {
      let even = 0,
        odd = 0,
        j = p + 1,
        at = end - (m - j);
      for (; j + 1 < m; j += 2, at += 2) {
        even += values[at] * local[j];
        odd += values[at + 1] * local[j + 1];
      }
      if (j < m) even += values[at] * local[j];
      x[labels[p]] = local[p] = y[done + p] - even - odd;
    }
  }
  return x;
}

/** Solves with the matrix or its transpose. With `leading`, only the block of the first so many pivots counts. */
export function solverOf(
  factors: Factors,
  isTransposed: boolean = false,
  leading: number = factors.diagonal.length,
): VectorSolver {
  const local = new Float64Array(factors.supernodes.reduce((most, { rows }) => Math.max(most, rows.length), 0));
  return (b) =>
    backward(factors, divideByPivots(factors, forward(factors, b, isTransposed, local), leading), isTransposed, local);
}

/** The row of pivot number k, or of the one at which a definite factorization stopped. */
export function rowOfPivot({ supernodes }: Factors, k: number): number {
  let s = 0;
  for (; s + 1 < supernodes.length && k >= supernodes[s].pivots; s++) k -= supernodes[s].pivots;
  return supernodes[s].rows[k];
}
