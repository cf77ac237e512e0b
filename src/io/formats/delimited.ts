/** Rows of cells separated by commas, semicolons, tabs or spaces. */
import Papa from 'papaparse';
import { InputError, counted } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import { OBSERVED, type FormulaOptions } from '../file.js';
import { withNotes, type Content } from '../format.js';
import { isDataRow, isNumeric, isWord } from '../labels.js';
import { alignedLines } from '../table/aligned.js';
import { doubtsOfText } from '../table/doubts.js';
import { readSheet } from '../table/sheet.js';
import { isFormula, masked } from '../formulas.js';

const SPACES = ' ';
/** A spreadsheet's error value, and its mark for a narrow column, also start with `#`. */
export const COMMENT = /^[ \t]*(#(?![A-Z/0]+[!?]|N\/A\b|#+[,;\t])|%(?![,;\t])|\/\/).*$/gm;
/** The line under the header of a table in Markdown, or around one that a program has drawn. */
const RULE = /^(?=[ \t|+:=-]+$)(?=.*[|+]).*(?:--|==).*/gm;
/** In place of a comment, which keeps its line's number but is no empty row. Text has no such character. */
const SKIPPED = '\0';
/** Spaces in quotes, brackets or parentheses do not end a cell, nor do those around ± and `..`, or in `1 + 2i`. */
const WORD =
  /"(?:[^"]|"")*"|(?:\[[^[\]]{0,20100}\]|\([^()]{0,400}\)|\s{1,9}(?:±|\+\/?-\s)\s*|±\s+| {1,9}\.\. {1,9}(?=[+-]?\.?\d)|\s{1,9}[+-]\s{1,40}(?=[\d.e+-]{1,99}(?:im|[ij])\b)|(?<=[\d.][+-]) {1,40}(?=[\d.e+-]{1,99}[ij]\b)|[^ \t\u00a0])+/g;
/** Spaces around an operator do not end a formula. A sign with a space before it alone begins the next cell. */
const SPACED_OPERATOR = /(?<=[^\s,;|]) {1,9}([+\-−]) {1,9}(?=[^\s,;|])| {0,9}([*/^]) {0,9}/g;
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

/** The cells of a whole text, in which every quotation mark must be closed. */
export function rowsOf(text: string, delimiter: string): string[][] {
  const { rows, unclosed } = splitCells(text, delimiter);
  if (unclosed === undefined) return rows;
  throw new InputError(`row ${unclosed + 1}: a quotation mark is not closed; close or remove it`);
}

function sampleOf(text: string): string[] {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.length > 2 * SAMPLE.lines ? [...lines.slice(0, SAMPLE.lines), ...lines.slice(-SAMPLE.lines)] : lines;
}

/** The first separator that makes a row of numbers of some line. A comma separates unless a semicolon or tab does. */
function delimiterOf(text: string, { decimal, parameters, [OBSERVED]: observed }: FormulaOptions): string {
  const sample = sampleOf(text);
  const cellsOf = (line: string, delimiter: string): string[] => {
    const [cells = []] = splitCells(line.slice(0, SAMPLE.characters), delimiter).rows;
    return line.length > SAMPLE.characters ? cells.slice(0, -1) : cells;
  };
  const candidates =
    decimal === 'comma' && !text.includes('"') ? [';', '\t', '|', SPACES] : [';', '\t', ',', '|', SPACES];
  const separates = (delimiter: string): boolean =>
    sample.some((line) => isDataRow(masked(cellsOf(line.trimStart(), delimiter), parameters)));
  const occurs = (delimiter: string): boolean =>
    delimiter !== SPACES && sample.length > 0 && cellsOf(sample[sample.length - 1].trim(), delimiter).length > 1;
  // Observations may have text in any column, so that no row is all numbers.
  const isEven = (delimiter: string): boolean =>
    occurs(delimiter) && new Set(sample.map((line) => cellsOf(line, delimiter).length)).size === 1;
  return (observed && candidates.find(isEven)) ?? candidates.find(separates) ?? candidates.find(occurs) ?? SPACES;
}

/**
 * Labels such as `# of staff` start like comments. A line is a row if it has a label and numbers just as the rows that
 * are no comments have, or as the header calls for.
 */
function isRowAfterAll(cells: readonly string[], others: readonly (readonly string[])[]): boolean {
  const model = others.find(isDataRow) ?? others[0] ?? cells;
  const isLabelled = (row: readonly string[]): boolean => isWord(row[0]) && isDataRow(row);
  return model.length === cells.length && isLabelled(cells) && (isLabelled(model) || !isDataRow(model));
}

function notesOnComments(comments: readonly string[]): string[] {
  const row = comments.find((comment) => /^[\s#%/]*(\S+[ \t,;]+)?[+\-−]?\.?\d[^\p{L}]*$/u.test(comment.slice(0, 200)));
  const example = row === undefined ? '' : `, of which ${quoted(row.trim())} may be a row`;
  return comments.length > 0 ? [`skipped ${counted(comments.length, 'comment line')}${example}`] : [];
}

export function readDelimited(given: string, options: FormulaOptions): Content {
  // Excel's first line `sep=;` names the separator.
  const [declaration = '', declared] = /^"?sep=([^"\ufeff\n])"?[,;\t]*(?=\n)/i.exec(given) ?? [];
  const ruled = given.slice(declaration.length).replace(RULE, '');
  const whole = options.parameters ? ruled.replace(SPACED_OPERATOR, '$1$2') : ruled;
  const plain = whole.replace(COMMENT, '');
  const delimiter = declared ?? delimiterOf(plain.trim() === '' ? whole : plain, options);
  const others = plain === whole ? [] : sampleOf(plain).map((line) => splitCells(line, delimiter).rows[0] ?? ['']);
  const comments: string[] = [];
  const text = whole.replace(COMMENT, (line) => {
    if (delimiter !== SPACES && line.includes(delimiter) && isRowAfterAll(splitCells(line, delimiter).rows[0], others))
      return line;
    comments.push(line);
    return SKIPPED;
  });
  const rows = rowsOf(text, delimiter);
  const written = delimiter === SPACES ? text.split('\n') : [];
  const lines = rows
    .map((cells, index) => ({ number: index + 1, cells, text: written[index] }))
    .filter(({ cells }) => cells[0] !== SKIPPED);
  const doubts = doubtsOfText(text.replaceAll(SKIPPED, ''), delimiter, options);
  const { parameters } = options;
  const hasFormulas = parameters && lines.some(({ cells }) => cells.some((cell) => isFormula(cell, parameters)));
  const aligned = options.header !== false && options.rowLabels !== false && !hasFormulas && alignedLines(lines);
  const content = aligned
    ? readSheet(aligned, { ...options, header: true, rowLabels: true })
    : readSheet(lines, options);
  return withNotes(content, ...notesOnComments(comments), ...doubts);
}
