/** Bases in which a matrix is nearly normal, so that a norm of it tells much. Any basis is sound: see docs/proofs/functions.md. */
import { roughEigenvectors } from '../../factor/eigenvectors.js';
import { factorHermitian, inverseCholeskyOf } from '../../factor/hermitian.js';
import { roughEigenvalues, triangularForm } from '../../factor/schur.js';
import { solveSylvester } from '../../factor/sylvester.js';
import { isBoundedMatrix, isPositive, toExactEnds, toPoints } from '../../matrix/enclosure.js';
import { plusIdentity, realOf } from '../../matrix/entrywise.js';
import { Matrix, type Intervals, type Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { interval } from '../../matrix/modes/interval.js';
import type { Doubles } from '../../matrix/store.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { weylBounds } from './interval-data.js';
import { basisOf } from './next-basis.js';
import { isHermitian } from './spectrum.js';

/** W holds V⁻¹. Both are in `interval`, or its complex form. */
export interface Frame {
  readonly V: Intervals;
  readonly W: Intervals;
}

/** Shares of the least real part that a Lyapunov basis is to show. A larger one costs a worse condition. */
const LYAPUNOV_SHARES = [0.5, 0];
const MOST_CONDITION_BITS = 45;

/** Of a matrix in `float`, or its complex form. */
function leastRealPart(x: Points): number {
  return (realOf(roughEigenvalues(x)).store as Doubles).lo.reduce((least, part) => Math.min(least, part));
}

/** The inverse Cholesky factor of the P with X*P + PX = I. */
function lyapunovBasis(x: Points): Points | undefined {
  const identity = Matrix.identity(x.rows, x.mode);
  const p = solveSylvester(triangularForm(x.adjoint()), triangularForm(x), identity);
  const factors = isBoundedMatrix(p) && factorHermitian(p);
  if (!factors || !isPositive(realOf(factors.D))) return undefined;
  return inverseCholeskyOf(factors).adjoint();
}

/** For a bounded interval matrix whose eigenvalues should have positive real parts. */
export function* framesFor(enclosure: Intervals): Generator<Frame> {
  const x = toPoints(enclosure, 'binary64');
  const identity = Matrix.identity(x.rows, enclosure.mode);
  yield { V: identity, W: identity };
  if (isHermitian(x)) return;
  const least = leastRealPart(x);
  const bases = least > 0 ? LYAPUNOV_SHARES.map((share) => () => lyapunovBasis(plusIdentity(x, -share * least))) : [];
  for (const find of [() => roughEigenvectors(x, false), ...bases]) {
    const vectors = find();
    const basis = vectors && isBoundedMatrix(vectors) ? basisOf(vectors) : undefined;
    const inverse = basis?.inverse(60, MOST_CONDITION_BITS * 2);
    if (!basis || !inverse || basis.size + inverse.size > MOST_CONDITION_BITS) continue;
    const [V, W] = [basis, inverse].map((ball) => ball.to(interval));
    yield [V, W, x].some(({ store }) => store.kind === 'pair')
      ? { V: V.to(complex(interval)), W: W.to(complex(interval)) }
      : { V, W };
  }
}

/** Holds V⁻¹·M·V, unless that overflows. */
export function seenIn({ V, W }: Frame, matrix: Intervals): Intervals | undefined {
  const seen = W.mul(matrix).mul(V);
  return isBoundedMatrix(seen) ? seen : undefined;
}

/** An a with (M + M*)/2 − aI positive semidefinite, for every member. */
export function hermitianFloor(matrix: Intervals): Rational {
  const wide = toExactEnds(matrix);
  return Q.shift(weylBounds(wide.add(wide.adjoint()), 50, {})[0].re.lo, -1);
}
