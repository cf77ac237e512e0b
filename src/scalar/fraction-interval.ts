import type { Bounds } from './bounds.js';
import { readReal, type RealLike } from './entry.js';
import { toFraction, type Fraction } from './foreign.js';

/** A bounded interval with exact rational ends. */
export class FractionInterval {
  readonly lo: Fraction;
  readonly hi: Fraction;

  private constructor(bounds: Bounds) {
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

  toString(): string {
    return `[${this.lo.toFraction()},${this.hi.toFraction()}]`;
  }
}
