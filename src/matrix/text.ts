/** A matrix as text: in full for storing, and with proved digits only for reading. */
import * as B from '../scalar/bounds.js';
import {
  DOUBLE_DIGITS,
  joinComplex,
  printDecimal,
  printDouble,
  printOutward,
  printProved,
  printReduced,
} from '../scalar/print.js';
import type { Rational } from '../scalar/rational.js';
import { inLowestTermsAt } from './lowest-terms.js';
import { backendOf, type Mode } from './mode.js';
import { boundsAt, real, type Store } from './store.js';

/** The most digits that a double can prove. */
const SHOWN_DOUBLE_DIGITS = 17;

export type EntryText = string | { readonly re: string; readonly im: string };

/** `json` is `full`, but keeps the sign of a float's zero. */
export type Style = 'full' | 'json' | 'proved';

function realText<T>(mode: Mode<T>, store: Store, k: number, style: Style): string {
  const { format, read } = backendOf(mode);
  if (!format) return mode.format?.(read(store, k)) ?? String(read(store, k));
  const numbers = real(store);
  if (numbers.kind === 'doubles') {
    const [lo, hi] = [numbers.lo[k], numbers.hi[k]];
    if (!format.encloses) return style === 'json' && Object.is(lo, -0) ? '-0' : String(lo);
    if (style === 'proved' && Number.isFinite(hi - lo)) return printProved(boundsAt(numbers, k), SHOWN_DOUBLE_DIGITS);
    return `[${printDouble(lo, DOUBLE_DIGITS, 'down')},${printDouble(hi, DOUBLE_DIGITS, 'up')}]`;
  }
  const x = boundsAt(numbers, k);
  if (typeof format.precision !== 'number') {
    const end = (values: readonly Rational[]): string => printReduced(inLowestTermsAt(values, k));
    const bare = !format.encloses || (style === 'proved' && B.isPoint(x));
    return bare ? end(numbers.lo) : `[${end(numbers.lo)},${end(numbers.hi)}]`;
  }
  if (!format.encloses) return printDecimal(x.lo, format.precision, 'nearest');
  return (style === 'proved' ? printProved : printOutward)(x, format.precision);
}

export function entryText<T>(mode: Mode<T>, store: Store, k: number, style: Style): EntryText {
  const { part } = backendOf(mode);
  if (!part || store.kind !== 'pair') return realText(mode, store, k, style);
  return { re: realText(part, store.re, k, style), im: realText(part, store.im, k, style) };
}

/** For reading, a complex entry that is exactly real is shown as a real one. */
export function inOneWord(text: EntryText, style: Style): string {
  if (typeof text === 'string') return text;
  return style === 'proved' && text.im === '0' ? text.re : joinComplex(text.re, text.im);
}

/** Indices to show of `length`, with −1 where some are left out. */
function shown(length: number, most: number): number[] {
  if (length <= most) return Array.from({ length }, (_, index) => index);
  const edge = Math.floor(most / 2);
  return Array.from({ length: 2 * edge + 1 }, (_, i) => (i < edge ? i : i === edge ? -1 : length - 1 - 2 * edge + i));
}

/** Right-aligned columns, at most about `most` rows and columns of them. */
export function tableLines(
  rows: number,
  cols: number,
  cell: (row: number, col: number) => string,
  most: number,
): string[] {
  const columns = shown(cols, most);
  const cells = shown(rows, most).map((row) => columns.map((col) => (row < 0 || col < 0 ? '…' : cell(row, col))));
  const widths = columns.map((_, j) => cells.reduce((width, line) => Math.max(width, line[j].length), 0));
  return cells.map((line) => line.map((text, j) => text.padStart(widths[j])).join('  '));
}
