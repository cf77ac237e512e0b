/** Upper bounds of any size: a double with an exponent of its own. Every operation rounds up. */
import { exponentOf, powerOfTwo, roughLog2 } from './binary64.js';
import { shift, type Rational } from './rational.js';
import { binaryExponent, fromDouble, toDouble } from './round-rational.js';
import { addUp, mulUp, scaleUp, sqrtUp } from './rounding.js';

export class Magnitude {
  static readonly ZERO: Magnitude = /* @__PURE__ */ new Magnitude(0, 0);

  /** Zero, or in [1, 2). */
  readonly mantissa: number;
  readonly exponent: number;

  private constructor(mantissa: number, exponent: number) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  /** x·2^exponent, exactly. */
  static of(x: number, exponent: number = 0): Magnitude {
    if (x === 0) return Magnitude.ZERO;
    if (!(x > 0 && x < Infinity && Number.isInteger(exponent)))
      throw new RangeError(`${x}·2^${exponent} is not a bound`);
    const own = exponentOf(x);
    return new Magnitude(x / powerOfTwo(own), exponent + own);
  }

  /** For x ≥ 0. */
  static above(x: Rational): Magnitude {
    if (x.n === 0n) return Magnitude.ZERO;
    const exponent = binaryExponent(x);
    return Magnitude.of(toDouble(shift(x, -exponent), 'up'), exponent);
  }

  get isZero(): boolean {
    return this.mantissa === 0;
  }

  /** For estimates only. */
  get log2(): number {
    return roughLog2(this.mantissa) + this.exponent;
  }

  plus(other: Magnitude): Magnitude {
    if (this.isZero || other.isZero) return this.isZero ? other : this;
    const exponent = Math.max(this.exponent, other.exponent);
    return Magnitude.of(addUp(this.inUnits(exponent), other.inUnits(exponent)), exponent);
  }

  times(other: Magnitude): Magnitude {
    return Magnitude.of(mulUp(this.mantissa, other.mantissa), this.exponent + other.exponent);
  }

  sqrt(): Magnitude {
    const half = Math.floor(this.exponent / 2);
    return Magnitude.of(sqrtUp(this.inUnits(2 * half)), half);
  }

  max(other: Magnitude): Magnitude {
    if (this.isZero || other.isZero) return this.isZero ? other : this;
    return (this.exponent - other.exponent || this.mantissa - other.mantissa) >= 0 ? this : other;
  }

  /** This bound divided by 2^unit, as a double. */
  inUnits(unit: number): number {
    return scaleUp(this.mantissa, this.exponent - unit);
  }

  toRational(): Rational {
    return shift(fromDouble(this.mantissa), this.exponent);
  }
}
