/** A file of parameters: a JSON object, or a sheet of names and values. */
import { InputError, named } from '../errors.js';
import { isName } from '../formula/parse.js';
import { namesOf, type Parameters } from '../formula/scope.js';
import { quoted } from '../scalar/parse.js';
import { decodeText } from './decode.js';
import type { ReadOptions } from './file.js';
import { COMMENT, splitCells } from './formats/delimited.js';
import { parsedJson } from './formats/json.js';
import { refuseUnknownBytes } from './formats/unread.js';
import { worksheetIn } from './formats/xlsx.js';
import { isBlank, isWord, labelOf } from './labels.js';
import { bytesOf, CODE_FENCE, type FileContent } from './read.js';
import { decimalMarkOf, noteOnMark, withPoint } from './table/decimal-mark.js';
import type { Line } from './table/layout.js';
import { checkTextSize } from './text-limits.js';

export interface ParameterFile {
  readonly parameters: Parameters;
  /** What was skipped or assumed, for the user to see. */
  readonly notes: readonly string[];
}

function fromJson(text: string): Parameters {
  const value = parsedJson(text);
  if (value instanceof InputError) throw value;
  const isPair = (own: unknown): own is string[] =>
    Array.isArray(own) && own.length === 2 && own.every((end) => typeof end === 'string');
  const given = value as Record<string, Parameters[string]>;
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
  const { rows, unclosed } = splitCells(text, delimiter);
  if (unclosed !== undefined)
    throw new InputError(`row ${unclosed + 1}: a quotation mark is not closed; close or remove it`);
  return rows.map((cells, k) => ({ number: k + 1, cells }));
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

const ROLES = {
  name: /^(name|param|symbol)/i,
  value: /^(val|nom)/i,
  tolerance: /^tol/i,
  lo: /^(min|lo)/i,
  hi: /^(max|hi|up)/i,
};

/** A header may put the columns in any order, and give a range by its ends. */
function byHeader(lines: readonly Line[], header: readonly string[]): readonly Line[] {
  const [named, value, tolerance, lo, hi] = Object.values(ROLES).map((role) =>
    header.findIndex((cell) => role.test(cell)),
  );
  const [name, hasEnds] = [Math.max(0, named), lo >= 0 && hi >= 0 && value < 0];
  if (value < 0 && !hasEnds) return lines;
  const used = hasEnds ? [name, lo, hi] : [name, value, tolerance];
  return lines.map(({ number, cells }) => {
    const own = hasEnds
      ? [`${cells[lo] ?? ''}..${cells[hi] ?? ''}`]
      : [value, ...(tolerance < 0 ? [] : [tolerance])].map((k) => cells[k] ?? '');
    return { number, cells: [cells[name] ?? '', ...own, ...cells.filter((_, k) => !used.includes(k))] };
  });
}

function fromSheet(all: readonly Line[], { decimal }: ReadOptions, notes: string[]): Parameters {
  const filled = all.filter(({ cells }) => !cells.every(isBlank));
  const from = filled.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => !isBlank(cell)),
      ),
    Infinity,
  );
  const given = [
    ...inRows(
      filled.map(({ number, cells }) => ({
        number,
        cells: cells.slice(from, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map(labelOf),
      })),
    ),
  ];
  const header = takeHeader(given, notes);
  const lines = header ? byHeader(given, header) : given;
  if (lines.length === 0) throw new InputError('there are no parameters in it; give rows such as R1,1000±1%');
  const numbers = lines.flatMap(({ cells }) => cells.slice(1, 3).filter((cell, k) => k === 0 || !isWord(cell)));
  const mark = decimal ?? decimalMarkOf(numbers);
  if (mark && !decimal) notes.push(noteOnMark(mark, numbers));
  const [found, skipped] = [new Map<string, string>(), new Set<string>()];
  for (const {
    number,
    cells: [name, value = '', ...rest],
  } of lines) {
    named(`row ${number}`, () => {
      namesOf({ [name]: value });
      if (found.has(name)) throw new InputError(`${name} has a value already; give it once`);
      if (isBlank(value)) throw new InputError(`${name} has no value; write one beside it, such as 1000±1%`);
      const isTolerance = /^±|%$/.test(rest[0] ?? '') || header?.some((own) => ROLES.tolerance.test(own));
      const tolerance = isTolerance && !isWord(rest[0] ?? '') ? rest.shift()?.replace(/^±/, '') : undefined;
      // A number beside the value may be an end or a tolerance, and must not get lost.
      const other = rest.find((cell) => !isBlank(cell) && !isWord(cell));
      if (other)
        throw new InputError(
          `it is not clear what ${quoted(other)} is; put the range in one cell, such as 1000±10 or "[990,1010]"`,
        );
      for (const cell of rest) if (!isBlank(cell)) skipped.add(quoted(cell));
      found.set(name, [value, tolerance].flatMap((own) => (own ? withPoint(own, mark ?? 'point') : [])).join('±'));
    });
  }
  if (skipped.size > 0) notes.push(`skipped the text beside the values, such as ${[...skipped][0]}`);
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
  if (book) return { parameters: fromSheet(book.lines, options, book.notes), notes: book.notes };
  const [text, notes] = [decodeText(given), [] as string[]];
  refuseUnknownBytes(text);
  checkTextSize(text);
  return { parameters: /^\s*[{[]/.test(text) ? fromJson(text) : fromSheet(linesOf(text), options, notes), notes };
}
