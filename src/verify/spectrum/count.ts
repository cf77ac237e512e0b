/** How many eigenvalues lie in a strip. See docs/proofs/spectrum.md. */
import { NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { hasIntervals, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import type { Given, Points } from '../../matrix/matrix.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import type { LadderOptions } from '../ladder.js';
import { boxAt } from './box.js';
import { uncertainEigenvalues } from './interval-data.js';
import { exactSides, FIRST_BITS, sidesOf, type Sides } from './location.js';
import { spectraOf } from './spectrum.js';

export const UNCERTAIN_BITS = 200;

/** Undefined if the members of interval data are not proved to agree. */
export function countIn(
  a: Given,
  above: Rational | undefined,
  below: Rational | undefined,
  options: LadderOptions,
): number | undefined {
  const isCertain = !hasIntervals(a);
  const [spectra, boxes] = isCertain
    ? [spectraOf(pointsOf(a), options), []]
    : [[], uncertainEigenvalues(a, UNCERTAIN_BITS, options)];
  const beyond = (line: Rational | undefined, side: 'left' | 'right'): number => {
    if (!line) return a.rows;
    const all: Sides[] = isCertain ? spectra.map((spectrum) => exactSides(spectrum, line)) : [sidesOf(boxes, line)];
    // A box that only touches the line from the other side holds nothing beyond it.
    const isOpen = /* refusal */ all.some(
      ({ near }) => !isCertain && near.some(({ re }) => Q.compare(side === 'left' ? re.lo : re.hi, line) !== 0),
    );
    return isOpen ? NaN : all.reduce((total, sides) => total + sides[side], 0);
  };
  const count = beyond(above, 'right') + beyond(below, 'left') - a.rows;
  return Number.isNaN(count) ? undefined : count;
}

/** Whether every eigenvalue of point data has a positive real part. */
export function isInRightHalfPlane(points: Points, options: LadderOptions): boolean {
  return countIn(points, Q.ZERO, undefined, options) === points.rows;
}

function exactTrace(points: Points): Points {
  const diagonal = toExactPoints(points.diagonal());
  return ones(1, points.rows, diagonal.mode).mul(diagonal);
}

/** Whether every eigenvalue of point data has a negative real part. One that plainly has not spares the exact count. */
export function isInLeftHalfPlane(points: Points, options: LadderOptions): boolean {
  return spectraOf(points, options).every((spectrum) => {
    const isHopeless =
      /* refusal */ boxAt(exactTrace(spectrum.matrix), 0).re.lo.n >= 0n ||
      /* refusal */ sidesOf(spectrum.enclose(FIRST_BITS), Q.ZERO).right > 0;
    return !isHopeless && /* acceptance */ exactSides(spectrum, Q.ZERO).left === spectrum.matrix.rows;
  });
}

/** `countIn`, or the error that says that the members may not agree. */
export function provedCount(...strip: Parameters<typeof countIn>): number {
  const count = countIn(...strip);
  if (count !== undefined) return count;
  throw new NotProvedError(`the members are not proved to have one count; ${SPLIT_ADVICE}`, 'TOO_WIDE');
}
