/** Rows of cells separated by commas, semicolons, tabs or spaces. */
import Papa from 'papaparse';
import { InputError, LimitError } from '../../errors.js';
import { MAX_ENTRIES } from '../../scalar/limits.js';
import type { Content, ReadOptions } from '../file.js';
import { isNumeric } from '../labels.js';
import { isDataRow, readSheet } from '../sheet.js';

const SPACES = ' ';
/** A spreadsheet's error value, and its mark for a narrow column, also start with `#`. */
const COMMENT = /^[ \t]*(#(?![A-Z/0]+[!?]|N\/A\b|#+[,;\t])|%(?![,;\t])|\/\/).*$/gm;
/** Spaces in quotes, brackets or parentheses do not end a cell, nor do those around ±, or in `1 + 2i`. */
const WORD =
  /"(?:[^"]|"")*"|(?:\[[^[\]]{0,20100}\]|\([^()]{0,400}\)|\s{1,9}(?:±|\+\/?-\s)\s*|±\s+|\s{1,9}[+-]\s{1,9}(?=[\d.e+-]{1,99}[ij]\b)|[^ \t\u00a0])+/g;
/** Lines, from each end of the file, that are looked at to find the separator; and the characters of each. */
const SAMPLE = { lines: 20, characters: 2000 };

/** Joins the pieces of an entry with intervals that was written without quotes. A complex one has up to three. */
function rejoinIntervals(cells: readonly string[]): string[] {
  const joined: string[] = [];
  for (let k = 0; k < cells.length;) {
    const piecesOf = (count: number): string => cells.slice(k, k + count).join(',');
    const isOpen = cells[k].lastIndexOf('[') > cells[k].lastIndexOf(']');
    const count = (isOpen && [2, 3].find((pieces) => isNumeric(piecesOf(pieces)))) || 1;
    joined.push(count === 1 ? cells[k] : piecesOf(count));
    k += count;
  }
  return joined;
}

function words(line: string): string[] {
  return (line.trim().match(WORD) ?? []).map((word) =>
    /^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word,
  );
}

function splitCells(text: string, delimiter: string): { rows: string[][]; unclosed?: number } {
  if (delimiter === SPACES) return { rows: text.split('\n').map(words) };
  const spaced = text.includes('"') ? text.replace(/(^|[,;]) +"/gm, '$1"') : text;
  const { data, errors } = Papa.parse<string[]>(spaced, { delimiter, newline: '\n' });
  return {
    rows: delimiter === ',' && text.includes('[') ? data.map(rejoinIntervals) : data,
    unclosed: errors[0] && (errors[0].row ?? 0),
  };
}

/** The first separator that makes a row of numbers of some line. A comma separates unless a semicolon or tab does. */
function delimiterOf(text: string, { decimal }: ReadOptions): string {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  const sample =
    lines.length > 2 * SAMPLE.lines ? [...lines.slice(0, SAMPLE.lines), ...lines.slice(-SAMPLE.lines)] : lines;
  const cellsOf = (line: string, delimiter: string): string[] => {
    const [cells = []] = splitCells(line.slice(0, SAMPLE.characters), delimiter).rows;
    return line.length > SAMPLE.characters ? cells.slice(0, -1) : cells;
  };
  const candidates =
    decimal === 'comma' && !text.includes('"') ? [';', '\t', '|', SPACES] : [';', '\t', ',', '|', SPACES];
  const separates = (delimiter: string): boolean =>
    sample.some((line) => isDataRow(cellsOf(line.trimStart(), delimiter)));
  const occurs = (delimiter: string): boolean =>
    delimiter !== SPACES && sample.length > 0 && cellsOf(sample[sample.length - 1].trim(), delimiter).length > 1;
  return candidates.find(separates) ?? candidates.find(occurs) ?? SPACES;
}

/** Before the cells are made, which take far more memory than their text. */
function checkCellCount(text: string): void {
  if (text.length <= MAX_ENTRIES) return;
  let count = 0;
  for (let k = 0, wasSpace = true; k < text.length; k++) {
    const code = text.charCodeAt(k);
    const isSpace = code === 32;
    if (code === 44 || code === 59 || code === 9 || code === 10 || (isSpace && !wasSpace)) count++;
    wasSpace = code <= 32 || code === 44 || code === 59;
  }
  // An interval has a comma of its own, and labels are no entries.
  if (count > (text.includes('[') ? 3 : 1.1) * MAX_ENTRIES)
    throw new LimitError(
      'it has more cells than the limit of 25 million entries; take a smaller matrix',
      'TOO_MANY_ENTRIES',
    );
}

export function readDelimited(given: string, options: ReadOptions, notes: readonly string[] = []): Content {
  checkCellCount(given);
  // Excel's first line `sep=;` names the separator.
  const [declaration = '', declared] = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(given) ?? [];
  let comments = 0;
  const text = given.slice(declaration.length).replace(COMMENT, () => (comments++, ''));
  const { rows, unclosed } = splitCells(text, declared ?? delimiterOf(text, options));
  if (unclosed !== undefined)
    throw new InputError(`row ${unclosed + 1}: a quotation mark is not closed; close or remove it`);
  const lines = rows.map((cells, index) => ({ number: index + 1, cells }));
  return readSheet(
    lines,
    options,
    comments > 0 ? [`skipped ${comments} comment line${comments > 1 ? 's' : ''}`] : notes,
  );
}
