/**
 * Counts the eigenvalues below a shift from factors L·D·Lᵀ, by Sylvester's law of inertia. The factors are not trusted:
 * they are multiplied out again, and taken from the matrix. See docs/proofs/sparse.md.
 */
import type { Factors, Supernode } from '../../factor/sparse/factors.js';
import { gamma, largestDouble } from '../../kernel/product.js';
import { progressOf } from '../../kernel/watch.js';
import { withWorkspace, type Block, type Workspace } from '../../kernel/workspace.js';
import { addUp, mulDown, mulUp, subDown } from '../../scalar/rounding.js';
import { Assembly, subtractAbove } from '../../sparse/assembly.js';
import { isSymmetric, type Compressed } from '../../sparse/compressed.js';
import { moduli, raised, rowSumAbove, UNDERFLOW } from './sums.js';

/** At most `below` eigenvalues are less than `floor`. */
export interface Count {
  readonly below: number;
  readonly floor: number;
}

/** Blocks of D that are multiplied out at once. */
const PANEL = 128;

/** The number of each unknown's pivot. Undefined unless each is a pivot once, and the fronts fit together. */
function ranksIn({ rows: n, starts, columns }: Compressed, supernodes: readonly Supernode[]): Int32Array | undefined {
  const [ranks, marks, left]: [Int32Array, Int32Array, Int32Array[]] = [new Int32Array(n).fill(n), new Int32Array(n).fill(-1), []];
  let count = 0;
  for (const [s, { rows, pivots, childCount }] of supernodes.entries()) {
    for (const row of rows) {
      if (/* refusal */ ranks[row] !== n || /* refusal */ marks[row] === s) return undefined;
      marks[row] = s;
    }
    if (/* refusal */ childCount > left.length || /* refusal */ pivots > rows.length) return undefined;
    for (const child of left.splice(left.length - childCount)) if (/* refusal */ child.some((row) => marks[row] !== s)) return undefined;
    for (let p = 0; p < pivots; p++) {
      for (let k = starts[rows[p]]; k < starts[rows[p] + 1]; k++)
        if (/* refusal */ ranks[columns[k]] === n && marks[columns[k]] !== s) return undefined;
      ranks[rows[p]] = count++;
    }
    left.push(rows.subarray(pivots));
  }
  // What is left over has no unknowns, since each has been a pivot, unless an update never reached its parent.
  return /* acceptance */ count === n && /* acceptance */ left.every(({ length }) => length === 0) ? ranks : undefined;
}

/** One or two pivots of a front, from `first` on, and their block [a b; b c] of D. */
type Pivot = readonly [first: number, size: 1 | 2, a: number, b: number, c: number];

function pivotsOf({ diagonal, beside }: Factors, before: number, count: number): Pivot[] {
  const found: Pivot[] = [];
  for (let p = 0, at = before; p < count; p++, at++) {
    if (beside[at] === 0 || p + 1 === count) found.push([p, 1, diagonal[at], 0, 0]);
    else found.push([p++, 2, diagonal[at], beside[at], diagonal[++at]]);
  }
  return found;
}

/** At least the number of the block's negative eigenvalues. */
function negativesIn([, size, a, b, c]: Pivot): number {
  if (size === 1) return /* acceptance */ a >= 0 ? 0 : 1;
  if (/* acceptance */ a >= 0 && /* acceptance */ c >= 0 && /* acceptance */ mulDown(a, c) >= mulUp(b, b)) return 0;
  return /* acceptance */ a >= 0 || /* acceptance */ c >= 0 || /* acceptance */ mulUp(a, c) <= mulDown(b, b) ? 1 : 2;
}

/**
 * Takes L·D·Lᵀ for some pivots from the front. `sizes` gains the row sums of |L||D||Lᵀ|, and the result is the sum of
 * |L|, which weighs what may have underflowed.
 */
