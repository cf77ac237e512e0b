/** Orders of the rows, and powers of two, that make a sparse matrix easy to factor. Any would be sound. */
import type { Duals } from '../../factor/sparse/matching.js';
import { equilibrated } from '../../factor/sparse/matching.js';
import { range } from '../../matrix/matrix.js';
import { largestOf } from '../../matrix/real-store.js';
import type { Scaling } from '../../matrix/scaling.js';
import { roughLog2 } from '../../scalar/binary64.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { diagonalPlaces, rowsOf, transposition, type Pattern } from '../../sparse/pattern.js';
import { uniform } from '../random.js';

/** The scaling counts rows as they were given. Row i of the result is row `rowOrder[i]`. */
export interface Balance extends Scaling {
  readonly rowOrder: Int32Array;
}

const whole = (shifts: Float64Array): Int32Array => Int32Array.from(shifts, Math.round);

export function spreadOf(shifts: Int32Array | Float64Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < shifts.length; k++) {
    least = Math.min(least, shifts[k]);
    most = Math.max(most, shifts[k]);
  }
  return Math.max(0, most - least);
}

/** A symmetric scaling that brings a full diagonal near one. `sizes` are log₂ of the entries. */
export function byDiagonal(a: Pattern, sizes: Float64Array): Balance {
  const shifts = diagonalPlaces(a).map((k) => Math.round(-sizes[k] / 2));
  return { rows: shifts, cols: shifts, rowOrder: range(0, a.rows) };
}

/** One power of two for the whole matrix. */
export function asAWhole({ rows, cols }: Pattern, sizes: Float64Array): Balance {
  return {
    rows: new Int32Array(rows).fill(-Math.ceil(largestOf(sizes))),
    cols: new Int32Array(cols),
    rowOrder: range(0, rows),
  };
}

/** The rows keep their weights, as least squares needs. */
export function byColumns(a: Pattern, sizes: Float64Array): Balance {
  const turned = transposition(a);
  const { rows: cols } = equilibrated(
    turned,
    Float64Array.from(turned.source, (k) => sizes[k]),
  );
  return { rows: new Int32Array(a.rows), cols: whole(cols), rowOrder: range(0, a.rows) };
}

/** Along a chain of entries the dual values can add up without end, and each bit of their spread costs time. */
const WIDEST_DUALS = 400;

export function byMatching(a: Pattern, sizes: Float64Array, matching: Duals & Pick<Balance, 'rowOrder'>): Balance {
  const { cols } = spreadOf(matching.cols) > WIDEST_DUALS + 4 * spreadOf(sizes) ? equilibrated(a, sizes) : matching;
  return withUnitRows(a, sizes, whole(cols), matching.rowOrder);
}

/** Of all unknowns together, in bits. */
const MOST_SPREAD = 2e8;

/** The dual values however far they spread, for a matrix whose inverse overflows. Undefined if that takes too long. */
export function byDuals(
  a: Pattern,
  sizes: Float64Array,
  { cols, rowOrder }: Duals & Pick<Balance, 'rowOrder'>,
): Balance | undefined {
  return spreadOf(cols) * a.cols <= MOST_SPREAD ? withUnitRows(a, sizes, whole(cols), rowOrder) : undefined;
}

function withUnitRows(a: Pattern, sizes: Float64Array, cols: Int32Array, rowOrder: Int32Array): Balance {
  const { rows } = equilibrated(
    a,
    sizes.map((size, k) => size + cols[a.columns[k]]),
  );
  return { rows: whole(rows), cols, rowOrder };
}

/** Entries between −1 and 1, the same in every run. */
export const probe = (length: number, seed: number): Float64Array => uniform(seed, 0, length).map((x) => 2 * x - 1);

const PROBES = 4;

/**
 * Scales each unknown by the size of its row of the inverse, which comes near Bauer's best scaling. `solve` is for the
 * matrix as it is balanced so far. Undefined if it overflows.
 */
export function byInverse(
  a: Pattern,
  sizes: Float64Array,
  { cols, rowOrder }: Balance,
  solve: VectorSolver,
): Balance | undefined {
  const lengths = new Float64Array(a.cols);
  for (let seed = 0; seed < PROBES; seed++) solve(probe(a.rows, seed)).forEach((x, j) => (lengths[j] += Math.abs(x)));
  if (!lengths.every((length) => length > 0 && length < Infinity)) return undefined;
  return withUnitRows(
    a,
    sizes,
    cols.map((shift, j) => shift + Math.round(roughLog2(lengths[j]))),
    rowOrder,
  );
}

/** The shift of each entry. */
export function shiftsOf(a: Pattern, { rows, cols }: Scaling): Int32Array {
  const shifts = rowsOf(a);
  for (let k = 0; k < shifts.length; k++) shifts[k] = rows[shifts[k]] + cols[a.columns[k]];
  return shifts;
}
