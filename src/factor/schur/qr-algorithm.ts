/** Francis's implicitly shifted QR algorithm, by plane rotations, on real or complex scalars of any precision. */
import { NotProvedError } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import type { Complex } from '../../matrix/modes/complex.js';
import type { Similar } from './similar.js';

/** After this many sweeps without a new eigenvalue, the shifts may be going round in a circle. */
const PATIENCE = 10;

export function toHessenberg<R>(work: Similar<R>): void {
  const { n } = work;
  for (let col = 0; col < n - 2; col++) {
    report('reducing to Hessenberg form', col / n);
    for (let row = n - 1; row > col + 1; row--) {
      work.turn(row - 1, work.at(row - 1, col), work.at(row, col), { fromCol: col, toRow: n - 1 });
      work.clear(row, col);
    }
  }
}

/** The first row of the unreduced block that ends at `last`. */
function blockStart<R>(work: Similar<R>, last: number, floor: number): number {
  const size = (row: number, col: number): number => work.numbers.size(work.at(row, col));
  for (let k = last; k > 0; k--) {
    if (size(k, k - 1) > Math.max(size(k, k), size(k - 1, k - 1), floor) - work.numbers.reals.bits) continue;
    work.clear(k, k - 1);
    return k;
  }
  return 0;
}

/** Wilkinson's shift: the eigenvalue of the 2×2 block that ends at k which is nearer to its last entry. */
function nearerEigenvalue<R>(work: Similar<R>, k: number): Complex<R> {
  const z = work.numbers;
  const [below, last] = [work.at(k, k - 1), work.at(k, k)];
  const half = z.shift(z.sub(work.at(k - 1, k - 1), last), -1);
  const root = z.sqrt(z.add(z.mul(half, half), z.mul(work.isHermitian ? z.conj(below) : work.at(k - 1, k), below)));
  return z.add(last, z.reals.isNegative(z.mul(half, z.conj(root)).re) ? z.add(half, root) : z.sub(half, root));
}

/** The leading entries of the first column of T − σI, or of (T − σI)(T − σ̄I) for a pair of shifts. */
function firstColumn<R>(work: Similar<R>, k: number, shift: Complex<R>, isPair: boolean): Complex<R>[] {
  const z = work.numbers;
  const [top, below] = [z.sub(work.at(k, k), shift), work.at(k + 1, k)];
  if (!isPair) return [top, below];
  return [
    z.add(z.mul(top, z.conj(top)), z.mul(work.at(k, k + 1), below)),
    z.mul(below, z.add(top, z.sub(work.at(k + 1, k + 1), z.conj(shift)))),
    z.mul(below, work.at(k + 2, k + 1)),
  ].map(({ re }) => ({ re, im: z.zero.im }));
}

/** Chases the bulge that the column makes down the block. */
function sweep<R>(work: Similar<R>, first: number, last: number, column: readonly Complex<R>[]): void {
  for (let k = first; k < last; k++) {
    const entry = (row: number): Complex<R> => (k === first ? column[row - k] : work.at(row, k - 1));
    const extent = { fromCol: Math.max(first, k - 1), toRow: Math.min(last, k + column.length) };
    let row = Math.min(last, k + column.length - 1);
    for (let lower = entry(row); row > k; row--) {
      lower = work.turn(row - 1, entry(row - 1), lower, extent);
      if (k > first) work.clear(row, k - 1);
    }
  }
}

/** From Hessenberg to triangular form. A real matrix keeps a 2×2 block for each complex pair. */
export function toTriangular<R>(work: Similar<R>): void {
  const z = work.numbers;
  const { bits, floor, of, size } = z.reals;
  for (let last = work.n - 1, sweeps = 0; last > 0;) {
    const first = blockStart(work, last, sweeps > 2 * PATIENCE ? 0 : floor);
    const shift = first < last ? nearerEigenvalue(work, last) : z.zero;
    const isPair = work.t.length === 1 && size(shift.im) > -Infinity;
    if (first === last || (isPair && first === last - 1)) {
      [last, sweeps] = [first - 1, 0];
      continue;
    }
    report('finding eigenvalues', 1 - last / work.n);
    // Around a defective eigenvalue, each sweep gains only about a bit.
    if (++sweeps > 10 * bits)
      throw new NotProvedError('the QR algorithm did not converge; scale the data, or use more digits', 'STEP_LIMIT');
    const nudge =
      sweeps % PATIENCE ? z.zero : z.mul(work.at(last, last - 1), { re: of(0.75 + (sweeps % 7) / 16), im: z.zero.im });
    sweep(work, first, last, firstColumn(work, first, z.add(shift, nudge), isPair));
  }
}

/** Moves the diagonal entries with negative real part to the end of a triangular matrix, and counts the others. */
export function positiveFirst<R>(work: Similar<R>): number {
  let count = 0;
  for (let from = 0; from < work.n; from++) {
    if (work.numbers.reals.isNegative(work.at(from, from).re)) continue;
    for (let k = from - 1; k >= count; k--) {
      const gap = work.numbers.sub(work.at(k + 1, k + 1), work.at(k, k));
      work.turn(k, work.at(k, k + 1), gap, { fromCol: k, toRow: k + 1 });
      work.clear(k + 1, k);
    }
    count++;
  }
  return count;
}
