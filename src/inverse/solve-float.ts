/** Plain floating-point LU. The result is unproved, but a singular matrix is still refused. */
import { invertByLu, solveByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { float } from '../matrix/modes/float.js';
import { exact } from '../matrix/modes/rational.js';
import { scaled, type Scaling } from '../matrix/scaling.js';
import { doubles, isBounded, type Doubles } from '../matrix/store.js';
import { ExactSystem } from './exact/exact-system.js';
import { realSystem } from './real-system.js';

/** The computed inverse of a balanced singular matrix is near 1e15. From this size on, exact arithmetic is asked. */
const SUSPICIOUS = 1e9;

/** Scaled before it is rounded, so that data beyond binary64's range can still be used. */
export function scaledFloats(matrix: Matrix<unknown>, scaling: Scaling): Matrix<number> {
  return scaled<unknown>(matrix.store.kind === 'doubles' ? matrix.to(float) : matrix.to(exact), scaling).to(float);
}

const valuesOf = (matrix: Matrix<number>): Float64Array => (matrix.store as Doubles).lo;

/** A column of no particular direction, whose solution is large if A is nearly singular. */
export function probe(n: number): Matrix<number> {
  return Matrix.wrap(float, n, 1, doubles(Float64Array.from({ length: n }, (_, k) => (Math.sqrt(k + 2.5) * 1000) % 1)));
}

/** A⁻¹B, or A⁻¹ without B. Undefined if A is regular but floating point broke down or left its range. */
export function solveInFloat<T>(
  a: Matrix<unknown>,
  b: Matrix<unknown> | undefined,
  mode: Mode<T>,
): Matrix<T> | undefined {
  const system = realSystem(a, b);
  const n = system.a.rows;
  const left = valuesOf(scaledFloats(system.a, system.aScaling));
  const right = system.right && Matrix.blocks([[scaledFloats(system.right.b, system.right.scaling), probe(n)]]);
  const solved = right ? solveByLu(left, n, valuesOf(right), right.cols, NO_MODULUS) : invertByLu(left, n, NO_MODULUS);
  const size = solved ? largestDouble(solved.values) : NaN;
  if (!(size < SUSPICIOUS)) new ExactSystem(a).requireRegular();
  if (!solved) return undefined;
  const whole = Matrix.wrap(float, n, right?.cols ?? n, doubles(solved.values));
  const x = scaled(right ? whole.slice(0, n, 0, right.cols - 1) : whole, system.solutionScaling);
  return isBounded(x.store) && largestDouble(valuesOf(x)) > 0 ? system.restore(x, mode) : undefined;
}
