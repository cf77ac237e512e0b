/** A radius of its own for each eigenvalue or singular value of interval data. See docs/proofs/tolerances.md. */
import { seenIn, unitaryBasis } from '../../discs/bases.js';
import { eigenvalueRanges } from '../../discs/hermitian.js';
import { adjoint, discsOf, isFiniteDiscs, product, type DiscMatrix } from '../../discs/matrix.js';
import { intersect, isBoundedMatrix, toIntervals } from '../../matrix/enclosure.js';
import { roots } from '../../matrix/entrywise.js';
import { Matrix, type Given, type Intervals } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import { shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { doubles, type Doubles } from '../../matrix/store.js';

/** `known` is an ascending column, and `rangesOf` gives another for the matrix at the size one. */
function narrowed(
  known: Intervals,
  a: Given,
  rangesOf: (a: DiscMatrix) => Record<'lo' | 'hi', Float64Array> | undefined,
): Intervals {
  const size = Math.round(roughLog2Max(a));
  const found = Number.isFinite(size) ? rangesOf(discsOf(shifted(toIntervals(a), -size))) : undefined;
  const column = found && Matrix.wrap(interval, known.rows, 1, doubles(found.lo, found.hi));
  return column && isBoundedMatrix(column) ? intersect(known, shifted(column.to(known.mode), size)) : known;
}

/** For the Hermitian members. */
export const withOwnEigenvalueRadii = (known: Intervals, a: Given): Intervals =>
  narrowed(known, a, (discs) => {
    const basis = unitaryBasis(discs);
    const seen = basis && seenIn(basis, discs);
    return seen && isFiniteDiscs(seen) ? eigenvalueRanges(seen) : undefined;
  });

/** They are the roots of the eigenvalues of (A·V)*·(A·V), for any unitary V. */
export const withOwnSingularRadii = (known: Intervals, a: Given): Intervals =>
  narrowed(known, a.rows < a.cols ? a.adjoint() : a, (discs) => {
    const basis = unitaryBasis(product(adjoint(discs), discs));
    const turned = basis && product(discs, basis.V);
    const gram = turned && product(adjoint(turned), turned);
    if (!gram || !isFiniteDiscs(gram)) return undefined;
    const { lo, hi } = eigenvalueRanges(gram);
    const squares = Matrix.wrap(
      interval,
      lo.length,
      1,
      doubles(
        lo.map((own) => Math.max(0, own)),
        hi,
      ),
    );
    return isBoundedMatrix(squares) ? (roots(squares).store as Doubles) : undefined;
  });
