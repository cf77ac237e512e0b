/** Blocked reductions of a real matrix with entries near one. Each spoils the matrix, and keeps its reflections as rows. */
import { dotAt } from '../product.js';
import { report } from '../watch.js';
import type { Block, Workspace } from '../workspace.js';
import { Deferred } from './deferred.js';
import { toReflection } from './reflections.js';

/** A diagonal, and the line beside it, whose last entry is zero. */
export interface Lines {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

const linesFor = (n: number): Lines => ({ diagonal: new Float64Array(n), beside: new Float64Array(n) });

/** Doubles that any of them takes beside the matrix. */
export const roomToReduce = (rows: number, cols: number): number =>
  Deferred.roomFor(rows, cols) + (cols + 2) * (rows + cols);

/** y ← y − share·(vᵀz)·v. */
function subtractAlong({ heap }: Workspace, y: number, share: number, v: number, z: number, n: number): void {
  for (let k = 0, factor = share * dotAt(heap, v, heap, z, n); k < n; k++) heap[y + k] -= factor * heap[v + k];
}

/** Qᵀ·A·Q, which is zero below its first subdiagonal. */
export function toHessenberg(space: Workspace, a: Block): { form: Block; vectors: Block } {
  const [{ heap }, n, rest] = [space, a.rows, new Deferred(space, a)];
  const [form, vectors] = [space.zeros(n, n), space.allocate(n, n)];
  const [y, z] = [space.allocate(1, n).offset, space.allocate(1, n).offset];
  for (let k = 0, v = vectors.offset; k < n; k++, v += n) {
    report('reducing to Hessenberg form', k / n);
    rest.readColumn(k, v);
    for (let i = 0; i <= k; i++) heap[form.offset + i * n + k] = heap[v + i];
    if (k === n - 1) break;
    heap[form.offset + (k + 1) * n + k] = toReflection(heap.subarray(v, v + n), k + 1);
    rest.left = k + 1;
    rest.times(v, y);
    rest.transposeTimes(v, k + 1, z);
    subtractAlong(space, z, 1, v, y, n);
    rest.subtract(y, v);
    rest.subtract(v, z);
  }
  return { form, vectors };
}

/** Qᵀ·A·Q, for a symmetric A. */
export function toTridiagonal(space: Workspace, a: Block): Lines & { vectors: Block } {
  const [{ heap }, n, rest] = [space, a.rows, new Deferred(space, a)];
  const [lines, vectors, w] = [linesFor(n), space.allocate(n, n), space.zeros(1, n).offset];
  for (let k = 0, v = vectors.offset; k < n; k++, v += n) {
    report('reducing to tridiagonal form', k / n);
    rest.readRow(k, v);
    lines.diagonal[k] = heap[v + k];
    if (k === n - 1) break;
    lines.beside[k] = toReflection(heap.subarray(v, v + n), k + 1);
    rest.top = rest.left = k + 1;
    rest.times(v, w);
    subtractAlong(space, w, 1 / 2, v, w, n);
    rest.subtract(w, v);
    rest.subtract(v, w);
  }
  return { ...lines, vectors };
}

/** Golub and Kahan's upper bidiagonal Uᵀ·A·V, for an A with no more columns than rows. */
export function toBidiagonal(space: Workspace, a: Block): Lines & { left: Block; right: Block } {
  const [{ heap }, { rows, cols }, rest] = [space, a, new Deferred(space, a)];
  const [lines, left, right] = [linesFor(cols), space.allocate(cols, rows), space.allocate(cols, cols)];
  const [y, z] = [space.zeros(1, rows).offset, space.allocate(1, cols).offset];
  for (let k = 0, u = left.offset, v = right.offset; k < cols; k++, u += rows, v += cols) {
    report('reducing to bidiagonal form', k / cols);
    rest.readColumn(k, u);
    lines.diagonal[k] = toReflection(heap.subarray(u, u + rows), k);
    if (k === cols - 1) break;
    rest.left = k + 1;
    rest.transposeTimes(u, k, z);
    rest.subtract(u, z);
    rest.readRow(k, v);
    lines.beside[k] = toReflection(heap.subarray(v, v + cols), k + 1);
    rest.top = k + 1;
    rest.times(v, y);
    rest.subtract(y, v);
  }
  return { ...lines, left, right };
}
