/** QR and QDR. See docs/proofs/factorizations.md. */
import { gramSchmidt, type Qdr } from '../../factor/gram-schmidt.js';
import { householder, type Qr } from '../../factor/householder.js';
import { toleranceFor } from '../../factor/numerical-rank.js';
import type { Labelling } from '../../front/answer.js';
import type { OwnOptions } from '../../front/options.js';
import { toleranceOn } from '../../front/rank-options.js';
import { withRoots } from '../../front/unproved.js';
import { shownOrder } from '../../front/shown-order.js';
import { isPositive } from '../../matrix/enclosure.js';
import { columnSquares, realOf } from '../../matrix/entrywise.js';
import { outOfRange } from '../../matrix/format.js';
import type { MatrixLike } from '../../matrix/input.js';
import { rounds } from '../../matrix/mode.js';
import type { PointEntry, Points, Scalar } from '../../matrix/roles.js';
import { rangeShift, shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { provedQdr, provedQr } from '../../verify/factors/qr.js';
import {
  factored,
  factorization,
  PIVOT,
  PIVOT_FLAG,
  type Entry,
  type Pivoting,
  type ProvableOptions,
  type WithRoots,
} from './declare.js';

export interface Cutting {
  /** In `float` and `decimal`, a pivot of at most this share of the first counts as zero. The default is as for `rank`. */
  readonly rankTolerance?: number;
}

const labelsOfQ: Labelling = ([a], part) => (part === 'Q' ? { rowLabels: a.rowLabels } : {});

export const QR = /* @__PURE__ */ factorization<Qr<Scalar>, ProvableOptions<unknown> & Pivoting>(
  {
    name: 'qr',
    summary: 'the orthonormal Q and the triangular R, with A = Q·R',
    labels: labelsOfQ,
    options: PIVOT,
    parts: ['Q', 'R', 'colOrder'],
    startsFrom: 'R',
    notUnique: 'all',
    show: ({ Q, R, colOrder }) => ({ Q, R, colOrder: shownOrder(colOrder) }),
  },
  {
    inPoints: (a, { pivot = false }) => householder(withRoots('qr', a), pivot),
    proved: (a, setting, { pivot }) => provedQr(a, { pivot }, setting),
  },
);

/**
 * A.select(all, colOrder) = Q·R, with min(rows, cols) columns in Q. Columns keep their order unless `pivot` is true.
 * An interval mode encloses the factors in which each row of R starts with a positive entry (docs/factorizations.md).
 * Other modes take the signs of Householder's reflections.
 */
export function qr<const A extends MatrixLike<unknown>, T extends WithRoots = never>(
  a: A,
  options: ProvableOptions<T> & Pivoting = {},
): Qr<Entry<A, T>> {
  return factored(QR, a, options);
}

function qdrInPoints(given: Points, { pivot = false, rankTolerance }: Pivoting & Cutting): Qdr<PointEntry> {
  if (!rounds(given.mode)) return gramSchmidt(given, pivot);
  const shift = rangeShift(given);
  const matrix = shifted(given, shift);
  const least = roughLog2Max(columnSquares(matrix)) + 2 * roughLog2Max(toleranceFor(matrix, rankTolerance));
  const { Q, D: squares, ...rest } = gramSchmidt(matrix, pivot, ({ size }) => size <= least);
  const D = shifted(squares, -2 * shift);
  if (!isPositive(realOf(D))) throw outOfRange();
  return { Q: shifted(Q, -shift), D, ...rest };
}

const QDR_OPTIONS: OwnOptions = { pivot: PIVOT_FLAG, rankTolerance: /* @__PURE__ */ toleranceOn('pivots') };

export const QDR = /* @__PURE__ */ factorization<Qdr<Scalar>, ProvableOptions<unknown> & Pivoting & Cutting>(
  {
    name: 'qdr',
    summary: 'A = Q·R without square roots, where Q*Q = diag(D)',
    labels: labelsOfQ,
    options: QDR_OPTIONS,
    parts: ['Q', 'D', 'R', 'colOrder'],
    startsFrom: 'R',
    notUnique: 'all',
    show: ({ Q, D, R, colOrder }) => ({ Q, D, R, colOrder: shownOrder(colOrder) }),
  },
  { inPoints: qdrInPoints, proved: (a, setting, { pivot = false }) => provedQdr(a, pivot, setting) },
);

/**
 * QR without square roots: Q has as many orthogonal columns as the rank, with squared lengths D.
 * An interval mode proves the rank, and encloses the factors.
 */
export function qdr<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: ProvableOptions<T> & Pivoting & Cutting = {},
): Qdr<Entry<A, T>> {
  return factored(QDR, a, options);
}
