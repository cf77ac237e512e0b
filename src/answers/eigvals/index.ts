import { roughBasis, type NearBasis } from '../../approx/eigenvectors.js';
import { plainly } from '../../approx/plain.js';
import { run, type Answer } from '../../front/answer.js';
import { EIGEN_OPTIONS, eigenProblem, type EigenOptions, type Eigenvalue } from '../../front/eigen-options.js';
import { bounded, fitting, toExactPoints } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Intervals, Named } from '../../matrix/roles.js';
import { proved } from '../../verify/enclosure.js';
import { workingBits } from '../../verify/ladder.js';
import { solveWith, type Proof, type Solver } from '../../verify/solver.js';
import { sortedColumn, type Box } from '../../verify/spectrum/box.js';
import { uncertainEigenvalues, uncertainHermitianEigenvalues } from '../../verify/spectrum/interval-data.js';
import { spectraOf, type Spectrum } from '../../verify/spectrum/spectrum.js';
import { byQrAlgorithm } from './approximate.js';
import { eigenvalueModel } from '../../verify/tolerance/eigenvalue-model.js';

/** The eigenvalues as a sorted column, which is real if they are known to be. */
export function eigenvalueSolver(areReal: boolean): Solver<Named<'A'>, NearBasis, Proof & { spectra: Spectrum[] }> {
  const column = (boxes: readonly Box[]): Intervals => sortedColumn(boxes, areReal);
  return {
    approximate: roughBasis,
    prove({ A }, near, limits) {
      const spectra = spectraOf(A, limits, near);
      const boxes = (bits: number): Box[] => spectra.flatMap((spectrum) => spectrum.enclose(bits));
      return { spectra, rungIn: (mode) => (bits) => proved(column(boxes(bits)).to(mode)) };
    },
    exact(_, __, proof) {
      const found = proof().spectra.map((spectrum) => spectrum.rational());
      return found.every((boxes) => boxes !== undefined) ? toExactPoints(column(found.flat())) : undefined;
    },
    intervalData({ A }, mode, limits) {
      const enclose = areReal ? uncertainHermitianEigenvalues : uncertainEigenvalues;
      return proved(bounded(column(enclose(A, workingBits(mode), limits)).to(mode)));
    },
    inFloat: ({ A }, mode) => plainly(A.rows, () => fitting(column(byQrAlgorithm(A)), mode).to(mode)),
  };
}

export const EIGVALS: Answer<'A', EigenOptions<unknown>> = {
  name: 'eigvals',
  operands: ['A'],
  summary: 'the eigenvalues of A, ascending by real part',
  options: EIGEN_OPTIONS,
  unordered: '',
  pose(problem) {
    const { A, areReal, valueMode: mode } = eigenProblem(problem);
    return { byDefault: (setting) => solveWith(eigenvalueSolver(areReal), { A }, { ...setting, mode }) };
  },
  model: eigenvalueModel,
};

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
  return run(EIGVALS, { A: a }, options) as Matrix<never>;
}
