/** Duff and Reid's multifrontal method: Cholesky without roots, LDLᵀ with 2×2 pivots, and LU, on the product kernel. */
import { largestDouble } from '../../kernel/product.js';
import { progressOf } from '../../kernel/watch.js';
import { withWorkspace, type Block } from '../../kernel/workspace.js';
import { inverseOrder } from '../../matrix/masks.js';
import { Assembly, type Labels } from '../../sparse/assembly.js';
import { isSymmetric, type Compressed } from '../../sparse/compressed.js';
import type { Factoring } from '../../sparse/operator.js';
import { analysed, fitsLimits, tooMuchFill, type Analysis } from './analysis.js';
import { areComplete, solverOf, type Factors, type Supernode } from './factors.js';
import { Front, type Pivots } from './front.js';

export interface Way {
  readonly isSymmetric: boolean;
  /** No pivots are exchanged, and the work stops at the first that is not positive. */
  readonly isDefinite?: boolean;
  /** A − shift·I is factored. */
  readonly shift?: number;
  /** For the progress listener. */
  readonly stage?: string;
}

/** On fronts of the usual sizes, the kernel multiplies about this many times as fast as a plain loop. */
const KERNEL_GAIN = 3;

/** Most fronts are small, and a buffer for each would cost more than its elimination. */
function arena<T extends Float64Array | Int32Array>(make: (length: number) => T): (length: number) => T {
  let [buffer, used] = [make(0), 0];
  return (length) => {
    if (length > 1024) return make(length);
    if (used + length > buffer.length) [buffer, used] = [make(Math.min(65536, 1024 + 2 * buffer.length)), 0];
    return buffer.subarray(used, (used += length)) as T;
  };
}

class Factorization {
  readonly supernodes: Supernode[] = [];
  readonly pivots: Pivots;
  count = 0;
  fill = 0;
  hasZeroRow = false;
  readonly #order: Int32Array;
  readonly #ranks: Int32Array;
  readonly #assembly: Assembly;
  readonly #halves: Compressed[];
  /** The ranks in the border of the front in hand, and the last front to have each. */
  readonly #border: Int32Array;
  readonly #marks: Int32Array;
  readonly #newWords = arena((length) => new Int32Array(length));
  readonly #newDoubles = arena((length) => new Float64Array(length));

  constructor(a: Compressed, order: Int32Array, { isSymmetric, isDefinite = false, shift = 0 }: Way) {
    const [diagonal, beside, first, second] = [0, 1, 2, 3].map(() => new Float64Array(a.rows));
    const tiny = (largestDouble(a.values) || 1) * (Number.EPSILON / 256);
    this.pivots = { isSymmetric, isDefinite, tiny, diagonal, beside, first, second };
    [this.#order, this.#ranks] = [order, inverseOrder(order)];
    this.#assembly = new Assembly(a, shift, this.#ranks, isSymmetric);
    [this.#halves, this.#border, this.#marks] = [this.#assembly.halves, new Int32Array(a.rows), new Int32Array(a.rows)];
  }

  /** The ranks from `end` on that the unknowns before it, or the children, touch. They are sorted. */
  #borderOf(own: Int32Array, end: number, children: readonly Labels[]): Int32Array {
    const border = this.#border;
    const marks = this.#marks;
    const ranks = this.#ranks;
    let length = 0;
    function take(labels: Int32Array, from: number, to: number): void {
      for (let k = from; k < to; k++) {
        const rank = ranks[labels[k]];
        if (rank >= end && marks[rank] !== end) marks[(border[length++] = rank)] = end;
      }
    }
    for (const { starts, columns } of this.#halves)
      for (let k = 0; k < own.length; k++) take(columns, starts[own[k]], starts[own[k] + 1]);
    for (const { rows } of children) take(rows, 0, rows.length);
    return border.subarray(0, length).sort();
  }

  /** The unknowns that the children have put off. They come first in each update. */
  #delayed(side: keyof Labels, start: number, children: readonly Labels[]): number[] {
    const delayed: number[] = [];
    for (const { [side]: labels } of children)
      for (let k = 0; k < labels.length && this.#ranks[labels[k]] < start; k++) delayed.push(labels[k]);
    return delayed;
  }

  #joined(own: Int32Array, delayed: readonly number[], border: Int32Array): Int32Array {
    const labels = this.#newWords(own.length + delayed.length + border.length);
    labels.set(own);
    delayed.forEach((label, k) => (labels[own.length + k] = label));
    for (let k = 0; k < border.length; k++) labels[labels.length - border.length + k] = this.#order[border[k]];
    return labels;
  }

  #packed(heap: Float64Array, { offset, stride: m }: Block, pivots: number, side: 'lower' | 'upper'): Float64Array {
    const values = this.#newDoubles(pivots * m - ((pivots * (pivots + 1)) >> 1));
    for (let p = 0, at = 0; p < pivots; p++) {
      const pivot = this.pivots.diagonal[this.count + p];
      if (side === 'upper') for (let j = p + 1; j < m; j++) values[at++] = heap[offset + p * m + j];
      else for (let j = p + 1; j < m; j++) values[at++] = heap[offset + j * m + p] / pivot;
    }
    this.fill += values.length;
    return values;
  }