function subtractPivots(space: Workspace, front: Block, upper: Float64Array, pivots: readonly Pivot[], sizes: Float64Array): number {
  const [{ heap }, m, top] = [space, front.cols, pivots[0][0]];
  const depth = pivots.reduce((total, [, size]) => total + size, 0);
  const [u, w] = [space.zeros(depth, m), space.allocate(m, depth)];
  let weight = 0;
  function load(p: number): number {
    let sum = (heap[u.offset + (p - top) * m + p] = 1);
    for (let j = p + 1, at = p * (m - (p + 1) / 2); j < m; j++) sum += Math.abs((heap[u.offset + (p - top) * m + j] = upper[at++]));
    return ((weight += sum), sum);
  }
  for (const [p, size, a, b, c] of pivots) {
    const [own, other] = [load(p), size === 2 ? load(p + 1) : 0];
    const [ofFirst, ofSecond] = [Math.abs(a) * own + Math.abs(b) * other, Math.abs(b) * own + Math.abs(c) * other];
    for (let j = top, from = u.offset + (p - top) * m, to = w.offset + top * depth + p - top; j < m; j++, to += depth) {
      const first = heap[from + j];
      const second = size === 2 ? heap[from + m + j] : 0;
      heap[to] = a * first + b * second;
      if (size === 2) heap[to + 1] = b * first + c * second;
      sizes[j] += /* error term */ Math.abs(first) * ofFirst + /* error term */ Math.abs(second) * ofSecond;
    }
  }
  subtractAbove(space, front, top, m, w, u, depth);
  return weight;
}

/** The row sums of the moduli of the symmetric matrix that has only these rows of the front's upper triangle. */
function rowSums(heap: Float64Array, { offset, cols: m }: Block, from: number, to: number): Float64Array {
  const sums = new Float64Array(m);
  for (let i = from; i < to; i++) {
    let sum = Math.abs(heap[offset + i * (m + 1)]);
    for (let j = i + 1; j < m; j++) {
      const size = Math.abs(heap[offset + i * m + j]);
      sum += size;
      sums[j] += /* error term */ size;
    }
    sums[i] += /* error term */ sum;
  }
  return sums;
}

/** For a matrix whose values are symmetric. Undefined if they are not, or if the factors are of no use. */
export function checkedCount(a: Compressed, shift: number, factors: Factors): Count | undefined {
  const ranks = isSymmetric(a) ? ranksIn(a, factors.supernodes) : undefined;
  if (!ranks) return undefined;
  const [assembly, errors] = [new Assembly(a, shift, ranks, true), new Float64Array(a.rows)];
  /** The row sums of the moduli of each update that waits. */
  const waiting: [rows: Int32Array, sums: Float64Array][] = [];
  const [ofChildren, tell] = [new Float64Array(a.rows), progressOf('checking the factors', a.rows)];
  let [below, done, underflows, mostShare] = [0, 0, 0, 0];
  for (const { rows, pivots: count, childCount, upper } of factors.supernodes) {
    const [m, labels, pivots] = [rows.length, { rows, cols: rows }, pivotsOf(factors, done, count)];
    const [sizes, left, kept, weight] = withWorkspace(m * (m + 4 * PANEL), (space) => {
      const [front, sizes] = [assembly.assemble(space, labels, rows.subarray(0, count), childCount), new Float64Array(m)];
      let weight = 0;
      for (let k = 0; k < pivots.length; k += PANEL)
        weight += space.briefly(() => subtractPivots(space, front, upper, pivots.slice(k, k + PANEL), sizes));
      assembly.leaveUpdate(space.heap, front, labels, count, childCount);
      return [sizes, rowSums(space.heap, front, 0, count), rowSums(space.heap, front, count, m), weight] as const;
    });
    for (const [own, sums] of waiting.splice(waiting.length - childCount)) own.forEach((row, k) => (ofChildren[row] += sums[k]));
    const share = gamma(/* error term */ count + childCount + 4);
    for (let k = 0; k < m; k++) {
      errors[rows[k]] += /* error term */ left[k] + share * (/* error term */ sizes[k] + /* error term */ ofChildren[rows[k]]);
      ofChildren[rows[k]] = 0;
    }
    waiting.push([rows.subarray(count), kept.subarray(count)]);
    for (const pivot of pivots) below += negativesIn(pivot);
    underflows += m * (weight + 1);
    mostShare = Math.max(mostShare, share);
    tell((done += count));
  }
  const ofData = mulUp(mostShare, addUp(rowSumAbove(moduli(a)), Math.abs(shift)));
  const ofFronts = largestDouble(raised(errors, /* error term */ 4 * a.rows + 2 * factors.supernodes.length + 8));
  const floor = subDown(shift, addUp(addUp(ofData, ofFronts), mulUp(underflows, UNDERFLOW)));
  return /* acceptance */ Number.isFinite(floor) ? { below, floor } : undefined;
}
