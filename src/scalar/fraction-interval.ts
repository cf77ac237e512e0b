import { BoundedInterval } from './bounded-interval.js';
import type { Bounds } from './bounds.js';
import { readReal, type RealLike } from './entry.js';
import { toFraction, type Fraction } from './foreign.js';
import type { Rational } from './rational.js';

/** A bounded interval with exact rational ends. No operation rounds. */
export class FractionInterval extends BoundedInterval<FractionInterval, Fraction> {
  readonly lo: Fraction;
  readonly hi: Fraction;

  private constructor(bounds: Bounds) {
    super();
    this.lo = toFraction(bounds.lo);
    this.hi = bounds.hi === bounds.lo ? this.lo : toFraction(bounds.hi);
  }

  static from(value: RealLike): FractionInterval {
    return new FractionInterval(readReal(value));
  }

  /** @internal */
  static around(bounds: Bounds): FractionInterval {
    return new FractionInterval(bounds);
  }

  /** @internal */
  protected enclose(bounds: Bounds): FractionInterval {
    return new FractionInterval(bounds);
  }

  /** @internal */
  protected toEnd(x: Rational): Fraction {
    return toFraction(x);
  }

  override toString(): string {
    return `[${this.lo.toFraction()},${this.hi.toFraction()}]`;
  }
}
