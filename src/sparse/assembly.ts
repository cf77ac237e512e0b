/**
 * The multifrontal method's sums. A front is a dense matrix on a few unknowns. It gathers entries of A − shift·I and
 * what its children left over, and leaves an update for its parent. See docs/proofs/sparse.md.
 */
import { within, type View } from '../kernel/engine.js';
import type { Block, Workspace } from '../kernel/workspace.js';
import { transposed, type Compressed } from './compressed.js';

/** The unknowns that the rows and the columns of a block stand for. They are one list if the matrix is symmetric. */
export interface Labels {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

interface Update extends Labels {
  /** Of its values on the stack. */
  readonly start: number;
}

/** Products work on bands of rows, and so on up to this many entries to the left of the diagonal. */
const WIDEST_BAND = 128;

/** Of a symmetric matrix, only the upper triangle of each front and update is used. */
export class Assembly {
  readonly #a: Compressed;
  readonly #turned?: Compressed;
  readonly #shift: number;
  /** Entry (i, j) goes to the front that owns whichever of i and j has the lower rank. */
  readonly #ranks: Int32Array;
  readonly #rowPlaces: Int32Array;
  readonly #colPlaces: Int32Array;
  readonly #places: Int32Array;
  readonly #updates: Update[] = [];
  #stack = new Float64Array(1024);
  #top = 0;

  constructor(a: Compressed, shift: number, ranks: Int32Array, isSymmetric: boolean) {
    [this.#a, this.#turned, this.#shift, this.#ranks] = [a, isSymmetric ? undefined : transposed(a), shift, ranks];
    [this.#rowPlaces, this.#colPlaces, this.#places] = [0, 1, 2].map(() => new Int32Array(a.rows));
  }

  /** A, and its transpose unless that is the same. */
  get halves(): Compressed[] {
    return this.#turned ? [this.#a, this.#turned] : [this.#a];
  }

  /** The last `count` updates. */
  children(count: number): readonly Update[] {
    return this.#updates.slice(this.#updates.length - count);
  }

  #addEntries(heap: Float64Array, { offset, stride }: View, own: number): void {
    const { starts, columns, values } = this.#a;
    const turned = this.#turned;
    const rank = this.#ranks[own];
    const row = this.#rowPlaces[own];
    const col = this.#colPlaces[own];
    heap[offset + row * stride + col] -= this.#shift;
    for (let k = starts[own]; k < starts[own + 1]; k++) {
      if (this.#ranks[columns[k]] >= rank) heap[offset + row * stride + this.#colPlaces[columns[k]]] += values[k];
    }
    if (!turned) return;
    for (let k = turned.starts[own]; k < turned.starts[own + 1]; k++) {
      const other = turned.columns[k];
      if (this.#ranks[other] > rank) heap[offset + this.#rowPlaces[other] * stride + col] += turned.values[k];
    }
  }

  #addUpdate(heap: Float64Array, { offset, stride }: View, { rows, cols, start }: Update): void {
    const stack = this.#stack;
    const places = this.#places;
    const { length } = cols;
    const isFull = this.#turned !== undefined;
    let ascendsFrom = 0;
    for (let j = 0; j < length; j++) {
      places[j] = this.#colPlaces[cols[j]];
      if (!isFull && j > 0 && places[j] < places[j - 1]) ascendsFrom = j;
    }
    for (let i = 0, from = start; i < length; i++) {
      const row = this.#rowPlaces[rows[i]];
      const line = offset + row * stride;
      if (i >= ascendsFrom) for (let j = isFull ? 0 : i; j < length; j++) heap[line + places[j]] += stack[from++];
      else
        for (let j = i; j < length; j++)
          heap[places[j] < row ? offset + places[j] * stride + row : line + places[j]] += stack[from++];
    }
  }

  /**
   * The front with the entries of the `own` unknowns, and the last `childCount` updates. The labels must hold all that
   * these touch, and have each own unknown before those of a higher rank.
   */
  assemble(space: Workspace, { rows, cols }: Labels, own: Int32Array, childCount: number): Block {
    const { heap } = space;
    const { length } = rows;
    const front = space.allocate(length, length);
    for (let i = 0, line = front.offset; i < length; i++, line += length)
      for (let j = this.#turned ? 0 : Math.max(0, i - WIDEST_BAND); j < length; j++) heap[line + j] = 0;
    for (let k = 0; k < rows.length; k++) this.#rowPlaces[rows[k]] = this.#colPlaces[cols[k]] = k;
    for (let k = 0; k < own.length; k++) this.#addEntries(space.heap, front, own[k]);
    for (let k = this.#updates.length - childCount; k < this.#updates.length; k++)
      this.#addUpdate(space.heap, front, this.#updates[k]);
    return front;
  }

  /** Puts the front without its first `pivots` rows and columns in place of its children. */
  leaveUpdate(heap: Float64Array, front: Block, { rows, cols }: Labels, pivots: number, childCount: number): void {
    const start = childCount > 0 ? this.#updates[this.#updates.length - childCount].start : this.#top;
    const length = rows.length - pivots;
    const isFull = this.#turned !== undefined;
    this.#top = start + (isFull ? length * length : (length * (length + 1)) >> 1);
    if (this.#top > this.#stack.length) {
      const longer = new Float64Array(Math.ceil(1.5 * this.#top));
      longer.set(this.#stack.subarray(0, start));
      this.#stack = longer;
    }
    const stack = this.#stack;
    for (let i = 0, to = start; i < length; i++) {
      const line = front.offset + (pivots + i) * front.stride + pivots;
      for (let j = isFull ? 0 : i; j < length; j++) stack[to++] = heap[line + j];
    }
    this.#updates.length -= childCount;
    const left = rows.subarray(pivots);
    this.#updates.push({ rows: left, cols: rows === cols ? left : cols.subarray(pivots), start });
  }
}

/** The upper triangle of rows `from` up to `to` of C, less A·B. A few entries below the diagonal are spoilt. */
export function subtractAbove(
  space: Workspace,
  c: Block,
  from: number,
  to: number,
  a: View,
  b: View,
  inner: number,
): void {
  const band = c.cols - from > 512 ? WIDEST_BAND : 24;
  for (let top = from; top < to; top += band) {
    const shape = { rows: Math.min(band, to - top), inner, cols: c.cols - top };
    space.multiply(within(c, top, top), -1, within(a, top, 0), within(b, 0, top), shape);
  }
}
