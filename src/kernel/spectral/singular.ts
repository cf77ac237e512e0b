/** The singular value decomposition in doubles, by Golub and Kahan's bidiagonal form and sweeps. It proves nothing. */
import { NotProvedError } from '../../errors.js';
import { largestDouble } from '../product.js';
import { withWorkspace, type Block, type Workspace } from '../workspace.js';
import { deflate, lengthOf, nearerEigenvalue } from './deflation.js';
import { roomToReduce, toBidiagonal, type Lines } from './reductions.js';
import { basisOf, roomForBasis } from './reflections.js';
import { VECTORS } from './vector-set.js';

/** Rotates rows i and j of a basis as takes (x, y) to (length, 0), and keeps the cosine and sine. */
class Turner {
  readonly #rotate: typeof VECTORS.plain.rotateRows;
  readonly basis?: Block;
  c = 1;
  s = 0;

  constructor(space: Workspace, basis?: Block) {
    this.#rotate = space.routines(VECTORS).rotateRows;
    this.basis = basis;
  }

  turn(i: number, j: number, x: number, y: number): number {
    const [length, { basis }] = [lengthOf(x, y), this];
    this.c = length > 0 ? x / length : 1;
    this.s = length > 0 ? y / length : 0;
    if (basis) this.#rotate(basis.offset + i * basis.cols, basis.offset + j * basis.cols, basis.cols, this.c, this.s);
    return length;
  }
}

function sweep({ diagonal: d, beside: e }: Lines, u: Turner, v: Turner, first: number, last: number): void {
  const [above, corner, link] = [last - 1 > first ? e[last - 2] : 0, d[last - 1], e[last - 1]];
  const shift = nearerEigenvalue(corner * corner + above * above, corner * link, d[last] * d[last] + link * link);
  for (let k = first, x = d[k] * d[k] - shift, bulge = d[k] * e[k]; k < last; k++) {
    const length = v.turn(k, k + 1, x, bulge);
    if (k > first) e[k - 1] = length;
    const [right, below] = [v.c * e[k] - v.s * d[k], v.c * d[k + 1]];
    d[k] = u.turn(k, k + 1, v.c * d[k] + v.s * e[k], v.s * d[k + 1]);
    x = e[k] = u.c * right + u.s * below;
    d[k + 1] = u.c * below - u.s * right;
    bulge = u.s * e[k + 1];
    e[k + 1] *= u.c;
  }
}

/** A sweep cannot pass a zero on the diagonal. This clears the entry beside it, and so splits the block. */
function chaseZero(
  { diagonal: d, beside: e }: Lines,
  u: Turner,
  v: Turner,
  zero: number,
  first: number,
  last: number,
): void {
  const [turner, step, start] = zero < last ? [u, 1, zero] : [v, -1, zero - 1];
  let loose = e[start];
  d[zero] = e[start] = 0;
  for (let k = zero + step, link = start + step; k >= first && k <= last; k += step, link += step) {
    d[k] = turner.turn(k, zero, d[k], loose);
    if (link < first) break;
    loose = -turner.s * e[link];
    e[link] *= turner.c;
  }
}

export interface SingularRows {
  /** In no order, and of either sign. Each is right to a small share of the largest. */
  readonly values: Float64Array;
  /** A row for each value. */
  readonly left?: Float64Array;
  readonly right?: Float64Array;
}

/** For a largest entry of about one, and no more columns than rows. */
export function singularByBidiagonal(a: Float64Array, rows: number, cols: number, hasVectors: boolean): SingularRows {
  const forBases = hasVectors ? roomForBasis(rows, cols) + roomForBasis(cols, cols) : 0;
  return withWorkspace(a.length + roomToReduce(rows, cols) + forBases, (space) => {
    const lines = toBidiagonal(space, space.load(a, rows, cols));
    const { diagonal, beside } = lines;
    const [u, v] = [lines.left, lines.right].map(
      (vectors, shift) => new Turner(space, hasVectors ? basisOf(space, vectors, shift, cols) : undefined),
    );
    const noise = (Number.EPSILON / 4) * Math.max(largestDouble(diagonal), largestDouble(beside));
    const hasConverged = deflate(cols, {
      stage: 'finding singular values',
      smallest: 1,
      diagonal: (k) => diagonal[k],
      link: (k) => (Math.abs(beside[k - 1]) <= noise ? 0 : beside[k - 1]),
      cut: (k) => void (beside[k - 1] = 0),
      sweep(first, last) {
        let zero = last;
        while (zero >= first && Math.abs(diagonal[zero]) > noise) zero--;
        if (zero < first) sweep(lines, u, v, first, last);
        else chaseZero(lines, u, v, zero, first, last);
      },
    });
    if (!hasConverged)
      throw new NotProvedError(
        'the singular values did not converge; scale the data, or use more digits',
        'STEP_LIMIT',
      );
    return { values: diagonal, left: u.basis && space.copyOf(u.basis), right: v.basis && space.copyOf(v.basis) };
  });
}
