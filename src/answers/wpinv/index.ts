import { run } from '../../front/answer.js';
import { generalized, type RankOptions } from '../../front/rank-options.js';
import { toExactEnds } from '../../matrix/enclosure.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { Data } from '../../matrix/input.js';
import type { Given, Matrix } from '../../matrix/matrix.js';
import { isBuiltIn } from '../../matrix/mode.js';
import { shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { weight } from '../../verify/hermitian.js';
import { byCholesky } from './approximate.js';
import { byBlocks, byBlocksOfIntervals } from './prove.js';

/** The sizes of the weights do not change the answer, so they are brought to those that suit the equations. */
function resized(matrix: Given, size: number): Given {
  const shift = Math.round(size - roughLog2Max(matrix));
  return Number.isFinite(shift) && Math.abs(shift) > 8 && isBuiltIn(matrix.mode)
    ? shifted(toExactEnds(matrix), shift)
    : matrix;
}

export const WPINV = /* @__PURE__ */ generalized({
  name: 'wpinv',
  operands: ['A', 'M', 'N'],
  hermitian: ['M', 'N'],
  summary: 'the Moore-Penrose inverse with weights M and N',
  pose(problem) {
    const { A, M, N } = problem.data;
    const data = {
      A,
      M: resized(weight(problem, M, 'M', A.rows), 0),
      N: resized(weight(problem, N, 'N', A.cols), problem.kind === 'float' ? 0 : roughLog2Max(A)),
    };
    if (problem.kind === 'intervalData') return byBlocksOfIntervals(problem, data);
    return (problem.kind === 'float' && byCholesky(problem, data)) || byBlocks(problem, data);
  },
});

/**
 * The weighted Moore-Penrose inverse: A·X·A = A, X·A·X = X, and M·A·X and N·X·A are Hermitian.
 * M and N are Hermitian positive definite; of interval weights, only the Hermitian members count.
 * Guarantees are as for `pinv`.
 */
export function wpinv<const A extends Data, const M extends Data, const N extends Data, T = never>(
  a: A,
  m: M,
  n: N,
  options: RankOptions<T, 'wpinv'> = {},
): Matrix<ScalarOfAll<[A, M, N], T>> {
  return run(WPINV, { A: a, M: m, N: n }, options) as Matrix<never>;
}
