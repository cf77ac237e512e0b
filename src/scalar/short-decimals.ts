/** Decimals of up to 30 digits, read from text into typed arrays. Making a BigInt of each would take ten times as long. */
import type { Rational } from './rational.js';
import { fromDecimalParts, fromDouble } from './round-rational.js';
import { productError } from './rounding.js';
import { MOST_EXPONENT } from './two-doubles.js';

/** Entry k is exactly (upper + lower)·10^exponent, and the sum rounds to `upper`. It is whole, unless the other two are zero. */
export interface Decimals {
  readonly upper: Float64Array;
  readonly lower: Float64Array;
  readonly exponents: Int8Array;
}

const [PLUS, MINUS, POINT, NOUGHT, SMALL_E] = [43, 45, 46, 48, 101];
/** Fifteen digits fit a double. */
const [FULL, OVERFULL] = [1e14, 1e15];

/** The number after an `e` that ends the text; NaN for anything else. */
function exponentFrom(text: string, at: number): number {
  if ((text.charCodeAt(at++) | 32) !== SMALL_E) return NaN;
  const sign = text.charCodeAt(at);
  if (sign === PLUS || sign === MINUS) at++;
  let size = at < text.length && text.length - at <= 4 ? 0 : NaN;
  for (; at < text.length; at++) {
    const digit = text.charCodeAt(at) - NOUGHT;
    size = digit >= 0 && digit <= 9 ? 10 * size + digit : NaN;
  }
  return sign === MINUS ? -size : size;
}

/** Sets entry k. False, with nothing changed, unless the text is such a decimal and nothing more. */
export function scanDecimal({ upper, lower, exponents }: Decimals, k: number, text: string): boolean {
  const { length } = text;
  const sign = text.charCodeAt(0);
  const start = sign === PLUS || sign === MINUS ? 1 : 0;
  let [first, second, scale, point, at] = [0, 0, 1, -1, start];
  for (; at < length; at++) {
    const digit = text.charCodeAt(at) - NOUGHT;
    if (digit < 0 || digit > 9) {
      if (digit !== POINT - NOUGHT || point >= 0) break;
      point = at;
    } else if (/* acceptance */ first < FULL) first = 10 * first + digit;
    else {
      second = 10 * second + digit;
      scale *= 10;
    }
  }
  const hasDigits = at - start > (point < 0 ? 0 : 1);
  const exponent = (at < length ? exponentFrom(text, at) : 0) - (point < 0 ? 0 : at - point - 1);
  if (!hasDigits || scale > OVERFULL || !(Math.abs(exponent) <= MOST_EXPONENT)) return false;
  // The rest is a whole number below 2^51, and less than the product, so no step here loses anything.
  const product = first * scale;
  const rest = scale > 1 ? /* error term */ productError(first, scale) + second : 0;
  const sum = product + rest;
  const factor = sign === MINUS ? -1 : 1;
  upper[k] = factor * sum;
  lower[k] = factor * (rest - (sum - product));
  exponents[k] = exponent;
  return true;
}

export function decimalAt({ upper, lower, exponents }: Decimals, k: number): Rational {
  if (lower[k] === 0 && exponents[k] === 0) return fromDouble(upper[k]);
  const coefficient = lower[k] === 0 ? BigInt(upper[k]) : BigInt(upper[k]) + BigInt(lower[k]);
  return fromDecimalParts({ coefficient, exponent: exponents[k] });
}
