import { explaining } from '../../errors.js';
import { labelsOfUnknowns, run, swappedLabels, type Answer } from '../../front/answer.js';
import { fromApproximation } from '../../front/approximation.js';
import type { Options } from '../../front/method.js';
import { eitherWay } from '../../front/sparse.js';
import type { ScalarOf, ScalarOfAll } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Given, Matrix } from '../../matrix/matrix.js';
import { checkRows, checkSquare } from '../../matrix/shapes.js';
import { LINEAR_SYSTEM } from '../../verify/linear/solver.js';
import type { InverseTask } from '../../verify/sandwich/sandwich.js';
import { solveWith } from '../../verify/solver.js';
import { RealView } from '../../verify/sparse/complex.js';
import { solveSparse } from '../../verify/sparse/system.js';
import { checkSquareSystem, forSystem } from './refusal.js';
import { inverseModel } from '../../verify/tolerance/linear-model.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { solveOverdetermined } from './overdetermined.js';

/** A⁻¹B, or A⁻¹ without B. */
export function systemTask(data: { readonly A: Given; readonly B?: Given }): InverseTask {
  const { A, B } = data;
  checkSquare(A);
  if (B) checkRows(B, 'B', A.rows);
  return { sandwich: () => ({ core: A, right: B }), byDefault: (setting) => solveWith(LINEAR_SYSTEM, data, setting) };
}

export const INV: Answer<'A'> = {
  name: 'inv',
  operands: ['A'],
  summary: 'the inverse of A',
  labels: swappedLabels,
  takesOwnMode: true,
  pose: ({ data }) => systemTask(data),
  model: inverseModel,
};

export const SOLVE: Answer<'A' | 'B'> = {
  name: 'solve',
  operands: ['A', 'B'],
  summary: 'the X with A·X = B',
  labels: labelsOfUnknowns,
  takesOwnMode: true,
  pose({ data, kind, options }) {
    const { A, B } = data;
    if (kind !== 'intervalData' || A.rows <= A.cols || A.cols === 0 || options.method) {
      checkSquareSystem(A);
      return systemTask(data);
    }
    checkRows(B, 'B', A.rows);
    return { byDefault: ({ mode }) => solveOverdetermined(A, B, intervalModeOf(mode), options) };
  },
  model: inverseModel,
  modelFits: ({ A }) => A.rows === A.cols,
  sparse: {
    run: (inputs, options, dense) =>
      eitherWay(SOLVE, inputs, options, dense, (problem) => {
        const { a, data, kind } = problem;
        if (kind === 'intervalData' && a.rows > a.cols) return dense();
        checkSquareSystem(a);
        checkRows(data.B, 'B', a.rows);
        return fromApproximation(new RealView(a).task(data.B, solveSparse), problem);
      }),
  },
  finish: (find, { data: { A, B } }) => explaining((refusal) => forSystem(refusal, A, B), find),
};

/**
 * The X with A·X = B, for a square A. A flat array is one right-hand side.
 * In an interval mode it is a proved enclosure, tight for point data (docs/proofs/inverse.md). Data with intervals may
 * have more equations than unknowns, and the result then holds every X that solves some member.
 * A `SparseMatrix` stays sparse (docs/sparse.md).
 * @throws NoSolutionError with a null vector if A is singular. It says whether there is no X, or there are many,
 * which `solveAll` gives.
 */
export function solve<const A extends MatrixLike<unknown>, const B extends MatrixLike<unknown>, T = never>(
  a: A,
  b: B,
  options: Options<T, 'solve'> = {},
): Matrix<ScalarOfAll<[A, B], T>> {
  return run(SOLVE, { A: a, B: b }, options) as Matrix<never>;
}

/**
 * The inverse of a square matrix.
 * In an interval mode it is a proved enclosure, tight for point data (docs/proofs/inverse.md).
 * @throws NoSolutionError with a null vector if the matrix is singular.
 * @example
 * inv([['0.9', '0.2'], ['-0.3', '0.8']]).get(0, 0); // an Interval around 40/39
 */
export function inv<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Options<T, 'inv'> = {},
): Matrix<ScalarOf<A, T>> {
  return run(INV, { A: a }, options) as Matrix<never>;
}
