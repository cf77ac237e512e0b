/** The option of the functions that have a cut along the negative numbers. */
import type { Matrix } from '../matrix/matrix.js';
import type { Complex, RealOf } from '../matrix/modes/complex.js';
import type { OwnOptions } from './options.js';

export interface ExtendedOptions {
  /**
   * Takes a negative eigenvalue on the upper side of the cut, as SciPy and MATLAB do. The result is then complex, and
   * its `note` names the branch.
   */
  readonly extended?: boolean;
}

/** It is complex if it has to be. */
export type RealOrComplex<T> = Matrix<T | Complex<RealOf<T>>>;

export const extendedOption = (help: string): OwnOptions => ({
  extended: { type: 'boolean', flag: { help, label: 'Allow negative eigenvalues' } },
});
