/** The principal square root of point data: enclosed, or exact where it is rational. See docs/proofs/functions.md. */
import { balanceForFunction } from '../../approx/growth.js';
import { overOneDenominator } from '../../exact/characteristic.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { traceOf } from '../../matrix/entrywise.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import type { Exact, Points } from '../../matrix/roles.js';
import { shifted } from '../../matrix/scaling.js';
import { isZeroMatrix, longestEntry, roughLog2Max } from '../../matrix/sizes.js';
import { holdsMultiple } from '../../scalar/bounds.js';
import type { RungIn } from '../enclosure.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../ladder.js';
import { recognize } from '../recognize.js';
import { boxAt } from '../spectrum/box.js';
import { isInRightHalfPlane } from '../spectrum/count.js';
import { isHermitian } from '../spectrum/spectrum.js';
import { Balanced, blockwise } from './blocks.js';
import { requireOffCut } from './exact.js';
import { rootOf, startedAt, withGuess, type Context } from './square-root.js';

export function principalRoot(points: Points, context: Context): RungIn {
  return blockwise(points, (block, cut) => {
    const balanced = new Balanced(block, balanceForFunction(block));
    const own = startedAt(context, (root) => balanced.source(cut(root)));
    return balanced.enclosure(rootOf(balanced.source(block), own));
  });
}

export function isPrincipalRoot(x: Exact, a: Exact, options: LadderOptions): boolean {
  return x.mul(x).contains(a) && /* acceptance */ isInRightHalfPlane(x, options);
}

/** A guess from ever finer enclosures, which counts only if it checks exactly. */
export function rationalRoot(points: Points, context: Context): Exact | undefined {
  const a = toExactPoints(points);
  const { maxBits = DEFAULT_MAX_BITS } = context.options;
  const { denominator } = overOneDenominator(a);
  return recognize(principalRoot(a, context)(intervalModeOf(a.mode)), {
    isAnswer: (guess) => isPrincipalRoot(guess, a, context.options),
    // The denominator times a rational root has algebraic integers for eigenvalues, and so a whole trace.
    mayBeRational(enclosure) {
      const { re, im } = boxAt(traceOf(enclosure), 0);
      return holdsMultiple(re, denominator) && holdsMultiple(im, denominator);
    },
    // The denominators come from a linear system of order n², whose coefficients are about as long as the data.
    mostBits: Math.min(maxBits, 256 + 8 * a.rows * a.rows * (longestEntry(a) + 4)),
  });
}

/** The root of A is that of `regular`, less any `excess`. */
export interface Lifted {
  readonly regular: Points;
  readonly excess?: Exact;
}

/** Moves the zero eigenvalues of a Hermitian matrix to a power of four, and leaves the others. */
export function lifted(points: Points): Lifted {
  const basis = isHermitian(points) && new ExactSystem(points).nullspace();
  if (!basis || basis.cols === 0) return { regular: points };
  const projector = basis.mul(new ExactSystem(basis.adjoint().mul(basis)).solve(basis.adjoint()));
  const half = isZeroMatrix(points) ? 0 : Math.round(roughLog2Max(points) / 2);
  return { regular: toExactPoints(points).add(shifted(projector, 2 * half)), excess: shifted(projector, half) };
}

/** For the root of the regular matrix. */
export const withExcess = (context: Context, excess: Exact | undefined): Context =>
  excess ? withGuess(context, (root) => excess.add(root)) : context;

/** No eigenvalue of these points is on the cut, but for the zeros of a Hermitian matrix. */
export function requireRoots(all: readonly Points[], options: LadderOptions): void {
  for (const points of all) requireOffCut(lifted(points).regular, 'principal square root', options);
}

/** As `rationalRoot`, and also for a singular semidefinite matrix. */
export function rationalLiftedRoot(points: Points, context: Context): Exact | undefined {
  const { regular, excess } = lifted(points);
  const root = rationalRoot(regular, withExcess(context, excess));
  return root && excess ? root.sub(excess) : root;
}
