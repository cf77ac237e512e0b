/** The cases and operations of binary64 interval arithmetic that are kept off its fast paths. All are tightest. */
import * as B from './bounds.js';
import { EVERYTHING, NOTHING, exactBounds, isCommon, negated, only, outward, overCorners } from './ends.js';
import type { Ends } from './grid.js';
import * as Q from './rational.js';
import { fromDouble } from './round-rational.js';
import { divDown, subDown, subUp } from './rounding.js';

/** x/y for a nonempty x and a y that holds zero, which is left out as a divisor. */
export function divideNearZero(x: Ends, y: Ends): Ends {
  if (y.lo === y.hi) return NOTHING;
  if (x.lo === 0 && x.hi === 0) return x;
  if ((x.lo < 0 && x.hi > 0) || (y.lo < 0 && y.hi > 0)) return EVERYTHING;
  const size = { lo: divDown(Math.max(x.lo, -x.hi), Math.max(y.hi, -y.lo)), hi: Infinity };
  return x.hi > 0 === y.hi > 0 ? size : negated(size);
}

function fusedAt(a: number, b: number, c: number): Ends {
  if (a === 0 || b === 0 || !Number.isFinite(c)) return only(c);
  if (!Number.isFinite(a) || !Number.isFinite(b)) return only(a * b);
  return outward(B.point(Q.add(Q.mul(fromDouble(a), fromDouble(b)), fromDouble(c))));
}

export function fma(x: Ends, y: Ends, z: Ends): Ends {
  if (z.lo > z.hi) return NOTHING;
  const plus = (c: number): Ends => overCorners(x, y, (a, b) => fusedAt(a, b, c));
  return { lo: plus(z.lo).lo, hi: plus(z.hi).hi };
}

export function cancelMinus(x: Ends, y: Ends): Ends {
  if (x.lo > x.hi && (y.lo > y.hi || isCommon(y))) return NOTHING;
  // Rounded widths could hide which one is larger.
  if (!isCommon(x) || !isCommon(y) || Q.compare(B.width(exactBounds(x)), B.width(exactBounds(y))) < 0) {
    return EVERYTHING;
  }
  return { lo: subDown(x.lo, y.lo), hi: subUp(x.hi, y.hi) };
}

/** `Math.round` is exact, and sends a tie towards +∞. */
export function roundTiesToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function roundTiesToAway(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}
