import { InputError } from '../errors.js';
import { readReal, type RealLike } from './entry.js';
import { DOUBLE_DIGITS, printDouble } from './print.js';
import { toDouble } from './round-rational.js';
import { addDown, addUp, divDown, divUp, mulDown, mulUp, sqrtDown, sqrtUp, subDown, subUp } from './rounding.js';

/** A closed set of real numbers between two doubles. Arithmetic returns the tightest interval that holds the result. */
export class Interval {
  readonly lo: number;
  readonly hi: number;

  constructor(lo: number, hi: number = lo) {
    if (!(lo <= hi) || lo === Infinity || hi === -Infinity) {
      throw new InputError(`an interval needs lo ≤ hi with a real number between them, but got ${lo} and ${hi}`);
    }
    this.lo = lo + 0;
    this.hi = hi + 0;
  }

  /** The tightest interval around a number, or around text such as `0.1`, `1/3`, `[1.9,2.1]` or `2±5%`. */
  static from(value: RealLike): Interval {
    if (value instanceof Interval) return value;
    const { lo, hi } = readReal(value);
    return new Interval(toDouble(lo, 'down'), toDouble(hi, 'up'));
  }

  neg(): Interval {
    return new Interval(-this.hi, -this.lo);
  }

  add(other: Interval): Interval {
    return new Interval(addDown(this.lo, other.lo), addUp(this.hi, other.hi));
  }

  sub(other: Interval): Interval {
    return new Interval(subDown(this.lo, other.hi), subUp(this.hi, other.lo));
  }

  mul(other: Interval): Interval {
    const { lo: a, hi: b } = this;
    const { lo: c, hi: d } = other;
    return new Interval(
      Math.min(mulDown(a, c), mulDown(a, d), mulDown(b, c), mulDown(b, d)),
      Math.max(mulUp(a, c), mulUp(a, d), mulUp(b, c), mulUp(b, d)),
    );
  }

  div(other: Interval): Interval {
    const { lo: c, hi: d } = other;
    if (c <= 0 && d >= 0) return new Interval(-Infinity, Infinity);
    if (d < 0) return this.neg().div(other.neg());
    return new Interval(divDown(this.lo, this.lo < 0 ? c : d), divUp(this.hi, this.hi > 0 ? c : d));
  }

  sqrt(): Interval {
    return new Interval(sqrtDown(Math.max(this.lo, 0)), sqrtUp(this.hi));
  }

  /** `[lo,hi]`, rounded outward. */
  toString(): string {
    return `[${printDouble(this.lo, DOUBLE_DIGITS, 'down')},${printDouble(this.hi, DOUBLE_DIGITS, 'up')}]`;
  }
}
