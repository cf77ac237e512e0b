import { run, sameLabels, type Answer } from '../../front/answer.js';
import { extendedOption, type ExtendedOptions, type RealOrComplex } from '../../front/extended-option.js';
import type { RunOptions } from '../../front/method.js';
import type { BaseOptions } from '../../front/options.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import { plusIdentity } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { withSquareA } from '../../matrix/shapes.js';
import * as Q from '../../scalar/rational.js';
import { finiteSeries, requireOffCut, requireRegular } from '../../verify/function/exact.js';
import { extendedTask, type Extension } from '../../verify/function/extended.js';
import { roughLift } from '../../verify/function/nearly-semidefinite.js';
import { deviations, rootRadius } from '../../verify/function/perturbation.js';
import { principalRoot } from '../../verify/function/principal-root.js';
import { functionSolver, type MatrixFunction } from '../../verify/function/solver.js';
import { taskOf } from '../../verify/solver.js';
import { plainLogarithm } from './approximate.js';
import { mercator, prove, turnedBack, withZerosOfUnitary } from './prove.js';

export const LOGARITHM: MatrixFunction = {
  requireDefined(all, options) {
    for (const points of all) {
      requireRegular(points, 'logarithm');
      requireOffCut(points, 'principal logarithm', options, () => {
        const lift = roughLift(points, options);
        return lift && `rounding decides the logarithm of so small a number, so add well over ${lift} to its diagonal`;
      });
    }
  },
  prove,
  plain: plainLogarithm,
  exact(points, context) {
    const found = finiteSeries(plusIdentity(points, -1), mercator);
    if (!found) context.requireDefined();
    return found;
  },
  deviations({ centre, offset, valueOf }) {
    const root = valueOf(centre, principalRoot);
    return deviations(root, (view) => {
      const found = rootRadius(view, root, offset);
      return found && Q.div(/* error term */ Q.shift(found.r, 1), Q.sub(found.a, found.r));
    });
  },
};

const EXTENDED_LOGARITHM: Extension = {
  f: LOGARITHM,
  regular: (points) => (requireRegular(points, 'logarithm'), points),
  back: turnedBack,
  withZeros: withZerosOfUnitary,
  note: 'a negative eigenvalue λ has the logarithm log|λ| + πi, on the upper side of the cut, so this one is not principal',
};

export const LOGM: Answer<'A', RunOptions & ExtendedOptions> = {
  name: 'logm',
  operands: ['A'],
  summary: 'the principal logarithm of A',
  labels: sameLabels,
  options: /* @__PURE__ */ extendedOption('also for negative eigenvalues, as log|λ| + πi'),
  pose: ({ data, options }) =>
    options.extended
      ? extendedTask(EXTENDED_LOGARITHM, withSquareA(data), options.method !== undefined)
      : taskOf(functionSolver(LOGARITHM), withSquareA(data)),
};

/**
 * The principal logarithm, whose eigenvalues have imaginary parts strictly between −π and π.
 * In an interval mode it is a proved enclosure, tight for point data (docs/proofs/functions.md).
 * With `extended` it also takes negative eigenvalues, whose logarithms have the imaginary part π.
 * @throws NoSolutionError that names an eigenvalue in (−∞, 0].
 * @throws NotProvedError in `exact`, unless every eigenvalue is 1.
 * @example
 * logm([[1, 3], [0, 1]], { mode: exact }); // [[0, 3], [0, 0]]
 */
export function logm<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options?: BaseOptions<T> & { readonly extended?: false },
): Matrix<ScalarOf<A, T>>;
export function logm<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> & ExtendedOptions,
): RealOrComplex<ScalarOf<A, T>>;
export function logm(a: unknown, options: RunOptions & ExtendedOptions = {}): Matrix<unknown> {
  return run(LOGM, { A: a }, options);
}
