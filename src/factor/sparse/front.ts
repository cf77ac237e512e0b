/**
 * Elimination inside one dense front. The rows of U come to lie above the diagonal, without their ones, and the columns
 * of L·D below it. A pivot's row is brought up to date when it is looked at, and the rest by one product for each panel.
 */
import { within } from '../../kernel/engine.js';
import type { Block, Workspace } from '../../kernel/workspace.js';
import { subtractAbove, type Labels } from '../../sparse/assembly.js';

const PANEL = 24;
/** So many pivots may always wait, and half as many more as the front has other rows. */
const FEW_WAITING = 16;
/**
 * A pivot must be at least the first share of each entry in its row, or else it waits for the parent front.
 * The later shares serve where so many would wait that the fill would cost more than the accuracy.
 */
const THRESHOLDS = [0.1, 1e-3, 1e-5, 1e-7];

/** What all fronts of one factorization share. */
export interface Pivots {
  readonly isSymmetric: boolean;
  /** The pivots are taken in order, and must be positive. */
  readonly isDefinite: boolean;
  /** It stands in for the pivot of a row of zeros. */
  readonly tiny: number;
  /** D, pivot by pivot. A 2×2 block has its other entry in `beside`, at the first of its two places. */
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
  /** Room for two rows. */
  readonly first: Float64Array;
  readonly second: Float64Array;
}

function exchange(values: Float64Array | Int32Array, a: number, b: number, count: number = 1, step: number = 1): void {
  for (let k = 0; k < count; k++, a += step, b += step) {
    const kept = values[a];
    values[a] = values[b];
    values[b] = kept;
  }
}

/** The place of the largest modulus from `from` up to `to`, but for two places; −1 if all are zero. */
function largestAt(row: Float64Array, from: number, to: number, skipped: number = -1, also: number = -1): number {
  let best = -1;
  let largest = 0;
  for (let j = from; j < to; j++) {
    if (Math.abs(row[j]) > largest && j !== skipped && j !== also) largest = Math.abs(row[(best = j)]);
  }
  return best;
}

const sizeAt = (row: Float64Array, at: number): number => (at < 0 ? 0 : Math.abs(row[at]));

export class Front {
  /** The pivots that have been taken. */
  count = 0;
  hasZeroRow = false;
  /** The first pivot that the candidates have not had subtracted. */
  #panel = 0;
  #threshold = THRESHOLDS[0];
  readonly #space: Workspace;
  readonly #block: Block;
  readonly #labels: Labels;
  /** Only the first so many rows and columns are complete, and can be pivots. */
  readonly #candidates: number;
  readonly #pivots: Pivots;
  /** The pivots of earlier fronts. */
  readonly #before: number;

  constructor(space: Workspace, block: Block, labels: Labels, candidates: number, pivots: Pivots, before: number) {
    this.#space = space;
    this.#block = block;
    this.#labels = labels;
    this.#candidates = candidates;
    this.#pivots = pivots;
    this.#before = before;
  }

