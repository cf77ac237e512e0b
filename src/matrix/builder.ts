/** Collects entries exactly as given: in doubles for as long as those hold them, then in short decimals, then in rationals. */
import { InputError } from '../errors.js';
import { newDoubles } from '../kernel/pool.js';
import type { Bounds } from '../scalar/bounds.js';
import { readEntry } from '../scalar/entry.js';
import { Interval } from '../scalar/interval.js';
import { checkSize } from '../scalar/limits.js';
import { ZERO, type Rational } from '../scalar/rational.js';
import { fromDouble } from '../scalar/round-rational.js';
import { scanDecimal, type Decimals } from '../scalar/short-decimals.js';
import { asRationals, doubles, isBounded, ofDecimals, pair, rationals, type RealStore, type Store } from './store.js';

const SHORT_INTEGER = /^-?\d{1,15}$/;

class Part {
  #lo?: Float64Array;
  #hi?: Float64Array;
  /** Their upper parts are `#lo`. */
  #decimals?: Decimals;
  #exact?: { lo: Rational[]; hi: Rational[] };
  readonly #count: number;

  constructor(count: number) {
    this.#count = count;
  }

  setDoubles(k: number, lo: number, hi: number): void {
    const isNoDecimal = this.#decimals && !(lo === hi && Number.isFinite(lo));
    if (this.#exact || isNoDecimal) {
      if (!Number.isFinite(lo) || !Number.isFinite(hi)) throw new InputError('expected a finite number');
      const low = fromDouble(lo);
      return this.setBounds(k, { lo: low, hi: lo === hi ? low : fromDouble(hi) });
    }
    this.#lo ??= new Float64Array(this.#count);
    if (lo < hi) this.#hi ??= this.#lo.slice();
    this.#lo[k] = lo;
    if (this.#hi) this.#hi[k] = hi;
    if (this.#decimals) this.#decimals.lower[k] = this.#decimals.exponents[k] = 0;
  }

  /** False, with nothing set, unless the text is a short decimal and so are all the other entries. */
  setDecimal(k: number, text: string): boolean {
    if (this.#exact || this.#hi) return false;
    if (!this.#decimals) {
      const upper = (this.#lo ??= newDoubles(this.#count));
      if (!isBounded(doubles(upper))) return false;
      this.#decimals = { upper, lower: newDoubles(upper.length), exponents: new Int8Array(upper.length) };
    }
    return scanDecimal(this.#decimals, k, text);
  }

  setBounds(k: number, { lo, hi }: Bounds): void {
    const exact = (this.#exact ??= this.#asExact());
    if (lo !== hi && exact.hi === exact.lo) exact.hi = exact.lo.slice();
    exact.lo[k] = lo;
    exact.hi[k] = hi;
  }

  #asExact(): { lo: Rational[]; hi: Rational[] } {
    if (this.#lo) {
      const { lo, hi } = asRationals(this.finish()) as { kind: string; lo: Rational[]; hi: Rational[] };
      return { lo, hi };
    }
    const zeros = new Array<Rational>(this.#count).fill(ZERO);
    return { lo: zeros, hi: zeros };
  }

  finish(): RealStore {
    if (this.#exact) return rationals(this.#exact.lo, this.#exact.hi);
    if (this.#decimals) return ofDecimals(this.#decimals);
    return doubles(this.#lo ?? new Float64Array(this.#count), this.#hi);
  }
}

/** A shape with its entries, before any mode. */
export interface Grid {
  readonly rows: number;
  readonly cols: number;
  readonly store: Store;
}

/** Entries that are never set are zero. */
export class Builder {
  readonly rows: number;
  readonly cols: number;
  readonly #re: Part;
  readonly #takesOverflow: boolean;
  #im?: Part;

  constructor(rows: number, cols: number, takesOverflow: boolean = false) {
    checkSize(rows, cols);
    this.rows = rows;
    this.cols = cols;
    this.#takesOverflow = takesOverflow;
    this.#re = new Part(rows * cols);
  }

  #imaginary(): Part {
    return (this.#im ??= new Part(this.rows * this.cols));
  }

  /** Sets entry k, counted row by row, to any value that a user may give. */
  set(k: number, value: unknown): void {
    if (this.#setIfDoubles(this.#re, k, value)) return;
    if (typeof value === 'string' && this.#re.setDecimal(k, value)) return;
    if (typeof value === 'object' && value !== null && 're' in value && 'im' in value) {
      if (this.#setIfDoubles(this.#re, k, value.re) && this.#setIfDoubles(this.#imaginary(), k, value.im)) return;
    }
    const { re, im } = readEntry(value);
    this.setBounds(k, re, im);
  }

  setBounds(k: number, re: Bounds, im?: Bounds): void {
    this.#re.setBounds(k, re);
    if (im) this.#imaginary().setBounds(k, im);
  }

  #setIfDoubles(part: Part, k: number, given: unknown): boolean {
    const value = typeof given === 'string' && given.length <= 16 && SHORT_INTEGER.test(given) ? Number(given) : given;
    if (typeof value === 'number' && (Number.isFinite(value) || this.#takesOverflow)) part.setDoubles(k, value, value);
    else if (value instanceof Interval && (Number.isFinite(value.hi - value.lo) || this.#takesOverflow))
      part.setDoubles(k, value.lo, value.hi);
    else return false;
    return true;
  }

  finish(): Grid {
    const parts = [this.#re.finish(), ...(this.#im ? [this.#im.finish()] : [])];
    const [re, im] = parts.every((part) => part.kind === 'doubles') ? parts : parts.map(asRationals);
    return { rows: this.rows, cols: this.cols, store: im ? pair(re, im) : re };
  }
}
