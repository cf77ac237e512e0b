/** On which side of a line the eigenvalues of point data lie, or whether on it. See docs/proofs/spectrum.md. */
import { multiply } from '../../exact/characteristic.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { POLYNOMIAL_ORDER } from '../../exact/multiplicities.js';
import { isBipartite, partOfFactor, sharedFactors } from '../../exact/shared-eigenvalues.js';
import { lessMultiple } from '../../exact/short-factors.js';
import type { Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exact } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { once } from '../../once.js';
import * as B from '../../scalar/bounds.js';
import * as G from '../../scalar/gaussian.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { UNCAPPED, withRisingBits, type LadderOptions } from '../ladder.js';
import { isNought, NOUGHT, withRealOnes, type Box } from './box.js';
import { repeatedBoxes, rootsOf, spectraOf, Spectrum } from './spectrum.js';

export const FIRST_BITS = 30;
/** Boxes that still touch the line at this accuracy are taken to the characteristic polynomial. */
const PATIENT_BITS = 100;

/** With multiplicity. None holds zero unless it is zero. */
function realEigenvalues(spectrum: Spectrum): Box[] {
  const { matrix, options } = spectrum;
  const { polynomial, denominator } = spectrum.multiplicities.characteristic();
  const times = matrix.store.kind === 'pair' ? 2 : 1;
  const rootsTo = rootsOf(
    times === 1 ? polynomial : multiply(polynomial, polynomial.map(G.conj)),
    denominator,
    options,
  );
  return withRisingBits(FIRST_BITS, options, (bits) => {
    const near = rootsTo(bits).filter(({ box }) => B.holdsZero(box.im));
    if (/* acceptance */ near.every(({ box: { re, im } }) => isNought(im) && (isNought(re) || !B.holdsZero(re))))
      return repeatedBoxes(near.map(({ box, multiplicity }) => ({ box, multiplicity: multiplicity / times })));
    return undefined;
  });
}

export interface Sides {
  readonly left: number;
  readonly right: number;
  /** The rest. */
  readonly near: Box[];
}

export function sidesOf(boxes: readonly Box[], line: Rational): Sides {
  const left = boxes.filter(({ re }) => Q.compare(re.hi, line) < 0).length;
  const near = boxes.filter(({ re }) => B.contains(re, B.point(line)));
  return { left, right: boxes.length - left - near.length, near };
}

/** Some of the eigenvalues on the imaginary axis: those of the short factors that the spectrum shares with its mirror image. */
function countOfShortFactors(a: Points, options: LadderOptions): number {
  const parts = (a.rows > POLYNOMIAL_ORDER && sharedFactors('continuous', a).guess()) || [];
  return parts
    .map((factor) => partOfFactor(a, factor))
    .flatMap((part) => (part.rows < a.rows ? spectraOf(part, options) : []))
    .reduce((count, spectrum) => count + exactSides(spectrum, Q.ZERO).near.length, 0);
}

/** For a spectrum that is its own mirror image in the line: how many boxes are proved to hold an eigenvalue on it. */
export function countByMirror(boxes: readonly Box[], line: Rational): number {
  const turned = boxes.map(({ re, im }) => ({ re: im, im: B.sub(re, B.point(line)) }));
  return withRealOnes(turned).filter(({ im }) => isNought(im)).length;
}

/** About the line Re z = `line`. The boxes that are near it hold eigenvalues on it. */
export function exactSides(spectrum: Spectrum, line: Rational): Sides {
  const { matrix, options } = spectrum;
  const moved = once(() => (line.n === 0n ? matrix : lessMultiple(matrix, line)));
  const isSkew = once(() => moved().contains(moved().adjoint().neg()));
  const isMirrored = once(() => /* acceptance */ matrix.store.kind !== 'pair' && /* acceptance */ isBipartite(moved()));
  const nullity = once(() => matrix.rows - new ExactSystem(moved()).rank());
  const ofShortFactors = once(() => countOfShortFactors(moved(), options));
  const onLine = once(() => {
    const turned = realIfPossible(moved().to(complex(exact)).scale({ re: 0, im: 1 }));
    return realEigenvalues(new Spectrum(turned, options)).length;
  });
  return withRisingBits(FIRST_BITS, options, (bits) => {
    const boxes = spectrum.enclose(bits);
    const sides = sidesOf(boxes, line);
    const { length } = sides.near;
    if (/* acceptance */ sides.near.every(({ re }) => B.isPoint(re)) || /* acceptance */ isSkew()) return sides;
    if (isMirrored() && /* acceptance */ length === countByMirror(boxes, line)) return sides;
    if (/* acceptance */ length === nullity() || /* acceptance */ length === ofShortFactors()) return sides;
    return bits > PATIENT_BITS && /* acceptance */ length === onLine() ? sides : undefined;
  });
}

/** A negative real eigenvalue of a regular matrix, if there is one. */
export function negativeEigenvalue(spectrum: Spectrum): Box | undefined {
  const found = withRisingBits<Box | false>(FIRST_BITS, UNCAPPED, (bits) => {
    if (bits >= 2 * PATIENT_BITS)
      return realEigenvalues(spectrum).find(({ re }) => /* acceptance */ re.hi.n < 0n) ?? false;
    const near = spectrum.enclose(bits).filter(({ re, im }) => re.lo.n <= 0n && B.holdsZero(im));
    if (near.length === 0) return false;
    return near
      .filter(({ im }) => /* acceptance */ isNought(im))
      .find(({ re }) => /* acceptance */ Q.compare(Q.shift(B.width(re), 20), Q.neg(re.hi)) < 0);
  });
  return found || undefined;
}

/** The eigenvalues of a regular matrix. A box that meets (−∞, 0] lies within (−∞, 0). */
export function besideTheCut(spectrum: Spectrum): Box[] {
  const negatives = once(() => realEigenvalues(spectrum).filter(({ re }) => re.hi.n < 0n).length);
  return withRisingBits(FIRST_BITS, spectrum.options, (bits) => {
    const boxes = spectrum.enclose(bits);
    const near = boxes.filter(({ re, im }) => re.lo.n <= 0n && B.holdsZero(im));
    if (/* refusal */ near.some(({ re }) => re.hi.n >= 0n)) return undefined;
    if (/* acceptance */ near.every(({ im }) => isNought(im))) return boxes;
    const areNegative = bits > PATIENT_BITS && /* acceptance */ near.length === negatives();
    return areNegative ? boxes.map((box) => (near.includes(box) ? { re: box.re, im: NOUGHT } : box)) : undefined;
  });
}
