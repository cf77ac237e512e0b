/** Ranges of terms in doubles, with their slopes along the axes of a box. See docs/proofs/tolerances.md. */
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import { Interval } from '../scalar/interval.js';
import type { Box } from './box.js';
import { FUNCTIONS, intervalOf, type RealFunction } from './functions.js';
import { evaluator, type Node } from './node.js';

/** For any two points u and v of the box, f(u) − f(v) lies in the sum of slope·(u − v) over the axes. */
export interface Jet {
  readonly value: Interval;
  /** Only of the axes that are free in the box. */
  readonly slopes: ReadonlyMap<number, Interval>;
}

const FLAT: Jet['slopes'] = /* @__PURE__ */ new Map();

const inDoubles = /* @__PURE__ */ new WeakMap<object, Interval>();

/** Rounded outward, once for each key. */
function remembered(key: object, bounds: () => Bounds): Interval {
  const found = inDoubles.get(key) ?? intervalOf(bounds());
  inDoubles.set(key, found);
  return found;
}

function chained(...links: readonly (readonly [Jet, () => Interval])[]): Jet['slopes'] {
  if (links.every(([{ slopes }]) => slopes.size === 0)) return FLAT;
  const sum = new Map<number, Interval>();
  for (const [{ slopes }, find] of links) {
    const found = slopes.size > 0 ? find() : Interval.ENTIRE;
    // It is empty at the very end of a domain, where the slope is infinite.
    const factor = found.isEmpty() ? Interval.ENTIRE : found;
    for (const [axis, slope] of slopes) sum.set(axis, sum.get(axis)?.add(slope.mul(factor)) ?? slope.mul(factor));
  }
  return sum;
}

function raised(x: Interval, exponent: number): Interval {
  if (exponent < 0) return raised(x, -exponent).recip();
  return exponent === 1 ? x : exponent === 2 ? x.sqr() : x.pown(exponent);
}

export function jetsOver(axes: readonly Bounds[], { lo, hi }: Box): (node: Node) => Jet {
  const one = (): Interval => new Interval(1);
  return evaluator<Jet>({
    axis(index) {
      const range = axes[index];
      const start = remembered(range.lo, () => B.point(range.lo));
      const width = widthOf(range);
      const isFixed = /* acceptance */ lo[index] === hi[index];
      return {
        value: start.add(width.mul(new Interval(lo[index], hi[index]))),
        slopes: isFixed ? FLAT : new Map([[index, width]]),
      };
    },
    constant: (value) => ({ value: remembered(value.lo === value.hi ? value.lo : value, () => value), slopes: FLAT }),
    add: (a, b) => ({ value: a.value.add(b.value), slopes: chained([a, one], [b, one]) }),
    mul: (a, b) => ({ value: a.value.mul(b.value), slopes: chained([a, () => b.value], [b, () => a.value]) }),
    power: (x, exponent) =>
      exponent === 1
        ? x
        : { value: raised(x.value, exponent), slopes: chained([x, () => raised(x.value, exponent - 1).mul(exponent)]) },
    call(name, x) {
      const value = x.value[name]();
      return { value, slopes: chained([x, () => (FUNCTIONS[name] as RealFunction).slope(x.value, value)]) };
    },
    within: ({ value, slopes }, { range }) => ({ value: value.intersection(remembered(range, () => range)), slopes }),
  });
}

const widths = /* @__PURE__ */ new WeakMap<Bounds, Bounds>();

function widthOf(range: Bounds): Interval {
  const width = widths.get(range) ?? B.point(B.width(range));
  widths.set(range, width);
  return remembered(width, () => width);
}
