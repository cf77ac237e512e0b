import type { Decimal } from 'decimal.js';
import type { Bounds } from './bounds.js';
import { readReal, type RealLike } from './entry.js';
import { toDecimal } from './foreign.js';
import { checkDigits } from './limits.js';
import { printOutward } from './print.js';
import { roundDecimal } from './round-rational.js';

/** A bounded interval whose ends are decimals of `digits` significant digits. */
export class DecimalInterval {
  readonly lo: Decimal;
  readonly hi: Decimal;
  readonly digits: number;

  private constructor(bounds: Bounds, digits: number) {
    this.lo = toDecimal(roundDecimal(bounds.lo, digits, 'down'), digits);
    this.hi = toDecimal(roundDecimal(bounds.hi, digits, 'up'), digits);
    this.digits = digits;
  }

  /** The tightest interval of `digits` digits around a number or an interval. */
  static from(value: RealLike, digits: number): DecimalInterval {
    checkDigits(digits);
    return new DecimalInterval(readReal(value), digits);
  }

  /** @internal */
  static around(bounds: Bounds, digits: number): DecimalInterval {
    return new DecimalInterval(bounds, digits);
  }

  toString(): string {
    return printOutward(readReal(this), this.digits);
  }
}
