/** Exact numbers to text. An interval is always written so that the text, read exactly, contains it. */
import * as B from './bounds.js';
import type { Bounds } from './bounds.js';
import { absInteger, bitLength, type Direction } from './integer.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import { decimalExponent, fromDouble, toDecimalParts, toDecimalPlace, type DecimalParts } from './round-rational.js';

/** Outward rounding to this many digits moves a double by less than a thousandth of its ulp. */
export const DOUBLE_DIGITS = 20;
/** With fewer proved digits than this, both bounds say more than the digits do. */
const FEWEST_PLAIN_DIGITS = 8;

/** Writes every digit of the coefficient, with `mark` between the digits and any exponent. */
function layout({ coefficient, exponent }: DecimalParts, mark: string): string {
  const sign = coefficient < 0n ? '-' : '';
  const digits = absInteger(coefficient).toString();
  const whole = digits.length + exponent;
  if (exponent <= 0 && whole > -5) {
    const padded = digits.padStart(1 - exponent, '0');
    const cut = padded.length + exponent;
    return `${sign}${padded.slice(0, cut)}${exponent < 0 ? '.' : ''}${padded.slice(cut)}${mark}`;
  }
  if (exponent > 0 && whole <= 21 && mark === '') return sign + digits + '0'.repeat(exponent);
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}${mark}e${whole - 1}`;
}

function withoutTrailingZeros({ coefficient, exponent }: DecimalParts): DecimalParts {
  if (coefficient === 0n) return { coefficient, exponent: 0 };
  if (coefficient % 10n !== 0n) return { coefficient, exponent };
  const digits = coefficient.toString();
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { coefficient: BigInt(digits.slice(0, end)), exponent: exponent + digits.length - end };
}

export function printDecimal(x: Rational, digits: number, direction: Direction): string {
  return layout(withoutTrailingZeros(toDecimalParts(x, digits, direction)), '');
}

/** A finite decimal, in full. A denominator 2^a·5^b needs at most max(a, b) places. */
export function printTerminating(x: Rational): string {
  return layout(withoutTrailingZeros(toDecimalPlace(x, 1 - bitLength(x.d), 'nearest')), '');
}

export function printFraction(x: Rational): string {
  const { n, d } = Q.reduce(x);
  return d === 1n ? `${n}` : `${n}/${d}`;
}

export function printDouble(x: number, digits: number, direction: Direction): string {
  return Number.isFinite(x) ? printDecimal(fromDouble(x), digits, direction) : String(x);
}

export function printOutward(x: Bounds, digits: number): string {
  return `[${printDecimal(x.lo, digits, 'down')},${printDecimal(x.hi, digits, 'up')}]`;
}

/**
 * Only proved digits, at most `digits` of them. A bare number is exact. In `1.234?` every member rounds to the digits
 * shown, which is the uncertain form of IEEE 1788. A wide interval shows both bounds.
 */
export function printProved(x: Bounds, digits: number): string {
  const size = B.magnitude(x);
  if (size.n === 0n) return '0';
  const lead = decimalExponent(size);
  const isPoint = B.isPoint(x);
  if (isPoint) {
    const text = printDecimal(x.lo, digits, 'down');
    if (text === printDecimal(x.lo, digits, 'up')) return text;
  }
  const widthPlace = isPoint ? -Infinity : decimalExponent(B.width(x));
  const fewest = Math.min(FEWEST_PLAIN_DIGITS, Math.max(1, digits - 2));
  for (let place = Math.max(widthPlace + 1, lead - digits + 1); place <= lead - fewest + 1; place++) {
    const rounded = toDecimalPlace(x.lo, place, 'nearest');
    if (rounded.coefficient === toDecimalPlace(x.hi, place, 'nearest').coefficient) return layout(rounded, '?');
  }
  return printOutward(x, Math.min(digits, lead - widthPlace + 3));
}

export function joinComplex(re: string, im: string): string {
  return `${re}${im.startsWith('-') ? '' : '+'}${im}i`;
}
