/** Sums of digits inside a workspace, from which the planes of a long result are taken, lowest first. */
import { trimmed, type Digits } from './digits.js';
import { ENTRY_WORK, type Block, type Workspace } from './workspace.js';

/** It takes room for two matrices. */
export class DigitSums {
  /** Each must be at most 2^53 − 2^21 in size when a plane is taken. They start as zeros. */
  readonly sums: Block;
  readonly #space: Workspace;
  readonly #words: Block;
  readonly #planes: Int32Array[] = [];

  constructor(space: Workspace, rows: number, cols: number) {
    this.#space = space;
    this.sums = space.zeros(rows, cols);
    this.#words = space.allocate(rows, cols);
  }

  get #count(): number {
    return this.sums.rows * this.sums.cols;
  }

  /** Adds the doubles from this place on. */
  add(offset: number): void {
    this.#space.each('addMultiples', this.#count, ENTRY_WORK, 1, this.sums.offset, 1, offset, this.sums.offset);
  }

  /** Takes the lowest digit off each sum, and leaves the carry there. A fraction is cut off. */
  takePlane(): void {
    this.#space.each('carryDigits', this.#count, ENTRY_WORK, this.sums.offset, 2 * this.#words.offset);
    this.#planes.push(this.#space.words(this.#words, this.#count).slice());
  }

  /** With what is left in the sums. */
  finish(): Digits {
    while (!this.#space.isZero(this.sums)) this.takePlane();
    return trimmed(this.#count, this.#planes);
  }
}
