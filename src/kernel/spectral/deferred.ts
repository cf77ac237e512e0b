/** A matrix under changes of rank one, which are gathered and then made as one product (Dongarra, Hammarling and Sorensen). */
import { within } from '../engine.js';
import { transposed } from '../lu.js';
import { ENTRY_WORK, type Block, type Workspace } from '../workspace.js';
import { VECTORS } from './vector-set.js';

/** Changes in one product. */
const MOST_GATHERED = 32;

/** It stands for A − Σ pₖ·qₖᵀ. Vectors are places in the heap, and have an entry for every row or column. */
export class Deferred {
  readonly #space: Workspace;
  readonly #a: Block;
  /** A row for each pₖ, and for each qₖ. */
  readonly #p: Block;
  readonly #q: Block;
  readonly #weights: number;
  #count = 0;
  /** The rows and columns before these are no longer kept up to date. */
  top = 0;
  left = 0;

  static roomFor(rows: number, cols: number): number {
    return MOST_GATHERED * (2 * rows + cols + 1);
  }

  constructor(space: Workspace, a: Block) {
    this.#space = space;
    this.#a = a;
    this.#p = space.allocate(MOST_GATHERED, a.rows);
    this.#q = space.allocate(MOST_GATHERED, a.cols);
    this.#weights = space.allocate(1, MOST_GATHERED).offset;
  }

  /** From entry `first` on, takes from y the rows of `side`, each times a weight. */
  #subtractRows({ offset, cols }: Block, first: number, weights: number, step: number, y: number): void {
    this.#space.routines(VECTORS).addRows(first, cols, offset, cols, this.#count, -1, weights, step, y);
  }

  /** Sets the weights to the products of x and the rows of `side`, from entry `first` on. */
  #weigh({ offset, cols }: Block, first: number, x: number): void {
    this.#space.core.dotRows(0, this.#count, offset + first, cols, cols - first, x + first, this.#weights);
  }

  readColumn(col: number, into: number): void {
    const [{ heap }, { offset, rows, cols }] = [this.#space, this.#a];
    for (let i = this.top; i < rows; i++) heap[into + i] = heap[offset + i * cols + col];
    this.#subtractRows(this.#p, this.top, this.#q.offset + col, cols, into);
  }

  readRow(row: number, into: number): void {
    const { offset, rows, cols } = this.#a;
    this.#space.heap.copyWithin(into + this.left, offset + row * cols + this.left, offset + (row + 1) * cols);
    this.#subtractRows(this.#q, this.left, this.#p.offset + row, rows, into);
  }

  /** y ← A·x, for an x that is zero before `left`. */
  times(x: number, y: number): void {
    const [{ top, left }, { rows, cols }] = [this, this.#a];
    const { offset } = within(this.#a, top, left);
    this.#space.each('dotRows', rows - top, ENTRY_WORK * (cols - left), offset, cols, cols - left, x + left, y + top);
    this.#weigh(this.#q, left, x);
    this.#subtractRows(this.#p, top, this.#weights, 1, y);
  }

  /** y ← Aᵀ·x, for an x that is zero before `first`. */
  transposeTimes(x: number, first: number, y: number): void {
    const [{ left }, { rows, cols }] = [this, this.#a];
    const { offset } = within(this.#a, first, left);
    this.#space.heap.fill(0, y, y + cols);
    this.#space.routines(VECTORS).addRows(0, cols - left, offset, cols, rows - first, 1, x + first, 1, y + left);
    this.#weigh(this.#p, first, x);
    this.#subtractRows(this.#q, left, this.#weights, 1, y);
  }

  /** A ← A − p·qᵀ. */
  subtract(p: number, q: number): void {
    const [space, { top, left }, { rows, cols }] = [this.#space, this, this.#a];
    space.heap.copyWithin(within(this.#p, this.#count, 0).offset, p, p + rows);
    space.heap.copyWithin(within(this.#q, this.#count, 0).offset, q, q + cols);
    if (++this.#count < MOST_GATHERED) return;
    space.briefly(() => {
      const shape = { rows: rows - top, inner: MOST_GATHERED, cols: cols - left };
      const columns = transposed(space, this.#p);
      space.multiply(within(this.#a, top, left), -1, within(columns, top, 0), within(this.#q, 0, left), shape);
    });
    this.#count = 0;
  }
}
