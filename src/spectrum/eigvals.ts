import { roughEigenvalues } from '../factor/schur.js';
import { hermitianPart } from '../generalized/weights.js';
import { unrounded } from '../matrix/enclosure.js';
import { precisionBits } from '../matrix/format.js';
import type { MatrixLike } from '../matrix/input.js';
import type { Matrix } from '../matrix/matrix.js';
import { formatOf } from '../matrix/mode.js';
import { complex, type Complex, type RealOf } from '../matrix/modes/complex.js';
import { isComplexMode, realModeOf, variantOf } from '../matrix/modes/family.js';
import { realIfPossible } from '../matrix/real-form.js';
import { scaled, shifted } from '../matrix/scaling.js';
import { isPointStore } from '../matrix/store.js';
import { balanceNearOne } from '../proof/balance.js';
import {
  answer,
  checkSquare,
  fromExact,
  rationalOrTight,
  type BaseOptions,
  type Problem,
  type ScalarOf,
} from '../proof/problem.js';
import { bounded } from '../proof/tightness.js';
import { boxesOf, sortedColumn, type Box } from './box.js';
import { isHermitian, spectraOf } from './spectrum.js';
import { uncertainEigenvalues, uncertainHermitianEigenvalues } from './uncertain.js';

export interface EigenOptions<T, Hermitian extends boolean = boolean> extends BaseOptions<T> {
  /**
   * With `true` the matrix must be Hermitian, only the Hermitian members of interval data count, and the eigenvalues are
   * real. With `false` they are complex. By default they are real for Hermitian point data, unless `mode` is complex.
   */
  readonly hermitian?: Hermitian;
}

/** The type of an eigenvalue, for data whose entries have type T. */
export type Eigenvalue<T, Hermitian extends boolean> = Hermitian extends true ? RealOf<T> : Complex<RealOf<T>>;

/** Up to this order a proof costs so little that `float` takes its midpoint, which a defective eigenvalue needs. */
const PROVED_FLOAT_ORDER = 16;
/** Interval data in `exactInterval` is worked on to this many bits. */
const MOST_EXACT_BITS = 140;

/** The bits that an enclosure for interval data needs at most. */
export function workingBits({ mode }: Problem): number {
  const bits = precisionBits(formatOf(mode));
  return bits === Infinity ? MOST_EXACT_BITS : bits + 8;
}

/** The matrix, and the problem in the mode of its eigenvalues. */
export function eigenProblem(problem: Problem<EigenOptions<unknown>>): {
  a: Matrix<unknown>;
  areReal: boolean;
  values: Problem;
} {
  const {
    data: [given],
    options,
    kind,
  } = problem;
  const mode = realModeOf(variantOf(problem.mode, {}));
  checkSquare(given);
  const a = options.hermitian ? hermitianPart(given, 'A', kind === 'float') : given;
  const areReal =
    options.hermitian ?? (kind !== 'uncertain' && !(options.mode && isComplexMode(options.mode)) && isHermitian(a));
  return { a, areReal, values: { ...problem, mode: areReal ? mode : complex(mode) } };
}

function byQrAlgorithm(a: Matrix<unknown>): Box[] {
  const { scaling, shift } = balanceNearOne(a);
  const near = scaled(realIfPossible(a), scaling);
  const values = roughEigenvalues(near.to(variantOf(near.mode, { encloses: false, precision: 'binary64' })));
  return boxesOf(shifted(unrounded(values), -shift));
}

function eigenvaluesOf(problem: Problem<EigenOptions<unknown>>): Matrix<unknown> {
  const { a, areReal, values } = eigenProblem(problem);
  const { kind, options } = problem;
  if (!isPointStore(a.store)) {
    const enclose = areReal ? uncertainHermitianEigenvalues : uncertainEigenvalues;
    return bounded(sortedColumn(enclose(a, workingBits(problem), options), areReal).to(values.mode));
  }
  if (kind === 'float' && a.rows > PROVED_FLOAT_ORDER)
    return fromExact(values, sortedColumn(byQrAlgorithm(a), areReal));
  const spectra = spectraOf(a, options);
  function rational(): Matrix<unknown> | undefined {
    const found = spectra.map((spectrum) => spectrum.rational());
    return found.every((boxes) => boxes !== undefined) ? sortedColumn(found.flat(), areReal) : undefined;
  }
  return rationalOrTight(
    values,
    rational,
    (mode) => (bits) =>
      sortedColumn(
        spectra.flatMap((spectrum) => spectrum.enclose(bits)),
        areReal,
      ).to(mode),
  );
}

/**
 * The eigenvalues as a column, with multiplicity, ascending by real part. In an interval mode each entry holds an
 * eigenvalue of its own, tightly for point data, be it multiple or defective (docs/proofs/spectrum.md).
 * @throws NotProvedError in `exact` if one is not rational.
 * @example
 * eigvals([[2, 1], [1, 2]]).get(1, 0); // the Interval [3, 3]
 */
export function eigvals<const A extends MatrixLike<unknown>, T = never, Hermitian extends boolean = boolean>(
  a: A,
  options: EigenOptions<T, Hermitian> = {},
): Matrix<Eigenvalue<ScalarOf<A, T>, Hermitian>> {
  return answer('eigvals', { A: a }, options, { hermitian: 'boolean' }, eigenvaluesOf) as Matrix<never>;
}
