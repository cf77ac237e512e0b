import { run, sameLabels, type Answer } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import { hasIntervals } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Named } from '../../matrix/roles.js';
import { withSquareA } from '../../matrix/shapes.js';
import type { Result } from '../../verify/enclosure.js';
import { downToTheEdge } from '../../verify/function/edge.js';
import { finiteSeries } from '../../verify/function/exact.js';
import { functionSolver, type MatrixFunction } from '../../verify/function/solver.js';
import { solveWith, type Setting } from '../../verify/solver.js';
import { plainExponential } from './approximate.js';
import { deviationsOfExponential } from './interval-data.js';
import { EXPONENTIAL_ADVICE, inverseFactorials, prove } from './prove.js';
import { exponentialModel } from './model.js';

export const EXPONENTIAL: MatrixFunction = {
  requireDefined: () => undefined,
  prove,
  plain: plainExponential,
  exact: (points) => finiteSeries(points, inverseFactorials()),
  deviations: deviationsOfExponential,
};

function exponential(data: Named<'A'>, setting: Setting): Result {
  return downToTheEdge(setting.mode, EXPONENTIAL_ADVICE, (watch) => {
    const watched: MatrixFunction = { ...EXPONENTIAL, prove: (points, context) => watch(prove(points, context)) };
    return solveWith(functionSolver(hasIntervals(data.A) ? EXPONENTIAL : watched), withSquareA(data), setting);
  });
}

export const EXPM: Answer<'A'> = {
  name: 'expm',
  operands: ['A'],
  summary: 'the exponential of A',
  labels: sameLabels,
  pose: ({ data }) => ({ byDefault: (setting) => exponential(data, setting) }),
  model: exponentialModel,
  modelsUpTo: 4096,
};

/**
 * The exponential. In an interval mode it is a proved enclosure, tight for point data (docs/proofs/functions.md).
 * @throws NotProvedError in `exact`, unless the matrix is nilpotent.
 * @example
 * expm([[0, 1], [0, 0]], { mode: exact }); // [[1, 1], [0, 1]]
 */
export function expm<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> = {},
): Matrix<ScalarOf<A, T>> {
  return run(EXPM, { A: a }, options) as Matrix<never>;
}
