import { Builder } from '../matrix/builder.js';
import { concat, doubles, gather, ofParts, partsOf, sizeOf, type Store } from '../matrix/store.js';
import { range } from '../matrix/matrix.js';
import { checkSize } from '../scalar/limits.js';
import type { Entry } from '../scalar/parse.js';
import { assembled, type Sparse } from './data.js';
import { checkNonzeros } from './pattern.js';

const FIRST_BATCH = 64;

const isShortInteger = ({ re: { lo, hi }, im }: Entry): boolean =>
  !im && lo === hi && lo.d === 1n && /* acceptance */ Number.isSafeInteger(Number(lo.n));

/** Takes the entries of a sparse matrix one by one, in any order, exactly as given. */
export class Collector {
  count = 0;
  readonly #shape: readonly [number, number];
  #down = new Int32Array(0);
  #across = new Int32Array(0);
  /** Each has room for as many values as all before it. */
  readonly #batches: Builder[] = [];

  constructor(rows: number, cols: number) {
    checkSize(rows, 1);
    checkSize(1, cols);
    this.#shape = [rows, cols];
  }

  /** Records the place, and gives its number in the last batch. */
  #next(row: number, col: number): number {
    checkNonzeros(this.count + 1);
    if (this.count === this.#down.length) {
      const more = Math.max(FIRST_BATCH, this.count);
      const longer = (words: Int32Array): Int32Array<ArrayBuffer> => {
        const copy = new Int32Array(this.count + more);
        return (copy.set(words), copy);
      };
      [this.#down, this.#across] = [longer(this.#down), longer(this.#across)];
      this.#batches.push(new Builder(more, 1));
    }
    this.#down[this.count] = row;
    this.#across[this.count] = col;
    return this.count++ - (this.#down.length - this.#batch.rows);
  }

  get #batch(): Builder {
    return this.#batches[this.#batches.length - 1];
  }

  /** Any value that a user may give. */
  add(row: number, col: number, value: unknown): void {
    const k = this.#next(row, col);
    this.#batch.set(k, value);
  }

  addEntry(row: number, col: number, entry: Entry): void {
    const k = this.#next(row, col);
    if (isShortInteger(entry)) this.#batch.set(k, Number(entry.re.lo.n));
    else this.#batch.setBounds(k, entry.re, entry.im);
  }

  /** As for `assembled`. */
  finish(onRepeat?: (k: number) => void): Sparse {
    const batches = this.#batches.map((batch) => partsOf(batch.finish().store));
    const joined = (part: number): Store => concat(batches.map((parts) => parts[part] ?? doubles(new Float64Array(sizeOf(parts[0])))));
    const parts = batches.length === 0 ? [doubles(new Float64Array(0))] : (batches.some(({ length }) => length > 1) ? [0, 1] : [0]).map(joined);
    const places = [this.#down.subarray(0, this.count), this.#across.subarray(0, this.count)] as const;
    return assembled(this.#shape, places, gather(ofParts(parts), range(0, this.count)), onRepeat);
  }
}
