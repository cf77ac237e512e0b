import { InputError, located } from '../errors.js';
import { sparseFactoring } from '../factor/sparse/multifrontal.js';
import { toExactEnds } from '../matrix/enclosure.js';
import { given, realPoints } from '../matrix/given.js';
import type { Data } from '../matrix/input.js';
import type { MatrixJson } from '../matrix/json.js';
import { checkIndex, Matrix } from '../matrix/matrix.js';
import { checkShape } from '../matrix/shapes.js';
import { once } from '../once.js';
import { describeValue, type EntryLike } from '../scalar/entry.js';
import { checkRange } from '../scalar/parameters.js';
import { bandFactoring } from './band-lu.js';
import { Collector } from './collector.js';
import { bandwidths, roundedData, type Compressed } from './compressed.js';
import { assembled, denseOf, sparseOf, withEntries, type Sparse } from './data.js';
import { StoredOperator, type Factoring } from './operator.js';
import { checkSides, rowsOf } from './pattern.js';

/** A band is used if it holds at most this many times the nonzeros. */
const MOST_BAND_WASTE = 4;

type Listed = readonly [row: number, col: number, value: EntryLike];

/** What `toJSON` of a `SparseMatrix` returns. Places count from 0. */
export interface SparseJson {
  readonly verimat: 1;
  readonly rows: number;
  readonly cols: number;
  readonly rowIndices: readonly number[];
  readonly colIndices: readonly number[];
  /** A column, with an entry for each place. */
  readonly values: MatrixJson;
}

/** The part of a mathjs sparse matrix that lists its entries. */
interface ForeignSparse {
  storage(): string;
  size(): number[];
  forEach(visit: (value: EntryLike, index: number[]) => void, skipZeros: boolean): void;
}

export const isForeignSparse = (input: unknown): input is ForeignSparse =>
  typeof (input as ForeignSparse | undefined)?.storage === 'function' &&
  (input as ForeignSparse).storage() === 'sparse';

export const isSparseJson = (input: unknown): input is SparseJson =>
  ['verimat', 'rowIndices', 'colIndices', 'values'].every((name) => name in Object(input));

function collected(rows: number, cols: number, entries: Iterable<Listed>): Sparse {
  const collector = new Collector(rows, cols);
  if (typeof entries?.[Symbol.iterator] !== 'function')
    throw new InputError(`expected a list of [row, column, value], but found ${describeValue(entries)}`);
  for (const entry of entries) {
    const number = collector.count + 1;
    try {
      if (entry?.length !== 3) throw new InputError('expected [row, column, value]');
      checkRange(entry[0], 'the row', 0, rows - 1);
      checkRange(entry[1], 'the column', 0, cols - 1);
      collector.add(entry[0], entry[1], entry[2]);
    } catch (error) {
      throw located(error, `entry ${number}`);
    }
  }
  return collector.finish();
}

function ofJson({ rows, cols, rowIndices, colIndices, values }: SparseJson): Sparse {
  const entries = given(values);
  const places = [rowIndices, colIndices].map((indices, side) => {
    if (!Array.isArray(indices)) throw new InputError(`expected a list of places, but found ${describeValue(indices)}`);
    checkShape(entries, 'values', indices.length, 1);
    return Int32Array.from(
      indices,
      (index: number) => (checkIndex(index, [rows, cols][side], side ? 'column' : 'row'), index),
    );
  });
  checkSides(rows, cols);
  return assembled([rows, cols], [places[0], places[1]], entries.store);
}

function dataOf(input: unknown): Sparse {
  if (input instanceof StoredOperator) return input.data;
  if (isSparseJson(input)) return ofJson(input);
  if (!isForeignSparse(input)) return sparseOf(given(input));
  const [[rows, cols], entries]: [number[], Listed[]] = [input.size(), []];
  input.forEach((value, [row, col]) => entries.push([row, col, value]), true);
  return collected(rows, cols, entries);
}

/**
 * A matrix of which only the nonzeros are held, exactly as given. They may be complex, or intervals.
 * The methods for large problems, and `order`, `apply` and `shiftedInverse`, need a square one of real numbers.
 */
export class SparseMatrix extends StoredOperator {
  readonly rows: number;
  readonly cols: number;
  readonly #data: Sparse;
  readonly #entries = once(() => roundedData(withEntries(this.#data, realPoints(this.#data.entries))));

  /** @internal */
  constructor(data: Sparse) {
    super(data.rows);
    [this.rows, this.cols, this.#data] = [data.rows, data.cols, data];
  }

  /**
   * From `[row, column, value]`, counted from 0. The shape is an order, or `[rows, columns]`. Values for the same place
   * are added, exactly.
   * @example
   * SparseMatrix.fromEntries(2, [[0, 0, -2], [1, 1, '-0.1']]);
   */
  static fromEntries(
    shape: number | readonly [number, number],
    entries: Iterable<readonly [number, number, EntryLike]>,
  ): SparseMatrix {
    const [rows, cols] = Array.isArray(shape) && shape.length === 2 ? shape : [shape, shape];
    return new SparseMatrix(collected(rows as number, cols as number, entries));
  }

  /** The nonzeros of any matrix, or the result of `toJSON`. A sparse matrix of mathjs is not made dense. */
  static from(input: Data | StoredOperator | SparseJson): SparseMatrix {
    return new SparseMatrix(dataOf(input));
  }

  get nonzeros(): number {
    return this.#data.columns.length;
  }

  /** An entry, as in `exact` or `exactInterval`, or their complex forms. */
  get(row: number, col: number): unknown {
    checkIndex(row, this.rows, 'row');
    checkIndex(col, this.cols, 'column');
    const { starts, columns, entries } = this.#data;
    const k = columns.subarray(starts[row], starts[row + 1]).indexOf(col);
    return toExactEnds(k < 0 ? Matrix.zeros(1, 1, entries.mode) : entries.select([starts[row] + k])).get(0, 0);
  }

  /** Dense, with entries as `get` gives them. */
  toArray(): unknown[][] {
    return toExactEnds(denseOf(this.#data)).toArray();
  }

  /** It reads back as the same data, through `SparseMatrix.from`. */
  toJSON(): SparseJson {
    const { rows, cols, columns, entries } = this.#data;
    const [rowIndices, colIndices] = [Array.from(rowsOf(this.#data)), Array.from(columns)];
    return { verimat: 1, rows, cols, rowIndices, colIndices, values: entries.toJSON() };
  }

  /** @internal */
  get data(): Sparse {
    return this.#data;
  }

  /** @internal */
  get entries(): Compressed {
    return this.#entries();
  }

  /** @internal */
  protected plan(): Factoring {
    const [lower, upper] = bandwidths(this.entries);
    const isBand = this.order * (lower + upper + 1) <= MOST_BAND_WASTE * (this.nonzeros + this.order);
    return (isBand ? bandFactoring : sparseFactoring)(this.entries);
  }
}
