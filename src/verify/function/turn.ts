/** A turn of the complex plane that takes the negative eigenvalues off the cut. See docs/proofs/functions.md. */
import { tooWide } from '../../errors.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { Matrix, type Exact, type Given } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exact } from '../../matrix/modes/rational.js';
import { pair, rationals } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { binaryExponent } from '../../scalar/round-rational.js';
import type { LadderOptions } from '../ladder.js';
import { isNought, type Box } from '../spectrum/box.js';
import { UNCERTAIN_BITS } from '../spectrum/count.js';
import { uncertainEigenvalues } from '../spectrum/interval-data.js';
import { besideTheCut } from '../spectrum/location.js';
import { spectraOf } from '../spectrum/spectrum.js';

/** The product with w², where w = run − i·rise. It turns clockwise, by at most half a turn. */
export interface Turn {
  readonly run: Rational;
  readonly rise: Rational;
}

export const NO_TURN: Turn = { run: Q.ONE, rise: Q.ZERO };

/** w, as a 1×1 matrix. */
export const factorOf = ({ run, rise }: Turn): Exact =>
  Matrix.wrap(complex(exact), 1, 1, pair(rationals([run]), rationals([Q.neg(rise)])));

const isNegative = ({ re, im }: Box): boolean => /* acceptance */ isNought(im) && /* acceptance */ re.hi.n < 0n;

/**
 * From boxes of all eigenvalues. It takes none across the cut, or onto it, and is `NO_TURN` if none is proved negative.
 * Half a turn keeps a real matrix real.
 */
export function turnFor(boxes: readonly Box[]): Turn {
  if (!boxes.some(isNegative)) return NO_TURN;
  if (/* acceptance */ boxes.every(isNegative)) return { run: Q.ZERO, rise: Q.ONE };
  const isClear = (box: Box): boolean => isNegative(box) || box.re.lo.n > 0n || !B.holdsZero(box.im);
  if (/* refusal */ !boxes.every(isClear)) throw tooWide();
  const below = boxes.filter(({ re, im }) => re.lo.n < 0n && im.hi.n < 0n);
  const slope = below.reduce((least, { re, im }) => Q.min(least, Q.div(im.hi, re.lo)), Q.ratio(2n));
  return { run: Q.ONE, rise: Q.shift(Q.ONE, binaryExponent(slope) - /* error term */ 2) };
}

/** For every member. Point data must be regular. */
export function turnOf(a: Given, options: LadderOptions): Turn {
  return turnFor(
    hasIntervals(a)
      ? uncertainEigenvalues(a, UNCERTAIN_BITS, options)
      : spectraOf(pointsOf(a), options).flatMap((spectrum) => besideTheCut(spectrum)),
  );
}
