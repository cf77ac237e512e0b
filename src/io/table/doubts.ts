/** Notes on a table that has a second valid reading. */
import { InputError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';
import { isDate } from '../labels.js';
import { isCount, isIndex, isRising, type Layout } from './layout.js';

const YEAR = /^(19|20)\d\d$/;
const TOTAL = /^\s*(grand )?(totals?|sum|all)\b/i;
const NUMBERING = /^\s*(id|index|no\.?|nr\.?|row|unnamed: 0)\s*$/i;

export function doubtsOfLayout(
  { header, body, from, to }: Layout,
  isLabelled: boolean,
  options: ReadOptions,
): string[] {
  const [first, last] = [body[0], body[body.length - 1]];
  const row = first.cells.slice(from + Number(isLabelled), to);
  const column = body.map(({ cells }) => cells[from] ?? '');
  /** Numbers that count from 1 are common in a matrix of whole numbers. */
  const mayName = (cells: readonly string[]): boolean =>
    (isCount(cells) && (Number(cells[0]) >= 1900 || (Number(cells[0]) <= 1 && /[.,j]/.test(last.cells.join(' '))))) ||
    (cells.length > 2 && isIndex(cells));
  const doubts: string[] = [];
  if (!header && options.header === undefined && body.length > 1) {
    const isSize = row.length === 2 && Number(row[0]) === body.length - 1 && Number(row[1]) === 2 && body.length > 2;
    const isSeries = row.length === 1 && row[0] === '0' && column.slice(1).every((cell) => cell.includes('.'));
    const mayBeNames =
      isRising(row) && ((isLabelled && (row.length > 1 || isIndex(row))) || row.every((cell) => YEAR.test(cell)));
    if (mayName(row) || mayBeNames || isSize || isSeries)
      doubts.push(`read row ${first.number} as numbers, though it may be a header; if so, give header: true`);
  }
  const isNumbered =
    mayName(column) ||
    (to - from === 2 && column.length > 2 && isCount(column) && !header) ||
    NUMBERING.test(header?.cells[from] ?? '');
  if (!isLabelled && options.rowLabels === undefined && to - from > 1 && isNumbered)
    doubts.push(`read column ${from + 1} as numbers, though they may be labels; if so, give rowLabels: true`);
  if (header?.cells.some(isDate) || (isLabelled && column.some(isDate))) doubts.push('took dates for labels');
  const total = [isLabelled ? last.cells[from] : '', header?.cells[to - 1] ?? ''].find((label) => TOTAL.test(label));
  if (total) doubts.push(`read the numbers under the label ${quoted(total.trim())} as data, though they may be totals`);
  return doubts;
}

/** Whether each line that starts with a number fits the pattern. There must be one. */
function allRowsFit(text: string, pattern: RegExp): boolean {
  let count = 0;
  for (const [line] of text.matchAll(/^ {0,40}[+\-−]?\d.*/gm)) {
    if (!pattern.test(line)) return false;
    count++;
  }
  return count > 0;
}

/** Each line may be two whole numbers, or one with a decimal comma. */
function doubtsOfCommas(text: string): string[] {
  if (allRowsFit(text, /^ *[+\-−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)? *$/) && /,\d{3}[.,]/.test(text) && /,0|\./.test(text))
    return ['read commas as separators; if they stand between thousands, put each number in quotes'];
  if (!allRowsFit(text, /^ *[+\-−]?\d+(,\d+)? *$/) || /^[^\d\n,]*\p{L}.*,/mu.test(text.slice(0, 2000))) return [];
  const [sure] = /^ *[+\-−]?\d+,0\d+|^ *-0,\d+|^ *[+\-−]?\d+ *$/m.exec(text) ?? [];
  const advice = "decimal: 'comma' for one column of decimals, or decimal: 'point' for two columns";
  if (sure?.includes(','))
    throw new InputError(
      `${quoted(sure.trim())} looks like one number, with a decimal comma or one between thousands; give ${advice}`,
      'AMBIGUOUS',
    );
  // One row with a comma is more likely to be followed by a short one.
  if (sure !== undefined && text.indexOf(',') !== text.lastIndexOf(','))
    throw new InputError(
      `the row ${quoted(sure.trim())} has no comma; if the commas in the others are decimal marks, give decimal: 'comma'`,
    );
  // The smallest matrix of all is typed too often to be doubted.
  if (/^\s*-?\d,\d\n-?\d,\d\s*$/.test(text)) return [];
  return ["read two columns; if the commas are decimal marks, give decimal: 'comma'"];
}

/** A line that is neither blank nor one pair of brackets. */
const OTHER_THAN_A_PAIR = /^(?![ \t]*(?:\[[^[\]\n]*\][,; \t]*)?$)/m;

export function doubtsOfText(text: string, delimiter: string, { decimal }: ReadOptions): string[] {
  const doubts: string[] = [];
  if (text.includes('..') && /\d\.\.[+-]?\d/.test(text)) doubts.push('read two dots between numbers as an interval');
  if (text.includes('[') && !OTHER_THAN_A_PAIR.test(text))
    doubts.push('read each pair in brackets as an interval; for rows, put brackets around them all');
  if (delimiter === ' ' && /\d 0\d\d(?!\d)/.test(text))
    doubts.push('read spaces as separators, though they may stand between thousands');
  if (decimal !== undefined) return doubts;
  if (delimiter === ',') return [...doubts, ...doubtsOfCommas(text)];
  // Where semicolons or tabs separate, a point before three digits may stand between thousands.
  if (!';\t'.includes(delimiter)) return doubts;
  const hasOtherPoint = /\.(?!\d{3}(?![\de]))\d|(?<![1-9]\d{0,2})\.\d|\d{4}\.\d|\d,\d/i.test(text);
  if (!hasOtherPoint && /\d\.\d{3}/.test(text) && !/\.\d{3}\.\d/.test(text))
    doubts.push("read points as decimal marks; if they stand between thousands, give decimal: 'comma'");
  return doubts;
}
