import { InputError } from '../errors.js';
import { middleOf } from './binary64.js';
import { textOnly } from './coercion.js';
import { isCommon } from './ends.js';
import { describeValue } from './entry.js';
import { subUp } from './rounding.js';

/** The strict order of IEEE 1788, in which an infinite end is also below itself. */
function isBefore(a: number, b: number): boolean {
  return a < b || (a === b && !Number.isFinite(a));
}

/** For operations that would answer another question if their operand were first rounded outward. */
export function unrounded(value: IntervalQueries): IntervalQueries {
  if (value instanceof IntervalQueries) return value;
  throw new InputError(`expected an Interval, but found ${describeValue(value)}`);
}

/**
 * The numeric and boolean functions of IEEE 1788, shared by `Interval` and `DecoratedInterval`.
 * The numbers of the empty set are NaN, except `inf` and `sup`. For NaI all numbers are NaN and all tests are false.
 */
export abstract class IntervalQueries {
  /** The lower end; +∞ for the empty set. */
  declare readonly lo: number;
  /** The upper end; −∞ for the empty set. */
  declare readonly hi: number;

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    return textOnly(this, hint, 'an interval', 'take its lo, hi or mid(), or compare two by a.strictPrecedes(b)');
  }

  /** @internal JSON has no infinite numbers, so such an end becomes text. `from` reads it back. */
  toJSON(): object {
    const [lo, hi] = [this.lo, this.hi].map((end) => (Number.isFinite(end) ? end : String(end)));
    return { ...this, lo, hi };
  }

  /** `lo`, with a zero given as −0. */
  inf(): number {
    return this.lo === 0 ? -0 : this.lo;
  }

  sup(): number {
    return this.hi;
  }

  /** The double nearest the midpoint: 0 for the whole line, and the farthest finite double for a half-line. */
  mid(): number {
    const { lo, hi } = this;
    return lo <= hi ? middleOf(lo, hi) + 0 : NaN;
  }

  /** The least double r such that `mid()` ± r holds the interval. */
  rad(): number {
    const mid = this.mid();
    return Math.max(subUp(mid, this.lo), subUp(this.hi, mid));
  }

  midRad(): [mid: number, rad: number] {
    return [this.mid(), this.rad()];
  }

  /** The width, rounded up. */
  wid(): number {
    return this.isEmpty() ? NaN : subUp(this.hi, this.lo);
  }

  /** The largest absolute value of a member. */
  mag(): number {
    return this.isEmpty() ? NaN : Math.max(-this.lo, this.hi);
  }

  /** The smallest absolute value of a member. */
  mig(): number {
    return this.isEmpty() ? NaN : Math.max(0, this.lo, -this.hi);
  }

  isEmpty(): boolean {
    return this.lo > this.hi;
  }

  isEntire(): boolean {
    return this.lo === -Infinity && this.hi === Infinity;
  }

  /** Nonempty and bounded. */
  isCommonInterval(): boolean {
    return isCommon(this);
  }

  isSingleton(): boolean {
    return this.lo === this.hi;
  }

  /** Whether the double x is a member. An infinity never is. */
  isMember(x: number): boolean {
    if (typeof x !== 'number') throw new InputError(`expected a JavaScript number, but its type is ${typeof x}`);
    return Number.isFinite(x) && this.lo <= x && x <= this.hi;
  }

  equal(other: this): boolean {
    const { lo, hi } = unrounded(other);
    return this.lo === lo && this.hi === hi;
  }

  /** Whether this lies in `other`. */
  subset(other: this): boolean {
    const { lo, hi } = unrounded(other);
    return lo <= this.lo && this.hi <= hi;
  }

  /** Whether this lies in the interior of `other`. */
  interior(other: this): boolean {
    const { lo, hi } = unrounded(other);
    return isBefore(lo, this.lo) && isBefore(this.hi, hi);
  }

  disjoint(other: this): boolean {
    return this.strictPrecedes(other) || other.strictPrecedes(this);
  }

  /** Whether each end is at most the same end of `other`. To compare all members, use `precedes`. */
  less(other: this): boolean {
    const { lo, hi } = unrounded(other);
    return this.lo <= lo && this.hi <= hi;
  }

  strictLess(other: this): boolean {
    const { lo, hi } = unrounded(other);
    return isBefore(this.lo, lo) && isBefore(this.hi, hi);
  }

  /** Whether every member is at most every member of `other`. */
  precedes(other: this): boolean {
    return this.hi <= unrounded(other).lo;
  }

  /** Whether every member is below every member of `other`. */
  strictPrecedes(other: this): boolean {
    return isBefore(this.hi, unrounded(other).lo);
  }
}
