/** The product of binary64 interval matrices. See docs/proofs/product.md. */
import type { Shape } from '../../kernel/engine.js';
import { gamma, multiplyDoubles, sumOfProducts } from '../../kernel/product.js';
import { ETA, nextUp } from '../../scalar/binary64.js';
import { Interval } from '../../scalar/interval.js';
import { addDown, addUp, divUp, subDown, subUp } from '../../scalar/rounding.js';
import { middleOf } from '../format.js';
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

function centred({ lo, hi }: Doubles): Centred {
  const [mid, size, radius] = [0, 1, 2].map(() => new Float64Array(lo.length));
  let points = true;
  for (let k = 0; k < lo.length; k++) {
    mid[k] = middleOf(lo[k], hi[k]);
    size[k] = Math.abs(mid[k]);
    if (lo[k] === hi[k]) continue;
    radius[k] = Math.max(subUp(mid[k], lo[k]), subUp(hi[k], mid[k]));
    points = false;
  }
  return { mid, size, radius: points ? undefined : radius };
}

/** At least factor·size + radius, and zero where both are. */
function inflated({ size, radius }: Centred, factor: number): Float64Array {
  const result = new Float64Array(size.length);
  for (let k = 0; k < size.length; k++) {
    const own = size[k] === 0 ? 0 : nextUp(factor * size[k]);
    result[k] = radius && radius[k] !== 0 ? nextUp(own + radius[k]) : own;
  }
  return result;
}

function byMidpoints(a: Doubles, b: Doubles, shape: Shape): Doubles {
  const [left, right] = [centred(a), centred(b)];
  const mid = multiplyDoubles(left.mid, right.mid, shape);
  const pairs: [Float64Array, Float64Array][] = [[left.size, inflated(right, gamma(shape.inner))]];
  if (left.radius) pairs.push([left.radius, inflated(right, 1)]);
  const spread = sumOfProducts(pairs, shape);
  // The spread is itself a rounded sum, of nonnegative terms; and both it and the midpoint may have underflowed.
  const terms = pairs.length * shape.inner;
  const growth = divUp(1, subDown(1, gamma(terms)));
  const underflow = (terms + shape.inner) * ETA;
  const [lo, hi] = [new Float64Array(mid.length), new Float64Array(mid.length)];
  for (let k = 0; k < mid.length; k++) {
    const radius = nextUp(nextUp(spread[k] + underflow) * growth);
    const bounded = radius < Infinity && Math.abs(mid[k]) < Infinity;
    lo[k] = bounded ? addDown(mid[k], -radius) : -Infinity;
    hi[k] = bounded ? addUp(mid[k], radius) : Infinity;
  }
  return doubles(lo, hi);
}

export function multiplyIntervals(a: Doubles, b: Doubles, shape: Shape): Doubles {
  return shape.rows * shape.inner * shape.cols <= MOST_BY_ENDS ? byEnds(a, b, shape) : byMidpoints(a, b, shape);
}
