/** Plain floating-point LU. The result is unproved, but a singular matrix is still refused. */
import { ExactSystem } from '../exact/exact-system.js';
import { invertByLu, solveByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import { balance, equilibration } from '../matrix/balance.js';
import { isBoundedMatrix } from '../matrix/enclosure.js';
import { valuesOf } from '../matrix/given.js';
import { Matrix } from '../matrix/matrix.js';
import { float } from '../matrix/modes/float.js';
import { exact } from '../matrix/modes/rational.js';
import type { PointEntry, PointMode, Points } from '../matrix/roles.js';
import { scaled, type Scaling } from '../matrix/scaling.js';
import { isZeroMatrix, roughLog2Max } from '../matrix/sizes.js';
import { doubles } from '../matrix/store.js';
import { realSystem, type RealSystem } from './real-system.js';

/** The computed inverse of a balanced singular matrix is near 1e15. From this size on, exact arithmetic is asked. */
const SUSPICIOUS = 1e9;

/** Scaled before it is rounded, so that data beyond binary64's range can still be used. */
export function scaledFloats(matrix: Points, scaling: Scaling): Matrix<number> {
  return scaled<PointEntry>(matrix.store.kind === 'doubles' ? matrix.to(float) : matrix.to(exact), scaling).to(float);
}

/** A column of no particular direction, whose solution is large if A is nearly singular. */
export function probe(n: number): Matrix<number> {
  return Matrix.wrap(float, n, 1, doubles(Float64Array.from({ length: n }, (_, k) => (Math.sqrt(k + 2.5) * 1000) % 1)));
}

/** The solution of the scaled system, and the size of its largest entry or that for the probe. */
function solveScaled({ a, aScaling, right }: RealSystem): { x?: Matrix<number>; size: number } {
  const [n, left] = [a.rows, valuesOf(scaledFloats(a, aScaling))];
  const b = right && Matrix.blocks([[scaledFloats(right.b, right.scaling), probe(n)]]);
  const solved = b ? solveByLu(left, n, valuesOf(b), b.cols, NO_MODULUS) : invertByLu(left, n, NO_MODULUS);
  if (!solved) return { size: NaN };
  const whole = Matrix.wrap(float, n, b?.cols ?? n, doubles(solved.values));
  return { x: b ? whole.slice(0, n, 0, b.cols - 1) : whole, size: largestDouble(solved.values) };
}

/** Undoing a scaling may magnify the rounding errors by this many bits more than it does the answer. */
const MOST_MAGNIFIED_BITS = 10;

/** As where a fitted scaling has blown up an entry that is small in its own right. */
function magnifiesErrors(x: Matrix<number>, { rows, cols }: Scaling, unscaled: Matrix<number>): boolean {
  const [down, across] = [rows, cols].map((shifts) => shifts.reduce((most, shift) => Math.max(most, shift), -Infinity));
  return roughLog2Max(x) + down + across > roughLog2Max(unscaled) + MOST_MAGNIFIED_BITS;
}

/** A⁻¹B, or A⁻¹ without B. Undefined if A is regular but floating point broke down or left its range. */
export function solveInFloat(a: Points, b: Points | undefined, mode: PointMode): Points | undefined {
  for (const scalingOf of [balance, equilibration]) {
    const system = realSystem(a, b, scalingOf);
    const { x, size } = solveScaled(system);
    if (!(size < SUSPICIOUS)) new ExactSystem(a).requireRegular();
    if (!x) return undefined;
    const found = scaled(x, system.solutionScaling);
    if (scalingOf === balance && magnifiesErrors(x, system.solutionScaling, found)) continue;
    const hasUnderflowed = isZeroMatrix(found) && !(b && isZeroMatrix(b));
    if (isBoundedMatrix(found) && !hasUnderflowed) return system.restore<PointEntry>(found, mode);
    break;
  }
  return undefined;
}
