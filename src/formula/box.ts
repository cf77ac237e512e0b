/** Places among the members. On each axis 0 stands for the lower end of its range, and 1 for the upper. */
import type { Bounds } from '../scalar/bounds.js';
import * as B from '../scalar/bounds.js';
import * as Q from '../scalar/rational.js';
import { fromDouble, toDouble } from '../scalar/round-rational.js';

export type Point = Float64Array;

export interface Box {
  readonly lo: Point;
  readonly hi: Point;
}

export const boxAt = (point: Point): Box => ({ lo: point, hi: point });

export const middleOfBox = ({ lo, hi }: Box): Point => lo.map((end, axis) => (end + hi[axis]) / 2);

export const freeAxes = ({ lo, hi }: Box): number[] => [...lo.keys()].filter((axis) => lo[axis] < hi[axis]);

export const keyOfBox = ({ lo, hi }: Box): string => (lo === hi ? lo.join() : `${lo.join()} ${hi.join()}`);

export const narrowed = (box: Box, axis: number, lo: number, hi: number): Box => ({
  lo: box.lo.with(axis, lo),
  hi: box.hi.with(axis, hi),
});

export function halves(box: Box, axis: number): Box[] {
  const [lo, hi] = [box.lo[axis], box.hi[axis]];
  return [narrowed(box, axis, lo, (lo + hi) / 2), narrowed(box, axis, (lo + hi) / 2, hi)];
}

/** The values of the axes, exactly. */
export function boundsOfBox(axes: readonly Bounds[], { lo, hi }: Box): Bounds[] {
  return axes.map((range, axis) => {
    const at = (share: number): Q.Rational =>
      share === 0
        ? range.lo
        : share === 1
          ? range.hi
          : Q.reduce(Q.add(range.lo, Q.mul(fromDouble(share), B.width(range))));
    return lo[axis] === hi[axis] ? B.point(at(lo[axis])) : { lo: at(lo[axis]), hi: at(hi[axis]) };
  });
}

/** Near the point at which the axes have these values. */
export const roughPointOf = (axes: readonly Bounds[], values: readonly Bounds[]): Point =>
  Float64Array.from(axes, (range, axis) =>
    toDouble(Q.div(Q.sub(values[axis].lo, range.lo), B.width(range)), 'nearest'),
  );

/** The number of least denominator in the range, by continued fractions. */
export function simplestIn({ lo, hi }: Bounds): Q.Rational {
  if (lo.n <= 0n) return hi.n >= 0n ? Q.ZERO : Q.neg(simplestIn({ lo: Q.neg(hi), hi: Q.neg(lo) }));
  const above = Q.ratio((lo.n + lo.d - 1n) / lo.d);
  if (Q.compare(above, hi) <= 0) return above;
  const whole = Q.ratio(above.n - 1n);
  const [from, to] = [hi, lo].map((end) => Q.div(Q.ONE, Q.sub(end, whole)));
  return Q.reduce(Q.add(whole, Q.div(Q.ONE, simplestIn({ lo: from, hi: to }))));
}
