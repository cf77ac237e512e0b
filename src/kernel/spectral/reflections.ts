/** Householder's reflections I − v·vᵀ, where vᵀv is two, or zero for the identity. */
import { within } from '../engine.js';
import { transposed } from '../lu.js';
import { dotAt, largestDouble } from '../product.js';
import type { Block, Workspace } from '../workspace.js';

/** Reflections that are applied together. */
const BLOCK = 32;
/** Beside entries near one, what is this small is far below rounding, and its reciprocal could overflow. */
const NEGLIGIBLE = 1e-290;

/** Turns x into the v that clears it after entry `first` and leaves those before alone. It gives that entry's new value. */
export function toReflection(x: Float64Array, first: number): number {
  const [head, rest] = [x[first], largestDouble(x.subarray(first + 1))];
  x.fill(0, 0, rest > NEGLIGIBLE ? first : x.length);
  if (!(rest > NEGLIGIBLE)) return head;
  const size = Math.max(rest, Math.abs(head));
  for (let k = first; k < x.length; k++) x[k] /= size;
  const length = Math.sqrt(dotAt(x, first, x, first, x.length - first)) * (head < 0 ? -1 : 1);
  x[first] += length;
  for (let k = first, factor = 1 / Math.sqrt(length * x[first]); k < x.length; k++) x[k] *= factor;
  return -length * size;
}

/** Doubles that `basisOf` takes, for `count` vectors of this length. */
export const roomForBasis = (length: number, count: number): number =>
  2 * length * count + BLOCK * (length + count + BLOCK);

/**
 * The first `count` columns of the product of the reflections, as rows. Row k of `vectors` is zero before entry
 * k + `shift`. They are applied in blocks, in Schreiber and Van Loan's compact form.
 */
export function basisOf(space: Workspace, vectors: Block, shift: number, count: number): Block {
  const [{ heap }, length] = [space, vectors.cols];
  const q = space.zeros(length, count);
  for (let k = 0; k < count; k++) heap[q.offset + k * (count + 1)] = 1;
  for (let last = Math.min(vectors.rows, count - shift); last > 0; last -= BLOCK) {
    const first = Math.max(0, last - BLOCK);
    const [size, start] = [last - first, first + shift];
    const [height, width] = [length - start, count - start];
    space.briefly(() => {
      const rows = { ...within(vectors, first, 0), rows: size, cols: length };
      const [v, turned] = [within(rows, 0, start), within(transposed(space, rows), start, 0)];
      const [gram, w, corner] = [space.allocate(size, size), space.allocate(size, width), within(q, start, start)];
      space.multiply(gram, 0, v, turned, { rows: size, inner: height, cols: size });
      for (let k = 0; k < size; k++) heap[gram.offset + k * (size + 1)] = 1;
      space.multiply(w, 0, v, corner, { rows: size, inner: height, cols: width });
      space.core.substituteBands(0, 1, width, gram.offset, size, w.offset, width, 1);
      space.multiply(corner, -1, turned, w, { rows: height, inner: size, cols: width });
    });
  }
  return transposed(space, q);
}
