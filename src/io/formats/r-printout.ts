/** R's printout of a matrix, a vector or a list of them. pandas wraps a wide frame in the same way. */
import { InputError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content } from '../format.js';
import { isDataRow } from '../labels.js';
import { ROUNDED, checkStatedSize, leftOut, matrixOfCells, noNumbers, sideBySide, spacedCells } from '../printout.js';
import { chosenInText, piecesOf, skippedText } from '../sections.js';
import { alignedLines } from '../table/aligned.js';
import type { Line } from '../table/layout.js';

const MARKS = /^[ \t]{0,99}(?:\[\d+,\] |\[,\d+\](?: |$)|\[1\] +[^\s[])|^\d+ x \d+ (?:\w+ )?[Mm]atrix of class /m;
/** The items of a list, the pages of an array, and attributes. */
const HEADING = /^(?:\$(\S+)|\[\[(\d+)\]\]|, , (.+)|attr\(,"(.*)"\))[ \t]*$/gm;
const SIZE = /^(\d+) x (\d+) (?:\w+ )?[Mm]atrix of class .*/;
const [ROW, COLUMN, INDEX] = [/^\[(\d+),\]$/, /^\[,(\d+)\]$/, /^\[(\d+)\]$/];

interface Block {
  readonly header: readonly string[];
  readonly rows: string[][];
  readonly written: Line[];
}

/** R's own numbering is no labels, but shows whether something is missing. */
function labelsOf(cells: readonly string[], pattern: RegExp, what: string): readonly string[] | undefined {
  const numbers = cells.map((cell) => pattern.exec(cell)?.[1]);
  const odd = numbers.findIndex((number, k) => number !== undefined && Number(number) !== k + 1);
  if (odd >= 0)
    throw new InputError(`expected ${what} ${odd + 1}, but found ${quoted(cells[odd])}; copy one whole matrix`);
  return numbers.every(Boolean) || cells.every((cell, k) => cell === String(k)) ? undefined : cells;
}

function vectorOf(lines: readonly string[][]): Content {
  const cells: string[][] = [];
  for (const [index, ...values] of lines) {
    if (index !== `[${cells.length + 1}]`)
      throw new InputError(
        `expected the index [${cells.length + 1}], but found ${quoted(index)}; copy one whole vector`,
      );
    for (const value of values) cells.push([value]);
  }
  return { data: matrixOfCells(cells) };
}

/** A header is indented to leave room for the rows' names, or else consists of R's own numbers. */
function isHeader(line: string, cells: readonly string[]): boolean {
  return cells.some((cell) => COLUMN.test(cell)) || (/^\s/.test(line) && !ROW.test(cells[0]));
}

function blocksOf(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  for (const line of lines) {
    const text = line.replace(/\\\s{0,9}$/, '');
    const [cells, last] = [spacedCells(text), blocks.at(-1)];
    if (cells.length === 0) continue;
    // A sparse matrix has a header of spaces.
    const startsAnew = last === undefined || (cells[0] === '[1,]' && last.rows.length > 0);
    if (isHeader(line, cells)) blocks.push({ header: cells, rows: [], written: [] });
    else if (startsAnew) blocks.push({ header: [], rows: [cells], written: [] });
    else last.rows.push(cells);
    blocks[blocks.length - 1].written.push({ number: 0, cells, text });
  }
  return blocks.map(byAlignment);
}

/** Names with spaces in them are kept whole, where the alignment shows them. */
function byAlignment(block: Block): Block {
  const [header, ...rows] = alignedLines(block.written)?.map(({ cells }) => [...cells]) ?? [];
  return header ? { ...block, header: header.slice(1), rows } : block;
}

/** A row's name may have spaces, and so may a column's. Whichever is R's own number tells where the name ends. */
function split(cells: readonly string[], { header }: Block): { name: string; values: string[] } {
  const start = ROW.test(cells[0]) ? 1 : cells.length - header.length;
  if (start < 1 || (start > 1 && !header.some((cell) => COLUMN.test(cell))))
    throw new InputError(`the row ${quoted(cells.join(' '))} does not fit the header; copy it with its spaces`);
  const name = cells.slice(0, start);
  return { name: name.join(' '), values: cells.slice(start).map((cell) => (cell === '.' ? '0' : cell)) };
}

function matrixOf(blocks: readonly Block[]): Content {
  const rows = blocks.map((block) => block.rows.map((cells) => split(cells, block)));
  const data = matrixOfCells(sideBySide(rows.map((block) => block.map(({ values }) => values))));
  const [names, header] = [rows[0].map(({ name }) => name), blocks.flatMap((block) => block.header)];
  const colLabels = labelsOf(header, COLUMN, 'column');
  if (rows.some((block) => block.some(({ name }, i) => name !== names[i])))
    throw new InputError('the blocks of columns have different rows; copy one whole matrix');
  if (data.rows === 0) throw noNumbers();
  if (!colLabels && header.length > 0) checkStatedSize(data, data.rows, header.length);
  const fits = header.length === data.cols;
  const notes = colLabels && !fits ? ['skipped the names of the columns, which have spaces in them'] : [];
  return { data, rowLabels: labelsOf(names, ROW, 'row'), colLabels: fits ? colLabels : undefined, notes };
}

function contentOf(text: string): Content {
  const [omission] = /omitted \d+ \w+|suppressing \d+ \w+/.exec(text) ?? [];
  if (omission) throw leftOut(omission);
  const lines = text.split('\n');
  const first = lines.findIndex((line) => /^\s+\S|^\[\d|^\d+ x /.test(line));
  if (first < 0) throw noNumbers();
  const [, rows, cols] = SIZE.exec(lines[first]) ?? [];
  const own = lines.slice(first + Number(rows !== undefined));
  const cells = own.map(spacedCells).filter((row) => row.length > 0);
  if (cells.length === 0) throw noNumbers();
  const content = INDEX.test(cells[0][0]) ? vectorOf(cells) : matrixOf(blocksOf(own));
  if (rows !== undefined) checkStatedSize(content.data, Number(rows), Number(cols));
  return withNotes(content, ...skippedText(lines.slice(0, first).join('\n')), ROUNDED);
}

/** With names on both sides there is no mark, but the first row's name comes again under each indented header. */
function isWrapped(text: string): boolean {
  const [, name] = /^\n*[ ]+[^\s,;][^\n,;]*\n([^\s,;]+) /.exec(text.slice(0, 1000)) ?? [];
  const headers = name === undefined ? [] : [...text.matchAll(/^ +\S.*\n(\S+) /gm)];
  const hasNames = ([header]: RegExpExecArray): boolean => !isDataRow(spacedCells(header.split('\n')[0]));
  const isMarked = headers.every(hasNames) || text.includes('\\\n');
  return isMarked && !text.includes('"') && headers.length > 1 && headers.every(([, own]) => own === name);
}

export function readRPrintout(text: string, options: ReadOptions): Content | undefined {
  if (!MARKS.test(text) && !isWrapped(text)) return undefined;
  const { before, pieces } = piecesOf(text, HEADING);
  if (pieces.length === 0) return contentOf(text);
  const sections = pieces.map(({ name, body }) => ({ name, read: () => contentOf(body) }));
  if (MARKS.test(before)) return chosenInText([{ name: '1', read: () => contentOf(before) }, ...sections], options);
  return withNotes(chosenInText(sections, options), ...skippedText(before));
}
