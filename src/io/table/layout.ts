/** Which rows and columns of a table are titles, labels and numbers. They keep the file's numbering. */
import { InputError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';
import { areWords, isBlank, isNumeric, isWord } from '../labels.js';

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly cells: readonly string[];
  /** As it was written, if only spaces set its cells apart. */
  readonly text?: string;
}

const filled = ({ cells }: Line): string[] => cells.filter((cell) => !isBlank(cell));

export const firstFilledColumn = (lines: readonly Line[]): number =>
  lines.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => !isBlank(cell)),
      ),
    Infinity,
  );

/** Whether a line above the matrix is text, given a row from its middle. One word among numbers is a slip, or a label. */
function isProse(line: Line, typical: readonly string[]): boolean {
  const cells = filled(line).filter((cell) => !/^\s*[=:]\s*$/.test(cell));
  if (cells.length === 0 || areWords(cells)) return cells.length > 0;
  // A line with as many numbers as a row has is never dropped.
  if (!isWord(cells[0]) || cells.filter(isNumeric).length >= typical.filter(isNumeric).length) return false;
  const words = cells.filter(isWord).length;
  const isPhrase = /^\D+\s\D+$/.test(cells[0].trim()) && isNumeric(typical[0]);
  const isNumberedTitle = cells.length === 2 && typical.length > 2 && isNumeric(typical[0]);
  return isPhrase || isNumberedTitle || 2 * words > cells.length || (words > 1 && cells.length !== typical.length);
}

/** 0, 1, 2, … as pandas numbers its rows and columns. */
export const isIndex = (cells: readonly string[]): boolean => cells.every((cell, k) => cell.trim() === String(k));

/** Two or more whole numbers that count up by one. */
export const isCount = (cells: readonly string[]): boolean =>
  cells.length > 1 && cells.every((cell, k) => /^\s*\d+\s*$/.test(cell) && Number(cell) === Number(cells[0]) + k);

/** Whole numbers, each above the one before. */
export const isRising = (cells: readonly string[]): boolean =>
  cells.every((cell, k) => /^\d+$/.test(cell) && (k === 0 || Number(cell) > Number(cells[k - 1])));

/** Numbers can be labels too, beside an empty corner: if the rows have words, or the labels count or repeat each other. */
function isNumericHeader([first, ...body]: readonly Line[], from: number, { empty }: ReadOptions): boolean {
  if (body.length === 0 || filled(first).length !== filled(body[0]).length - 1) return false;
  if (!isBlank(first.cells[from]) && first.cells.length !== body[0].cells.length - 1) return false;
  const column = body.map(({ cells }) => cells[from] ?? '');
  const names = filled(first);
  if (areWords(column) || (isIndex(column) && isIndex(names)) || isQuoted(body[0])) return true;
  const repeats = names.length > 1 && names.join() === column.join();
  return !empty && isBlank(first.cells[from]) && (repeats || (isCount(names) && (isIndex(names) || isCount(column))));
}

/** As R's write.table sets off the name of a row. */
const isQuoted = ({ text = '' }: Line): boolean => /^"[^"]*" [^"]*$/.test(text);

/**
 * Words that are one short of a row may name all columns but a first one of labels, or be a title.
 * To take a column of numbers for labels, there must be more to go by than the count.
 */
function leavesOutLabels(line: Line, body: readonly Line[], from: number): boolean {
  const column = body.map(({ cells }) => cells[from] ?? '');
  if (isWord(column[column.length >> 1]) || isBlank(line.cells[from] ?? 'x') || isQuoted(body[0])) return true;
  if (filled(line).length === 1 || line.number + 1 !== body[0].number) return false;
  if (line.text === undefined) return isRising(column);
  const isPhrase = filled(line).some((word) => /^\p{L}{3,}:?$/u.test(word)) && !line.text.startsWith(' ');
  return !isPhrase && (isCount(column) || isIndex(column));
}

export interface Layout {
  readonly header?: Line;
  readonly body: readonly Line[];
  /** The columns in use, labels included. */
  readonly from: number;
  readonly to: number;
}

