import { exactDeterminant } from '../../exact/determinant.js';
import { run, type Answer } from '../../front/answer.js';
import type { Options } from '../../front/method.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Named } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { withSquareA } from '../../matrix/shapes.js';
import { allowsFullRung } from '../../verify/ladder.js';
import { determinantRung } from '../../verify/linear/det-proof.js';
import { taskOf, type Solver } from '../../verify/solver.js';
import { determinantInFloat, determinantInOwnMode } from './approximate.js';
import { determinantRange } from './interval-data.js';
import { determinantInDoubles } from './prove.js';
import { AffineMatrix } from '../../verify/tolerance/affine.js';
import { determinantModel } from '../../verify/tolerance/determinant-model.js';

/** As a 1×1 matrix. Its proofs factor the matrix, and have no use for an approximate determinant. */
export const DETERMINANT: Solver<Named<'A'>, undefined> = {
  approximate: undefined,
  prove: ({ A }, _, limits) => ({
    rungIn(mode) {
      const isForDoubles = formatOf(mode).precision === 'binary64' && allowsFullRung(mode, limits);
      return determinantRung(A, mode, isForDoubles ? determinantInDoubles : undefined);
    },
  }),
  exact: ({ A }) => exactDeterminant(A),
  intervalData: ({ A }, mode, limits) => determinantRange(A, mode, limits),
  inFloat: ({ A }, mode) => determinantInFloat(A, mode),
  inOwnMode: ({ A }) => determinantInOwnMode(A),
};

export const DET: Answer<'A'> = {
  name: 'det',
  operands: ['A'],
  summary: 'the determinant of A',
  takesOwnMode: true,
  pose: ({ data }) => taskOf(DETERMINANT, withSquareA(data)),
  model: (family) => determinantModel(AffineMatrix.of(family, 'A')),
};

/**
 * The determinant of a square matrix. In an interval mode it is a proved enclosure, tight for point data, and exactly
 * zero for a singular matrix (docs/proofs/determinant.md).
 * @throws LimitError if binary64 cannot hold it; `decimalInterval` can.
 */
export function det<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Options<T, 'det'> = {},
): ScalarOf<A, T> {
  return run(DET, { A: a }, options).get(0, 0) as never;
}
