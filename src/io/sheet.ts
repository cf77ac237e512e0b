/** From the cells of a text file or a worksheet to the matrix among them. Rows and columns keep the file's numbers. */
import { InputError, located } from '../errors.js';
import { Builder } from '../matrix/builder.js';
import { Matrix } from '../matrix/matrix.js';
import { checkSize } from '../scalar/limits.js';
import { quoted } from '../scalar/parse.js';
import { decimalMarkOf, withPoint } from './decimal-mark.js';
import type { Content, ReadOptions } from './file.js';
import { areWords, isBlank, isNumeric, isWord, labelOf } from './labels.js';

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly cells: readonly string[];
}

const filled = ({ cells }: Line): string[] => cells.filter((cell) => !isBlank(cell));

/** Whether a line above the matrix is text, given a row from its middle. One word among numbers is a slip, or a label. */
function isProse(line: Line, typical: readonly string[]): boolean {
  const cells = filled(line).filter((cell) => !/^\s*[=:]\s*$/.test(cell));
  if (cells.length === 0 || areWords(cells)) return cells.length > 0;
  // A line with as many numbers as a row has is never dropped.
  if (!isWord(cells[0]) || cells.filter(isNumeric).length >= typical.filter(isNumeric).length) return false;
  const words = cells.filter(isWord).length;
  const isPhrase = /^\D+\s\D+$/.test(cells[0].trim()) && isNumeric(typical[0]);
  return isPhrase || 2 * words > cells.length || (words > 1 && cells.length !== typical.length);
}

/** 0, 1, 2, … as pandas numbers its rows and columns. */
const isIndex = (cells: readonly string[]): boolean => cells.every((cell, k) => cell.trim() === String(k));

/** Numbers can be labels too, above a column of labels that leaves the corner empty. */
function isNumericHeader([first, ...body]: readonly Line[], from: number): boolean {
  if (body.length === 0 || filled(first).length !== filled(body[0]).length - 1) return false;
  if (!isBlank(first.cells[from]) && first.cells.length !== body[0].cells.length - 1) return false;
  const column = body.map(({ cells }) => cells[from] ?? '');
  return areWords(column) || (isIndex(column) && isIndex(filled(first)));
}

interface Layout {
  readonly header?: Line;
  readonly body: readonly Line[];
  /** The columns in use, labels included. */
  readonly from: number;
  readonly to: number;
}

function layoutOf(all: readonly Line[], options: ReadOptions, notes: string[]): Layout {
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
    areWords(filled(lines[lines.length - 1]))
  ) {
    skip(lines.pop() as Line, 'a note');
  }
  const start = lines.findIndex((line) => !isProse(line, typical));
  // With nothing but words, reading them as numbers says what is wrong.
  const above = lines.splice(0, Math.max(0, start));
  const from = lines.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => !isBlank(cell)),
      ),
    Infinity,
  );
  const fits = (line?: Line): boolean =>
    line !== undefined &&
    filled(line).length >= width - 1 &&
    filled(line).length <= width &&
    (filled(line).length > 1 || width === 1 || isWord(typical[0]) || isBlank(line.cells[from] ?? 'x'));
  let header: Line | undefined;
  if (options.header !== false) {
    if (fits(above.at(-1))) header = above.pop();
    else if (lines.length > 1 && (options.header || isNumericHeader(lines, from))) header = lines.shift();
  }
  for (const line of above) skip(line, 'a title');
  if (header) notes.push(`took row ${header.number} for column labels`);
  const to = [...lines, ...(header ? [header] : [])].reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex((cell) => !isBlank(cell)) + 1),
    0,
  );
  if (from > 0 && !header) notes.push(`skipped the empty cells before column ${from + 1}`);
  if (lines.some(({ cells }) => cells.length > to)) notes.push(`skipped the empty cells after column ${to}`);
  // Where empty cells are zeros, a row of them between other rows is data.
  const [top, bottom] = [lines[0].number, lines[lines.length - 1].number];
  const body = options.empty
    ? all.filter(
        ({ number, cells }) => number >= top && number <= bottom && (cells.length > 1 || !isBlank(cells[0] ?? '')),
      )
    : lines;
  return { header, body, from, to };
}

function hasRowLabels({ header, body, from, to }: Layout): boolean {
  if (to - from < 2) return false;
  const leavesCorner = header && (isBlank(header.cells[from] ?? '') || filled(header).length === to - from - 1);
  return leavesCorner || areWords(body.map(({ cells }) => cells[from] ?? ''));
}

function checkWidths({ body, from, to }: Layout): void {
  const lengthOf = ({ cells }: Line): number => Math.min(cells.length, to) - from;
  const odd = body.find((line) => lengthOf(line) !== lengthOf(body[0]));
  if (odd) throw new InputError(`row ${odd.number}: expected ${lengthOf(body[0])} entries, but found ${lengthOf(odd)}`);
  if (lengthOf(body[0]) < to - from)
    throw new InputError(
      `the header has ${to - from} cells, but row ${body[0].number} has ${lengthOf(body[0])}; give each column one label`,
    );
}

function numbersIn(
  body: readonly Line[],
  from: number,
  to: number,
  options: ReadOptions,
  notes: string[],
): Matrix<unknown> {
  const cols = to - from;
  const cells = new Array<string>(body.length * cols);
  body.forEach((line, i) => {
    for (let j = 0; j < cols; j++) cells[i * cols + j] = line.cells[from + j];
  });
  const mark = options.decimal ?? decimalMarkOf(cells);
  if (mark && !options.decimal)
    notes.push(mark === 'comma' ? 'read commas as decimal marks' : 'read commas as marks between thousands');
  const builder = new Builder(body.length, cols);
  let k = 0;
  try {
    for (; k < cells.length; k++) {
      if (!isBlank(cells[k])) builder.set(k, withPoint(cells[k], mark ?? 'point'));
      else if (!options.empty)
        throw new InputError("the cell is empty; if that means zero, say so with empty: 'zero'", 'AMBIGUOUS');
    }
  } catch (error) {
    throw located(error, `row ${body[Math.floor(k / cols)].number}, column ${from + (k % cols) + 1}`);
  }
  return Matrix.natural(builder.finish());
}

export function readSheet(lines: readonly Line[], options: ReadOptions, earlier: readonly string[] = []): Content {
  const notes = [...earlier];
  const layout = layoutOf(lines, options, notes);
  const { header, body, from, to } = layout;
  checkWidths(layout);
  const isLabelled = options.rowLabels ?? hasRowLabels(layout);
  if (isLabelled) notes.push(`took column ${from + 1} for row labels`);
  const first = from + Number(isLabelled);
  checkSize(body.length, to - first);
  const labels = (cells: readonly string[]): string[] | undefined => (isIndex(cells) ? undefined : cells.map(labelOf));
  // A header that is one cell short has none for the corner.
  const shift = header && header.cells.length < to ? Number(isLabelled) : 0;
  return {
    data: numbersIn(body, first, to, options, notes),
    rowLabels: isLabelled ? labels(body.map(({ cells }) => cells[from])) : undefined,
    colLabels: header && labels(Array.from({ length: to - first }, (_, j) => header.cells[first + j - shift] ?? '')),
    notes,
  };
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
