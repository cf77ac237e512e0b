import { counted } from '../../errors.js';
import { labelsOfUnknowns, run, type Answer } from '../../front/answer.js';
import { fromApproximation } from '../../front/approximation.js';
import { generalized, type RankOptions } from '../../front/rank-options.js';
import { eitherWay } from '../../front/sparse.js';
import { hasIntervals } from '../../matrix/enclosure.js';
import type { ScalarOf, ScalarOfAll } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { checkRows } from '../../matrix/shapes.js';
import { checkSize } from '../../scalar/limits.js';
import type { Result } from '../../verify/enclosure.js';
import { rankOf } from '../../verify/linear/rank.js';
import type { InverseTask } from '../../verify/sandwich/sandwich.js';
import { leastSquaresTask, projectorTask } from '../../verify/sandwich/solver.js';
import { RealView } from '../../verify/sparse/complex.js';
import { leastSquares } from '../../verify/sparse/least-squares.js';
import { linearModel } from '../../verify/tolerance/linear-model.js';

export const PINV = /* @__PURE__ */ generalized({
  name: 'pinv',
  operands: ['A'],
  summary: 'the Moore-Penrose inverse A†',
  pose: (problem) => leastSquaresTask(problem, problem.data.A),
  model: linearModel,
});

export const LSTSQ: Answer<'A' | 'B', RankOptions<unknown, never>, Result, InverseTask> = /* @__PURE__ */ generalized({
  name: 'lstsq',
  operands: ['A', 'B'],
  summary: 'the shortest least-squares solution A†B',
  labels: labelsOfUnknowns,
  largest: ({ A, B }) => [A.cols, A.rows === B.rows ? B.cols : 0],
  pose: (problem) => leastSquaresTask(problem, problem.data.A, problem.data.B),
  model: linearModel,
  sparse: {
    isTaken: ({ rankTolerance }) => rankTolerance === undefined,
    run: (inputs, options, dense) =>
      eitherWay(LSTSQ, inputs, options, dense, (problem) => {
        checkRows(problem.data.B, 'B', problem.a.rows);
        checkSize(problem.a.cols, problem.data.B.cols);
        return fromApproximation(new RealView(problem.a).task(problem.data.B, leastSquares), problem);
      }),
  },
  show(x, problem, remark) {
    const { A } = problem.data;
    // Interval data has an answer only at full rank.
    const rank = hasIntervals(A) ? Math.min(A.rows, A.cols) : rankOf(problem, A);
    const columns = counted(A.cols, 'column');
    if (rank < A.cols)
      remark(`A has rank ${rank} but ${columns}, so infinitely many X fit equally well; this is the shortest`);
    return x;
  },
});

export const PROJECTOR = /* @__PURE__ */ generalized({
  name: 'projector',
  operands: ['A'],
  summary: 'the projector A·A† onto the columns of A',
  labels: ([a]) => ({ rowLabels: a.rowLabels, colLabels: a.rowLabels }),
  largest: ({ A }) => [A.rows, A.rows],
  pose: (problem) => projectorTask(problem, problem.data.A),
});

/**
 * The Moore-Penrose inverse, for any shape and rank. In an interval mode it is a proved enclosure, tight for point data,
 * whose rank is proved first (docs/proofs/generalized.md).
 * @throws NotProvedError for interval data that is not proved to have full rank.
 * @example
 * pinv([[1, 2], [2, 4]], { mode: exact }).get(0, 1).toFraction(); // '2/25'
 */
export function pinv<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T, 'pinv'> = {},
): Matrix<ScalarOf<A, T>> {
  return run(PINV, { A: a }, options) as Matrix<never>;
}

/**
 * A†B: of the X that make A·X − B least, the shortest. A flat array is one right-hand side. Guarantees are as for `pinv`.
 * A `SparseMatrix` stays sparse, and a large one must have full rank (docs/sparse.md).
 */
export function lstsq<const A extends MatrixLike<unknown>, const B extends MatrixLike<unknown>, T = never>(
  a: A,
  b: B,
  options: RankOptions<T, 'lstsq'> = {},
): Matrix<ScalarOfAll<[A, B], T>> {
  return run(LSTSQ, { A: a, B: b }, options) as Matrix<never>;
}

/** A·A†, the orthogonal projector onto the columns of A. For that onto its rows, pass the adjoint. */
export function projector<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T, 'projector'> = {},
): Matrix<ScalarOf<A, T>> {
  return run(PROJECTOR, { A: a }, options) as Matrix<never>;
}
