import { InputError, named } from '../errors.js';
import { isPoint } from '../scalar/bounds.js';
import { describeValue, readReal, type NumberLike } from '../scalar/entry.js';
import { checkSize, MAX_ENTRIES } from '../scalar/limits.js';
import { checkRange } from '../scalar/parameters.js';
import { bandFactoring } from './band-lu.js';
import { ofTriplets, roundedData, type Compressed, type Triplet } from './compressed.js';
import type { Sparse } from './data.js';
import { StoredOperator, type Factoring } from './operator.js';
import { checkNonzeros } from './pattern.js';

type Diagonal = NumberLike | ArrayLike<NumberLike>;

function readValue(value: unknown): Triplet[2] {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const bounds = readReal(value);
  if (!isPoint(bounds)) throw new InputError('expected a number, but found an interval; a SparseMatrix takes those');
  return bounds.lo;
}

function readDiagonal(given: Diagonal, length: number): (k: number) => Triplet[2] {
  if (!Array.isArray(given) && !ArrayBuffer.isView(given)) {
    const value = readValue(given);
    return () => value;
  }
  const values = Array.from(given as ArrayLike<NumberLike>, readValue);
  if (values.length !== length) throw new InputError(`expected ${length} entries, but found ${values.length}`, 'SHAPE');
  return (k) => values[k];
}

/** A real square matrix with a few diagonals, which is factored inside its band. */
export class BandedMatrix extends StoredOperator {
  readonly #data: Sparse;
  readonly #entries: Compressed;

  private constructor(data: Sparse) {
    super(data.rows);
    [this.#data, this.#entries] = [data, roundedData(data)];
  }

  /**
   * Each key is an offset, positive above the main diagonal. Its value is a constant, or the diagonal's entries.
   * @example
   * BandedMatrix.fromDiagonals(1000, { [-1]: 1, 0: -2, 1: 1 });
   */
  static fromDiagonals(order: number, diagonals: Readonly<Record<number, Diagonal>>): BandedMatrix {
    checkSize(order, 1);
    if (typeof diagonals !== 'object' || diagonals === null || Symbol.iterator in diagonals)
      throw new InputError(
        `expected diagonals by offset, such as { 0: -2, 1: 1 }, but found ${describeValue(diagonals)}`,
      );
    const lengthAt = (offset: number): number => Math.max(0, order - Math.abs(offset));
    const read = Object.entries(diagonals).map(([key, given]) => {
      const offset = key.trim() === '' ? NaN : Number(key);
      checkRange(offset, 'an offset', -MAX_ENTRIES, MAX_ENTRIES);
      return { offset, at: named(`diagonal ${key}`, () => readDiagonal(given, lengthAt(offset))) };
    });
    checkNonzeros(read.reduce((total, { offset }) => total + lengthAt(offset), 0));
    read.sort((a, b) => a.offset - b.offset);
    function* triplets(): Generator<Triplet> {
      for (let row = 0; row < order; row++) {
        for (const { offset, at } of read) {
          if (row + offset >= 0 && row + offset < order) yield [row, row + offset, at(row + Math.min(0, offset))];
        }
      }
    }
    return new BandedMatrix(ofTriplets(order, order, triplets()));
  }

  /** @internal */
  get data(): Sparse {
    return this.#data;
  }

  /** @internal */
  get entries(): Compressed {
    return this.#entries;
  }

  /** @internal */
  protected plan(): Factoring {
    return bandFactoring(this.#entries);
  }
}
