/** JSON: verimat's own, mathjs's, and plain arrays. A number is the decimal that it spells. */
import { parse } from 'lossless-json';
import { InputError } from '../../errors.js';
import { Builder } from '../../matrix/builder.js';
import { Matrix } from '../../matrix/matrix.js';
import { checkSize } from '../../scalar/limits.js';
import { chosenSection } from '../sections.js';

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
function sparseOf({ values, index, ptr, size }: Fields): Matrix<unknown> {
  if (!Array.isArray(size) || !Array.isArray(index) || !Array.isArray(ptr))
    throw new InputError('a SparseMatrix needs size, index and ptr');
  const [[rows, cols], starts, places] = [size, ptr, index].map((list) => list.map(wholeOf));
  checkSize(rows, cols);
  const isOrdered =
    starts.length === cols + 1 &&
    starts[0] === 0 &&
    starts[cols] === places.length &&
    starts.every((start, j) => j === 0 || start >= starts[j - 1]);
  if (!isOrdered || !places.every((row) => row < rows))
    throw new InputError('the index and ptr of the SparseMatrix do not fit its size; write it again from mathjs');
  const builder = new Builder(rows, cols);
  for (let col = 0; col < cols; col++) {
    for (let k = starts[col]; k < starts[col + 1]; k++)
      builder.set(places[k] * cols + col, Array.isArray(values) ? entryOf(values[k]) : 1);
  }
  return Matrix.natural(builder.finish());
}

const wholeOf = (value: unknown): number =>
  typeof value === 'string' && /^\d+(\.0+)?$/.test(value) ? Number(value) : NaN;

function matrixOf(value: unknown): Matrix<unknown> {
  if (!isFields(value)) return Matrix.given(entryOf(value));
  const { verimat, mathjs, rows, cols, entries, data } = value;
  if (mathjs === 'SparseMatrix') return sparseOf(value);
  if (mathjs === 'DenseMatrix' || mathjs === 'ImmutableDenseMatrix') return Matrix.given(entryOf(data));
  if (verimat === undefined)
    throw new InputError('expected an array of rows, or an object that verimat or mathjs wrote');
  if (Number(verimat) > 1) throw new InputError('this file is of a later format, so it needs a newer verimat');
  if (Number(verimat) !== 1) throw new InputError('expected "verimat": 1');
  return Matrix.given({ rows: wholeOf(rows), cols: wholeOf(cols), entries });
}

function hasSections(value: unknown): value is Fields {
  const fields = isFields(value) ? Object.values(value) : [];
  return fields.length > 0 && fields.every((field) => isFields(field) && field.verimat !== undefined);
}

/** No matrix is nested more deeply. */
const TOO_DEEP = /(?:[[{]\s*){12}/;

export function readJson(text: string, sheet?: string | number): Matrix<unknown> {
  if (TOO_DEEP.test(text)) throw new InputError('it is nested too deeply to be a matrix; give an array of rows');
  try {
    const value = parse(text, null, (digits) => digits);
    return matrixOf(hasSections(value) ? chosenSection(Object.entries(value), sheet) : value);
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError('it is nested too deeply to be a matrix; give an array of rows');
    throw error instanceof SyntaxError
      ? new InputError(`this is not valid JSON: ${error.message}; mend it there`, 'NOT_JSON')
      : error;
  }
}
