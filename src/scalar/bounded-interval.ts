import * as B from './bounds.js';
import type { Bounds } from './bounds.js';
import { textOnly } from './coercion.js';
import { readReal, type RealLike } from './entry.js';
import type { Direction } from './integer.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';

/**
 * What `DecimalInterval` and `FractionInterval` share. Both are nonempty and bounded. An operand is read exactly,
 * and the exact result is then rounded outward once, if the type rounds at all.
 */
export abstract class BoundedInterval<Self, End> {
  abstract readonly lo: End;
  abstract readonly hi: End;

  /** @internal */
  protected abstract enclose(bounds: Bounds): Self;
  /** @internal */
  protected abstract toEnd(x: Rational, direction: Direction): End;

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    return textOnly(this, hint, 'an interval', 'take its lo, hi or mid(), and compare those, as by a.hi.lt(b.lo)');
  }

  neg(): Self {
    return this.enclose(B.neg(readReal(this)));
  }

  add(other: RealLike): Self {
    return this.enclose(B.add(readReal(this), readReal(other)));
  }

  sub(other: RealLike): Self {
    return this.enclose(B.sub(readReal(this), readReal(other)));
  }

  mul(other: RealLike): Self {
    return this.enclose(B.mul(readReal(this), readReal(other)));
  }

  /** @throws InputError if `other` holds zero. */
  div(other: RealLike): Self {
    return this.enclose(B.div(readReal(this), readReal(other)));
  }

  /** @throws InputError if this holds zero. */
  recip(): Self {
    return this.enclose(B.div(B.point(Q.ONE), readReal(this)));
  }

  sqr(): Self {
    return this.enclose(B.square(readReal(this)));
  }

  abs(): Self {
    const x = readReal(this);
    return this.enclose({ lo: B.mignitude(x), hi: B.magnitude(x) });
  }

  /** Undefined if the two are disjoint, since this type has no empty set. */
  intersection(other: RealLike): Self | undefined {
    const [x, y] = [readReal(this), readReal(other)];
    const [lo, hi] = [Q.max(x.lo, y.lo), Q.min(x.hi, y.hi)];
    return Q.compare(lo, hi) > 0 ? undefined : this.enclose({ lo, hi });
  }

  convexHull(other: RealLike): Self {
    const [x, y] = [readReal(this), readReal(other)];
    return this.enclose({ lo: Q.min(x.lo, y.lo), hi: Q.max(x.hi, y.hi) });
  }

  inf(): End {
    return this.lo;
  }

  sup(): End {
    return this.hi;
  }

  mid(): End {
    return this.toEnd(B.midpoint(readReal(this)), 'nearest');
  }

  /** The least r such that `mid()` ± r holds the interval. */
  rad(): End {
    return this.toEnd(B.magnitude(B.sub(readReal(this), readReal(this.mid()))), 'up');
  }

  wid(): End {
    return this.toEnd(B.width(readReal(this)), 'up');
  }

  /** The largest absolute value of a member. */
  mag(): End {
    return this.toEnd(B.magnitude(readReal(this)), 'up');
  }

  /** The smallest absolute value of a member. */
  mig(): End {
    return this.toEnd(B.mignitude(readReal(this)), 'down');
  }

  isSingleton(): boolean {
    return B.isPoint(readReal(this));
  }

  /** Whether x, read exactly, lies in this interval. */
  isMember(x: RealLike): boolean {
    return B.contains(readReal(this), readReal(x));
  }

  equal(other: RealLike): boolean {
    return this.subset(other) && this.isMember(other);
  }

  /** Whether this lies in `other`. */
  subset(other: RealLike): boolean {
    return B.contains(readReal(other), readReal(this));
  }

  /** Whether this lies in the interior of `other`. */
  interior(other: RealLike): boolean {
    const [x, y] = [readReal(this), readReal(other)];
    return Q.compare(y.lo, x.lo) < 0 && Q.compare(x.hi, y.hi) < 0;
  }

  disjoint(other: RealLike): boolean {
    return !B.holdsZero(B.sub(readReal(this), readReal(other)));
  }
}
