import { roughBasis, type NearBasis } from '../../approx/eigenvectors.js';
import { plainly } from '../../approx/plain.js';
import { InputError } from '../../errors.js';
import { run, type Answer } from '../../front/answer.js';
import { EIGEN_OPTIONS, eigenProblem, type EigenOptions, type Eigenvalue } from '../../front/eigen-options.js';
import { checkOptions } from '../../front/options.js';
import { eitherWay } from '../../front/sparse.js';
import { bounded, fitting, toExactPoints } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Intervals, Named } from '../../matrix/roles.js';
import { partOf, proved, type Result } from '../../verify/enclosure.js';
import { workingBits } from '../../verify/ladder.js';
import { solveWith, type Proof, type Solver } from '../../verify/solver.js';
import { sortedColumn, type Box } from '../../verify/spectrum/box.js';
import { uncertainEigenvalues, uncertainHermitianEigenvalues } from '../../verify/spectrum/interval-data.js';
import { spectraOf, type Spectrum } from '../../verify/spectrum/spectrum.js';
import { byQrAlgorithm } from './approximate.js';
import { countAskedFor, outermost, OUTERMOST_OPTIONS, type OutermostOptions } from './outermost.js';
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

type AllOptions = EigenOptions<unknown> & OutermostOptions;

const wantsFew = ({ smallest, largest }: AllOptions): boolean => smallest !== undefined || largest !== undefined;

/** Of a dense matrix they are cut from the whole spectrum. */
function cutFromAll(options: AllOptions, dense: (options: AllOptions) => Result): Result {
  checkOptions(EIGVALS, options);
  countAskedFor(options, Infinity);
  const all = dense({ ...options, hermitian: true, smallest: undefined, largest: undefined, approximation: undefined });
  const count = countAskedFor(options, all.rows);
  const first = options.smallest === undefined ? all.rows - count : 0;
  return partOf(all, first, first + count);
}

export const EIGVALS: Answer<'A', AllOptions> = {
  name: 'eigvals',
  operands: ['A'],
  summary: 'the eigenvalues of A, ascending by real part',
  options: { ...EIGEN_OPTIONS, ...OUTERMOST_OPTIONS },
  unordered: '',
  pose(problem) {
    if (wantsFew(problem.options)) throw new InputError('only a plain eigvals takes smallest or largest; leave it out');
    const { A, areReal, valueMode: mode } = eigenProblem(problem);
    return { byDefault: (setting) => solveWith(eigenvalueSolver(areReal), { A }, { ...setting, mode }) };
  },
  model: eigenvalueModel,
  sparse: {
    isTaken: wantsFew,
    run: (inputs, options, dense) => eitherWay(EIGVALS, inputs, options, () => cutFromAll(options, dense), outermost),
  },
};

/**
 * The eigenvalues as a column, with multiplicity, ascending by real part. In an interval mode each entry holds an
 * eigenvalue of its own, tightly for point data, be it multiple or defective (docs/proofs/spectrum.md).
 * With `smallest` or `largest` it gives only so many, and a `SparseMatrix` stays sparse (docs/sparse.md).
 * @throws NotProvedError in `exact` if one is not rational.
 * @example
 * eigvals([[2, 1], [1, 2]]).get(1, 0); // the Interval [3, 3]
 */
export function eigvals<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: EigenOptions<T, true> &
    (Required<Pick<OutermostOptions, 'smallest'>> | Required<Pick<OutermostOptions, 'largest'>>),
): Matrix<Eigenvalue<ScalarOf<A, T>, true>>;
export function eigvals<const A extends MatrixLike<unknown>, T = never, Hermitian extends boolean = boolean>(
  a: A,
  options?: EigenOptions<T, Hermitian> & OutermostOptions,
): Matrix<Eigenvalue<ScalarOf<A, T>, Hermitian>>;
export function eigvals(a: unknown, options: AllOptions = {}): Matrix<unknown> {
  return run(EIGVALS, { A: a }, options);
}
