import { plainRoot } from '../../approx/newton-means.js';
import { run, sameLabels, type Answer } from '../../front/answer.js';
import { extendedOption, type ExtendedOptions, type RealOrComplex } from '../../front/extended-option.js';
import type { Options, RunOptions } from '../../front/method.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { withSquareA } from '../../matrix/shapes.js';
import { extendedTask, type Extension } from '../../verify/function/extended.js';
import { deviations, rootRadius } from '../../verify/function/perturbation.js';
import { lifted, rationalLiftedRoot, requireRoots } from '../../verify/function/principal-root.js';
import { functionSolver, type MatrixFunction } from '../../verify/function/solver.js';
import { factorOf, type Turn } from '../../verify/function/turn.js';
import { taskOf } from '../../verify/solver.js';
import { prove } from './prove.js';

const squareRoot = (isExtended: boolean): MatrixFunction => ({
  requireDefined: (all, options) => requireRoots(all, options, isExtended),
  prove: (points, context) => prove(points, context, isExtended),
  takesGuess: true,
  plain: plainRoot,
  exact: (points, context) => rationalLiftedRoot(points, context, isExtended),
  deviations: ({ offset, value }) => deviations(value, (view) => rootRadius(view, value, offset)?.r),
});

export const SQUARE_ROOT = /* @__PURE__ */ squareRoot(false);

const turnedBack = <T>(root: Matrix<T>, turn: Turn): Matrix<T> => root.entrywise('div', factorOf(turn).to(root.mode));

const EXTENDED_ROOT: Extension = {
  f: /* @__PURE__ */ squareRoot(true),
  regular: (points) => lifted(points, true).regular,
  back: turnedBack,
  backExactly: turnedBack,
  note: 'a negative eigenvalue λ has the root +i·√|λ|, on the upper side of the cut, so this root is not principal',
};

export const SQRTM: Answer<'A', RunOptions & ExtendedOptions> = {
  name: 'sqrtm',
  operands: ['A'],
  summary: 'the principal square root of A',
  labels: sameLabels,
  options: /* @__PURE__ */ extendedOption('also for negative eigenvalues, and semisimple zeros'),
  pose: ({ data, options }) =>
    options.extended
      ? extendedTask(EXTENDED_ROOT, withSquareA(data), options.method !== undefined)
      : taskOf(functionSolver(SQUARE_ROOT), withSquareA(data)),
};

/**
 * The principal square root, whose eigenvalues have positive real parts; for a singular positive semidefinite matrix,
 * the semidefinite root. In an interval mode it is a proved enclosure, tight for point data (docs/proofs/functions.md).
 * With `extended` it also takes negative eigenvalues, and zeros that are not defective.
 * @throws NoSolutionError that names an eigenvalue in (−∞, 0].
 * @throws NotProvedError in `exact` if the root is not rational.
 * @example
 * sqrtm([[5, 4], [4, 5]], { mode: exact }); // [[2, 1], [1, 2]]
 */
export function sqrtm<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options?: Options<T, 'sqrtm'> & { readonly extended?: false },
): Matrix<ScalarOf<A, T>>;
export function sqrtm<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Options<T, 'sqrtm'> & ExtendedOptions,
): RealOrComplex<ScalarOf<A, T>>;
export function sqrtm(a: unknown, options: RunOptions & ExtendedOptions = {}): Matrix<unknown> {
  return run(SQRTM, { A: a }, options);
}
