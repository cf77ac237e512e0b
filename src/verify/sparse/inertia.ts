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
  const [ranks, marks, left]: [Int32Array, Int32Array, Int32Array[]] = [
    new Int32Array(n).fill(n),
    new Int32Array(n).fill(-1),
    [],
  ];
  let count = 0;
  for (let s = 0; s < supernodes.length; s++) {
    const { rows, pivots, childCount } = supernodes[s];
    for (let k = 0; k < rows.length; k++) {
      if (/* refusal */ ranks[rows[k]] !== n || /* refusal */ marks[rows[k]] === s) return undefined;
      marks[rows[k]] = s;
    }
    if (/* refusal */ childCount > left.length || /* refusal */ pivots > rows.length) return undefined;
    for (const child of left.splice(left.length - childCount))
      for (let k = 0; k < child.length; k++) if (/* refusal */ marks[child[k]] !== s) return undefined;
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
interface Pivot {
  readonly first: number;
  readonly size: 1 | 2;
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

function pivotsOf({ diagonal, beside }: Factors, before: number, count: number): Pivot[] {
  const found: Pivot[] = [];
  for (let p = 0, at = before; p < count; p++, at++) {
    if (beside[at] === 0 || p + 1 === count) found.push({ first: p, size: 1, a: diagonal[at], b: 0, c: 0 });
    else found.push({ first: p++, size: 2, a: diagonal[at], b: beside[at], c: diagonal[++at] });
  }
  return found;
}

/** At least the number of the block's negative eigenvalues. */
function negativesIn({ size, a, b, c }: Pivot): number {
  if (size === 1) return /* acceptance */ a >= 0 ? 0 : 1;
  if (/* acceptance */ a >= 0 && /* acceptance */ mulDown(a, c) >= mulUp(b, b)) return 0;
  return /* acceptance */ a >= 0 || /* acceptance */ c >= 0 || /* acceptance */ mulUp(a, c) <= mulDown(b, b) ? 1 : 2;
}

/**
 * Takes L·D·Lᵀ for some pivots from the front. `sizes` gains the row sums of |L||D||Lᵀ|, and the result is the sum of
 * |L|, which weighs what may have underflowed.
 */
function subtractPivots(
  space: Workspace,
  front: Block,
  upper: Float64Array,
  pivots: readonly Pivot[],
  sizes: Float64Array,
): number {
  const { heap } = space;
  const m = front.cols;
  const top = pivots[0].first;
  const depth = pivots.reduce((total, { size }) => total + size, 0);
  const u = space.allocate(depth, m);
  const w = space.allocate(m, depth);
  let weight = 0;
  function load(p: number): number {
    const line = u.offset + (p - top) * m;
    for (let j = top; j < p; j++) heap[line + j] = 0;
    let sum = (heap[line + p] = 1);
    for (let j = p + 1, at = p * m - ((p * (p + 1)) >> 1); j < m; j++) sum += Math.abs((heap[line + j] = upper[at++]));
    return ((weight += sum), sum);
  }
  for (const { first: p, size, a, b, c } of pivots) {
    const own = load(p);
    const other = size === 2 ? load(p + 1) : 0;
    const ofFirst = Math.abs(a) * own + Math.abs(b) * other;
    const ofSecond = Math.abs(b) * own + Math.abs(c) * other;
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

/** Adds the row sums of the moduli of the symmetric matrix that has only these rows of the front's upper triangle. */
function addRowSums(
  heap: Float64Array,
  { offset, cols: m }: Block,
  from: number,
  to: number,
  sums: Float64Array,
): void {
  for (let i = from; i < to; i++) {
    let sum = Math.abs(heap[offset + i * (m + 1)]);
    for (let j = i + 1, line = offset + i * m; j < m; j++) {
      const size = Math.abs(heap[line + j]);
      sum += size;
      sums[j] += /* error term */ size;
    }
    sums[i] += /* error term */ sum;
  }
}

/** E = A − shift·I − L·D·Lᵀ, front by front. */
class Defect {
  /** The row sums of |E|, but for the rounding of A's own entries, and that of these sums. */
  readonly sums: Float64Array;
  /** The largest share of a term that a front may have lost to rounding. */
  share = 0;
  /** How many products may have underflowed in one row, each counted with the factor that it then got. */
  underflows = 0;
  readonly #assembly: Assembly;
  /** For the rows of the front in hand: the sums of the moduli of its terms, of what stays in it, and of its update. */
  readonly #terms: Float64Array;
  readonly #stays: Float64Array;
  readonly #leaves: Float64Array;
  /** Each row of each update that waits, and its sum of moduli. */
  readonly #waitingRows: number[] = [];
  readonly #waitingSums: number[] = [];

  constructor(a: Compressed, shift: number, ranks: Int32Array) {
    this.#assembly = new Assembly(a, shift, ranks, true);
    [this.sums, this.#terms, this.#stays, this.#leaves] = [0, 1, 2, 3].map(() => new Float64Array(a.rows));
  }

  addFront({ rows, pivots: count, childCount, upper }: Supernode, pivots: readonly Pivot[]): void {
    const m = rows.length;
    const labels = { rows, cols: rows };
    const share = gamma(/* error term */ count + childCount + 4);
    let handedOver = this.#assembly.children(childCount).reduce((total, child) => total + child.rows.length, 0);
    while (handedOver-- > 0)
      this.sums[this.#waitingRows.pop() as number] += share * (this.#waitingSums.pop() as number);
    withWorkspace(m * (m + 4 * PANEL), (space) => {
      const front = this.#assembly.assemble(space, labels, rows.subarray(0, count), childCount);
      for (let k = 0; k < m; k++) this.#terms[k] = this.#stays[k] = this.#leaves[k] = 0;
      for (let k = 0; k < pivots.length; k += PANEL)
        this.underflows +=
          m * space.briefly(() => subtractPivots(space, front, upper, pivots.slice(k, k + PANEL), this.#terms));
      addRowSums(space.heap, front, 0, count, this.#stays);
      addRowSums(space.heap, front, count, m, this.#leaves);
      this.#assembly.leaveUpdate(space.heap, front, labels, count, childCount);
    });
    for (let k = 0; k < m; k++) this.sums[rows[k]] += /* error term */ this.#stays[k] + share * this.#terms[k];
    for (let k = count; k < m; k++) {
      this.#waitingRows.push(rows[k]);
      this.#waitingSums.push(/* error term */ this.#leaves[k]);
    }
    this.share = Math.max(this.share, share);
  }
}

/** For a matrix whose values are symmetric. Undefined if they are not, or if the factors are of no use. */
export function checkedCount(a: Compressed, shift: number, factors: Factors): Count | undefined {
  const ranks = /* acceptance */ isSymmetric(a) ? ranksIn(a, factors.supernodes) : undefined;
  if (!ranks) return undefined;
  const [defect, tell] = [new Defect(a, shift, ranks), progressOf('checking the factors', a.rows)];
  let [below, done] = [0, 0];
  for (const supernode of factors.supernodes) {
    const pivots = pivotsOf(factors, done, supernode.pivots);
    defect.addFront(supernode, pivots);
    for (const pivot of pivots) below += negativesIn(pivot);
    tell((done += supernode.pivots));
  }
  const ofData = mulUp(defect.share, addUp(rowSumAbove(moduli(a)), Math.abs(shift)));
  const ofFronts = largestDouble(raised(defect.sums, /* error term */ 4 * a.rows + 2 * factors.supernodes.length + 8));
  const floor = subDown(shift, addUp(addUp(ofData, ofFronts), mulUp(defect.underflows, UNDERFLOW)));
  return /* acceptance */ Number.isFinite(floor) ? { below, floor } : undefined;
}
