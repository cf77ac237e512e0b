/** Interval arithmetic on rational endpoints, without rounding. See docs/proofs/rounding.md. */
import { InputError } from '../errors.js';
import { divideRounded } from './integer.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';

export interface Bounds {
  readonly lo: Rational;
  readonly hi: Rational;
}

export function point(x: Rational): Bounds {
  return { lo: x, hi: x };
}

export function around(centre: Rational, radius: Rational): Bounds {
  return { lo: Q.sub(centre, radius), hi: Q.add(centre, radius) };
}

export function ordered(lo: Rational, hi: Rational): Bounds {
  if (Q.compare(lo, hi) > 0) throw new InputError('the lower bound of an interval is above its upper bound; swap them');
  return { lo, hi };
}

export function isPoint(x: Bounds): boolean {
  return /* acceptance */ Q.compare(x.lo, x.hi) === 0;
}

export function holdsZero(x: Bounds): boolean {
  return x.lo.n <= 0n && x.hi.n >= 0n;
}

/** Whether it holds a whole multiple of 1/denominator. */
export function holdsMultiple({ lo, hi }: Bounds, denominator: bigint): boolean {
  return divideRounded(lo.n * denominator, lo.d, 'up') <= divideRounded(hi.n * denominator, hi.d, 'down');
}

export function contains(outer: Bounds, inner: Bounds): boolean {
  return Q.compare(outer.lo, inner.lo) <= 0 && Q.compare(inner.hi, outer.hi) <= 0;
}

export function midpoint(x: Bounds): Rational {
  return isPoint(x) ? x.lo : Q.shift(Q.add(x.lo, x.hi), -1);
}

export function width(x: Bounds): Rational {
  return Q.sub(x.hi, x.lo);
}

export function radius(x: Bounds): Rational {
  return Q.shift(width(x), -1);
}

/** The largest absolute value of a member. */
export function magnitude(x: Bounds): Rational {
  return x.lo.n >= 0n ? x.hi : Q.max(Q.neg(x.lo), x.hi);
}

/** The smallest absolute value of a member. */
export function mignitude(x: Bounds): Rational {
  return x.lo.n > 0n ? x.lo : x.hi.n < 0n ? Q.neg(x.hi) : Q.ZERO;
}

export function neg(x: Bounds): Bounds {
  return x.lo === x.hi ? point(Q.neg(x.lo)) : { lo: Q.neg(x.hi), hi: Q.neg(x.lo) };
}

export function add(a: Bounds, b: Bounds): Bounds {
  const lo = Q.add(a.lo, b.lo);
  return { lo, hi: a.lo === a.hi && b.lo === b.hi ? lo : Q.add(a.hi, b.hi) };
}

export function sub(a: Bounds, b: Bounds): Bounds {
  return add(a, neg(b));
}

export function mul(a: Bounds, b: Bounds): Bounds {
  if (a.lo === a.hi && b.lo === b.hi) return point(Q.mul(a.lo, b.lo));
  const corners = [Q.mul(a.lo, b.lo), Q.mul(a.lo, b.hi), Q.mul(a.hi, b.lo), Q.mul(a.hi, b.hi)];
  return { lo: corners.reduce(Q.min), hi: corners.reduce(Q.max) };
}

export function square(x: Bounds): Bounds {
  const [least, most] = [mignitude(x), magnitude(x)];
  return { lo: Q.mul(least, least), hi: Q.mul(most, most) };
}

export function div(a: Bounds, b: Bounds): Bounds {
  if (/* refusal */ holdsZero(b)) {
    throw new InputError(
      `division by ${isPoint(b) ? 'zero' : 'an interval that holds zero'}; check the divisor`,
      'DIVISION_BY_ZERO',
    );
  }
  const lo = Q.div(Q.ONE, b.hi);
  return mul(a, { lo, hi: b.lo === b.hi ? lo : Q.div(Q.ONE, b.lo) });
}
