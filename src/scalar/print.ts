/** Exact numbers to text. An interval is always written so that the text, read exactly, contains it. */
import * as B from './bounds.js';
import type { Bounds } from './bounds.js';
import { absInteger, bitLength, type Direction } from './integer.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import { decimalExponent, fromDouble, toDecimalParts, toDecimalPlace, type DecimalParts } from './round-rational.js';
import { mulDown, mulUp, productError } from './rounding.js';

/** Outward rounding to this many digits moves a double by less than a thousandth of its ulp. */
export const DOUBLE_DIGITS = 20;
/** With fewer proved digits than this, both bounds say more than the digits do. */
const FEWEST_PLAIN_DIGITS = 8;

/** Writes every digit of the coefficient, with `mark` between the digits and any exponent. */
function layout({ coefficient, exponent }: DecimalParts, mark: string): string {
  return placed(coefficient < 0n ? '-' : '', absInteger(coefficient).toString(), exponent, mark);
}

function placed(sign: string, digits: string, exponent: number, mark: string): string {
  const whole = digits.length + exponent;
  if (exponent <= 0 && whole > -5) {
    if (whole <= 0) return `${sign}${'0.00000'.slice(0, 2 - whole)}${digits}${mark}`;
    return `${sign}${digits.slice(0, whole)}${exponent < 0 ? '.' : ''}${digits.slice(whole)}${mark}`;
  }
  if (exponent > 0 && whole <= 21 && mark === '') return sign + digits + '0'.repeat(exponent);
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}${mark}e${whole - 1}`;
}

/** Without zeros at the end. */
function trimmed(sign: string, digits: string, exponent: number): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return end === 0 ? '0' : placed(sign, digits.slice(0, end), exponent + digits.length - end, '');
}

function shortest({ coefficient, exponent }: DecimalParts): string {
  return trimmed(coefficient < 0n ? '-' : '', absInteger(coefficient).toString(), exponent);
}

export function printDecimal(x: Rational, digits: number, direction: Direction): string {
  return shortest(toDecimalParts(x, digits, direction));
}

/** A finite decimal, in full. A denominator 2^a·5^b needs at most max(a, b) places. */
export function printTerminating(x: Rational): string {
  return shortest(toDecimalPlace(x, 1 - bitLength(x.d), 'nearest'));
}

export const printFraction = (x: Rational): string => printReduced(Q.reduce(x));

export function printReduced({ n, d }: Rational): string {
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/** 10^0 to 10^22, which are all doubles. */
const EXACT_POWERS: readonly number[] = /* @__PURE__ */ Array.from({ length: 23 }, (_, k) => Number(10n ** BigInt(k)));

/** The 20 digits of size·10^(places + 3), rounded, where size·10^places has 17 before its point. No BigInt is needed. */
function twentyDigits(size: number, places: number, isUp: boolean): string {
  const head = size * EXACT_POWERS[places];
  const tail = productError(size, EXACT_POWERS[places]);
  // The head is a whole number, and so are all that follow, each below 2^53 or times 2^8: nothing is rounded.
  let high = Math.floor(head / 1e8);
  let low = (head - high * 1e8) * 1000 + (isUp ? Math.ceil(mulUp(tail, 1000)) : Math.floor(mulDown(tail, 1000)));
  const carry = low < 0 ? -1 : low >= 1e11 ? 1 : 0;
  high += carry;
  low -= carry * 1e11;
  const middle = Math.floor(low / 1e6);
  return `${high}${String(1e5 + middle).slice(1)}${String(1e6 + (low - middle * 1e6)).slice(1)}`;
}

export function printDouble(x: number, digits: number, direction: Direction): string {
  if (!Number.isFinite(x)) return String(x);
  const size = Math.abs(x);
  // A result has millions of entries, most of an ordinary size.
  let places = 22;
  while (places > 0 && size * EXACT_POWERS[places] >= 1e17) places--;
  const head = size * EXACT_POWERS[places];
  if (
    digits !== DOUBLE_DIGITS ||
    direction === 'nearest' ||
    /* refusal */ !(head > 1e16 && /* acceptance */ head < 1e17)
  )
    return printDecimal(fromDouble(x), digits, direction);
  return trimmed(x < 0 ? '-' : '', twentyDigits(size, places, x > 0 === (direction === 'up')), -places - 3);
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
    if (/* acceptance */ text === printDecimal(x.lo, digits, 'up')) return text;
  }
  const widthPlace = isPoint ? -Infinity : decimalExponent(B.width(x));
  const fewest = Math.min(FEWEST_PLAIN_DIGITS, Math.max(1, digits - 2));
  for (let place = Math.max(widthPlace + 1, lead - digits + 1); place <= lead - fewest + 1; place++) {
    const rounded = toDecimalPlace(x.lo, place, 'nearest');
    if (/* acceptance */ rounded.coefficient === toDecimalPlace(x.hi, place, 'nearest').coefficient)
      return layout(rounded, '?');
  }
  return printOutward(x, Math.min(digits, lead - widthPlace + 3));
}

export function joinComplex(re: string, im: string): string {
  return `${re}${im.startsWith('-') ? '' : '+'}${im}i`;
}
