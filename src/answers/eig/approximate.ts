/** Eigenvectors in plain floating point. */
import { differences } from '../../approx/guessed-basis.js';
import { PROVED_FLOAT_ORDER, unbalanced, withExactPairs } from '../../approx/plain.js';
import { finite, roughLog2Norm } from '../../approx/steps.js';
import { unlessBrokenDown } from '../../errors.js';
import { eigenvectorsOfTriangle } from '../../factor/eigenvectors.js';
import { hermitianForm, triangularForm } from '../../factor/schur.js';
import { invertTriangular } from '../../factor/triangular.js';
import { balanceNearOne } from '../../matrix/balance.js';
import { toExactPoints, toPoints } from '../../matrix/enclosure.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Exact, Points } from '../../matrix/roles.js';
import { opposite, scaled, shifted, type Scaling } from '../../matrix/scaling.js';
import { entrySizes, roughLog2Max } from '../../matrix/sizes.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import { isHermitian } from '../../verify/spectrum/spectrum.js';

/** Eigenvalues are taken to be simple if they lie this many bits further apart than rounding can move them. */
const MARGIN_BITS = 10;

function leastGap(values: Points): number {
  const [{ rows }, gaps] = [values, differences(values)];
  return entrySizes(gaps, 'largest').reduce(
    (least, size, k) => (k % (rows + 1) === 0 ? least : Math.min(least, size)),
    Infinity,
  );
}

interface Pairs {
  readonly values: Exact;
  readonly vectors: Points;
}

function byQrAlgorithm(given: Points): (Pairs & { areClearlySimple(): boolean }) | undefined {
  const points = realIfPossible(given);
  const { scaling, shift } = balanceNearOne(points);
  const plain = {
    rows: new Int32Array(points.rows).fill(-Math.ceil(roughLog2Max(points)) | 0),
    cols: new Int32Array(points.rows),
  };
  // Undoing a balancing may magnify the rounding errors of the vectors.
  return withScaling(points, scaling, shift) ?? withScaling(points, plain, plain.rows[0]);
}

function withScaling(points: Points, scaling: Scaling, shift: number): ReturnType<typeof byQrAlgorithm> {
  const a = toPoints(scaled(points, scaling), 'binary64');
  let [values, vectors, condition] = [a, a, (): number => 0];
  if (isHermitian(a)) ({ D: values, V: vectors } = hermitianForm(a));
  else {
    const { Q, T } = triangularForm(a);
    const basis = eigenvectorsOfTriangle(T);
    [values, vectors] = [a.store.kind === 'pair' ? T.diagonal() : withExactPairs(T.diagonal()), Q.mul(basis)];
    condition = () =>
      roughLog2Max(basis) + roughLog2Max(finite(invertTriangular(basis, 'upper'))) + roughLog2(a.rows) / 2;
  }
  const found = unbalanced(vectors, opposite({ rows: scaling.cols, cols: new Int32Array(a.rows) }));
  const areClearlySimple = (): boolean => leastGap(values) > roughLog2Norm(a) + condition() + MARGIN_BITS - DOUBLE_BITS;
  return found && { values: shifted(toExactPoints(values), -shift), vectors: found, areClearlySimple };
}

/** A vector for every value. Undefined if the work breaks down, or if a proof is cheap and would give them all too. */
export function plainPairs(a: Points): Pairs | undefined {
  const found = unlessBrokenDown(() => byQrAlgorithm(a));
  return a.rows <= PROVED_FLOAT_ORDER && found && unlessBrokenDown(found.areClearlySimple) ? undefined : found;
}
