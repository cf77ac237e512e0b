import { InputError } from '../errors.js';
import {
  WEAKEST_FIRST,
  angleDecoration,
  definedIf,
  isTie,
  readDecorated,
  stepDecoration,
  strongestFor,
  weaker,
} from './decoration.js';
import type { Decoration } from './decoration.js';
import type { RealLike } from './entry.js';
import { IntervalQueries } from './interval-queries.js';
import { Interval } from './interval.js';

/**
 * An `Interval` with an IEEE 1788 decoration, which shows whether an expression was defined and continuous on all of
 * its input. Each operation gives the same set as that of `Interval`, and the weakest decoration met on the way.
 *
 * @example
 * DecoratedInterval.from('[-1,4]').sqrt().toString(); // '[0,2]_trv'
 */
export class DecoratedInterval extends IntervalQueries {
  declare readonly lo: number;
  declare readonly hi: number;
  /** The bare interval; empty for NaI. */
  readonly interval: Interval;
  readonly decoration: Decoration;

  /** `newDec` of IEEE 1788, or `setDec` with a decoration, which is lowered to what the interval can carry. */
  constructor(interval: Interval, decoration: Decoration = 'com') {
    super();
    if (!WEAKEST_FIRST.includes(decoration)) {
      throw new InputError(
        `expected one of ${WEAKEST_FIRST.join(', ')} as a decoration, but found ${String(decoration)}`,
      );
    }
    const bare = decoration === 'ill' ? Interval.EMPTY : Interval.from(interval);
    this.lo = decoration === 'ill' ? NaN : bare.lo;
    this.hi = decoration === 'ill' ? NaN : bare.hi;
    this.interval = bare;
    this.decoration = weaker(decoration, strongestFor(bare));
  }

  /** As `Interval.from`, and also text such as `[1,2]_def`. What is not an interval gives NaI, and does not throw. */
  static from(value: RealLike): DecoratedInterval {
    if (value instanceof DecoratedInterval) return value;
    try {
      return typeof value === 'string'
        ? new DecoratedInterval(...readDecorated(value))
        : new DecoratedInterval(Interval.from(value), (Object(value) as Partial<DecoratedInterval>).decoration);
    } catch (error) {
      if (error instanceof InputError) return new DecoratedInterval(Interval.EMPTY, 'ill');
      throw error;
    }
  }

  isNaI(): boolean {
    return this.decoration === 'ill';
  }

  neg(): DecoratedInterval {
    return result(this.interval.neg(), [this]);
  }

