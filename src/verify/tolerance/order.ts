/** From a rectangle for each eigenvalue, to one for each place in their order. See docs/proofs/tolerances.md. */
import type { Rectangle } from '../../discs/matrix.js';
import { Interval } from '../../scalar/interval.js';

/** With the eigenvalues that may stand at the place. */
export type Place = Rectangle & { readonly candidates: readonly number[] };

/** The order is by real part, and then by imaginary part. `partners` has the conjugate of each, where that is known. */
export function placesOf(boxes: readonly Rectangle[], partners: readonly (number | undefined)[] = []): Place[] {
  function isBefore(i: number, j: number): boolean {
    const [a, b] = [boxes[i], boxes[j]];
    const isLevel = partners[i] === j || /* acceptance */ a.re.hi <= b.re.lo;
    return /* acceptance */ a.re.hi < b.re.lo || (isLevel && /* acceptance */ a.im.hi < b.im.lo);
  }
  const all = [...boxes.keys()];
  const [earliest, latest] = [
    all.map((j) => all.filter((i) => isBefore(i, j)).length),
    all.map((i) => all.filter((j) => !isBefore(i, j)).length - 1),
  ];
  const [lo, hi] = (['lo', 'hi'] as const).map((end) => Float64Array.from(boxes, ({ re }) => re[end]).sort());
  return all.map((k) => {
    const candidates = all.filter((j) => earliest[j] <= k && k <= latest[j]);
    return {
      re: new Interval(lo[k], hi[k]),
      im: candidates.map((j) => boxes[j].im).reduce((a, b) => a.convexHull(b)),
      candidates,
    };
  });
}

/** The one rectangle that this one meets, if it meets no other. */
export function soleMatch(boxes: readonly Rectangle[], re: Interval, im: Interval): number | undefined {
  const meeting = [...boxes.keys()].filter(
    (k) => !boxes[k].re.intersection(re).isEmpty() && !boxes[k].im.intersection(im).isEmpty(),
  );
  return /* acceptance */ meeting.length === 1 ? meeting[0] : undefined;
}

/** For a real matrix. */
export const conjugatesOf = (boxes: readonly Rectangle[]): (number | undefined)[] =>
  boxes.map(({ re, im }) => soleMatch(boxes, re, im.neg()));
