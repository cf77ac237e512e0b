/**
 * The quick proof for a well-conditioned system of doubles with few columns, which needs no long numbers.
 * See docs/proofs/inverse.md.
 */
import { areSplittable, compensatedResidual } from '../kernel/compensated.js';
import { invertByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { newDoubles } from '../kernel/pool.js';
import { gamma, largestDouble, multiplyDoubles, transposeDoubles } from '../kernel/product.js';
import { report } from '../kernel/watch.js';
import { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { interval } from '../matrix/modes/interval.js';
import { doubles, type Doubles } from '../matrix/store.js';
import { ETA, nextUp } from '../scalar/binary64.js';
import { addDown, addUp, divUp, mulUp, subDown } from '../scalar/rounding.js';
import { isFullCross } from './structure.js';

/** With more columns than this, the kernel's sliced products beat compensated sums. */
const MOST_COLUMNS = 16;
/** Up to this order the other paths are cheap and may be exact, so only neighbouring doubles are good enough. */
const MOST_SHARP_ORDER = 24;
/** Beyond this, the error of the correction would seldom leave every entry its digits. */
const MOST_CONTRACTION = 1e-4;
const MOST_STEPS = 3;

/** At least ‖M‖∞, for a square M. */
export function normUp(m: Float64Array, n: number): number {
  let most = 0;
  for (let start = 0; start < m.length; start += n) {
    let sum = 0;
    for (let k = start; k < start + n; k++) sum += Math.abs(m[k]);
    most = Math.max(most, sum);
  }
  return divUp(most, subDown(1, gamma(n + 1)));
}

export interface Preconditioned {
  readonly a: Float64Array;
  readonly r: Float64Array;
  readonly n: number;
  /** At least ‖R‖∞ and ‖I − RA‖∞. The second is below one. */
  readonly norm: number;
  readonly alpha: number;
}

/** Undefined unless ‖I − RA‖∞ is proved to be at most `most`, which is below one. */
export function preconditioned(a: Float64Array, r: Float64Array, n: number, most: number): Preconditioned | undefined {
  const norm = normUp(r, n);
  const rounding = addUp(mulUp(gamma(n), mulUp(norm, normUp(a, n))), n * n * ETA);
  if (!(rounding <= most)) return undefined;
  const defect = multiplyDoubles(r, a, { rows: n, inner: n, cols: n });
  for (let k = 0; k < n; k++) defect[k * (n + 1)] -= 1;
  const alpha = addUp(normUp(defect, n), rounding);
  return alpha <= most ? { a, r, n, norm, alpha } : undefined;
}

/** The solution is within `radius` of x + `correction`, for any splittable x. */
export function corrected(
  { a, r, n, norm, alpha }: Preconditioned,
  x: Float64Array,
  b?: Float64Array,
): { correction: Float64Array; radius: number } {
  const { values, error } = compensatedResidual(a, n, x, b);
  const size = largestDouble(values);
  if (/* acceptance */ Math.max(size, error) === 0) return { correction: values, radius: 0 };
  const correction = multiplyDoubles(r, values, { rows: n, inner: n, cols: x.length / n });
  const ofCorrection = addUp(mulUp(norm, addUp(error, mulUp(gamma(n), size))), n * ETA);
  return {
    correction,
    radius: divUp(addUp(ofCorrection, mulUp(alpha, largestDouble(correction))), subDown(1, /* error term */ alpha)),
  };
}

/** Undefined if an entry would be wider than `steps` doubles, which is 1 or 2. */
export function endsAround(
  x: Float64Array,
  correction: Float64Array,
  radius: number,
  steps: number,
): Doubles | undefined {
  const [lo, hi] = [newDoubles(x.length), newDoubles(x.length)];
  for (let k = 0; k < x.length; k++) {
    lo[k] = addDown(x[k], subDown(correction[k], /* error term */ radius));
    hi[k] = addUp(x[k], addUp(correction[k], radius));
    if (!(hi[k] <= nextUp(steps === 1 ? lo[k] : nextUp(lo[k])))) return undefined;
  }
  return doubles(lo, hi);
}

/** A tight A⁻¹B, or A⁻¹ without B, for point data. Undefined where another path must prove it. */
export function solveInDoubles(
  given: Matrix<unknown>,
  right: Matrix<unknown> | undefined,
  mode: Mode<unknown>,
): Matrix<unknown> | undefined {
  const [{ store, rows: n }, { store: ofRight, cols }] = [given, right ?? given];
  if (mode !== interval || store.kind !== 'doubles' || ofRight.kind !== 'doubles') return undefined;
  const [a, b] = [store.lo, right && ofRight.lo];
  if (n * cols === 0 || cols > MOST_COLUMNS || !isFullCross(given) || /* refusal */ !areSplittable(a)) return undefined;
  report('approximating the inverse', 0);
  // Inverting the transpose makes I − RA the small residual.
  const inverse = invertByLu(transposeDoubles(a, n, n), n, NO_MODULUS);
  report('bounding the residual', 0);
  const system = inverse && preconditioned(a, transposeDoubles(inverse.values, n, n), n, MOST_CONTRACTION);
  if (!system) return undefined;
  let x = b ? multiplyDoubles(system.r, b, { rows: n, inner: n, cols }) : system.r;
  for (let step = 0; step < MOST_STEPS && /* acceptance */ areSplittable(x); step++) {
    const { correction, radius } = corrected(system, x, b);
    // A first x is seldom exact even where the solution is a double, so it is not settled for.
    const ends = endsAround(x, correction, radius, n > MOST_SHARP_ORDER && step > 0 ? 2 : 1);
    if (ends) return Matrix.wrap(interval, n, cols, ends);
    x = x.map((value, k) => value + correction[k]);
  }
  return undefined;
}
