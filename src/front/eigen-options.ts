/** What the answers with eigenvalues take, and whether the eigenvalues are real. */
import { hasIntervals } from '../matrix/enclosure.js';
import type { AnyMode, Given } from '../matrix/matrix.js';
import { complex, type Complex, type RealOf } from '../matrix/modes/complex.js';
import { isComplexMode, realModeOf } from '../matrix/modes/family.js';
import { checkSquare } from '../matrix/shapes.js';
import { hermitianPart } from '../verify/hermitian.js';
import { isHermitian } from '../verify/spectrum/spectrum.js';
import type { BaseOptions, OwnOptions } from './options.js';
import type { Problem } from './problem.js';

export interface EigenOptions<T, Hermitian extends boolean = boolean> extends BaseOptions<T> {
  /**
   * With `true` the matrix must be Hermitian, only the Hermitian members of interval data count, and the eigenvalues are
   * real. With `false` they are complex. By default they are real for Hermitian point data, unless `mode` is complex.
   */
  readonly hermitian?: Hermitian;
}

/** The type of an eigenvalue, for data whose entries have type T. */
export type Eigenvalue<T, Hermitian extends boolean> = Hermitian extends true ? RealOf<T> : Complex<RealOf<T>>;

export const EIGEN_OPTIONS: OwnOptions = {
  hermitian: {
    type: 'boolean',
    flag: {
      help: 'of uncertain data, take only the Hermitian members',
      label: 'Take only the Hermitian members',
      // A mode is always named there, and a complex one would otherwise make Hermitian eigenvalues complex.
      usual: (a, { smallest, largest }) => (smallest ?? largest) !== undefined || (!hasIntervals(a) && isHermitian(a)),
    },
  },
};

/** The matrix, and the modes of its eigenvalues and eigenvectors. */
export function eigenProblem(problem: Problem<'A', EigenOptions<unknown>>): {
  A: Given;
  areReal: boolean;
  valueMode: AnyMode;
  vectorMode: AnyMode;
} {
  const { data, mode, kind, options } = problem;
  checkSquare(data.A);
  const A = options.hermitian ? hermitianPart(data.A, 'A', kind === 'float') : data.A;
  const isWantedComplex = options.mode !== undefined && isComplexMode(options.mode);
  const areReal =
    options.hermitian ?? (!isWantedComplex && (problem.isHermitian ?? (kind !== 'intervalData' && isHermitian(A))));
  const valueMode = areReal ? realModeOf(mode) : complex(realModeOf(mode));
  return { A, areReal, valueMode, vectorMode: areReal && !isComplexMode(mode) ? valueMode : complex(realModeOf(mode)) };
}
