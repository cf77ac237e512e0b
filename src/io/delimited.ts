/** Rows of cells separated by commas, semicolons, tabs or spaces. */
import Papa from 'papaparse';
import { InputError } from '../errors.js';
import { Matrix } from '../matrix/matrix.js';

/** A comma inside brackets belongs to an interval. */
const BRACKETED = /\[[^[\]\n]*\]/g;
/** A line that starts with `#`, unless that is a spreadsheet's error value or its mark for a narrow column. */
const COMMENT = /^[ \t]*#(?![A-Z/0]+[!?]|N\/A\b|#+[,;\t]).*$/gm;
const WORD = /(?:\[[^[\]]*\]|\S)+/g;

function delimiterOf(text: string): string | undefined {
  const outside = text.replace(BRACKETED, '0').replace(/^[ \t]+|[ \t]+$/gm, '');
  return [';', '\t', ','].find((delimiter) => outside.includes(delimiter));
}

/** Joins the halves of an interval that was written without quotes. */
function rejoinIntervals(cells: readonly string[]): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const last = joined.at(-1) ?? '';
    if (last.lastIndexOf('[') > last.lastIndexOf(']')) joined[joined.length - 1] = `${last},${cell}`;
    else joined.push(cell);
  }
  return joined;
}

function splitCells(text: string): string[][] {
  const delimiter = delimiterOf(text);
  if (!delimiter)
    return text.split('\n').map((line) => (line.match(WORD) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1')));
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  if (errors.length > 0) throw new InputError(`row ${(errors[0].row ?? 0) + 1}: a quotation mark is not closed`);
  return delimiter === ',' && text.includes('[') ? data.map(rejoinIntervals) : data;
}

const isBlank = (cell: string): boolean => cell.trim() === '';

/** Blank lines, comments, and a separator at the end of every row are skipped. */
export function readDelimited(text: string): Matrix<unknown> {
  const rows = splitCells(text.replace(COMMENT, '')).filter((cells) => !cells.every(isBlank));
  if (rows.length === 0) throw new InputError('there are no numbers in it');
  while (rows.every((cells) => isBlank(cells[cells.length - 1]))) for (const cells of rows) cells.pop();
  return Matrix.given(rows);
}
