/** The singular value decomposition, and the eigendecomposition of a Hermitian matrix. See docs/proofs/factorizations.md. */
import { hermitianForm, type Eigh } from '../../factor/schur.js';
import { singularValueDecomposition, type Svd } from '../../factor/singular.js';
import { withRoots } from '../../front/unproved.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Scalar } from '../../matrix/roles.js';
import { provedEigh, provedSvd } from '../../verify/factors/decompositions.js';
import { hermitianPart } from '../../verify/hermitian.js';
import { factored, factorization, type Entry, type ProvableOptions, type WithRoots } from './declare.js';

export const SVD = /* @__PURE__ */ factorization<Svd<Scalar>>(
  {
    name: 'svd',
    summary: 'the singular values S and their vectors, with A = U·diag(S)·V*',
    labels: ([a], part) => (part === 'S' ? {} : { rowLabels: part === 'U' ? a.rowLabels : a.colLabels }),
    parts: ['U', 'S', 'V'],
    startsFrom: 'V',
    notUnique: ['U', 'V'],
  },
  { inPoints: (a) => singularValueDecomposition(withRoots('svd', a)), proved: provedSvd },
);

/**
 * A = U·diag(S)·V*, with min(rows, cols) singular values in the descending column S.
 * An interval mode encloses one decomposition, whose signs and bases docs/factorizations.md describes.
 * @throws NotProvedError for interval data, unless the singular values of all members are proved simple and positive.
 */
export function svd<const A extends MatrixLike<unknown>, T extends WithRoots = never>(
  a: A,
  options: ProvableOptions<T> = {},
): Svd<Entry<A, T>> {
  return factored(SVD, a, options);
}

export const EIGH = /* @__PURE__ */ factorization<Eigh<Scalar>>(
  {
    name: 'eigh',
    hermitian: ['A'],
    summary: 'the eigenvalues D and orthonormal eigenvectors V of a Hermitian A',
    labels: ([a], part) => (part === 'V' ? { rowLabels: a.colLabels ?? a.rowLabels } : {}),
    parts: ['V', 'D'],
    startsFrom: 'V',
    notUnique: ['V'],
  },
  {
    inPoints: (a) => hermitianForm(hermitianPart(withRoots('eigh', a), 'A', true)),
    proved: (a, setting) => provedEigh(hermitianPart(a, 'A', false), setting),
  },
);

/**
 * A = V·diag(D)·V* for a Hermitian matrix, with the column D ascending.
 * An interval mode encloses one decomposition, whose signs and bases docs/factorizations.md describes.
 * @throws NotProvedError for interval data, unless the eigenvalues of all members are proved simple.
 */
export function eigh<const A extends MatrixLike<unknown>, T extends WithRoots = never>(
  a: A,
  options: ProvableOptions<T> = {},
): Eigh<Entry<A, T>> {
  return factored(EIGH, a, options);
}
