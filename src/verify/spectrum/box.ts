/**
 * Rectangles with rational corners. A list of them encloses a spectrum if each holds an eigenvalue of its own.
 * See docs/proofs/spectrum.md.
 */
import { Matrix, type Given, type Intervals } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { boundsAt, ofBounds, pair, partsOf } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import type { Gaussian } from '../../scalar/gaussian.js';
import { joinComplex, printDecimal } from '../../scalar/print.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';

export interface Box {
  readonly re: Bounds;
  readonly im: Bounds;
}

export const NOUGHT: Bounds = /* @__PURE__ */ B.point(Q.ZERO);

export const isNought = ({ lo, hi }: Bounds): boolean => lo.n === 0n && hi.n === 0n;

export const meet = (a: Bounds, b: Bounds): boolean => Q.compare(a.lo, b.hi) <= 0 && Q.compare(b.lo, a.hi) <= 0;

export const isPoint = ({ re, im }: Box): boolean => B.isPoint(re) && B.isPoint(im);

export function areApart(boxes: readonly Box[]): boolean {
  const sorted = [...boxes].sort((a, b) => Q.compare(a.re.lo, b.re.lo));
  return sorted.every((a, i) => {
    for (let j = i + 1; j < sorted.length && meet(a.re, sorted[j].re); j++) if (meet(a.im, sorted[j].im)) return false;
    return true;
  });
}

/** Around the disc of this radius about centre·unit. */
export function square(centre: Gaussian, unit: Rational, radius: Rational): Box {
  const [re, im] = [centre.re, centre.im].map((part) => B.around(Q.mul(Q.ratio(part), unit), radius));
  return { re, im };
}

export function hullOf(a: Box, b: Box): Box {
  const join = (x: Bounds, y: Bounds): Bounds => ({ lo: Q.min(x.lo, y.lo), hi: Q.max(x.hi, y.hi) });
  return { re: join(a.re, b.re), im: join(a.im, b.im) };
}

/** For a spectrum that is symmetric about the real axis: a box whose mirror image meets no other holds a real number. */
export function withRealOnes(boxes: readonly Box[]): Box[] {
  return boxes.map(({ re, im }, k) => {
    const mirrored = B.neg(im);
    const isAlone = (): boolean =>
      boxes.every((other, j) => j === k || !meet(mirrored, other.im) || !meet(re, other.re));
    return { re, im: B.holdsZero(im) && /* acceptance */ isAlone() ? NOUGHT : im };
  });
}

/** By real parts, and by imaginary parts where the real ones overlap. */
export function sortedIndices(boxes: readonly Box[]): number[] {
  const byPart = (part: keyof Box) => (i: number, j: number) =>
    Q.compare(B.midpoint(boxes[i][part]), B.midpoint(boxes[j][part]));
  const runs: number[][] = [];
  for (const k of [...boxes.keys()].sort(byPart('re'))) {
    const run = runs.at(-1);
    if (run?.every((j) => meet(boxes[j].re, boxes[k].re))) run.push(k);
    else runs.push([k]);
  }
  return runs.flatMap((run) => run.sort(byPart('im')));
}

export function columnOf(boxes: readonly Box[]): Intervals {
  const partOf = (part: keyof Box): ReturnType<typeof ofBounds> => ofBounds(boxes.length, (k) => boxes[k][part]);
  return Matrix.wrap(complex(exactInterval), boxes.length, 1, pair(partOf('re'), partOf('im')));
}

/** From an enclosure of real numbers in any order: the k-th interval of the result holds the k-th smallest. */
export function inAscendingOrder(all: readonly Bounds[]): Bounds[] {
  const [lo, hi] = (['lo', 'hi'] as const).map((end) => all.map((own) => own[end]).sort(Q.compare));
  return lo.map((end, k) => ({ lo: end, hi: hi[k] }));
}

/** The same of real parts, as a column. */
export function ascending(boxes: readonly Box[]): Intervals {
  const sorted = inAscendingOrder(boxes.map(({ re }) => re));
  return Matrix.wrap(
    exactInterval,
    sorted.length,
    1,
    ofBounds(sorted.length, (k) => sorted[k]),
  );
}

/** In the order of the answer. */
export function sortedColumn(boxes: readonly Box[], areReal: boolean): Intervals {
  return areReal ? ascending(boxes) : columnOf(sortedIndices(boxes).map((k) => boxes[k]));
}

export function boxesOf(column: Given): Box[] {
  return Array.from({ length: column.rows }, (_, k) => boxAt(column, k));
}

export function boxAt({ store }: Given, k: number): Box {
  const [re, im] = partsOf(store).map((part) => boundsAt(part, k));
  return { re, im: im ?? NOUGHT };
}

/** For a message. */
export function describe({ re, im }: Box): string {
  const [first, second] = [re, im].map((part) =>
    B.holdsZero(part) ? '0' : printDecimal(B.midpoint(part), 6, 'nearest'),
  );
  return second === '0' ? first : first === '0' ? `${second}i` : joinComplex(first, second);
}
