/** A file of parameters: a JSON object, or a sheet of names and values. */
import { InputError, named } from '../errors.js';
import { isName } from '../formula/parse.js';
import { namesOf, type NamedParameters } from '../formula/scope.js';
import { decodeText } from './decode.js';
import type { ReadOptions } from './file.js';
import { COMMENT, rowsOf } from './formats/delimited.js';
import { parsedJson } from './formats/json.js';
import { refuseUnknownBytes } from './formats/unread.js';
import { worksheetIn } from './formats/xlsx.js';
import { isBlank, labelOf } from './labels.js';
import { bytesOf, CODE_FENCE, type FileContent } from './read.js';
import { decimalMarkOf, noteOnMark } from './table/decimal-mark.js';
import { firstFilledColumn, type Line } from './table/layout.js';
import { checkTextSize } from './text-limits.js';
import { numbersOf } from './formulas.js';
import { rowOf, valueOf } from './table/parameter-row.js';

export interface ParameterFile {
  readonly parameters: NamedParameters;
  /** What was skipped or assumed, for the user to see. */
  readonly notes: readonly string[];
}

function fromJson(text: string): NamedParameters {
  const value = parsedJson(text);
  if (value instanceof InputError) throw value;
  const isPair = (own: unknown): own is string[] =>
    Array.isArray(own) && own.length === 2 && own.every((end) => typeof end === 'string');
  const given = value as Record<string, NamedParameters[string]>;
  return Object.fromEntries(
    namesOf(value).map((name) => [name, isPair(given[name]) ? `[${given[name].join(',')}]` : given[name]]),
  );
}

const SAMPLE_LINES = 40;

/** The separator is what follows the name in most rows. */
function linesOf(given: string): Line[] {
  const text = given
    .replace(CODE_FENCE, '')
    .replace(COMMENT, '')
    .replace(/^"?sep=.*/i, '');
  const sample = text
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(-SAMPLE_LINES);
  const found = sample.map((line) => /^[ ;,\t]*(?:"[^"]*"|[^\s;,=]+) *([;,\t=])/.exec(line.slice(0, 200))?.[1] ?? ' ');
  const countOf = (mark: string): number => found.filter((own) => own === mark).length;
  const [delimiter] = [';', '\t', ',', '=', ' '].sort((a, b) => countOf(b) - countOf(a));
  return rowsOf(text, delimiter).map((cells, k) => ({ number: k + 1, cells }));
}

/** Names may also run along the first row, with their values below. */
function inRows(lines: readonly Line[]): readonly Line[] {
  const [first, second] = lines;
  const isAcross = lines.length === 2 && first.cells.every(isName) && !isName(second.cells[0]);
  return isAcross
    ? second.cells.map((value, k) => ({ number: second.number, cells: [first.cells[k] ?? '', value] }))
    : lines;
}

/** Takes titles and headers off the top, and gives the last of them. */
function takeHeader(lines: Line[], notes: string[]): readonly string[] | undefined {
  const names = new Set(lines.flatMap(({ cells }) => (cells.some((cell) => /\d/.test(cell)) ? cells[0] : [])));
  const isText = ({ cells: [first, value] }: Line): boolean =>
    value === undefined
      ? !isName(first) || !/\d/.test(first)
      : /^[\p{L} ()]+$/u.test(value) &&
        !/^(pi|π|i)$/.test(value) &&
        !value.split(/[ ()]/).some((word) => names.has(word));
  let header: readonly string[] | undefined;
  while (lines.length > 1 && isText(lines[0])) {
    const { number, cells } = lines.shift() as Line;
    notes.push(`took row ${number} for a ${cells.length > 1 ? 'header' : 'title'}`);
    header = cells;
  }
  return header;
}

function fromSheet(
  all: readonly Line[],
  { decimal }: ReadOptions,
  notes: string[],
  isWorkbook: boolean = false,
): NamedParameters {
  const filled = all.filter(({ cells }) => !cells.every(isBlank));
  const from = firstFilledColumn(filled);
  const given = [
    ...inRows(
      filled.map(({ number, cells }) => ({
        number,
        cells: cells.slice(from, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map(labelOf),
      })),
    ),
  ];
  const header = takeHeader(given, notes) ?? [];
  if (given.length === 0) throw new InputError('there are no parameters in it; give rows such as R1,1000±1%');
  const rows = given.map(({ cells }) => rowOf(cells, header));
  const numbers = rows.flatMap(({ values, tolerance }) => [...values, tolerance].flatMap(numbersOf));
  const mark = decimal ?? decimalMarkOf(numbers);
  if (mark && !decimal) notes.push(noteOnMark(mark, numbers));
  const [found, remarks] = [new Map<string, string>(), new Set<string>()];
  rows.forEach((row, k) =>
    named(`row ${given[k].number}`, () => {
      namesOf({ [row.name]: 0 });
      if (found.has(row.name)) throw new InputError(`${row.name} has a value already; give it once`);
      found.set(row.name, valueOf(row, { header, mark: mark ?? 'point', isWorkbook, remarks }));
    }),
  );
  notes.push(...remarks);
  return Object.fromEntries(found);
}

/**
 * The option `parameters` from a file. A sheet has a name and a value in each row, and may have a tolerance as a third cell.
 * @example
 * readParameters('R1,1000,1%\nR2,4700±5%').parameters; // { R1: '1000±1%', R2: '4700±5%' }
 */
export function readParameters(
  content: FileContent,
  options: Pick<ReadOptions, 'decimal' | 'sheet'> = {},
): ParameterFile {
  const given = typeof content === 'string' ? content : bytesOf(content);
  const book = typeof given === 'string' ? undefined : worksheetIn(given, options);
  if (book) return { parameters: fromSheet(book.lines, options, book.notes, true), notes: book.notes };
  const [text, notes] = [decodeText(given), [] as string[]];
  refuseUnknownBytes(text);
  checkTextSize(text);
  return { parameters: /^\s*[{[]/.test(text) ? fromJson(text) : fromSheet(linesOf(text), options, notes), notes };
}
