/** The principal square root of point data: enclosed, or exact where it is rational. See docs/proofs/functions.md. */
import { rationalNear } from '../iteration/recognize.js';
import { exactly } from '../matrix/enclosure.js';
import { traceOf } from '../matrix/entrywise.js';
import type { Matrix } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { longestEntry } from '../matrix/sizes.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../proof/ladder.js';
import { holdsMultiple } from '../scalar/bounds.js';
import { boxAt } from '../spectrum/box.js';
import { overOneDenominator } from '../spectrum/characteristic.js';
import { isInRightHalfPlane } from '../spectrum/count.js';
import { Balanced, blockwise, type Enclosure } from './blocks.js';
import { rootOf, type Context } from './root.js';

export function principalRoot(points: Matrix<unknown>, context: Context): Enclosure {
  return blockwise(points, (block) => {
    const balanced = new Balanced(block);
    return balanced.enclosure(rootOf(balanced.source(block), context));
  });
}

export function isPrincipalRoot(x: Matrix<unknown>, a: Matrix<unknown>, options: LadderOptions): boolean {
  return x.mul(x).contains(a) && /* acceptance */ isInRightHalfPlane(x, options);
}

/** A guess from ever finer enclosures, which counts only if it checks exactly. */
export function rationalRoot(points: Matrix<unknown>, context: Context): Matrix<unknown> | undefined {
  const a = exactly(points);
  const { maxBits = DEFAULT_MAX_BITS } = context.options;
  const { denominator } = overOneDenominator(a);
  const rung = principalRoot(a, context)(variantOf(a.mode, { encloses: true }));
  // The denominators come from a linear system of order n², whose coefficients are about as long as the data.
  const mostBits = Math.min(maxBits, 256 + 8 * a.rows * a.rows * (longestEntry(a) + 4));
  for (let bits = 128; bits < 2 * mostBits; bits *= 2) {
    const enclosure = rung(bits);
    if (!enclosure) continue;
    // The denominator times a rational root has algebraic integers for eigenvalues, and so a whole trace.
    const { re, im } = boxAt(traceOf(enclosure), 0);
    if (!holdsMultiple(re, denominator) || !holdsMultiple(im, denominator)) return undefined;
    const guess = rationalNear(enclosure);
    if (guess && isPrincipalRoot(guess, a, context.options)) return guess;
  }
  return undefined;
}