  add(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.add(y.interval), [this, y]);
  }

  sub(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.sub(y.interval), [this, y]);
  }

  mul(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.mul(y.interval), [this, y]);
  }

  div(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.div(y.interval), [this, y], definedIf(!y.isMember(0)));
  }

  recip(): DecoratedInterval {
    return result(this.interval.recip(), [this], definedIf(!this.isMember(0)));
  }

  sqr(): DecoratedInterval {
    return result(this.interval.sqr(), [this]);
  }

  sqrt(): DecoratedInterval {
    return result(this.interval.sqrt(), [this], definedIf(this.lo >= 0));
  }

  fma(factor: RealLike, addend: RealLike): DecoratedInterval {
    const [y, z] = [factor, addend].map(DecoratedInterval.from);
    return result(this.interval.fma(y.interval, z.interval), [this, y, z]);
  }

  cancelMinus(other: DecoratedInterval): DecoratedInterval {
    return result(this.interval.cancelMinus(other.interval), [this, other], 'trv');
  }

  cancelPlus(other: DecoratedInterval): DecoratedInterval {
    return result(this.interval.cancelPlus(other.interval), [this, other], 'trv');
  }

  pown(n: number): DecoratedInterval {
    return result(this.interval.pown(n), [this], definedIf(n >= 0 || !this.isMember(0)));
  }

  pow(exponent: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(exponent);
    return result(this.interval.pow(y.interval), [this, y], definedIf(this.lo > 0 || (this.lo === 0 && y.lo > 0)));
  }

  exp(): DecoratedInterval {
    return result(this.interval.exp(), [this]);
  }

  exp2(): DecoratedInterval {
    return result(this.interval.exp2(), [this]);
  }

  exp10(): DecoratedInterval {
    return result(this.interval.exp10(), [this]);
  }

  log(): DecoratedInterval {
    return result(this.interval.log(), [this], definedIf(this.lo > 0));
  }

  log2(): DecoratedInterval {
    return result(this.interval.log2(), [this], definedIf(this.lo > 0));
  }

  log10(): DecoratedInterval {
    return result(this.interval.log10(), [this], definedIf(this.lo > 0));
  }

  sin(): DecoratedInterval {
    return result(this.interval.sin(), [this]);
  }

  cos(): DecoratedInterval {
    return result(this.interval.cos(), [this]);
  }

  tan(): DecoratedInterval {
    const range = this.interval.tan();
    return result(range, [this], definedIf(range.isCommonInterval()));
  }

  asin(): DecoratedInterval {
    return result(this.interval.asin(), [this], definedIf(this.mag() <= 1));
  }

  acos(): DecoratedInterval {
    return result(this.interval.acos(), [this], definedIf(this.mag() <= 1));
  }

  atan(): DecoratedInterval {
    return result(this.interval.atan(), [this]);
  }

  atan2(x: RealLike): DecoratedInterval {
    const run = DecoratedInterval.from(x);
    return result(this.interval.atan2(run.interval), [this, run], angleDecoration(this, run));
  }

  sinh(): DecoratedInterval {
    return result(this.interval.sinh(), [this]);
  }

  cosh(): DecoratedInterval {
    return result(this.interval.cosh(), [this]);
  }

  tanh(): DecoratedInterval {
    return result(this.interval.tanh(), [this]);
  }

  asinh(): DecoratedInterval {
    return result(this.interval.asinh(), [this]);
  }

  acosh(): DecoratedInterval {
    return result(this.interval.acosh(), [this], definedIf(this.lo >= 1));
  }

  atanh(): DecoratedInterval {
    return result(this.interval.atanh(), [this], definedIf(this.mag() < 1));
  }

  sign(): DecoratedInterval {
    return stepped(this.interval.sign(), this, (end) => end === 0);
  }

  ceil(): DecoratedInterval {
    return stepped(this.interval.ceil(), this, Number.isInteger);
  }

  floor(): DecoratedInterval {
    return stepped(this.interval.floor(), this, Number.isInteger);
  }

  trunc(): DecoratedInterval {
    return stepped(this.interval.trunc(), this, (end) => end !== 0 && Number.isInteger(end));
  }

  roundTiesToEven(): DecoratedInterval {
    return stepped(this.interval.roundTiesToEven(), this, isTie);
  }

  roundTiesToAway(): DecoratedInterval {
    return stepped(this.interval.roundTiesToAway(), this, isTie);
  }

  abs(): DecoratedInterval {
    return result(this.interval.abs(), [this]);
  }

  min(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.min(y.interval), [this, y]);
  }

  max(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.max(y.interval), [this, y]);
  }

  intersection(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.intersection(y.interval), [this, y], 'trv');
  }

  convexHull(other: RealLike): DecoratedInterval {
    const y = DecoratedInterval.from(other);
    return result(this.interval.convexHull(y.interval), [this, y], 'trv');
  }

  override toString(digits?: number): string {
    return this.isNaI() ? '[nai]' : `${this.interval.toString(digits)}_${this.decoration}`;
  }

  toExact(): string {
    return this.isNaI() ? '[nai]' : `${this.interval.toExact()}_${this.decoration}`;
  }
}

/** `own` is what holds of this one step on these inputs. */
function result(range: Interval, inputs: DecoratedInterval[], own: Decoration = 'com'): DecoratedInterval {
  return new DecoratedInterval(range, inputs.map((x) => x.decoration).reduce(weaker, own));
}

function stepped(range: Interval, x: DecoratedInterval, isJump: (end: number) => boolean): DecoratedInterval {
  return result(range, [x], stepDecoration(range, x, isJump));
}
