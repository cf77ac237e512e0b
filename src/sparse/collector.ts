import { Builder } from '../matrix/builder.js';
import { concat, doubles, ofDecimals, ofParts, partsOf, sizeOf, type RealStore, type Store } from '../matrix/store.js';
import type { Entry } from '../scalar/parse.js';
import { assembled, type Sparse } from './data.js';
import { checkNonzeros, checkSides } from './pattern.js';

const FIRST_BATCH = 64;

const isShortInteger = ({ re: { lo, hi }, im }: Entry): boolean =>
  !im && lo === hi && lo.d === 1n && /* acceptance */ Number.isSafeInteger(Number(lo.n));

/** As `concat`, but short decimals stay in their typed arrays. */
function joined(stores: readonly RealStore[]): Store {
  const isShort = (store: RealStore): boolean =>
    store.kind === 'doubles' ? store.lo === store.hi : store.decimals !== undefined;
  if (stores.every(({ kind }) => kind === 'doubles') || /* refusal */ !stores.every(isShort))
    return concat([doubles(new Float64Array(0)), ...stores]);
  const count = stores.reduce((total, store) => total + sizeOf(store), 0);
  const all = { upper: new Float64Array(count), lower: new Float64Array(count), exponents: new Int8Array(count) };
  stores.reduce((start, store) => {
    if (store.kind === 'doubles') all.upper.set(store.lo, start);
    else
      for (const part of ['upper', 'lower', 'exponents'] as const) all[part].set(store.decimals?.[part] ?? [], start);
    return start + sizeOf(store);
  }, 0);
  return ofDecimals(all);
}

/** Takes the entries of a sparse matrix one by one, in any order, exactly as given. */
export class Collector {
  count = 0;
  readonly #shape: readonly [number, number];
  readonly #takesOverflow: boolean;
  #down = new Int32Array(0);
  #across = new Int32Array(0);
  /** Each has room for as many values as all before it. */
  readonly #batches: Builder[] = [];

  constructor(rows: number, cols: number, takesOverflow: boolean = false) {
    checkSides(rows, cols);
    [this.#shape, this.#takesOverflow] = [[rows, cols], takesOverflow];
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
      this.#batches.push(new Builder(more, 1, this.#takesOverflow));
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
    const parts = (batches.some(({ length }) => length > 1) ? [0, 1] : [0]).map((part) =>
      joined(batches.map((own) => own[part] ?? doubles(new Float64Array(sizeOf(own[0]))))),
    );
    const places = [this.#down.subarray(0, this.count), this.#across.subarray(0, this.count)] as const;
    return assembled(this.#shape, places, ofParts(parts), onRepeat);
  }
}
