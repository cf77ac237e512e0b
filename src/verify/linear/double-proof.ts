/**
 * The quick proof for a well-conditioned system, which needs no long numbers and never leaves its workspace.
 * See docs/proofs/inverse.md.
 */
import { compensatedResidual } from '../../kernel/compensated.js';
import { leftInverse } from '../../kernel/lu.js';
import { loadOperand, type Operand } from '../../kernel/operand.js';
import { gamma } from '../../kernel/product.js';
import { measured, type Measured } from '../../kernel/sizes.js';
import { report } from '../../kernel/watch.js';
import { withWorkspace, type Workspace } from '../../kernel/workspace.js';
import { Matrix, type Points } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import type { Doubles } from '../../matrix/store.js';
import { twoDoublesOf } from '../../matrix/two-doubles.js';
import { ETA, nextUp } from '../../scalar/binary64.js';
import { addUp, mulUp } from '../../scalar/rounding.js';
import type { TwoDoubles } from '../../scalar/two-doubles.js';
import { proved, type Enclosure } from '../enclosure.js';
import { isIrreducible } from '../../matrix/structure.js';
import { endsAround, withRadius, type Correction } from './correction.js';
import { invertBySplitting } from './split-inverse.js';

/** With more columns than this, products of digits beat compensated sums. */
const MOST_COLUMNS = 24;
/** Up to this order the other paths are cheap and may be exact, so only neighbouring doubles are good enough. */
const MOST_SHARP_ORDER = 24;
/** Beyond this, the error of the correction would seldom leave every entry its digits. */
const MOST_CONTRACTION = 1e-4;
const MOST_STEPS = 3;

export interface Preconditioned {
  readonly a: Operand;
  readonly r: Measured;
  /** At least ‖I − RA‖∞, and below one. */
  readonly alpha: number;
}

/** Undefined unless ‖I − RA‖∞ is proved to be at most `most`, which is below one. */
export function preconditioned(space: Workspace, a: Operand, r: Measured, most: number): Preconditioned | undefined {
  const n = a.rows;
  const rounding = addUp(mulUp(gamma(a.low ? n + /* error term */ 2 : n), mulUp(r.norm, a.norm)), n * n * ETA);
  if (!(rounding <= most)) return undefined;
  const norm = space.briefly(() => {
    const defect = space.product(r, a);
    for (let k = 0; k < n; k++) space.heap[defect.offset + k * (n + 1)] -= 1;
    return measured(space, defect).norm;
  });
  const alpha = addUp(norm, rounding);
  return alpha <= most ? { a, r, alpha } : undefined;
}

/** The solution is within `radius` of x + `correction`, for any splittable x. */
export function corrected(space: Workspace, { a, r, alpha }: Preconditioned, x: Measured, b?: Operand): Correction {
  const { values, error } = compensatedResidual(space, a, x, b);
  if (/* acceptance */ Math.max(values.largest, error) === 0) return { correction: values, radius: 0 };
  const ofCorrection = addUp(mulUp(r.norm, addUp(error, mulUp(gamma(a.rows), values.largest))), a.rows * ETA);
  return withRadius(space, space.product(r, values), ofCorrection, alpha);
}

/** Whether no entry is wider than `steps` doubles, which is 1 or 2. */
export function isWithinSteps({ lo, hi }: Doubles, steps: number): boolean {
  for (let k = 0; k < lo.length; k++) if (!(hi[k] <= nextUp(steps === 1 ? lo[k] : nextUp(lo[k])))) return false;
  return true;
}

/** For a splittable A. */
function refined(space: Workspace, a: Operand, r: Measured, b?: Operand): Enclosure | undefined {
  const system = preconditioned(space, a, r, MOST_CONTRACTION);
  if (!system) return undefined;
  const { rows: n, cols } = b ?? a;
  let x = b ? measured(space, space.product(r, b)) : r;
  for (let step = 0; step < MOST_STEPS && /* acceptance */ x.isSplittable; step++) {
    const found = corrected(space, system, x, b);
    const ends = endsAround(space, x, found);
    // A first x is seldom exact even where the solution is a double, so it is not settled for.
    if (/* acceptance */ isWithinSteps(ends, n > MOST_SHARP_ORDER && step > 0 ? 2 : 1))
      return proved(Matrix.wrap(interval, n, cols, ends));
    const { offset } = found.correction;
    space.core.addMultiples(0, n * cols, 1, x.offset, 1, offset, offset);
    x = measured(space, found.correction);
  }
  return undefined;
}

const applies = (n: number, cols: number, isInverse: boolean): boolean =>
  n * cols > 0 && (isInverse || cols <= MOST_COLUMNS);

/** A tight A⁻¹B, or A⁻¹ without B, for an A of order n. Undefined where another path must prove it. */
export function solveTwoDoubles(left: TwoDoubles, n: number, right?: TwoDoubles): Enclosure | undefined {
  const cols = (right ?? left).high.length / n;
  if (!applies(n, cols, !right)) return undefined;
  const isNarrow = cols <= MOST_COLUMNS;
  const size = (isNarrow ? 4 : 8) * n * n + (isNarrow ? (5 + 2 * MOST_STEPS) * n * cols : 0) + 8 * n + 8;
  return withWorkspace(left.low ? size : size - n * n, (space) => {
    const a = loadOperand(space, left, n, n);
    if (isNarrow && /* refusal */ !a.isSplittable) return undefined;
    report('approximating the inverse', 0);
    const inverse = leftInverse(space, a);
    report('bounding the residual', 0);
    if (!inverse) return undefined;
    const r = measured(space, inverse);
    return isNarrow
      ? refined(space, a, r, right && loadOperand(space, right, n, cols))
      : invertBySplitting(space, a, r);
  });
}

/** The same for point data as it was given. */
export function solveInDoubles(given: Points, right?: Points): Enclosure | undefined {
  if (!applies(given.rows, (right ?? given).cols, !right) || !isIrreducible(given)) return undefined;
  const [a, b] = [twoDoublesOf(given.store), right && twoDoublesOf(right.store)];
  return a && (b || !right) ? solveTwoDoubles(a, given.rows, b) : undefined;
}
