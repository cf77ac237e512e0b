import { run, type Answer } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import { bounded } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix, type Named } from '../../matrix/matrix.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { exact } from '../../matrix/modes/rational.js';
import { withSquareA } from '../../matrix/shapes.js';
import { proved } from '../../verify/enclosure.js';
import { workingBits } from '../../verify/ladder.js';
import { taskOf, type Solver } from '../../verify/solver.js';
import { byBerkowitz } from './berkowitz.js';
import { coefficientsOfMembers } from './interval-data.js';
import { exactCoefficients, prove } from './prove.js';

const CHARACTERISTIC: Solver<Named<'A'>, undefined> = {
  known: ({ A }) => (A.rows === 0 ? Matrix.identity(1, exact) : undefined),
  approximate: undefined,
  prove: ({ A }, _, limits) => ({ rungIn: prove(A, limits) }),
  exact: ({ A }) => exactCoefficients(A),
  intervalData: ({ A }, mode) =>
    proved(bounded(coefficientsOfMembers(A, modeWithBits(mode, workingBits(mode) + A.rows)).to(mode))),
  inOwnMode: ({ A }) => byBerkowitz(A),
};

export const CHARPOLY: Answer<'A'> = {
  name: 'charpoly',
  operands: ['A'],
  summary: 'the coefficients of det(x·I − A), from the highest power down',
  takesOwnMode: true,
  pose: ({ data }) => taskOf(CHARACTERISTIC, withSquareA(data)),
};

/**
 * The coefficients of det(x·I − A) as a column, from the highest power down. In an interval mode they are proved
 * enclosures, and for point data each is tight, however small (docs/proofs/everyday.md).
 * @example
 * charpoly([[1, 2], [3, 4]], { mode: exact }); // 1, −5, −2
 */
export function charpoly<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> = {},
): Matrix<ScalarOf<A, T>> {
  return run(CHARPOLY, { A: a }, options) as Matrix<never>;
}
