/** The product of binary64 interval matrices. See docs/proofs/product.md. */
import type { Shape } from '../../kernel/engine.js';
import { gamma, growth, multiplyDoubles, sumOfProducts } from '../../kernel/product.js';
import { ETA, middleOf, nextUp } from '../../scalar/binary64.js';
import { Interval } from '../../scalar/interval.js';
import { addDown, addUp, subUp } from '../../scalar/rounding.js';
import { doubles, type Doubles } from '../store.js';

/** Up to this many multiplications, a product is formed from the ends, which is tighter than midpoint and radius. */
export const MOST_BY_ENDS = 512;

function byEnds(a: Doubles, b: Doubles, { rows, inner, cols }: Shape): Doubles {
  const [left, right] = [a, b].map(({ lo, hi }) => Array.from(lo, (end, k) => new Interval(end, hi[k])));
  const { lo, hi } = doubles(new Float64Array(rows * cols), new Float64Array(rows * cols));
  for (let k = 0; k < lo.length; k++) {
    for (let t = 0; t < inner; t++) {
      const term = left[Math.floor(k / cols) * inner + t].mul(right[t * cols + (k % cols)]);
      lo[k] = addDown(lo[k], term.lo);
      hi[k] = addUp(hi[k], term.hi);
    }
  }
  return doubles(lo, hi);
}

interface Centred {
  readonly mid: Float64Array;
  readonly size: Float64Array;
  /** Absent when every entry is a point. */
  readonly radius?: Float64Array;
}

export function centred({ lo, hi }: Doubles): Centred {
  const [mid, size, radius] = [0, 1, 2].map(() => new Float64Array(lo.length));
  let points = true;
  for (let k = 0; k < lo.length; k++) {
    mid[k] = middleOf(lo[k], hi[k]);
    size[k] = Math.abs(mid[k]);
    if (lo[k] === hi[k]) continue;
    radius[k] = /* error term */ Math.max(subUp(mid[k], lo[k]), subUp(hi[k], mid[k]));
    points = false;
  }
  return { mid, size, radius: points ? undefined : radius };
}

/** At least factor·size + radius, and zero where both are. */
export function inflated({ size, radius }: Centred, factor: number): Float64Array {
  const result = new Float64Array(size.length);
  for (let k = 0; k < size.length; k++) {
    const own = size[k] === 0 ? 0 : nextUp(/* error term */ factor * size[k]);
    result[k] = radius && radius[k] !== 0 ? nextUp(own + /* error term */ radius[k]) : own;
  }
  return result;
}

function isFiniteBall(mid: number, radius: number): boolean {
  return radius < Infinity && Math.abs(mid) < Infinity;
}

/** The ends, from a midpoint that is a rounded sum of `inner` products and a spread that is one of `terms`. */
export function endsAround(mid: Float64Array, inner: number, spread: Float64Array, terms: number): Doubles {
  const factor = growth(/* error term */ terms);
  const [ofSpread, ofMid] = [/* error term */ terms, /* error term */ inner];
  const underflow = (ofSpread + ofMid) * ETA;
  const [lo, hi] = [new Float64Array(mid.length), new Float64Array(mid.length)];
  for (let k = 0; k < mid.length; k++) {
    const radius = nextUp(nextUp(spread[k] + underflow) * factor);
    const bounded = isFiniteBall(mid[k], radius);
    lo[k] = bounded ? addDown(mid[k], -radius) : -Infinity;
    hi[k] = bounded ? addUp(mid[k], radius) : Infinity;
  }
  return doubles(lo, hi);
}

function byMidpoints(a: Doubles, b: Doubles, shape: Shape): Doubles {
  const [left, right] = [centred(a), centred(b)];
  const mid = multiplyDoubles(left.mid, right.mid, shape);
  const pairs: [Float64Array, Float64Array][] = [[left.size, inflated(right, gamma(shape.inner))]];
  if (left.radius) pairs.push([left.radius, inflated(right, /* error term */ 1)]);
  return endsAround(mid, shape.inner, sumOfProducts(pairs, shape), /* error term */ pairs.length * shape.inner);
}

export function multiplyIntervals(a: Doubles, b: Doubles, shape: Shape): Doubles {
  return shape.rows * shape.inner * shape.cols <= MOST_BY_ENDS ? byEnds(a, b, shape) : byMidpoints(a, b, shape);
}
