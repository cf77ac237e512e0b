import { InputError } from '../errors.js';
import { transposeDoubles } from '../kernel/product.js';
import { comparedBy, textOnly } from '../scalar/coercion.js';
import type { EntryLike } from '../scalar/entry.js';
import { checkSize, withinLimit } from '../scalar/limits.js';
import type { Grid } from './builder.js';
import { containsAll } from './compare.js';
import type { DefaultScalar } from './entry-types.js';
import { isPlain, plainBlock, plainJoined, plainSelected } from './float-layout.js';
import { cellsOf, readCells, type MatrixLike } from './input.js';
import { storedModeOf, type MatrixJson } from './json.js';
import { backendOf, formatOf, type Mode, type Operation } from './mode.js';
import type { RealOf } from './modes/complex.js';
import { modeFor, naturalMode, realModeOf } from './modes/family.js';
import { interval } from './modes/interval.js';
import { readInMode } from './modes/own-values.js';
import { normOf, type NormKind } from './norms.js';
import type { Given } from './roles.js';
import { concat, doubles, gather, isPointStore, type Store } from './store.js';
import { entryText, inOneWord, tableLines, type EntryText, type Style } from './text.js';

export * from './roles.js';

/** Rows and columns that a console shows. */
const MOST_INSPECTED = 12;

/** The key under which data that has been read already, as from a file, carries its numbers. */
export const CARRIED = Symbol('carried');

export function range(from: number, to: number): Int32Array {
  const indices = new Int32Array(Math.max(0, to - from));
  for (let k = 0; k < indices.length; k++) indices[k] = from + k;
  return indices;
}

export function checkIndex(index: number, length: number, what: string): void {
  if (!Number.isInteger(index) || index < 0 || index >= length) {
    throw new InputError(`expected a ${what} index from 0 to ${length - 1}, but found ${index}`);
  }
}

/** Equal numbers have equal text, however they are stored. The text of a user's own values need not tell them apart. */
const showEntries = /* @__PURE__ */ comparedBy('entries', (matrix: Matrix<unknown>) =>
  backendOf(matrix.mode).format ? matrix.texts('full') : matrix.toArray(),
);

/** An immutable matrix whose entries are in one mode. Indices count from 0. */
export class Matrix<T> {
  readonly rows: number;
  readonly cols: number;
  readonly mode: Mode<T>;
  /** What else there is to know about an answer, such as the branch of a logarithm. Most have none. */
  declare readonly note?: string;
  readonly #store: Store;

  private constructor(mode: Mode<T>, rows: number, cols: number, store: Store, note?: string) {
    if (note) this.note = note;
    this.rows = rows;
    this.cols = cols;
    this.mode = mode;
    this.#store = store;
    showEntries(this);
    Object.freeze(this);
  }

  /** @internal The store must be in the mode already. */
  static wrap<T>(mode: Mode<T>, rows: number, cols: number, store: Store): Matrix<T> {
    return new Matrix(mode, rows, cols, store);
  }

  /** @internal Rounds numbers into the mode. */
  static rounded<T>(mode: Mode<T>, { rows, cols, store }: Grid): Matrix<T> {
    return new Matrix(
      mode,
      rows,
      cols,
      withinLimit(() => backendOf(mode).convert(store)),
    );
  }

  /** @internal The matrix that the input is, or that it carries without a mode of its own. */
  static held(input: unknown): Given | undefined {
    return input instanceof Matrix ? input : (input as { [CARRIED]?: Given } | undefined)?.[CARRIED];
  }

  /** @internal The data exactly as given, in whichever mode holds it. */
  static given(input: unknown): Given {
    const held = Matrix.held(input);
    if (held) return held;
    return Matrix.natural(readCells(cellsOf(input)));
  }

  /** @internal In the cheapest mode that holds these numbers as they are. */
  static natural(grid: Grid): Given {
    return Matrix.rounded(naturalMode(grid.store), grid);
  }

