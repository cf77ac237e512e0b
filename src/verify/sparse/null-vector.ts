/** Proofs that a sparse matrix is singular. See docs/proofs/sparse.md. */
import { roughWeakest } from '../../approx/sparse/inverse-iteration.js';
import { spreadOf } from '../../approx/sparse/scalings.js';
import { ballOfDoubles } from '../../ball/from-doubles.js';
import { matrixOf } from '../../ball/matrix.js';
import { unless } from '../../errors.js';
import { rowOfPivot, solverOf, type Factors } from '../../factor/sparse/factors.js';
import { factored } from '../../factor/sparse/multifrontal.js';
import { report } from '../../kernel/watch.js';
import { pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import { ofValues } from '../../matrix/given.js';
import { range, type Exact } from '../../matrix/matrix.js';
import { exact } from '../../matrix/modes/rational.js';
import { unscaled } from '../../matrix/scaling.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { timesPowerOfTwo } from '../../scalar/binary64.js';
import { timesVector, transposed } from '../../sparse/compressed.js';
import { exactImage, withEntries, type Sparse } from '../../sparse/data.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { transposition, type Pattern } from '../../sparse/pattern.js';
import { addScaled, placeOfLargest, unitVector } from '../../sparse/vectors.js';
import { withSmallDenominators } from '../recognize.js';
import type { Prepared } from './attempts.js';
import type { Balanced } from './balanced.js';
import { refined } from './refinement.js';
import { moduli } from './sums.js';

/** Hall's condition: these rows have their entries in fewer columns than their number. */
export function areCrowded({ starts, columns }: Pattern, rows: readonly number[]): boolean {
  const used = new Set(rows.flatMap((row) => Array.from(columns.subarray(starts[row], starts[row + 1]))));
  return /* acceptance */ used.size < new Set(rows).size;
}

export const isNullVector = (a: Sparse, x: Exact): boolean =>
  /* acceptance */ !isZeroMatrix(x) && /* acceptance */ isZeroMatrix(exactImage(a, x));

/** A vector is short if it can be told from this many bits. Most can from the first. */
const SOUGHT_BITS = [64, 1024];
/** Refinement gains these on top, against the condition number. */
const GUARD_BITS = 60;
/** The first pivot below each of these may be the first that is only rounding. */
const NOISE_LEVELS = [1e-8, 1e-11, 1e-14];

/** An unknown that is set to one, and a solver for the others. The factors are those of the transpose. */
function* suspectsIn(factors: Factors): Generator<[free: number, solve: VectorSolver]> {
  const firsts = NOISE_LEVELS.map((level) => factors.diagonal.findIndex((pivot) => Math.abs(pivot) < level));
  for (const k of new Set(firsts)) if (k >= 0) yield [rowOfPivot(factors, k), solverOf(factors, true, k)];
  // The pivots need not show a dependence, but inverse iteration finds the vector if there is only one.
  const solve = solverOf(factors, true);
  const { vector } = roughWeakest(factors.order, solve, solverOf(factors));
  const free = placeOfLargest(vector);
  const withoutFree = (x: Float64Array): Float64Array =>
    addScaled(x, -x[free] / vector[free], vector).fill(0, free, free + 1);
  yield [free, (b) => withoutFree(solve(b))];
}

/** A vector that the centre takes exactly to zero, if a short one is found. */
export function shortNullVector(data: Sparse, { balanced, analysis }: Prepared): Exact | undefined {
  const [{ near, balance }, centre] = [balanced, withEntries(data, pointsOf(data.entries))];
  // The pivots show which rows depend on earlier ones, so the columns must be made rows.
  const factors = unless(['TOO_MUCH_FILL'], () =>
    factored(transposed(near), analysis(), { isSymmetric: false, stage: 'looking for a null vector' }),
  );
  for (const [free, solve] of factors ? suspectsIn(factors) : []) {
    const unit = ballOfDoubles(unitVector(near.cols, free), unscaled(near.cols, 1), 1);
    for (const bits of SOUGHT_BITS) {
      const needed = bits + GUARD_BITS + spreadOf(balance.cols);
      const times = balanced.times(needed + GUARD_BITS);
      const found = refined({ times, right: times(unit).neg() }, solve, needed, 0);
      if (!found) break;
      report('checking a null vector', 0);
      const x = matrixOf(found.x.add(unit), { rows: balance.cols, cols: Int32Array.of(-balance.cols[free]) }, exact);
      const guess = withSmallDenominators(x, bits);
      if (guess && /* acceptance */ isNullVector(centre, guess)) return guess;
    }
  }
  return undefined;
}

/** Ones on the unknowns that are joined only to rows which add up to zero, as in a network with no ground. */
export function floatingPart(data: Sparse, { near, balance }: Balanced): Exact | undefined {
  const ones = Float64Array.from(balance.cols, (shift) => timesPowerOfTwo(1, -shift));
  const [sums, sizes] = [timesVector(near, ones), timesVector(moduli(near), ones)];
  const isHeld = sums.map((sum, row) => Number(!(Math.abs(sum) <= 1e-12 * sizes[row])));
  const queue = Array.from(range(0, near.rows)).filter((row) => isHeld[row]);
  const halves = [near, transposition(near)];
  for (let next = 0; next < queue.length && queue.length < near.rows; next++) {
    for (const { starts, columns } of halves) {
      for (let k = starts[queue[next]]; k < starts[queue[next] + 1]; k++) {
        if (!isHeld[columns[k]]) queue.push(columns[k]);
        isHeld[columns[k]] = 1;
      }
    }
  }
  if (queue.length === near.rows) return undefined;
  const guess = toExactPoints(
    ofValues(
      near.rows,
      1,
      isHeld.map((held) => 1 - held),
    ),
  );
  return /* acceptance */ isNullVector(withEntries(data, pointsOf(data.entries)), guess) ? guess : undefined;
}
