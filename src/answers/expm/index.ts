import { hasCode } from '../../errors.js';
import { run, sameLabels, type Answer } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import { hasIntervals, isBoundedMatrix } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import type { Named, Points } from '../../matrix/roles.js';
import { withSquareA } from '../../matrix/shapes.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { inMode, type Enclosure, type Result, type RungIn } from '../../verify/enclosure.js';
import { finiteSeries } from '../../verify/function/exact.js';
import { functionSolver, type MatrixFunction } from '../../verify/function/solver.js';
import type { Context } from '../../verify/function/square-root.js';
import { solveWith, type Setting } from '../../verify/solver.js';
import { plainExponential } from './approximate.js';
import { deviationsOfExponential } from './interval-data.js';
import { EDGE_BITS, inverseFactorials, pastTheEdge, prove } from './prove.js';
import { exponentialModel } from './model.js';

export const EXPONENTIAL: MatrixFunction = {
  requireDefined: () => undefined,
  prove,
  plain: plainExponential,
  exact: (points) => finiteSeries(points, inverseFactorials()),
  deviations: deviationsOfExponential,
};

/** The exponential of a stable matrix soon falls below the doubles. It is then returned as such, and not refused. */
function exponential(data: Named<'A'>, setting: Setting): Result {
  const { precision } = formatOf(setting.mode);
  let last: Enclosure | undefined;
  function watching(points: Points, context: Context): RungIn {
    const rungIn = prove(points, context);
    return (mode) => (bits) => {
      last = rungIn(mode)(bits);
      if (last && precision !== 'binary64' && roughLog2Max(last) < 1 - EDGE_BITS) throw pastTheEdge();
      return last;
    };
  }
  const f = hasIntervals(data.A) ? EXPONENTIAL : { ...EXPONENTIAL, prove: watching };
  try {
    return solveWith(functionSolver(f), withSquareA(data), setting);
  } catch (error) {
    if (!(hasCode(error, 'OUT_OF_RANGE') && last && isBoundedMatrix(last))) throw error;
    return inMode(last, setting.mode);
  }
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