export function layoutOf(all: readonly Line[], options: ReadOptions, notes: string[]): Layout {
  const lines = all.filter(({ cells }) => !cells.every(isBlank));
  if (lines.length === 0) throw new InputError('there are no numbers in it; give rows of numbers, such as 1,2');
  const rows = lines.filter(({ cells }) => cells.some((cell) => /\d/.test(cell) && !isWord(cell)));
  const typical = filled(rows[rows.length >> 1] ?? lines[0]);
  const width = typical.length;
  const skip = (line: Line, what: string): number =>
    notes.push(`skipped row ${line.number}, ${what}: ${quoted(filled(line).join(' '))}`);
  while (
    width > 1 &&
    lines.length > 1 &&
    filled(lines[lines.length - 1]).length === 1 &&
    areWords(filled(lines[lines.length - 1])) &&
    !/^\s*[+\-−]?\d*\.\d/.test(filled(lines[lines.length - 1])[0])
  ) {
    skip(lines.pop() as Line, 'a note');
  }
  // Under a header, a full row with a number in it is data, however many slips it has.
  const isUnderHeader = (line: Line, k: number): boolean =>
    k > 0 &&
    line.text === undefined &&
    [line, lines[k - 1]].every((own) => filled(own).length >= width - Number(isBlank(own.cells[0]))) &&
    filled(line).some(isNumeric);
  const start = lines.findIndex((line, k) => !isProse(line, typical) || isUnderHeader(line, k));
  // With nothing but words, reading them as numbers says what is wrong.
  const above = lines.splice(0, Math.max(0, start));
  const from = firstFilledColumn(lines);
  const fits = (line?: Line): boolean =>
    line !== undefined &&
    filled(line).length >= width - 1 &&
    filled(line).length <= width &&
    (filled(line).length === width ||
      ((options.header === true || options.rowLabels === true) && filled(line).length > 1) ||
      leavesOutLabels(line, lines, from));
  let header: Line | undefined;
  if (options.header !== false) {
    if (fits(above.at(-1))) header = above.pop();
    else if (lines.length > 1 && (options.header || isNumericHeader(lines, from, options))) header = lines.shift();
  }
  for (const line of above) skip(line, 'a title');
  if (header) notes.push(`took row ${header.number} for column labels`);
  const to = [...lines, ...(header ? [header] : [])].reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex((cell) => !isBlank(cell)) + 1),
    0,
  );
  if (from > 0 && !header) notes.push(`skipped the empty cells before column ${from + 1}`);
  if (lines.some(({ cells }) => cells.length > to)) notes.push(`skipped the empty cells after column ${to}`);
  const [top, bottom] = [lines[0].number, lines[lines.length - 1].number];
  const isInside = ({ number }: Line): boolean => number >= top && number <= bottom;
  // Where empty cells are zeros, a row of them between other rows is data.
  const isZeros = (line: Line): boolean =>
    options.empty !== undefined && isInside(line) && (line.cells.length > 1 || to === 1);
  const empty = all.filter((line) => line.cells.every(isBlank));
  const lost = empty.filter((line) => !isZeros(line) && (isInside(line) || line.cells.length > 1));
  if (lost.length > 0) notes.push(noteOnEmptyRows(lost, lost.some(isInside), options));
  const zeros = empty.filter(isZeros).map((line) => ({ ...line, cells: line.cells.length > 0 ? line.cells : [''] }));
  const body = zeros.length > 0 ? [...lines, ...zeros].sort((a, b) => a.number - b.number) : lines;
  return { header, body, from, to };
}

/** pandas writes a row of missing values as an empty one, and a gap may part two matrices. */
function noteOnEmptyRows(rows: readonly Line[], areInside: boolean, { empty }: ReadOptions): string {
  const skipped = `skipped the empty row ${rows[0].number}${rows.length > 1 ? ` and ${rows.length - 1} more` : ''}`;
  if (!areInside) return skipped;
  return `${skipped}, and read the rest as one matrix${empty ? '' : "; for rows of zeros, give empty: 'zero'"}`;
}

export function hasRowLabels({ header, body, from, to }: Layout): boolean {
  if (to - from < 2) return false;
  const leavesCorner = header && (isBlank(header.cells[from] ?? '') || filled(header).length === to - from - 1);
  return leavesCorner || areWords(body.map(({ cells }) => cells[from] ?? ''));
}

/** Named columns of text after the first, such as remarks. Text that starts with a digit may be a number with a unit. */
export function textColumns({ header, body, from, to }: Layout, isLabelled: boolean): number[] {
  const isText = (col: number): boolean => {
    const isRemark = ({ cells }: Line): boolean =>
      isBlank(cells[col] ?? '') || (isWord(cells[col]) && !/^\W*(date )?\d/.test(cells[col]));
    return body.every(isRemark) && body.some(({ cells }) => !isBlank(cells[col] ?? ''));
  };
  const columns = header ? Array.from({ length: to - from }, (_, k) => from + k) : [];
  const text = columns.slice(1).filter(isText);
  // With no numbers left, reading the text as numbers says what is wrong.
  const hasNumbers = columns.slice(Number(isLabelled)).length > text.length;
  return hasNumbers ? text : [];
}

export function checkWidths({ body, from, to }: Layout): void {
  const lengthOf = ({ cells }: Line): number => Math.min(cells.length, to) - from;
  const odd = body.find((line) => lengthOf(line) !== lengthOf(body[0]));
  if (odd) throw new InputError(`row ${odd.number}: expected ${lengthOf(body[0])} entries, but found ${lengthOf(odd)}`);
  if (lengthOf(body[0]) < to - from)
    throw new InputError(
      `the header has ${to - from} cells, but row ${body[0].number} has ${lengthOf(body[0])}; give each column one label`,
    );
}
