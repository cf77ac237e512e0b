/** Schur forms and the Hermitian eigenproblem, in a rounding point mode. */
import { SMALL_ORDER } from '../kernel/small-blocks.js';
import { nearlySchur } from '../kernel/spectral/schur.js';
import { ascendingOrder } from '../matrix/compare.js';
import { realParts } from '../matrix/entrywise.js';
import { precisionBits } from '../matrix/format.js';
import { Matrix, range } from '../matrix/matrix.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { complex } from '../matrix/modes/complex.js';
import { realModeOf } from '../matrix/modes/family.js';
import { timesPowersOfTwo } from '../matrix/real-store.js';
import { roughLog2Max } from '../matrix/sizes.js';
import { ofParts, partsOf } from '../matrix/store.js';
import { Complexes } from './schur/complexes.js';
import { positiveFirst, toHessenberg, toTriangular } from './schur/qr-algorithm.js';
import { DOUBLE_REALS, fixedReals, type Cells, type Reals } from './schur/reals.js';
import { Similar } from './schur/similar.js';

/** A = Q·T·Q*, with Q unitary. T is upper triangular, but in a real mode has a 2×2 block for each complex pair. */
export interface Schur<Scalar> {
  readonly Q: Matrix<Scalar>;
  readonly T: Matrix<Scalar>;
}

/** A = V·diag(D)·V*, with V unitary, and the column D real and ascending. */
export interface Eigh<T> {
  readonly V: Matrix<T>;
  readonly D: Matrix<T>;
}

/** `split` is triangular, with the eigenvalues that have negative real part last; `values` is triangular without Q. */
type Form = 'own' | 'hermitian' | 'triangular' | 'split' | 'values';

function reduced<T>(a: Matrix<T>, form: Form): Schur<T> & { readonly positive: number } {
  const { rows: n, mode } = a;
  const format = formatOf(mode);
  const reals: Reals<unknown> = format.precision === 'binary64' ? DOUBLE_REALS : fixedReals(precisionBits(format));
  const size = roughLog2Max(a);
  const places = size === -Infinity ? 0 : Math.ceil(size);
  const shifts = (by: number): Int32Array => new Int32Array(n * n).fill(by);
  const load = (matrix: Matrix<T>, by: number): Cells<unknown>[] =>
    partsOf(matrix.store).map((part) => reals.load(timesPowersOfTwo(part, shifts(by), false)));
  const t = load(a, -places);
  // The kernel does nearly all the work for real doubles. The loop below splits the blocks that it leaves.
  const isForKernel = n > SMALL_ORDER && t.length === 1 && t[0] instanceof Float64Array;
  const begun = isForKernel ? nearlySchur(t[0] as Float64Array, n, form === 'hermitian', form !== 'values') : undefined;
  const adjoint = form === 'values' ? [] : begun?.transposedQ ? [begun.transposedQ] : load(Matrix.identity(n, mode), 0);
  const work = new Similar(new Complexes(reals), n, begun ? [begun.t] : t, adjoint, form === 'hermitian');
  if (!begun) toHessenberg(work);
  toTriangular(work);
  if (form !== 'own' && form !== 'hermitian') {
    for (const parts of [work.t, adjoint]) if (parts.length === 1) parts.push(...load(Matrix.zeros(n, n, mode), 0));
    toTriangular(work);
  }
  const positive = form === 'split' ? positiveFirst(work) : 0;
  const unload = (parts: readonly Cells<unknown>[], by: number): Matrix<T> =>
    Matrix.rounded(parts.length === 2 ? (complex(realModeOf(mode)) as Mode<unknown> as Mode<T>) : mode, {
      rows: n,
      cols: n,
      store: ofParts(parts.map((part) => timesPowersOfTwo(reals.unload(part), shifts(by), false))),
    });
  const T = unload(work.t, places);
  return { Q: form === 'values' ? Matrix.zeros(n, 0, T.mode) : unload(adjoint, 0).adjoint(), T, positive };
}

export function schurForm<T>(a: Matrix<T>): Schur<T> {
  const { Q, T } = reduced(a, 'own') as Schur<T>;
  return { Q, T };
}

/** In the complex form of the mode. A real matrix is reduced in real arithmetic as far as that goes. */
export function triangularForm<T>(a: Matrix<T>): Schur<T> {
  return reduced(a, 'triangular');
}

/** The same with the eigenvalues of negative real part last, and the number of the others. */
export function splitForm<T>(a: Matrix<T>): Schur<T> & { readonly positive: number } {
  return reduced(a, 'split');
}

/** As a complex column, in no order. */
export function roughEigenvalues<T>(a: Matrix<T>): Matrix<T> {
  return reduced(a, 'values').T.diagonal();
}

export function hermitianForm<T>(a: Matrix<T>): Eigh<T> {
  const { Q, T } = reduced(a, 'hermitian') as Schur<T>;
  const D = realParts(T.diagonal());
  const order = ascendingOrder(D.store);
  return { V: Q.select(range(0, a.rows), order), D: D.select(order) };
}
