/** Text to exact numbers. Nothing is rounded here. */
import { InputError } from '../errors.js';
import * as B from './bounds.js';
import type { Bounds } from './bounds.js';
import { checkDecimalExponent, withinLimit } from './limits.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import { fromDecimalParts } from './round-rational.js';

/** A real or complex number, known exactly or between bounds. */
export interface Entry {
  readonly re: Bounds;
  readonly im?: Bounds;
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[ed]([+-]?\d+))?$/i;
const HEXADECIMAL = /^([+-]?)0x([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
const UNCERTAIN = /^([+-]?\d*(?:\.(\d*))?)\?(\d*)([ud]?)(?:e([+-]?\d+))?$/i;
const PLUS_MINUS = /±|\+\/?-/;

export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

function positional(text: string): Rational | undefined {
  const decimal = DECIMAL.exec(text);
  const match = decimal ?? HEXADECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', power = '0'] = match;
  if (whole === '' && fraction === '') return undefined;
  const exponent = Number(power);
  checkDecimalExponent(exponent);
  const size = withinLimit(() => BigInt((decimal ? '' : '0x') + whole + fraction));
  const coefficient = sign === '-' ? -size : size;
  return decimal
    ? fromDecimalParts({ coefficient, exponent: exponent - fraction.length })
    : Q.shift(Q.ratio(coefficient), exponent - 4 * fraction.length);
}

/** A decimal, a hexadecimal float or a quotient of two such; undefined for any other text. */
export function tryRational(text: string): Rational | undefined {
  const slash = text.indexOf('/');
  if (slash < 0) return positional(text.trim());
  const top = positional(text.slice(0, slash).trim());
  const bottom = positional(text.slice(slash + 1).trim());
  return top && bottom && Q.div(top, bottom);
}

function bracketed(inner: string): Bounds | undefined {
  const ends = inner.split(',', 3).map(tryRational);
  const [lo, hi] = [ends[0], ends.at(-1)];
  return lo && hi && ends.length <= 2 ? B.ordered(lo, hi) : undefined;
}

/** The uncertain form of IEEE 1788: `2.0?1` is 2.0 ± one unit of the last place, and `2.0?` ± half a unit. */
function uncertain(text: string): Bounds | undefined {
  const match = UNCERTAIN.exec(text);
  if (!match) return undefined;
  const [, digits, fraction = '', units, side, power = '0'] = match;
  const centre = positional(`${digits}e${power}`);
  if (!centre) return undefined;
  const place = fromDecimalParts({ coefficient: 1n, exponent: Number(power) - fraction.length });
  const { lo, hi } = B.around(centre, Q.mul(place, units === '' ? Q.ratio(1n, 2n) : Q.ratio(BigInt(units))));
  return { lo: side.toLowerCase() === 'u' ? centre : lo, hi: side.toLowerCase() === 'd' ? centre : hi };
}

/** How far a number may be off: by `amount`, or by that share of its size. */
export interface Tolerance {
  readonly amount: Rational;
  readonly relative: boolean;
}

/** `0.1` or `5%`; undefined for any other text, and for a negative amount. */
export function tryTolerance(text: string): Tolerance | undefined {
  const relative = text.trimEnd().endsWith('%');
  const amount = tryRational(relative ? text.trimEnd().slice(0, -1) : text);
  if (!amount || amount.n < 0n) return undefined;
  return { amount: relative ? Q.div(amount, Q.ratio(100n)) : amount, relative };
}

export function withTolerance(centre: Rational, { amount, relative }: Tolerance): Bounds {
  return B.around(centre, relative ? Q.mul(amount, Q.abs(centre)) : amount);
}

function plusMinus(text: string): Bounds | undefined {
  const parts = text.split(PLUS_MINUS, 3);
  if (parts.length !== 2) return undefined;
  const [centre, tolerance] = [tryRational(parts[0]), tryTolerance(parts[1])];
  return centre && tolerance && withTolerance(centre, tolerance);
}

/** `2..4`. With three dots it is not clear which end the third belongs to. */
function dotted(text: string): Bounds | undefined {
  const ends = text.includes('...') ? [] : text.split('..', 3);
  const [lo, hi] = ends.length === 2 ? ends.map(tryRational) : [];
  return lo && hi && B.ordered(lo, hi);
}

function unwrapped(text: string): string {
  const trimmed = text.trim();
  return /^\([^()]*\)$/.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
}

/** A real number or a bounded interval in any of its written forms; undefined for any other text. */
export function tryBounds(written: string): Bounds | undefined {
  const value = tryRational(written);
  if (value) return B.point(value);
  const text = written.trim();
  if (text.startsWith('[') && text.endsWith(']')) return bracketed(text.slice(1, -1));
  return uncertain(text) ?? plusMinus(text) ?? dotted(text);
}

/** Where the imaginary term starts: at the last sign outside brackets that is not part of an exponent. */
function imaginaryStart(text: string): number {
  for (let i = text.length - 1, depth = 0; i > 0; i--) {
    if (')]'.includes(text[i])) depth++;
    else if ('(['.includes(text[i])) depth--;
    else if (depth === 0 && '+-'.includes(text[i]) && !/[edp]/i.test(text[i - 1])) return i;
  }
  return 0;
}

/** In a complex number ±, `..` and a one-sided `?` need parentheses, since `1+-2i`, `1..2i` and `-2?1ui` have two readings. */
function complexPart(text: string): Bounds | undefined {
  return (PLUS_MINUS.test(text) || /\?\d*[ud]|\.\./i.test(text)) && !text.trim().startsWith('(')
    ? undefined
    : tryBounds(unwrapped(text));
}

function tryComplex(text: string): Entry | undefined {
  if (!/[ij]$/i.test(text)) return undefined;
  const start = imaginaryStart(text);
  const term = text.slice(start, -1);
  const size = term.replace(/^[+-]/, '').trim();
  const re = start === 0 ? B.point(Q.ZERO) : complexPart(text.slice(0, start));
  const im = size === '' ? B.point(Q.ONE) : complexPart(size);
  return re && im && { re, im: term.startsWith('-') ? B.neg(im) : im };
}

function percentage(text: string): Bounds | undefined {
  const value = text.trimEnd().endsWith('%') ? positional(text.trim().slice(0, -1).trimEnd()) : undefined;
  return value && B.point(Q.div(value, Q.ratio(100n)));
}

/** Any entry that a matrix can hold; undefined for any other text. */
export function tryEntry(written: string): Entry | undefined {
  const plain = tryRational(written);
  if (plain) return { re: B.point(plain) };
  const text = written.replace(/[−–]/g, '-');
  const re = percentage(text) ?? tryBounds(text);
  // Python writes a complex number in parentheses. Around a real one they may be an accountant's minus.
  return re ? { re } : tryComplex(unwrapped(text));
}

export function parseEntry(text: string): Entry {
  const entry = tryEntry(text);
  if (entry) return entry;
  if (text.trim() === '') throw new InputError('expected a number, but the entry is empty');
  if (tryRational(unwrapped(text))) {
    throw new InputError(`${quoted(text)} may or may not be negative; write it without parentheses`);
  }
  const kind = /^[+-]?(nan|inf|infinity)$/i.test(text.trim()) ? 'a finite number' : 'a number';
  throw new InputError(`expected ${kind}, but found ${quoted(text)}`);
}
