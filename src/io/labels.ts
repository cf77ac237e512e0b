/** Telling labels from numbers, and writing labels so that they stay labels. */
import { VerimatError } from '../errors.js';
import { tryEntry, tryRational } from '../scalar/parse.js';
import { compare } from '../scalar/rational.js';

/** What programs write for a number that they lack. It is a fault in the data, never a label. */
const MISSING = /^([+-]?(nan|inf|infinity|∞)|n\/?a|null|none|nil|missing|true|false)$/i;
/** A spreadsheet's error value in any language, such as `#DIV/0!`, and its `####` for a narrow column. */
const ERROR_VALUE = /^#\P{Ll}*$/u;
const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b/;
/** A number with a slip in it, such as `1.0e` or `2.5.`. */
const MISTYPED = /^[+\-−.\d][\d.,+\-/edoil ]*$/i;

/** A workbook's dates come with a word in front. */
export const isDate = (cell: string): boolean => DATE.test(cell.trim()) || /^date \d/.test(cell);

export const isBlank = (cell: string): boolean => cell.trim() === '';

/** With either decimal mark, and whatever its exponent. */
export function isNumeric(cell: string): boolean {
  try {
    return (
      tryEntry(cell) !== undefined ||
      tryEntry(cell.replace(/(?<=\d)[,.'’\u00a0\u202f ](?=\d{3}(?!\d))/g, '').replaceAll(',', '.')) !== undefined
    );
  } catch (error) {
    if (error instanceof VerimatError) return true;
    throw error;
  }
}

/** `[1,2]` is an interval as verimat prints it, unless its ends are out of order. */
export function isIntervalPair(text: string): boolean {
  const [, ...ends] = /^\[([^,[\]]+),([^,[\]]+)\]$/.exec(text) ?? [];
  const [lo, hi] = ends.map(tryRational);
  return lo !== undefined && hi !== undefined && compare(lo, hi) <= 0;
}

export function isWord(written: string): boolean {
  const cell = written.trim();
  if (/^('|#\d+$)/.test(cell) || DATE.test(cell)) return true;
  return (
    /\p{L}/u.test(cell) && !MISSING.test(cell) && !ERROR_VALUE.test(cell) && !MISTYPED.test(cell) && !isNumeric(cell)
  );
}

/** Whether all are words. Among words, or beside each other, `i` and `j` are not the imaginary unit. */
export function areWords(cells: readonly string[]): boolean {
  return (
    cells.every((cell) => isWord(cell) || /^\s*[ij]\s*$/i.test(cell)) &&
    (cells.some(isWord) || (cells.includes('i') && cells.includes('j')))
  );
}

/** Whether these cells could be a row of the matrix, with or without a label. */
export function isDataRow(cells: readonly string[]): boolean {
  const used = cells.filter((cell) => !isBlank(cell));
  return (
    cells.length > 1 &&
    used.length > 0 &&
    used.slice(Number(used.length > 1 && isWord(used[0]))).every(isNumeric) &&
    (used.length > 1 || isBlank(cells[0]))
  );
}

export function labelOf(cell: string): string {
  return cell.trim().replace(/^'/, '');
}

/** A leading apostrophe keeps a label from being taken for a formula, a comment or a number. */
export function guarded(label: string): string {
  const plain = label.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').trim();
  return /^[\p{L}\d]/u.test(plain) && isWord(plain) ? plain : `'${plain}`;
}
