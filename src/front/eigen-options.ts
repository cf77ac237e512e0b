/** What the answers with eigenvalues take, and whether the eigenvalues are real. */
import { InputError } from '../errors.js';
import { hasIntervals, pointsOf } from '../matrix/enclosure.js';
import type { MatrixLike } from '../matrix/input.js';
import { mapNamed, type AnyMode, type Given } from '../matrix/matrix.js';
import { complex, type Complex, type RealOf } from '../matrix/modes/complex.js';
import { isComplexMode, realModeOf } from '../matrix/modes/family.js';
import { checkShape, checkSquare } from '../matrix/shapes.js';
import { once } from '../once.js';
import { isSemidefinite } from '../verify/definiteness.js';
import { hermitianPart } from '../verify/hermitian.js';
import { Pencil } from '../verify/spectrum/pencil.js';
import { isHermitian } from '../verify/spectrum/spectrum.js';
import type { BaseOptions, OwnOptions } from './options.js';
import type { Problem } from './problem.js';

export interface EigenOptions<T, Hermitian extends boolean = boolean> extends BaseOptions<T> {
  /**
   * With `true` the matrix must be Hermitian, only the Hermitian members of interval data count, and the eigenvalues are
   * real. With `false` they are complex. By default they are real for Hermitian point data, unless `mode` is complex.
   */
  readonly hermitian?: Hermitian;
  /**
   * For the finite λ with A·x = λ·B·x. It may be singular. The eigenvalues are real as for one Hermitian matrix if both
   * are Hermitian, and one is semidefinite.
   */
  readonly B?: MatrixLike<unknown>;
}

/** The type of an eigenvalue, for data whose entries have type T. */
export type Eigenvalue<T, Hermitian extends boolean> = Hermitian extends true ? RealOf<T> : Complex<RealOf<T>>;

export const PENCIL = { name: 'B', meaning: 'B, for the finite λ with A·x = λ·B·x', flag: 'pencil' } as const;

/** Whether the finite eigenvalues of Hermitian matrices, with or without a B, are proved to be real. */
const isDefinitePair = (A: Given, B: Given | undefined): boolean =>
  !B || [B, A, B.neg(), A.neg()].some((own) => /* acceptance */ isSemidefinite(own));

const areHermitianPoints = (data: readonly Given[]): boolean =>
  data.every((own) => /* acceptance */ !hasIntervals(own) && /* acceptance */ isHermitian(own));

export const EIGEN_OPTIONS: OwnOptions = {
  B: {},
  hermitian: {
    type: 'boolean',
    flag: {
      help: 'of uncertain data, take only the Hermitian members',
      label: 'Take only the Hermitian members',
      // A mode is always named there, and a complex one would otherwise make Hermitian eigenvalues complex.
      usual: (data, { smallest, largest }) =>
        (smallest ?? largest) !== undefined || (areHermitianPoints(data) && isDefinitePair(data[0], data[1])),
    },
  },
};

interface EigenProblem {
  readonly A: Given;
  readonly B?: Given;
  readonly areReal: boolean;
  readonly valueMode: AnyMode;
  readonly vectorMode: AnyMode;
  /** For point data with a B. */
  pencilOfPoints?(): Pencil;
}

/** The matrices, and the modes of their eigenvalues and eigenvectors. */
export function eigenProblem(problem: Problem<'A', EigenOptions<unknown>>): EigenProblem {
  const { mode, kind, options } = problem;
  const data: { readonly A: Given; readonly B?: Given } = problem.data;
  checkSquare(data.A);
  if (data.B) checkShape(data.B, 'B', data.A.rows, data.A.rows);
  const { A, B } = mapNamed(data, (own, name) =>
    options.hermitian ? hermitianPart(own, name, kind === 'float') : own,
  ) as typeof data;
  const areKnownReal = once(
    () => (options.hermitian || (problem.isHermitian ?? areHermitianPoints(B ? [A, B] : [A]))) && isDefinitePair(A, B),
  );
  if (options.hermitian && /* refusal */ !areKnownReal())
    throw new InputError(
      'neither A nor B is proved semidefinite, so the eigenvalues may be complex; leave out hermitian, smallest and largest',
      'NOT_DEFINITE',
    );
  const isWantedComplex = options.mode !== undefined && isComplexMode(options.mode);
  const areReal = options.hermitian ?? (!isWantedComplex && areKnownReal());
  const valueMode = areReal ? realModeOf(mode) : complex(realModeOf(mode));
  const vectorMode = areReal && !isComplexMode(mode) ? valueMode : complex(realModeOf(mode));
  if (!B || hasIntervals(A) || hasIntervals(B)) return { A, B, areReal, valueMode, vectorMode };
  const pencilOfPoints = (): Pencil => new Pencil({ A: pointsOf(A), B: pointsOf(B) }, options, areKnownReal());
  return { A, B, areReal, valueMode, vectorMode, pencilOfPoints };
}
