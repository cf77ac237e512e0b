import { labelsOfStates, run, type Answer } from '../../front/answer.js';
import type { Options } from '../../front/method.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { Data, MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Result } from '../../verify/enclosure.js';
import type { Setting } from '../../verify/solver.js';
import { requireDefiniteSolution, solutionNear } from './definite-solutions.js';
import { maximalTask } from './solver.js';

export const MAXIMAL_SOLUTION: Answer<'A' | 'Q'> = {
  name: 'maximalSolution',
  operands: ['A', 'Q'],
  hermitian: ['Q'],
  summary: 'the maximal X with X + A*X⁻¹A = Q',
  labels: labelsOfStates,
  pose: maximalTask,
};

export const DEFINITE_SOLUTION: Answer<'A' | 'Q'> = {
  name: 'definiteSolution',
  operands: ['A', 'Q'],
  hermitian: ['Q'],
  summary: 'the positive definite X with X + A*X⁻¹A = Q that a method reaches',
  notUnique: 'all',
  labels: labelsOfStates,
  pose(problem) {
    const task = maximalTask(problem);
    const { A } = problem.data;
    // The approximation says which solution is meant.
    function byDefault(setting: Setting): Result {
      const guess = setting.guess?.fitted(A.rows, A.rows, A);
      const own = { ...setting, guess: undefined };
      if (!guess || A.rows === 0) return task.byDefault(own);
      requireDefiniteSolution(setting, task);
      return solutionNear(task, guess.take()).byDefault(own);
    }
    return { ...task, byDefault };
  },
};

/**
 * The maximal positive definite X with X + A*X⁻¹A = Q, for a Hermitian Q. In an interval mode it is an enclosure,
 * tight for point data, and is proved to be the maximal one (docs/proofs/equations.md).
 * @throws NoSolutionError if there is no positive definite solution.
 * @throws NotProvedError in the critical case, where X⁻¹A has spectral radius one.
 * @example
 * maximalSolution([[2]], [[5]], { mode: exact }); // [[4]]
 */
export function maximalSolution<const A extends MatrixLike<unknown>, const Q extends MatrixLike<unknown>, T = never>(
  a: A,
  q: Q,
  options: Options<T, 'maximalSolution'> = {},
): Matrix<ScalarOfAll<[A, Q], T>> {
  return run(MAXIMAL_SOLUTION, { A: a, Q: q }, options) as Matrix<never>;
}

/**
 * The positive definite solution of X + A*X⁻¹A = Q that a Fejér-Riesz method reaches, or that is near the option
 * `approximation`. With neither it is the maximal one. In an interval mode it is a proved enclosure, tight for point data (docs/proofs/equations.md).
 */
export function definiteSolution<const A extends Data, const Q extends Data, T = never>(
  a: A,
  q: Q,
  options: Options<T, 'definiteSolution'> = {},
): Matrix<ScalarOfAll<[A, Q], T>> {
  return run(DEFINITE_SOLUTION, { A: a, Q: q }, options) as Matrix<never>;
}
