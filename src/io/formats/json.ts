/** JSON: verimat's own, mathjs's, and plain arrays. A number is the decimal that it spells. */
import { parse } from 'lossless-json';
import { InputError } from '../../errors.js';
import { given } from '../../matrix/given.js';
import { Matrix } from '../../matrix/matrix.js';
import { boundsAt, partsOf } from '../../matrix/store.js';
import { isSparseJson } from '../../sparse/sparse.js';
import type { EntryLike } from '../../scalar/entry.js';
import type { FormulaOptions } from '../file.js';
import type { Content } from '../format.js';
import { isIntervalPair, isNumeric } from '../labels.js';
import { eachCompressed, ExactEntry, type Listing, type Visit } from '../listing.js';
import { chosenSection } from '../sections.js';
import { cellsOf, eachCell } from '../../matrix/input.js';
import { exact } from '../../matrix/modes/rational.js';
import { checkerOf } from '../formulas.js';

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** mathjs's numbers, as entries. Its complex ones have the right shape already. */
function entryOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(entryOf);
  if (!isFields(value)) return value;
  if (value.mathjs === 'Fraction' && typeof value.n === 'string' && typeof value.d === 'string')
    return `${value.n}/${value.d}`;
  return ['BigNumber', 'bigint', 'number'].includes(value.mathjs as string) ? value.value : value;
}

/** Compressed columns; without values, a pattern of ones. */
function sparseOf({ values, index, ptr, size }: Fields): Listing {
  if (!Array.isArray(size) || !Array.isArray(index) || !Array.isArray(ptr))
    throw new InputError('a SparseMatrix needs size, index and ptr');
  const [[rows, cols], starts, places] = [size, ptr, index].map((list) => list.map(wholeOf));
  const valueAt = (k: number): EntryLike => (Array.isArray(values) ? (entryOf(values[k]) as EntryLike) : 1);
  function forEach(visit: Visit): void {
    eachCompressed(starts, cols, places.length, (col, k) => visit(places[k], col, valueAt(k)));
    if (starts[cols] !== places.length)
      throw new InputError('the index and ptr of the SparseMatrix do not fit each other; write it again from mathjs');
  }
  return { rows, cols, count: places.length, forEach };
}

const wholeOf = (value: unknown): number =>
  typeof value === 'string' && /^\d+(\.0+)?$/.test(value) ? Number(value) : NaN;

/** What `toJSON` of a `SparseMatrix` writes. */
function listingOf({ rows, cols, rowIndices, colIndices, values }: Fields): Listing {
  const column = matrixOf(values);
  const hasPlaces = (list: unknown): list is unknown[] => Array.isArray(list) && list.length === column.rows;
  if (!(column instanceof Matrix) || column.cols !== 1 || !hasPlaces(rowIndices) || !hasPlaces(colIndices))
    throw new InputError('expected one of rowIndices and of colIndices for each entry in the column of values');
  const parts = partsOf(given(column).store);
  function forEach(visit: Visit): void {
    (rowIndices as unknown[]).forEach((row, k) => {
      const [re, im] = parts.map((part) => boundsAt(part, k));
      visit(wholeOf(row), wholeOf((colIndices as unknown[])[k]), new ExactEntry({ re, im }));
    });
  }
  return { rows: wholeOf(rows), cols: wholeOf(cols), count: column.rows, addsRepeats: true, forEach };
}

function matrixOf(value: unknown): Content['data'] {
  if (!isFields(value)) return Matrix.given(entryOf(value));
  const { verimat, mathjs, mode, rows, cols, entries, data } = value;
  if (mathjs === 'SparseMatrix') return sparseOf(value);
  if (mathjs === 'DenseMatrix' || mathjs === 'ImmutableDenseMatrix') return Matrix.given(entryOf(data));
  if (verimat === undefined)
    throw new InputError('expected an array of rows, or an object that verimat or mathjs wrote');
  if (Number(verimat) > 1) throw new InputError('this file is of a later format, so it needs a newer verimat');
  if (Number(verimat) !== 1) throw new InputError('expected "verimat": 1');
  if (isSparseJson(value)) return listingOf(value);
  return Matrix.given({ verimat, mode, rows: wholeOf(rows), cols: wholeOf(cols), entries });
}

/** Undefined unless it is an array that has a formula. */
function formulasOf(value: unknown, { parameters }: FormulaOptions): Content | undefined {
  if (
    !parameters ||
    !Array.isArray(value) ||
    !value.flat().some((cell) => typeof cell === 'string' && !isNumeric(cell))
  )
    return undefined;
  const [cells, checked, formulas] = [cellsOf(entryOf(value)), checkerOf(parameters), [] as string[]];
  eachCell(cells, (_, cell) => formulas.push(checked(cell)));
  return { data: Matrix.zeros(cells.rows, cells.cols, exact), formulas };
}

/** Matrices by name, as the command writes several results, and as a dictionary of arrays is saved. */
function hasSections(value: unknown): value is Fields {
  const fields = isFields(value) ? Object.values(value) : [];
  const isMatrix = (field: unknown): boolean =>
    Array.isArray(field) || (isFields(field) && (field.verimat ?? field.mathjs) !== undefined);
  return fields.length > 0 && fields.every(isMatrix);
}

/** No matrix is nested more deeply. */
const TOO_DEEP = /(?:[[{]\s{0,99}){12}/;

/** The value, or the complaint about its syntax. */
export function parsedJson(text: string): unknown {
  try {
    if (TOO_DEEP.test(text)) throw new RangeError();
    return parse(text, null, (digits) => digits);
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError('it is nested too deeply to be a matrix; give an array of rows');
    return new InputError(`this is not valid JSON: ${(error as Error).message}; mend it there`, 'NOT_JSON');
  }
}

export function readJson(given: string, options: FormulaOptions): Content | undefined {
  const { name = '' } = options;
  const text = given.trim();
  if (!/^[[{]/.test(text) || /\.m$/i.test(name)) return undefined;
  if (isIntervalPair(text) && !/\.json$/i.test(name))
    return { data: Matrix.given([text]), notes: ['read as one interval; a column would be written [[1],[2]]'] };
  const value = parsedJson(text);
  if (value instanceof InputError) return undefined;
  const contentOf = (own: unknown): Content => formulasOf(own, options) ?? { data: matrixOf(own) };
  if (!hasSections(value)) return contentOf(value);
  const sections = Object.entries(value).map(([key, field]) => ({
    name: key,
    read: () => contentOf(field),
  }));
  return chosenSection(sections, options);
}

/** For text that starts as JSON does, once no other format has taken it. */
export function refuseBrokenJson(text: string): undefined {
  const complaint = /^\s*(\{|\[\s*[[{"])|^(\/\/|#).*\n\{/.test(text) && parsedJson(text);
  if (complaint instanceof InputError) throw complaint;
}
