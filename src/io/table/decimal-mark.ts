/** Commas in numbers: decimal marks, or marks between thousands. */
import { InputError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';

export type Mark = NonNullable<ReadOptions['decimal']>;

/** Either a decimal comma before three digits, or one mark between thousands. */
const EITHER = /^\s*[+\-−]?[1-9]\d{0,2},\d{3}\s*%?\s*$/;
const GROUPED: Readonly<Record<Mark, RegExp>> = {
  point: /^\s*[+\-−]?[1-9]\d{0,2}([,'’\u00a0\u202f]\d{3})+(\.\d*)?\s*%?\s*$/,
  comma: /^\s*[+\-−]?[1-9]\d{0,2}([.'’\u00a0\u202f ]\d{3})+(,\d*)?\s*%?\s*$/,
};

/** Only marks between thousands come twice. */
const TWO_POINTS = /^\s*[+\-−]?[1-9]\d{0,2}(\.\d{3}){2,}\s*$/;

/** The comma of an interval `[1,2]` is neither. */
const hasComma = (cell: string): boolean => cell.includes(',') && !cell.includes('[');

/** `cells` must be iterable more than once. Undefined if no cell shows it. */
export function decimalMarkOf(cells: readonly string[]): Mark | undefined {
  const withComma = cells.filter(hasComma);
  if (withComma.length === 0) return cells.some((cell) => TWO_POINTS.test(cell)) ? 'comma' : undefined;
  const telling = withComma.find((cell) => !EITHER.test(cell));
  if (telling !== undefined) return GROUPED.point.test(telling) ? 'point' : 'comma';
  if (cells.some((cell) => cell.includes('.') && !GROUPED.comma.test(cell))) return 'point';
  const cause = `${quoted(withComma[0].trim())} may have a decimal comma or a comma between thousands`;
  throw new InputError(`${cause}; say which with decimal: 'comma' or decimal: 'point'`, 'AMBIGUOUS');
}

export function noteOnMark(mark: Mark, cells: readonly string[]): string {
  if (mark === 'point') return 'read commas as marks between thousands';
  return cells.some(hasComma) ? 'read commas as decimal marks' : 'read points as marks between thousands';
}

/** The cell with a decimal point and no marks between thousands. */
export function withPoint(cell: string, mark: Mark): string {
  if (GROUPED[mark].test(cell)) return cell.replace(mark === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '').replace(',', '.');
  if (mark === 'point' || cell.includes('[')) return cell;
  if (cell.replace('..', '').includes('.'))
    throw new InputError(
      `${quoted(cell.trim())} has a decimal point, among numbers with decimal commas; use one mark throughout`,
    );
  return cell.replaceAll(',', '.');
}
