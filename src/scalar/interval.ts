import { InputError } from '../errors.js';
import * as F from './elementary.js';
import { NOTHING, clipped, hull, negated, only, outward } from './ends.js';
import { readReal, type RealLike } from './entry.js';
import type { Ends } from './grid.js';
import { IntervalQueries, unrounded } from './interval-queries.js';
import { printHexadecimal, readLiteral } from './interval-text.js';
import { checkDigits } from './limits.js';
import { DOUBLE_DIGITS, printDouble } from './print.js';
import * as R from './ranges.js';
import { cancelMinus, divideNearZero, fma, roundTiesToAway, roundTiesToEven } from './rare-arithmetic.js';
import { addDown, addUp, divDown, divUp, mulDown, mulUp, sqrtDown, sqrtUp, subDown, subUp } from './rounding.js';

/**
 * A closed set of reals between two doubles, possibly empty or unbounded: the set-based interval of IEEE 1788.1.
 * A result holds the function's value at every member where it is defined. Elementary functions are at most 1 ulp
 * wider than the tightest interval on each side, and all others are tightest. An operand is read by `Interval.from`.
 *
 * @example
 * Interval.from('[1,2]').div('0.1').log(); // holds log 10 and log 20
 */
export class Interval extends IntervalQueries {
  declare readonly lo: number;
  declare readonly hi: number;

  static readonly EMPTY: Interval = /* @__PURE__ */ Object.freeze(Object.assign(new Interval(0), NOTHING));
  static readonly ENTIRE: Interval = /* @__PURE__ */ Object.freeze(new Interval(-Infinity, Infinity));

  constructor(lo: number, hi: number = lo) {
    super();
    if (typeof lo !== 'number' || typeof hi !== 'number' || !(lo <= hi) || lo === Infinity || hi === -Infinity) {
      throw badEnds(lo, hi);
    }
    this.lo = lo + 0;
    this.hi = hi + 0;
  }

  /** The tightest interval around a number, or text such as `0.1`, `1/3`, `[1,inf]`, `3.56?1`, `2±5%` or `[empty]`. */
  static from(value: RealLike): Interval {
    return value instanceof Interval ? value : read(value);
  }

  neg(): Interval {
    return setOf(negated(this));
  }

  add(other: RealLike): Interval {
    const { lo, hi } = Interval.from(other);
    if (this.lo > this.hi || lo > hi) return Interval.EMPTY;
    return new Interval(addDown(this.lo, lo), addUp(this.hi, hi));
  }

  sub(other: RealLike): Interval {
    const { lo, hi } = Interval.from(other);
    if (this.lo > this.hi || lo > hi) return Interval.EMPTY;
    return new Interval(subDown(this.lo, hi), subUp(this.hi, lo));
  }

  mul(other: RealLike): Interval {
    const { lo: a, hi: b } = this;
    const { lo: c, hi: d } = Interval.from(other);
    if (a > b || c > d) return Interval.EMPTY;
    if (a >= 0) return new Interval(mulDown(c < 0 ? b : a, c), mulUp(d < 0 ? a : b, d));
    if (b <= 0) return new Interval(mulDown(d < 0 ? b : a, d), mulUp(c < 0 ? a : b, c));
    return new Interval(Math.min(mulDown(a, d), mulDown(b, c)), Math.max(mulUp(a, c), mulUp(b, d)));
  }

  /** Zero is left out as a divisor: [1,2]/[0,1] is [1,∞), and division by [0,0] gives the empty set. */
  div(other: RealLike): Interval {
    const { lo: a, hi: b } = this;
    const { lo: c, hi: d } = Interval.from(other);
    if (a > b || c > d) return Interval.EMPTY;
    if (c > 0) return new Interval(divDown(a, a < 0 ? c : d), divUp(b, b > 0 ? c : d));
    if (d < 0) return new Interval(divDown(b, b > 0 ? d : c), divUp(a, a < 0 ? d : c));
    return setOf(divideNearZero(this, { lo: c, hi: d }));
  }

  recip(): Interval {
    return new Interval(1).div(this);
  }

  sqr(): Interval {
    const size = this.abs();
    return size.mul(size);
  }

  sqrt(): Interval {
    return this.hi < 0 ? Interval.EMPTY : new Interval(sqrtDown(Math.max(this.lo, 0)), sqrtUp(this.hi));
  }

  /** this·factor + addend, rounded once. */
  fma(factor: RealLike, addend: RealLike): Interval {
    return setOf(fma(this, Interval.from(factor), Interval.from(addend)));
  }

  /** The tightest z with `other` + z ⊇ this, which undoes a sum. The whole line if `other` is wider, or unbounded. */
  cancelMinus(other: Interval): Interval {
    return setOf(cancelMinus(this, unrounded(other)));
  }

  cancelPlus(other: Interval): Interval {
    return setOf(cancelMinus(this, negated(unrounded(other))));
  }

  pown(n: number): Interval {
    if (!Number.isInteger(n)) throw new InputError(`pown needs a whole exponent, but got ${String(n)}`);
    return setOf(R.pown(n % 2 === 0 ? this.abs() : this, n));
  }