  /** Eliminates the unknowns of these ranks. False if the factorization cannot go on. */
  addFront(start: number, end: number, childCount: number): boolean {
    const { isSymmetric, isDefinite } = this.pivots;
    const own = this.#order.subarray(start, end);
    const children = this.#assembly.children(childCount);
    const border = this.#borderOf(own, end, children);
    const delayedRows = this.#delayed('rows', start, children);
    const candidates = own.length + delayedRows.length;
    const size = candidates + border.length;
    // Pivots that are put off make fronts larger than the analysis foresaw.
    if (!fitsLimits({ fill: this.fill, largestFront: size }, true)) throw tooMuchFill();
    return withWorkspace(size * size, (space) => {
      const rows = this.#joined(own, delayedRows, border);
      const cols = isSymmetric ? rows : this.#joined(own, this.#delayed('cols', start, children), border);
      const labels = { rows, cols };
      const block = this.#assembly.assemble(space, labels, own, childCount);
      const front = new Front(space, block, labels, candidates, this.pivots, this.count);
      front.eliminate();
      const { count: pivots } = front;
      const upper = this.#packed(space.heap, block, pivots, 'upper');
      const lower = isSymmetric ? upper : this.#packed(space.heap, block, pivots, 'lower');
      this.supernodes.push({ rows, cols, pivots, childCount, lower, upper });
      this.#assembly.leaveUpdate(space.heap, block, labels, pivots, childCount);
      this.count += pivots;
      this.hasZeroRow ||= front.hasZeroRow;
      return pivots === candidates || (!isDefinite && border.length > 0);
    });
  }
}

/** Past the limits on fill it throws, before any memory is taken. */
export function factored(a: Compressed, analysis: Analysis, way: Way): Factors {
  const { order, ends, childCounts } = analysis;
  if (!fitsLimits(analysis, way.isSymmetric)) throw tooMuchFill();
  const work = new Factorization(a, order, way);
  const tell = way.stage ? progressOf(way.stage, analysis.fill * (way.isSymmetric ? 1 : 2)) : undefined;
  for (let s = 0; s < ends.length; s++) {
    tell?.(work.fill);
    if (!work.addFront(s > 0 ? ends[s - 1] : 0, ends[s], childCounts[s])) break;
  }
  const { supernodes, pivots, count, fill, hasZeroRow } = work;
  return {
    order: a.rows,
    supernodes,
    diagonal: pivots.diagonal.subarray(0, count),
    beside: pivots.beside,
    fill,
    hasZeroRow,
  };
}

/** One analysis serves every shift. */
export function sparseFactoring(a: Compressed): Factoring {
  const [analysis, way] = [analysed(a), { isSymmetric: isSymmetric(a) }];
  return {
    cost: fitsLimits(analysis, way.isSymmetric)
      ? (analysis.work * (way.isSymmetric ? 1 : 2)) / a.rows / KERNEL_GAIN
      : Infinity,
    factor(shift) {
      const factors = factored(a, analysis, { ...way, shift });
      return areComplete(factors) && !factors.hasZeroRow ? solverOf(factors) : undefined;
    },
  };
}
