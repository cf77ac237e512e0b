import { InputError } from '../../errors.js';
import { run, type Answer } from '../../front/answer.js';
import { EIGEN_OPTIONS, eigenProblem, PENCIL, type EigenOptions, type Eigenvalue } from '../../front/eigen-options.js';
import { checkOptions } from '../../front/options.js';
import { eitherWay } from '../../front/sparse.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { partOf, type Result } from '../../verify/enclosure.js';
import { solveWith, type Setting } from '../../verify/solver.js';
import { eigenvalueModel } from '../../verify/tolerance/eigenvalue-model.js';
import { countAskedFor, outermost, OUTERMOST_OPTIONS, type OutermostOptions } from './outermost.js';
import { eigenvalueSolver, pencilSolver } from './solver.js';

type AllOptions = EigenOptions<unknown> & OutermostOptions;

const wantsFew = ({ smallest, largest }: AllOptions): boolean => smallest !== undefined || largest !== undefined;

/** Of a dense matrix they are cut from the whole spectrum. */
function cutFromAll(options: AllOptions, dense: (options: AllOptions) => Result): Result {
  checkOptions(EIGVALS, options);
  countAskedFor(options, Infinity);
  const all = dense({ ...options, hermitian: true, smallest: undefined, largest: undefined, approximation: undefined });
  const count = countAskedFor(options, all.rows);
  const first = options.smallest === undefined ? all.rows - count : 0;
  return partOf(all, first, first + count).withNote(all.note);
}

export const EIGVALS: Answer<'A', AllOptions> = {
  name: 'eigvals',
  operands: ['A'],
  optional: PENCIL,
  summary: 'the eigenvalues of A, ascending by real part',
  options: { ...EIGEN_OPTIONS, ...OUTERMOST_OPTIONS },
  unordered: '',
  pose(problem) {
    if (wantsFew(problem.options)) throw new InputError('only a plain eigvals takes smallest or largest; leave it out');
    const { A, B, areReal, valueMode: mode, pencilOfPoints } = eigenProblem(problem);
    function byDefault(setting: Setting): Result {
      if (!B) return solveWith(eigenvalueSolver(areReal), { A }, { ...setting, mode });
      const pencil = pencilOfPoints?.();
      return solveWith(pencilSolver(pencil, areReal), { A, B }, { ...setting, mode }).withNote(pencil?.note);
    }
    return { byDefault };
  },
  model: eigenvalueModel,
  modelFits: (data) => !('B' in data),
  sparse: {
    isTaken: wantsFew,
    run(inputs, options, dense) {
      const cut = (): Result => cutFromAll(options, dense);
      return 'B' in inputs ? cut() : eitherWay(EIGVALS, inputs, options, cut, outermost);
    },
  },
};

/**
 * The eigenvalues as a column, with multiplicity, ascending by real part. In an interval mode each entry holds an
 * eigenvalue of its own, tightly for point data, be it multiple or defective (docs/proofs/spectrum.md).
 * With `B` they are the finite λ with A·x = λ·B·x, and the result's `note` says if B or the pencil is singular.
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