  /** Defined for a positive base, and for 0 to a positive power. For a negative base use `pown`. */
  pow(exponent: RealLike): Interval {
    return setOf(R.pow(this, Interval.from(exponent)));
  }

  exp(): Interval {
    return setOf(R.exponential(this, F.exp));
  }

  exp2(): Interval {
    return setOf(R.pow(only(2), this));
  }

  exp10(): Interval {
    return setOf(R.pow(only(10), this));
  }

  log(): Interval {
    return setOf(R.logarithm(this, F.log));
  }

  log2(): Interval {
    return setOf(R.logarithm(this, R.logToBase(2n)));
  }

  log10(): Interval {
    return setOf(R.logarithm(this, R.logToBase(10n)));
  }

  sin(): Interval {
    return setOf(R.sine(this, 0));
  }

  cos(): Interval {
    return setOf(R.sine(this, 1));
  }

  tan(): Interval {
    return setOf(R.tan(this));
  }

  asin(): Interval {
    return setOf(R.asin(this));
  }

  acos(): Interval {
    return setOf(R.acos(this));
  }

  atan(): Interval {
    return setOf(R.atan2(this, only(1)));
  }

  /** The angles in (−π, π] of the points (x, y), with y in this interval. */
  atan2(x: RealLike): Interval {
    return setOf(R.atan2(this, Interval.from(x)));
  }

  sinh(): Interval {
    return setOf(R.exponential(this, F.sinh));
  }

  cosh(): Interval {
    return setOf(R.exponential(this.abs(), F.cosh));
  }

  tanh(): Interval {
    return setOf(R.exponential(this, F.tanh));
  }

  asinh(): Interval {
    return setOf(R.asinh(this));
  }

  acosh(): Interval {
    return setOf(R.acosh(this));
  }

  atanh(): Interval {
    return setOf(R.atanh(this));
  }

  sign(): Interval {
    return stepped(this, Math.sign);
  }

  ceil(): Interval {
    return stepped(this, Math.ceil);
  }

  floor(): Interval {
    return stepped(this, Math.floor);
  }

  trunc(): Interval {
    return stepped(this, Math.trunc);
  }

  roundTiesToEven(): Interval {
    return stepped(this, roundTiesToEven);
  }

  roundTiesToAway(): Interval {
    return stepped(this, roundTiesToAway);
  }

  abs(): Interval {
    return this.isEmpty() ? this : new Interval(this.mig(), this.mag());
  }

  min(other: RealLike): Interval {
    const { lo, hi } = Interval.from(other);
    return setOf({ lo: Math.min(this.lo, lo), hi: Math.min(this.hi, hi) });
  }

  max(other: RealLike): Interval {
    const { lo, hi } = Interval.from(other);
    return setOf({ lo: Math.max(this.lo, lo), hi: Math.max(this.hi, hi) });
  }

  intersection(other: RealLike): Interval {
    const { lo, hi } = Interval.from(other);
    return setOf(clipped(this, lo, hi));
  }

  convexHull(other: RealLike): Interval {
    return setOf(hull(this, Interval.from(other)));
  }

  /** `[lo,hi]`, rounded outward to that many significant digits, or `[empty]`. */
  override toString(digits: number = DOUBLE_DIGITS): string {
    checkDigits(digits);
    if (this.isEmpty()) return '[empty]';
    return `[${printDouble(this.lo, digits, 'down')},${printDouble(this.hi, digits, 'up')}]`;
  }

  /** Hexadecimal text that `Interval.from` reads back as this very interval. */
  toExact(): string {
    return this.isEmpty() ? '[empty]' : `[${printHexadecimal(this.lo)},${printHexadecimal(this.hi)}]`;
  }
}

function badEnds(lo: unknown, hi: unknown): InputError {
  if (typeof lo !== 'number' || typeof hi !== 'number')
    return new InputError('expected two numbers; Interval.from reads other values');
  return new InputError(`an interval needs lo ≤ hi with a real number between them, but got ${lo} and ${hi}`);
}

/** A NaN end is refused by the constructor, and never taken for the empty set. */
function setOf({ lo, hi }: Ends): Interval {
  return lo > hi || lo === Infinity || hi === -Infinity ? Interval.EMPTY : new Interval(lo, hi);
}

function stepped(x: Interval, step: (end: number) => number): Interval {
  return setOf({ lo: step(x.lo), hi: step(x.hi) });
}

function read(value: RealLike): Interval {
  if (typeof value === 'string') return setOf(readLiteral(value));
  if (typeof value === 'number') return new Interval(value);
  if (value instanceof IntervalQueries && value.isEmpty()) return Interval.EMPTY;
  const { lo, hi } = Object(value) as Partial<Ends<unknown>>;
  if (lo === 'Infinity' && hi === '-Infinity') return Interval.EMPTY;
  if (lo === '-Infinity' || hi === 'Infinity') {
    const lower = lo === '-Infinity' ? -Infinity : read(lo as RealLike).lo;
    return new Interval(lower, hi === 'Infinity' ? Infinity : read(hi as RealLike).hi);
  }
  return typeof lo === 'number' && typeof hi === 'number' ? new Interval(lo, hi) : setOf(outward(readReal(value)));
}
