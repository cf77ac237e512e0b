/** Truncates a sum of many terms of low rank, with nearly all of the work in products on the kernel. */
import { largestDouble } from '../../kernel/product.js';
import { bounded } from '../../matrix/enclosure.js';
import { ofValues, valuesOf } from '../../matrix/given.js';
import { Matrix } from '../../matrix/matrix.js';
import { columnsOf, lengthOf } from '../../sparse/vectors.js';
import { uniform } from '../../approx/random.js';
import { nothing, rowsOf, spanned, type LowRank } from './low-rank.js';

/** Random rows beyond the rank that they show, without which it may be too low. */
const SPARE_ROWS = 5;
/** The standard deviation of an entry of the random matrix. */
const SPREAD = 0.29;

/** The terms as one, of the sum of their ranks. */
export const joined = (terms: readonly LowRank[]): LowRank =>
  terms.length === 1
    ? terms[0]
    : { u: Matrix.blocks([terms.map(({ u }) => u)]), v: Matrix.blocks(terms.map(({ v }) => [v])) };

/** Orthonormal rows that span those of U·V but for about `least`, by Halko, Martinsson and Tropp's range finder. */
function rowSpace({ u, v }: LowRank, least: number, likelyRank: number): Matrix<number> {
  const most = Math.min(u.rows, u.cols, v.cols) + SPARE_ROWS;
  for (let count = Math.min(likelyRank + 3 * SPARE_ROWS, most); ; count = Math.min(2 * count, most)) {
    const random = ofValues(
      count,
      u.rows,
      uniform(0, 0, count * u.rows).map((x) => x - 0.5),
    );
    const basis = spanned(rowsOf(random.mul(u).mul(v)), v.cols, SPREAD * least).v;
    // One pass of Gram-Schmidt loses as much orthogonality as the accuracy has digits.
    if (basis.rows + SPARE_ROWS <= count || count === most) return spanned(rowsOf(basis), v.cols, 0.5).v;
  }
}

/** About the largest length of a column of U times that of its row of V. */
function largestTerm({ u, v }: LowRank): number {
  const [left, right] = [valuesOf(u), valuesOf(v)];
  const [scale, squares] = [largestDouble(left) || 1, new Float64Array(u.cols)];
  for (let start = 0, rank = u.cols; start < left.length; start += rank) {
    for (let k = 0; k < rank; k++) {
      const share = left[start + k] / scale;
      squares[k] += share * share;
    }
  }
  const sizeOf = (k: number): number => Math.sqrt(squares[k]) * lengthOf(right.subarray(k * v.cols, (k + 1) * v.cols));
  return scale * squares.reduce((most, _, k) => Math.max(most, sizeOf(k)), 0);
}

/** The sum, to within about `accuracy` times its largest term of rank one. U comes back with orthonormal columns. */
export function compressed(terms: readonly LowRank[], accuracy: number): LowRank {
  const whole = joined(terms);
  const { u, v } = whole;
  if (u.cols === 0) return whole;
  const least = accuracy * bounded(ofValues(1, 1, Float64Array.of(largestTerm(whole)))).get(0, 0);
  // A product of two dense blocks comes as a term of full rank, which says nothing about that of the sum.
  const likely = terms.reduce((most, term) => (2 * term.u.cols < u.rows ? Math.max(most, term.u.cols) : most), 0);
  const basis = rowSpace(whole, least / 2, likely);
  if (basis.rows === 0) return nothing(u.rows, v.cols);
  const left = spanned(columnsOf(u.mul(v.mul(basis.transpose()))), u.rows, least);
  return { u: left.v.transpose(), v: left.u.transpose().mul(basis) };
}