  #readRow(row: number, into: Float64Array): void {
    const { heap } = this.#space;
    const { offset, stride: m } = this.#block;
    const { count } = this;
    const line = offset + row * m;
    const mirrored = this.#pivots.isSymmetric ? row : count;
    for (let j = count; j < mirrored; j++) into[j] = heap[offset + j * m + row];
    for (let j = mirrored; j < m; j++) into[j] = heap[line + j];
    let p = this.#panel;
    for (; p + 4 <= count; p += 4) {
      const w0 = heap[line + p],
        w1 = heap[line + p + 1],
        w2 = heap[line + p + 2],
        w3 = heap[line + p + 3];
      for (let j = count, at = offset + p * m + count; j < m; j++, at++)
        into[j] -= w0 * heap[at] + w1 * heap[at + m] + w2 * heap[at + 2 * m] + w3 * heap[at + 3 * m];
    }
    for (; p < count; p++) {
      const factor = heap[line + p];
      for (let j = count, at = offset + p * m; j < m; j++) into[j] -= factor * heap[at + j];
    }
  }

  /** Brings the new pivot's column up to date, in a matrix that is not symmetric. */
  #finishColumn(): void {
    const { heap } = this.#space;
    const { offset, stride: m } = this.#block;
    const { count } = this;
    const above = this.#pivots.second;
    for (let p = this.#panel; p < count; p++) above[p] = heap[offset + p * m + count];
    for (let line = offset + (count + 1) * m; line < offset + m * m; line += m) {
      let sum = 0;
      for (let p = this.#panel; p < count; p++) sum += heap[line + p] * above[p];
      heap[line + count] -= sum;
    }
  }

  /** Moves a row and a column to the earlier place `to`. In a symmetric matrix they have one number. */
  #move(row: number, col: number, to: number): void {
    if (row === to && col === to) return;
    const { heap } = this.#space;
    const { offset, stride: m } = this.#block;
    const { isSymmetric, first, second } = this.#pivots;
    const { count } = this;
    exchange(heap, offset + row * m, offset + to * m, isSymmetric ? count : m);
    exchange(heap, offset + col, offset + to, isSymmetric ? to : m, m);
    exchange(this.#labels.rows, row, to);
    exchange(first, col, to);
    exchange(second, col, to);
    if (!isSymmetric) return exchange(this.#labels.cols, col, to);
    exchange(heap, offset + row * (m + 1), offset + to * (m + 1));
    for (let j = to + 1; j < row; j++) exchange(heap, offset + to * m + j, offset + j * m + row);
    exchange(heap, offset + to * m + row + 1, offset + row * m + row + 1, m - row - 1);
  }

  #takeOne(row: number, col: number): true {
    const { heap } = this.#space;
    const { offset, stride: m } = this.#block;
    const { isSymmetric, first, diagonal, beside } = this.#pivots;
    const { count } = this;
    this.#move(row, col, count);
    const pivot = (diagonal[this.#before + count] = first[count]);
    beside[this.#before + count] = 0;
    for (let j = count + 1, line = offset + count * m; j < m; j++) heap[line + j] = first[j] / pivot;
    if (isSymmetric) for (let j = count + 1; j < m; j++) heap[offset + j * m + count] = first[j];
    else this.#finishColumn();
    this.count++;
    return true;
  }

  /** Duff and Reid's test of a 2×2 pivot, whose first row has been read. */
  #tryPair(own: number, other: number): boolean {
    const { heap } = this.#space;
    const { offset, stride: m } = this.#block;
    const { first, second, diagonal, beside } = this.#pivots;
    const { count } = this;
    this.#readRow(other, second);
    const a = first[own];
    const b = first[other];
    const c = second[other];
    const det = a * c - b * b;
    const x = sizeAt(first, largestAt(first, count, m, own, other));
    const y = sizeAt(second, largestAt(second, count, m, own, other));
    const reach = Math.max(Math.abs(c) * x + Math.abs(b) * y, Math.abs(b) * x + Math.abs(a) * y);
    if (!(Math.abs(det) > this.#threshold * Math.max(reach, b * b))) return false;
    this.#move(own, own, count);
    const moved = other === count ? own : other;
    this.#move(moved, moved, count + 1);
    const at = this.#before + count;
    [diagonal[at], diagonal[at + 1], beside[at], beside[at + 1]] = [a, c, b, 0];
    heap[offset + count * (m + 1) + 1] = 0;
    for (let j = count + 2; j < m; j++) {
      heap[offset + count * m + j] = (c * first[j] - b * second[j]) / det;
      heap[offset + (count + 1) * m + j] = (a * second[j] - b * first[j]) / det;
      heap[offset + j * m + count] = first[j];
      heap[offset + j * m + count + 1] = second[j];
    }
    this.count += 2;
    return true;
  }

  #tryRow(row: number): boolean {
    const { first, isSymmetric, isDefinite, tiny } = this.#pivots;
    this.#readRow(row, first);
    if (isDefinite) return first[row] > 0 && this.#takeOne(row, row);
    const largest = sizeAt(first, largestAt(first, this.count, this.#block.cols));
    if (largest === 0) [first[row], this.hasZeroRow] = [tiny, true];
    if (Math.abs(first[row]) >= this.#threshold * largest) return this.#takeOne(row, row);
    const best = largestAt(first, this.count, this.#candidates, row);
    if (best < 0) return false;
    return isSymmetric
      ? this.#tryPair(row, best)
      : Math.abs(first[best]) >= this.#threshold * largest && this.#takeOne(row, best);
  }

  /** Subtracts the pivots from `first` on, in these rows and from this column up to `right`. */
  #subtract(first: number, top: number, bottom: number, left: number, right: number): void {
    const block = this.#block;
    const inner = this.count - first;
    if (this.#pivots.isSymmetric)
      return subtractAbove(this.#space, block, top, bottom, within(block, 0, first), within(block, first, 0), inner);
    const shape = { rows: bottom - top, inner, cols: right - left };
    this.#space.multiply(within(block, top, left), -1, within(block, top, first), within(block, first, left), shape);
  }

  #finishPanel(): void {
    const { rows: m } = this.#block;
    if (this.count < this.#candidates) {
      this.#subtract(this.#panel, this.count, this.#candidates, this.count, m);
      if (!this.#pivots.isSymmetric) this.#subtract(this.#panel, this.#candidates, m, this.count, this.#candidates);
    }
    this.#panel = this.count;
  }

  /** Takes pivots until no candidate will do. What is left of the front is then its Schur complement. */
  eliminate(): void {
    const { rows: m } = this.#block;
    for (const threshold of THRESHOLDS) {
      this.#threshold = threshold;
      for (let row = 0, failures = 0; failures < this.#candidates - this.count; row++) {
        if (row < this.count || row >= this.#candidates) row = this.count;
        failures = this.#tryRow(row) ? 0 : failures + 1;
        if (failures > 0 && this.#pivots.isDefinite) return;
        if (this.count - this.#panel >= PANEL) this.#finishPanel();
      }
      if (this.#candidates - this.count <= FEW_WAITING + (m - this.#candidates) / 2) break;
    }
    this.#finishPanel();
    this.#subtract(0, this.#candidates, m, this.#candidates, m);
  }
}