  /**
   * The data rounded into a mode: outward in an interval mode, to nearest otherwise. The default is `interval`, made
   * complex if the data is; the result of `toJSON` gets its own mode back. A point mode refuses intervals; `to` takes
   * their midpoints.
   */
  static from<T>(input: Matrix<T> | MatrixJson<T>): Matrix<T>;
  static from<const A extends MatrixLike>(input: A): Matrix<DefaultScalar<A>>;
  static from<T>(input: MatrixLike<NoInfer<T>>, mode: Mode<T>): Matrix<T>;
  static from(input: MatrixLike<unknown>, mode?: Mode<unknown>): Matrix<unknown> {
    if (input instanceof Matrix && (mode === undefined || mode === input.mode)) return input;
    if (mode !== undefined && !backendOf(mode).format && !(input instanceof Matrix)) {
      const cells = cellsOf(input);
      return new Matrix(mode, cells.rows, cells.cols, readInMode(cells, mode));
    }
    const stored = mode ? undefined : storedModeOf(input);
    if (stored && !stored.format)
      throw new InputError(`this matrix was in the mode ${stored.name}; give that mode as the second argument`);
    const data = Matrix.given(input);
    mode ??= modeFor(stored?.format ?? formatOf(interval), stored?.isComplex || data.store.kind === 'pair');
    if (!backendOf(mode).format?.encloses && !isPointStore(data.store)) {
      throw new InputError(`the data has intervals, which ${mode.name} cannot hold; use an interval mode`);
    }
    return data.to(mode);
  }

  static zeros<T>(rows: number, cols: number, mode: Mode<T>): Matrix<T> {
    return Matrix.#withOnes(mode, rows, cols, 0);
  }

  static identity<T>(order: number, mode: Mode<T>): Matrix<T> {
    return Matrix.#withOnes(mode, order, order, order);
  }

