/** LU, LDL* and Cholesky's factorization. See docs/proofs/factorizations.md. */
import { InputError } from '../../errors.js';
import { eliminateCompletely, eliminateWithZeros, type Elimination } from '../../factor/elimination.js';
import { choleskyOf, factorHermitian, type Ldl } from '../../factor/hermitian.js';
import { sameLabels } from '../../front/answer.js';
import { withRoots } from '../../front/unproved.js';
import { shownOrder } from '../../front/shown-order.js';
import { isPositive } from '../../matrix/enclosure.js';
import { realOf } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { rounds } from '../../matrix/mode.js';
import type { Given, PointEntry, Points, Scalar } from '../../matrix/roles.js';
import { provedCholesky, provedLdl, zeroPivot } from '../../verify/factors/hermitian.js';
import { provedLu } from '../../verify/factors/lu.js';
import { hermitianPart } from '../../verify/hermitian.js';
import {
  factored,
  factorization,
  PIVOT,
  type Entry,
  type Pivoting,
  type ProvableOptions,
  type WithRoots,
} from './declare.js';

export const LU = /* @__PURE__ */ factorization<Elimination<Scalar>, ProvableOptions<unknown> & Pivoting>(
  {
    name: 'lu',
    summary: 'the triangular L and U whose product is A, reordered',
    options: PIVOT,
    parts: ['L', 'U', 'rowOrder', 'colOrder'],
    startsFrom: 'L',
    notUnique: 'all',
    show: ({ L, U, rowOrder, colOrder }) => ({ L, U, rowOrder: shownOrder(rowOrder), colOrder: shownOrder(colOrder) }),
  },
  {
    inPoints: (a, { pivot }) => (pivot ? eliminateCompletely(a) : eliminateWithZeros(a)),
    proved: (a, setting, { pivot = false }) => provedLu(a, pivot, setting),
  },
);

/**
 * A.select(rowOrder, colOrder) = L·U, with L unit lower and U upper trapezoidal, for any shape and rank.
 * Only rows are exchanged, unless `pivot` is true: then columns are too, and U ends at the last pivot that is not zero.
 * An interval mode encloses the factors for these orders (docs/factorizations.md).
 */
export function lu<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: ProvableOptions<T> & Pivoting = {},
): Elimination<Entry<A, T>> {
  return factored(LU, a, options);
}

function hermitianFactors(a: Points): Ldl<PointEntry> {
  const factors = factorHermitian(hermitianPart(a, 'A', rounds(a.mode)));
  if (factors) return factors;
  throw zeroPivot();
}

export const LDL = /* @__PURE__ */ factorization<Ldl<Scalar>>(
  {
    name: 'ldl',
    hermitian: ['A'],
    summary: 'the unit lower triangular L and the column D, with A = L·diag(D)·L*',
    labels: (operands, part) => (part === 'L' ? sameLabels(operands, part) : { rowLabels: operands[0].rowLabels }),
    parts: ['L', 'D'],
    startsFrom: 'L',
  },
  { inPoints: hermitianFactors, proved: (a, setting) => provedLdl(hermitianPart(a, 'A', false), setting) },
);

/**
 * A = L·diag(D)·L* for a Hermitian matrix, without pivoting: stable if A is definite, and rational if A is.
 * An interval mode encloses both, however unstable.
 */
export function ldl<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: ProvableOptions<T> = {},
): Ldl<Entry<A, T>> {
  return factored(LDL, a, options);
}

function choleskyInPoints(a: Points): Points {
  const factors = hermitianFactors(withRoots('cholesky', a));
  if (isPositive(realOf(factors.D))) return choleskyOf(factors);
  throw new InputError(
    `the matrix is not positive definite at the precision of ${a.mode.name}; try more digits, or ask isPositiveDefinite`,
    'NOT_DEFINITE',
  );
}

export const CHOLESKY = /* @__PURE__ */ factorization<Given>(
  {
    name: 'cholesky',
    hermitian: ['A'],
    summary: 'the lower triangular L with A = L·L*',
    labels: sameLabels,
    startsFrom: '',
  },
  { inPoints: choleskyInPoints, proved: (a, setting) => provedCholesky(hermitianPart(a, 'A', false), setting) },
);

/**
 * The lower triangular L with a positive diagonal and A = L·L*, for a Hermitian positive definite matrix.
 * @example
 * cholesky([[4, 2], [2, 3]], { mode: interval }); // holds the rows (2, 0) and (1, √2)
 */
export function cholesky<const A extends MatrixLike<unknown>, T extends WithRoots = never>(
  a: A,
  options: ProvableOptions<T> = {},
): Matrix<Entry<A, T>> {
  return factored(CHOLESKY, a, options);
}
