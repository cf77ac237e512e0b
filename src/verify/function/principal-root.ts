/** The principal square root of point data: enclosed, or exact where it is rational. See docs/proofs/functions.md. */
import { balanceForFunction } from '../../approx/growth.js';
import { NoSolutionError } from '../../errors.js';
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
import { requireOffCut, requireRegular } from './exact.js';
import { roughLift } from './nearly-semidefinite.js';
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

/** Onto the null space, along the range. */
function projectorOf(points: Points, basis: Exact): Exact {
  const left = isHermitian(points) ? basis : new ExactSystem(points.adjoint()).nullspace();
  const pairing = new ExactSystem(left.adjoint().mul(basis));
  if (/* acceptance */ !pairing.singularity()) return basis.mul(pairing.solve(left.adjoint()));
  throw new NoSolutionError(
    'no square root is a function of this matrix: 0 is a defective eigenvalue; eigenspaces shows it',
    { nullVector: basis.column(0) },
    'NOT_DEFINED',
  );
}

/** Moves the zero eigenvalues to a power of four, and leaves the others. Unless `isExtended`, only of a Hermitian matrix. */
export function lifted(points: Points, isExtended: boolean = false): Lifted {
  const basis = (isExtended || isHermitian(points)) && new ExactSystem(points).nullspace();
  if (!basis || basis.cols === 0) return { regular: points };
  const projector = projectorOf(points, basis);
  const half = isZeroMatrix(points) ? 0 : Math.round(roughLog2Max(points) / 2);
  return { regular: toExactPoints(points).add(shifted(projector, 2 * half)), excess: shifted(projector, half) };
}

/** For the root of the regular matrix. */
export const withExcess = (context: Context, excess: Exact | undefined): Context =>
  excess ? withGuess(context, (root) => excess.add(root)) : context;

/** No eigenvalue of these points is on the cut, but for the zeros that are lifted. */
export function requireRoots(all: readonly Points[], options: LadderOptions, isExtended: boolean = false): void {
  for (const points of all) {
    const [{ regular }, what] = [lifted(points, isExtended), 'principal square root'];
    requireRegular(regular, what, 'extended: true takes it, unless it is defective');
    requireOffCut(regular, what, options, () => {
      const lift = roughLift(points, options);
      return lift && `add ${lift} to its diagonal, or let extended: true give a root with tiny imaginary parts`;
    });
  }
}

/** As `rationalRoot`, and also for a singular semidefinite matrix. */
export function rationalLiftedRoot(points: Points, context: Context, isExtended: boolean = false): Exact | undefined {
  const { regular, excess } = lifted(points, isExtended);
  const root = rationalRoot(regular, withExcess(context, excess));
  return root && excess ? root.sub(excess) : root;
}