  /** Zeros, but for so many ones down the diagonal. */
  static #withOnes<T>(mode: Mode<T>, rows: number, cols: number, ones: number): Matrix<T> {
    checkSize(rows, cols);
    const both = backendOf(mode).convert(doubles(Float64Array.of(0, 1)));
    const bits = isPlain(both) ? new Float64Array(rows * cols) : new Int32Array(rows * cols);
    for (let k = 0; k < ones; k++) bits[k * (cols + 1)] = 1;
    return new Matrix(mode, rows, cols, bits instanceof Float64Array ? doubles(bits) : gather(both, bits));
  }

  /** Joins rows of blocks into one matrix, in the mode of the first. */
  static blocks<T>(blocks: readonly (readonly Matrix<T>[])[]): Matrix<T> {
    const first: Matrix<T> | undefined = blocks[0]?.[0];
    if (!(first instanceof Matrix)) throw new InputError('expected rows of blocks, starting with a Matrix');
    const parts = blocks.map((line) => line.map((block) => Matrix.from(block, first.mode)));
    const widthOf = (line: Matrix<T>[]): number => line.reduce((total, block) => total + block.cols, 0);
    const cols = widthOf(parts[0]);
    if (
      !parts.every((line) => line.length && widthOf(line) === cols && line.every(({ rows }) => rows === line[0].rows))
    ) {
      throw new InputError('the blocks of a row must have one height, and the rows one width', 'SHAPE');
    }
    const rows = parts.reduce((total, line) => total + line[0].rows, 0);
    checkSize(rows, cols);
    if (parts.every((line) => line.every(({ store }) => isPlain(store))))
      return new Matrix(first.mode, rows, cols, plainJoined(parts, rows, cols));
    const index = new Int32Array(rows * cols);
    let [source, top] = [0, 0];
    for (const line of parts) {
      let left = 0;
      for (const block of line) {
        for (let i = top; i < top + block.rows; i++) {
          for (let j = left; j < left + block.cols; j++) index[i * cols + j] = source++;
        }
        left += block.cols;
      }
      top += line[0].rows;
    }
    return new Matrix(first.mode, rows, cols, gather(concat(parts.flat().map((block) => block.store)), index));
  }

  /** @internal */
  get store(): Store {
    return this.#store;
  }

  /** @internal Other entries, in this mode and shape. */
  withStore(store: Store): Matrix<T> {
    return new Matrix(this.mode, this.rows, this.cols, store);
  }

  /** @internal */
  withNote(note: string | undefined): this {
    return new Matrix(this.mode, this.rows, this.cols, this.#store, note) as this;
  }

  get(row: number, col: number): T {
    checkIndex(row, this.rows, 'row');
    checkIndex(col, this.cols, 'column');
    return backendOf(this.mode).read(this.#store, row * this.cols + col);
  }

  /** Rounded into another mode: outward into an interval mode; a point mode takes the nearest to each midpoint. */
  to<U>(mode: Mode<U>): Matrix<U> {
    return (mode as unknown) === this.mode ? (this as unknown as Matrix<U>) : Matrix.rounded(mode, this);
  }

  #table<V>(at: (k: number) => V): V[][] {
    const { rows, cols } = this;
    return Array.from({ length: rows }, (_, row) => Array.from({ length: cols }, (_, col) => at(row * cols + col)));
  }

  toArray(): T[][] {
    const { read } = backendOf(this.mode);
    return this.#table((k) => read(this.#store, k));
  }

  /** @internal */
  texts(style: Style): EntryText[][] {
    return this.#table((k) => entryText(this.mode, this.#store, k, style));
  }

  /** `Matrix.from` makes the same matrix of it again, in the same mode. */
  toJSON(): MatrixJson<T> {
    return { verimat: 1, mode: this.mode.name, rows: this.rows, cols: this.cols, entries: this.texts('json') };
  }

  /** @internal */
  textAt(row: number, col: number, style: Style): string {
    return inOneWord(entryText(this.mode, this.#store, row * this.cols + col, style), style);
  }

  #lines(most: number): string[] {
    return tableLines(this.rows, this.cols, (row, col) => this.textAt(row, col, 'proved'), most);
  }

  /** A table of the proved digits. In `1.25?` every member rounds to the digits shown. */
  toString(): string {
    return this.#lines(Infinity).join('\n');
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    return textOnly(this, hint, 'a matrix', 'get(row, col) gives an entry');
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const { rows, cols, mode, note = [] } = this;
    return [`Matrix ${rows}×${cols} ${mode.name}`, ...this.#lines(MOST_INSPECTED)].concat(note).join('\n  ');
  }

  #checkShape(other: Matrix<unknown>, verb: string, fits: boolean): void {
    if (fits) return;
    throw new InputError(
      `cannot ${verb} a ${this.rows}×${this.cols} matrix and a ${other.rows}×${other.cols} one; check their shapes, or transpose one`,
      'SHAPE',
    );
  }

  /** @internal A single row, column or entry of `other` is repeated to fit. */
  entrywise(operation: Operation, other: Matrix<T>): Matrix<T> {
    const repeated = (own: number, wanted: number): Int32Array =>
      own === wanted ? range(0, own) : new Int32Array(wanted);
    const fits = other.rows === this.rows && other.cols === this.cols;
    const { store } = fits ? other : other.select(repeated(other.rows, this.rows), repeated(other.cols, this.cols));
    return this.withStore(withinLimit(() => backendOf(this.mode).entrywise(operation, this.#store, store)));
  }

  #sum(operation: 'add' | 'sub', input: MatrixLike<T>): Matrix<T> {
    const other = Matrix.from(input, this.mode);
    this.#checkShape(
      other,
      operation === 'add' ? 'add' : 'subtract',
      other.rows === this.rows && other.cols === this.cols,
    );
    return this.entrywise(operation, other);
  }

  /** In `add`, `sub` and `mul` the other matrix is first rounded into this one's mode. */
  add(other: MatrixLike<T>): Matrix<T> {
    return this.#sum('add', other);
  }

  sub(other: MatrixLike<T>): Matrix<T> {
    return this.#sum('sub', other);
  }

  mul(input: MatrixLike<T>): Matrix<T> {
    const other = Matrix.from(input, this.mode);
    this.#checkShape(other, 'multiply', other.rows === this.cols);
    checkSize(this.rows, other.cols);
    const shape = { rows: this.rows, inner: this.cols, cols: other.cols };
    return new Matrix(
      this.mode,
      this.rows,
      other.cols,
      withinLimit(() => backendOf(this.mode).product(this.#store, other.store, shape)),
    );
  }

  /** Every entry times one number. */
  scale(factor: T | EntryLike): Matrix<T> {
    return this.entrywise('mul', Matrix.from([[factor]], this.mode));
  }

  neg(): Matrix<T> {
    return Matrix.zeros(this.rows, this.cols, this.mode).sub(this);
  }

  #rearranged(rows: ArrayLike<number>, rowStep: number, cols: ArrayLike<number>, colStep: number): Matrix<T> {
    checkSize(rows.length, cols.length);
    if (isPlain(this.#store))
      return new Matrix(this.mode, rows.length, cols.length, plainSelected(this.#store, rows, rowStep, cols, colStep));
    const index = new Int32Array(rows.length * cols.length);
    for (let i = 0, k = 0; i < rows.length; i++) {
      for (let j = 0; j < cols.length; j++) index[k++] = rows[i] * rowStep + cols[j] * colStep;
    }
    return new Matrix(this.mode, rows.length, cols.length, gather(this.#store, index));
  }

  transpose(): Matrix<T> {
    const { mode, rows, cols, store } = this;
    if (isPlain(store)) return new Matrix(mode, cols, rows, doubles(transposeDoubles(store.lo, rows, cols)));
    return this.#rearranged(range(0, this.cols), 1, range(0, this.rows), this.cols);
  }

  /** The conjugate transpose. */
  adjoint(): Matrix<T> {
    return this.withStore(backendOf(this.mode).conjugate(this.#store)).transpose();
  }

  /** The entries where the listed rows and columns cross, in the order listed. */
  select(rows: ArrayLike<number>, cols: ArrayLike<number> = range(0, this.cols)): Matrix<T> {
    for (let i = 0; i < rows.length; i++) checkIndex(rows[i], this.rows, 'row');
    for (let j = 0; j < cols.length; j++) checkIndex(cols[j], this.cols, 'column');
    return this.#rearranged(rows, this.cols, cols, 1);
  }

  /** Rows and columns from each start up to, not including, each end. */
  slice(rowStart: number, rowEnd: number, colStart: number = 0, colEnd: number = this.cols): Matrix<T> {
    checkIndex(rowEnd, this.rows + 1, 'row end');
    checkIndex(rowStart, rowEnd + 1, 'row start');
    checkIndex(colEnd, this.cols + 1, 'column end');
    checkIndex(colStart, colEnd + 1, 'column start');
    const [rows, cols] = [rowEnd - rowStart, colEnd - colStart];
    if (!isPlain(this.#store)) return this.#rearranged(range(rowStart, rowEnd), this.cols, range(colStart, colEnd), 1);
    return new Matrix(
      this.mode,
      rows,
      cols,
      plainBlock(this.#store, rowStart * this.cols + colStart, this.cols, rows, cols),
    );
  }

  row(index: number): Matrix<T> {
    return this.select([index]);
  }

  column(index: number): Matrix<T> {
    return this.select(range(0, this.rows), [index]);
  }

  /** The diagonal, as a column. */
  diagonal(): Matrix<T> {
    return this.#rearranged(range(0, Math.min(this.rows, this.cols)), this.cols + 1, [0], 0);
  }

  trace(): T {
    const diagonal = this.diagonal();
    return Matrix.from([new Array<number>(diagonal.rows).fill(1)], this.mode)
      .mul(diagonal)
      .get(0, 0);
  }

  /** The largest column sum (1), row sum (Infinity) or entry ('max'), or the Frobenius norm ('fro', the default). */
  norm(kind: NormKind = 'fro'): RealOf<T> {
    return backendOf(realModeOf(this.mode)).read(
      withinLimit(() => normOf(this, kind)),
      0,
    ) as RealOf<T>;
  }

  /** Whether each entry of the data, exactly as given, lies in this matrix's entry. Between points, that is equality. */
  contains(data: MatrixLike): boolean {
    const other = Matrix.given(data);
    return other.rows === this.rows && other.cols === this.cols && containsAll(this.#store, other.store);
  }
}
