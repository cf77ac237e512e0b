/** Correctly rounded passage between rationals, doubles and decimals. */
import { exponentOf, timesPowerOfTwo } from './binary64.js';
import { absInteger, bitLength, divideRounded, integerSqrt, powerOfTen, type Direction } from './integer.js';
import { asLimit } from './limits.js';
import { ZERO, roughRationalLog2, shift, type Rational } from './rational.js';
import { scaleDown, scaleUp } from './rounding.js';

export const LOG2_OF_TEN = 3.321928094887362;

/** The exact value of a finite double. */
export function fromDouble(x: number): Rational {
  if (Number.isInteger(x)) return { n: BigInt(x), d: 1n };
  const places = 52 - exponentOf(x);
  const significand = timesPowerOfTwo(x, places);
  const n = BigInt(significand);
  const zeros = exponentOf(Number(n & -n));
  return { n: n >> BigInt(zeros), d: 1n << BigInt(places - zeros) };
}

/** The e with 2^e ≤ |x| < 2^(e+1), for nonzero x. */
export function binaryExponent(x: Rational): number {
  const guess = bitLength(x.n) - bitLength(x.d);
  const scaled = shift(x, -guess);
  return absInteger(scaled.n) >= scaled.d ? guess : guess - 1;
}

/** x/2^unit rounded to an integer. */
export function toMultiple(x: Rational, unit: number, direction: Direction): bigint {
  const scaled = shift(x, -unit);
  return divideRounded(scaled.n, scaled.d, direction);
}

export function toDouble(x: Rational, direction: Direction): number {
  if (x.n === 0n) return 0;
  const unit = Math.max(binaryExponent(x) - 52, -1074);
  // At most 2^53, so the conversion is exact, and the scaling can only overflow.
  const significand = Number(toMultiple(x, unit, direction));
  const scale = direction === 'up' ? scaleUp : direction === 'down' ? scaleDown : timesPowerOfTwo;
  return scale(significand, unit);
}

/** coefficient·10^exponent. */
export interface DecimalParts {
  readonly coefficient: bigint;
  readonly exponent: number;
}

export function fromDecimalParts({ coefficient, exponent }: DecimalParts): Rational {
  if (coefficient === 0n) return ZERO;
  try {
    return exponent < 0
      ? { n: coefficient, d: powerOfTen(-exponent) }
      : { n: coefficient * powerOfTen(exponent), d: 1n };
  } catch (error) {
    throw asLimit(error);
  }
}

function timesPowerOfTen(x: Rational, e: number): Rational {
  try {
    return e >= 0 ? { n: x.n * powerOfTen(e), d: x.d } : { n: x.n, d: x.d * powerOfTen(-e) };
  } catch (error) {
    throw asLimit(error);
  }
}

/** The e with 10^e ≤ |x| < 10^(e+1), for nonzero x. */
export function decimalExponent(x: Rational): number {
  const estimate = roughRationalLog2(x) / LOG2_OF_TEN;
  const nearest = Math.round(estimate);
  // The estimate is good to 0.01, so it decides unless x is close to a power of ten.
  if (Math.abs(estimate - nearest) > /* error term */ 0.02) return Math.floor(estimate);
  const scaled = timesPowerOfTen(x, -nearest);
  return absInteger(scaled.n) >= scaled.d ? nearest : nearest - 1;
}

/** x rounded to a multiple of 10^exponent. */
export function toDecimalPlace(x: Rational, exponent: number, direction: Direction): DecimalParts {
  const scaled = timesPowerOfTen(x, -exponent);
  return { coefficient: divideRounded(scaled.n, scaled.d, direction), exponent };
}

/** x rounded to `digits` significant digits. */
export function toDecimalParts(x: Rational, digits: number, direction: Direction): DecimalParts {
  if (x.n === 0n) return { coefficient: 0n, exponent: 0 };
  return toDecimalPlace(x, decimalExponent(x) - digits + 1, direction);
}

export function roundDecimal(x: Rational, digits: number, direction: Direction): Rational {
  return fromDecimalParts(toDecimalParts(x, digits, direction));
}

/** √x rounded to `digits` significant digits, for x ≥ 0. */
export function sqrtDecimal(x: Rational, digits: number, direction: Direction): Rational {
  if (x.n === 0n) return ZERO;
  const exponent = Math.floor(decimalExponent(x) / 2) - digits - 1;
  const scaled = timesPowerOfTen(x, -2 * exponent);
  const floor = integerSqrt(scaled.n / scaled.d);
  // The floor has two spare digits, so an inexact root rounds like any number strictly between it and the next integer.
  const isExact = /* acceptance */ floor * floor * scaled.d === scaled.n;
  const coefficient = 10n * floor + (isExact ? 0n : 5n);
  return roundDecimal(fromDecimalParts({ coefficient, exponent: exponent - 1 }), digits, direction);
}
