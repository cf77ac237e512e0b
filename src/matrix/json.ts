/** A matrix as JSON, and back to the very same numbers. docs/files.md describes the format. */
import { InputError } from '../errors.js';
import { toDecimal } from '../scalar/foreign.js';
import { Interval } from '../scalar/interval.js';
import { MAX_DECIMAL_EXPONENT, MAX_RESULT_EXPONENT, checkDigits } from '../scalar/limits.js';
import { DOUBLE_DIGITS, printDouble } from '../scalar/print.js';
import { fromDecimalParts } from '../scalar/round-rational.js';
import type { Format } from './format.js';
import type { EntryText } from './text.js';

declare const ENTRY: unique symbol;

/** What `toJSON` returns and the command writes. An interval is `"[lo,hi]"`, rounded outward. */
export interface MatrixJson<T = unknown> {
  readonly verimat: 1;
  readonly mode: string;
  readonly rows: number;
  readonly cols: number;
  readonly entries: EntryText[][];
  /** For the type checker only. */
  readonly [ENTRY]?: T;
}

export interface StoredMode {
  readonly name: string;
  /** Absent unless the name is that of a built-in mode. */
  readonly format?: Format;
  readonly isComplex: boolean;
}

const FORMATS: Readonly<Record<string, Format>> = {
  float: { encloses: false, precision: 'binary64' },
  interval: { encloses: true, precision: 'binary64' },
  exact: { encloses: false, precision: 'exact' },
  exactInterval: { encloses: true, precision: 'exact' },
};

function formatNamed(name: string): Format | undefined {
  const [, interval, digits] = /^decimal(Interval)?\((\d+)\)$/.exec(name) ?? [];
  if (digits === undefined) return Object.hasOwn(FORMATS, name) ? FORMATS[name] : undefined;
  checkDigits(Number(digits));
  return { encloses: interval !== undefined, precision: Number(digits) };
}

/** Undefined unless the input is verimat's own JSON, and names its mode. */
export function storedModeOf(input: unknown): StoredMode | undefined {
  const { verimat, mode: name } = Object(input) as Record<string, unknown>;
  if (verimat === undefined) return undefined;
  if (Number(verimat) > 1) throw new InputError('this JSON is of a later format, so it needs a newer verimat');
  if (typeof name !== 'string') return undefined;
  const [, part] = /^complex\((.*)\)$/.exec(name) ?? [];
  return { name, format: formatNamed(part ?? name), isComplex: part !== undefined };
}

const DECIMAL = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;
const PAIR = /^\[([^,]+),([^,]+)\]$/;

function storedFloat(text: string): number | string {
  const value = Number(text);
  return (DECIMAL.test(text) && Number.isFinite(value)) || text === String(value) ? value : text;
}

/** An end is a double only if it is that double's text, to the letter. Any other text means what it spells. */
function storedInterval(text: string): Interval | string {
  const [, lower, upper] = PAIR.exec(text) ?? [];
  const [lo, hi] = [Number(lower), Number(upper)];
  const isOwn = printDouble(lo, DOUBLE_DIGITS, 'down') === lower && printDouble(hi, DOUBLE_DIGITS, 'up') === upper;
  return isOwn ? new Interval(lo, hi) : text;
}

/** A result may have a larger exponent than other input. */
function storedDecimal(text: string): unknown {
  const [, lower, upper] = PAIR.exec(text) ?? [];
  if (lower !== undefined) return { lo: storedDecimal(lower), hi: storedDecimal(upper) };
  const [, whole, fraction = '', power] = DECIMAL.exec(text) ?? [];
  const size = Math.abs(Number(power));
  if (!(size > MAX_DECIMAL_EXPONENT && size <= MAX_RESULT_EXPONENT)) return text;
  const parts = { coefficient: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
  return toDecimal(fromDecimalParts(parts), whole.length + fraction.length);
}

/** The entry that a cell was written from. It may be infinite, if it had overflowed. */
export function storedEntry(cell: unknown, format: Format): unknown {
  if (typeof cell === 'object' && cell !== null && 're' in cell && 'im' in cell)
    return { re: storedEntry(cell.re, format), im: storedEntry(cell.im, format) };
  if (typeof cell !== 'string' || format.precision === 'exact') return cell;
  if (format.precision !== 'binary64') return storedDecimal(cell);
  return format.encloses ? storedInterval(cell) : storedFloat(cell);
}
