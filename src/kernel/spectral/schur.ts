/** The real Schur form in doubles: a blocked reduction, and then implicitly shifted QR sweeps. It proves nothing. */
import { withWorkspace, type Block, type Workspace } from '../workspace.js';
import { deflate, lengthOf, nearerEigenvalue, PATIENCE } from './deflation.js';
import { roomToReduce, toHessenberg, toTridiagonal, type Lines } from './reductions.js';
import { basisOf, roomForBasis } from './reflections.js';
import { VECTORS } from './vector-set.js';

const stage = 'finding eigenvalues';

/** Francis's double shift. Without a basis, only the block itself is kept up to date. */
function sweepHessenberg(
  space: Workspace,
  h: Block,
  basis: Block | undefined,
  first: number,
  last: number,
  count: number,
): void {
  const [{ heap }, { reflectRows, reflectColumns }, n] = [space, space.routines(VECTORS), h.rows];
  const place = (i: number, j: number): number => h.offset + i * n + j;
  const at = (i: number, j: number): number => heap[place(i, j)];
  const nudge = count % PATIENCE ? 0 : Math.abs(at(last, last - 1)) * (0.75 + (count % 7) / 16);
  const [top, below] = [at(first, first), at(first + 1, first)];
  const [a, d] = [top - at(last - 1, last - 1) - nudge, top - at(last, last) - nudge];
  let x = a * d - at(last, last - 1) * at(last - 1, last) + at(first, first + 1) * below;
  let y = below * (a + d + at(first + 1, first + 1) - top);
  let z = below * at(first + 2, first + 1);
  const [fromRow, toCol] = basis ? [0, n] : [first, last + 1];
  for (let k = first; k < last; k++) {
    const third = Math.min(last, k + 2);
    if (k > first) [x, y, z] = [at(k, k - 1), at(k + 1, k - 1), third > k + 1 ? at(third, k - 1) : 0];
    if (y === 0 && z === 0) continue;
    const length = lengthOf(x, lengthOf(y, z)) * (x < 0 ? -1 : 1);
    const [tau, p, q] = [(x + length) / length, y / (x + length), z / (x + length)];
    if (k > first) [heap[place(k, k - 1)], heap[place(k + 1, k - 1)], heap[place(third, k - 1)]] = [-length, 0, 0];
    reflectRows(place(k, k), place(k + 1, k), place(third, k), toCol - k, tau, p, q);
    const height = Math.min(last, k + 3) + 1 - fromRow;
    reflectColumns(place(fromRow, k), place(fromRow, k + 1), place(fromRow, third), height, n, tau, p, q);
    if (basis) reflectRows(basis.offset + k * n, basis.offset + (k + 1) * n, basis.offset + third * n, n, tau, p, q);
  }
}

function sweepTridiagonal(
  space: Workspace,
  { diagonal, beside }: Lines,
  basis: Block | undefined,
  first: number,
  last: number,
): void {
  const { rotateRows } = space.routines(VECTORS);
  let x = diagonal[first] - nearerEigenvalue(diagonal[last - 1], beside[last - 1], diagonal[last]);
  let bulge = beside[first];
  for (let k = first; k < last && bulge !== 0; k++) {
    const length = lengthOf(x, bulge);
    const [c, s] = [x / length, bulge / length];
    if (k > first) beside[k - 1] = length;
    const turned = s * (diagonal[k + 1] - diagonal[k]) + 2 * c * beside[k];
    diagonal[k] += s * turned;
    diagonal[k + 1] -= s * turned;
    x = beside[k] = c * turned - beside[k];
    bulge = s * beside[k + 1];
    beside[k + 1] *= c;
    if (basis) rotateRows(basis.offset + k * basis.cols, basis.offset + (k + 1) * basis.cols, basis.cols, c, s);
  }
}

export interface RealSchur {
  /** Qᵀ·A·Q. Without Q, only its diagonal blocks are right. */
  readonly t: Float64Array;
  readonly transposedQ?: Float64Array;
}

function ofSymmetric(space: Workspace, a: Block, hasBasis: boolean): RealSchur {
  const [n, lines] = [a.rows, toTridiagonal(space, a)];
  const { diagonal, beside, vectors } = lines;
  const basis = hasBasis ? basisOf(space, vectors, 1, n) : undefined;
  deflate(n, {
    stage,
    smallest: 1,
    diagonal: (k) => diagonal[k],
    link: (k) => beside[k - 1],
    cut: (k) => void (beside[k - 1] = 0),
    sweep: (first, last) => sweepTridiagonal(space, lines, basis, first, last),
  });
  const t = new Float64Array(n * n);
  for (let k = 0; k < n; k++) t[k * (n + 1)] = diagonal[k];
  for (let k = 1; k < n; k++) t[k * (n + 1) - 1] = t[k * (n + 1) - n] = beside[k - 1];
  return { t, transposedQ: basis && space.copyOf(basis) };
}

function ofGeneral(space: Workspace, a: Block, hasBasis: boolean): RealSchur {
  const [{ heap }, n, { form, vectors }] = [space, a.rows, toHessenberg(space, a)];
  const basis = hasBasis ? basisOf(space, vectors, 1, n) : undefined;
  deflate(n, {
    stage,
    smallest: 2,
    diagonal: (k) => heap[form.offset + k * (n + 1)],
    link: (k) => heap[form.offset + k * (n + 1) - 1],
    cut: (k) => void (heap[form.offset + k * (n + 1) - 1] = 0),
    sweep: (first, last, count) => sweepHessenberg(space, form, basis, first, last, count),
  });
  return { t: space.copyOf(form), transposedQ: basis && space.copyOf(basis) };
}

/**
 * For entries of about one at most. T is a Hessenberg matrix whose blocks are of order two or less, or of order one if
 * A is symmetric, unless the sweeps failed to converge.
 */
export function nearlySchur(a: Float64Array, n: number, isSymmetric: boolean, hasBasis: boolean): RealSchur {
  return withWorkspace(n * n + roomToReduce(n, n) + roomForBasis(n, n), (space) =>
    (isSymmetric ? ofSymmetric : ofGeneral)(space, space.load(a, n, n), hasBasis),
  );
}
