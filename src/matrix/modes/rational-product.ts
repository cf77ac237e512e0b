/** Exact products of rational and rational-interval matrices, on the integer kernel. See docs/proofs/product.md. */
import type { Shape } from '../../kernel/engine.js';
import { multiplyIntegers } from '../../kernel/integer-product.js';
import { tick } from '../../kernel/watch.js';
import * as B from '../../scalar/bounds.js';
import { gcd, lcm } from '../../scalar/euclid.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { boundsAt, isPointStore, ofBounds, rationals, type Rationals } from '../store.js';
import { MOST_BY_ENDS } from './interval-product.js';

/** Entry k is integers[k] over the denominator of its row or column. */
export interface Cleared {
  readonly integers: bigint[];
  readonly denominators: bigint[];
}

/** Puts each row, or each column, over its least common denominator. */
export function clearDenominators(
  values: readonly Rational[],
  rows: number,
  cols: number,
  by: 'row' | 'column',
  reducesBelow?: bigint,
): Cleared {
  const [lines, length, lineStep, step] = by === 'row' ? [rows, cols, cols, 1] : [cols, rows, 1, cols];
  const integers = new Array<bigint>(values.length).fill(0n);
  const denominators = Array.from({ length: lines }, (_, line) => {
    const [start, end] = [line * lineStep, line * lineStep + length * step];
    let common = 1n;
    for (let k = start; k < end; k += step) if (values[k].n !== 0n) common = lcm(common, values[k].d);
    // Entries are not kept in lowest terms, so the line may share a factor with its denominator.
    let shared = reducesBelow === undefined || common < reducesBelow ? common : 1n;
    for (let k = start; k < end; k += step) {
      tick(k);
      const { n, d } = values[k];
      if (n === 0n) continue;
      integers[k] = d === common ? n : n * (common / d);
      if (shared !== 1n) shared = gcd(shared, integers[k]);
    }
    if (shared !== 1n) for (let k = start; k < end; k += step) integers[k] /= shared;
    return common / shared;
  });
  return { integers, denominators };
}

/** From here on, looking for a common factor costs more than the product that it might shorten. */
const LONG_DENOMINATOR = 1n << 8192n;

function multiplyPoints(
  a: readonly Rational[],
  b: readonly Rational[],
  shape: Shape,
  reducesBelow: bigint,
): Rational[] {
  const { rows, inner, cols } = shape;
  const left = clearDenominators(a, rows, inner, 'row', reducesBelow);
  const right = clearDenominators(b, inner, cols, 'column', reducesBelow);
  let d = 1n;
  return multiplyIntegers(left.integers, right.integers, shape).map((n, k) => {
    tick(k);
    const col = k % cols;
    if (col === 0 || right.denominators[col] !== right.denominators[col - 1]) {
      d = left.denominators[(k - col) / cols] * right.denominators[col];
    }
    return n === 0n ? Q.ZERO : { n, d };
  });
}

function byEnds(a: Rationals, b: Rationals, { rows, inner, cols }: Shape): Rationals {
  return ofBounds(rows * cols, (k) => {
    let sum = B.point(Q.ZERO);
    for (let t = 0; t < inner; t++) {
      sum = B.add(sum, B.mul(boundsAt(a, Math.floor(k / cols) * inner + t), boundsAt(b, t * cols + (k % cols))));
    }
    return { lo: Q.reduce(sum.lo), hi: Q.reduce(sum.hi) };
  });
}

/**
 * The exact range if either factor is a point matrix or both are small; otherwise at most 1.5 times as wide.
 * A result that is to be rounded need not be short.
 */
export function multiplyRationals(a: Rationals, b: Rationals, shape: Shape, isRounded: boolean = false): Rationals {
  const times = (x: readonly Rational[], y: readonly Rational[]): Rational[] =>
    multiplyPoints(x, y, shape, isRounded ? 0n : LONG_DENOMINATOR);
  const [aIsPoint, bIsPoint] = [isPointStore(a), isPointStore(b)];
  if (aIsPoint && bIsPoint) return rationals(times(a.lo, b.lo));
  if (!aIsPoint && !bIsPoint && shape.rows * shape.inner * shape.cols <= MOST_BY_ENDS) return byEnds(a, b, shape);
  const each = (store: Rationals, of: (x: B.Bounds) => Rational): Rational[] =>
    store.lo.map((_, k) => of(boundsAt(store, k)));
  const aMid = each(a, B.midpoint);
  const mid = times(aMid, each(b, B.midpoint));
  const spreads: Rational[][] = [];
  if (!bIsPoint) spreads.push(/* error term */ times(aMid.map(Q.abs), each(b, B.radius)));
  if (!aIsPoint) spreads.push(/* error term */ times(each(a, B.radius), each(b, B.magnitude)));
  return ofBounds(mid.length, (k) => B.around(mid[k], spreads.map((spread) => spread[k]).reduce(Q.add)));
}
