import type { Decimal } from 'decimal.js';
import { InputError } from '../errors.js';
import { BoundedInterval } from './bounded-interval.js';
import { isPoint, type Bounds } from './bounds.js';
import * as F from './elementary.js';
import { readReal, type RealLike } from './entry.js';
import { toDecimal } from './foreign.js';
import { onGrid, sineRange, type Grid } from './grid.js';
import type { Direction } from './integer.js';
import { checkDecimalExponent, checkDigits } from './limits.js';
import { printOutward } from './print.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import { LOG2_OF_TEN, roundDecimal, sqrtDecimal, toDouble } from './round-rational.js';

function decimals(digits: number): Grid<Rational> {
  return {
    bits: Math.ceil(digits * LOG2_OF_TEN),
    round: (x, direction) => roundDecimal(x, digits, direction),
    isBelow: (a, b) => Q.compare(a, b) < 0,
  };
}

/** The range of an increasing f. */
function rising(f: F.Elementary, x: Bounds, digits: number): Bounds {
  const at = (end: Rational): Bounds => onGrid(decimals(digits), (bits) => f(end, bits));
  return isPoint(x) ? at(x.lo) : { lo: at(x.lo).lo, hi: at(x.hi).hi };
}

/**
 * A bounded interval whose ends are decimals of `digits` significant digits. A result has the digits of the receiver.
 * Arithmetic and `sqrt` are tightest, and the other functions at most one unit of the last place wider on each side.
 * An end whose decimal exponent would pass ±100,000 is a `LimitError`.
 *
 * @example
 * DecimalInterval.from(1, 50).atan().mul(4); // holds π
 */
export class DecimalInterval extends BoundedInterval<DecimalInterval, Decimal> {
  readonly lo: Decimal;
  readonly hi: Decimal;
  readonly digits: number;

  private constructor(bounds: Bounds, digits: number) {
    super();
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

  /** @internal */
  protected enclose(bounds: Bounds): DecimalInterval {
    const result = new DecimalInterval(bounds, this.digits);
    checkDecimalExponent(result.lo.e);
    checkDecimalExponent(result.hi.e);
    return result;
  }

  /** @internal */
  protected toEnd(x: Rational, direction: Direction): Decimal {
    return toDecimal(roundDecimal(x, this.digits, direction), this.digits);
  }

  /**
   * Negative members are left out.
   * @throws InputError if there are no others.
   */
  sqrt(): DecimalInterval {
    const { lo, hi } = readReal(this);
    if (hi.n < 0n) throw new InputError('sqrt needs an interval with a member that is not negative');
    return this.enclose({
      lo: sqrtDecimal(Q.max(lo, Q.ZERO), this.digits, 'down'),
      hi: sqrtDecimal(hi, this.digits, 'up'),
    });
  }

  exp(): DecimalInterval {
    const x = readReal(this);
    // An estimate, to refuse a result that would fill the memory before it is computed.
    for (const end of [x.lo, x.hi]) checkDecimalExponent(Math.trunc(toDouble(end, 'nearest') / Math.LN10));
    return this.enclose(rising(F.exp, x, this.digits));
  }

  /** @throws InputError unless every member is positive. */
  log(): DecimalInterval {
    const x = readReal(this);
    if (x.lo.n <= 0n) throw new InputError('log needs an interval of positive numbers');
    return this.enclose(rising(F.log, x, this.digits));
  }

  sin(): DecimalInterval {
    return this.enclose(sineRange(decimals(this.digits), readReal(this), 0));
  }

  cos(): DecimalInterval {
    return this.enclose(sineRange(decimals(this.digits), readReal(this), 1));
  }

  atan(): DecimalInterval {
    return this.enclose(rising((y, bits) => F.atan2(y, Q.ONE, bits), readReal(this), this.digits));
  }

  override toString(): string {
    return printOutward(readReal(this), this.digits);
  }
}
