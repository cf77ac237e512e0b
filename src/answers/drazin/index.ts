/** See docs/proofs/generalized.md. */
import { NoSolutionError, NotProvedError } from '../../errors.js';
import { run, type Decision } from '../../front/answer.js';
import type { Problem } from '../../front/problem.js';
import { generalized, RANK_OPTIONS, type RankOptions } from '../../front/rank-options.js';
import { pointsOf } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { withSquareA } from '../../matrix/shapes.js';
import { EXACTLY } from '../../verify/linear/rank.js';
import type { InverseTask } from '../../verify/sandwich/sandwich.js';
import { regularTask } from '../../verify/sandwich/solver.js';
import { indexOf, provedBases } from './bases.js';

function drazinTask(problem: Problem<'A'>, mostIndex: number): InverseTask {
  const { A } = withSquareA(problem.data);
  const { index, bases } = indexOf(problem, A);
  if (/* refusal */ index > mostIndex) {
    if (problem.kind === 'float' && provedBases(EXACTLY, pointsOf(A)).length <= mostIndex) {
      throw new NotProvedError(
        'the index is above 1 within rankTolerance, but not exactly; use another mode',
        'RANK_NOT_PROVED',
      );
    }
    const message = 'the index of the matrix is above 1, so it has no group inverse; it has a Drazin inverse';
    throw new NoSolutionError(message, {}, 'INDEX');
  }
  const [left, right] = bases ? [[bases.columns], [bases.rows.adjoint()]] : [[], []];
  return regularTask(problem, { left, core: [...right, A, ...left], right });
}

export const DRAZIN = /* @__PURE__ */ generalized({
  name: 'drazin',
  operands: ['A'],
  summary: 'the Drazin inverse of A',
  pose: (problem) => drazinTask(problem, Infinity),
});

export const GROUP = /* @__PURE__ */ generalized({
  name: 'group',
  operands: ['A'],
  summary: 'the group inverse of A',
  pose: (problem) => drazinTask(problem, 1),
});

export const DRAZIN_INDEX: Decision<'A', number> = {
  name: 'drazinIndex',
  operands: ['A'],
  isAlwaysProved: true,
  summary: 'the index of A',
  options: RANK_OPTIONS,
  takesOwnMode: true,
  decide: (problem) => indexOf(problem, withSquareA(problem.data).A).index,
};

/**
 * The Drazin inverse of a square matrix: X·A·X = X, A·X = X·A, and Aᵏ⁺¹·X = Aᵏ for the index k.
 * Guarantees are as for `pinv`; interval data must be proved regular.
 */
export function drazin<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T, 'drazin'> = {},
): Matrix<ScalarOf<A, T>> {
  return run(DRAZIN, { A: a }, options) as Matrix<never>;
}

/**
 * The group inverse, which is the Drazin inverse of a matrix of index 0 or 1.
 * @throws NoSolutionError if the index is larger.
 */
export function group<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: RankOptions<T, 'group'> = {},
): Matrix<ScalarOf<A, T>> {
  return run(GROUP, { A: a }, options) as Matrix<never>;
}

/** The least k with rank Aᵏ = rank Aᵏ⁺¹: proved, except in `float`. */
export function drazinIndex<T = never>(a: MatrixLike<unknown>, options: RankOptions<T, 'drazinIndex'> = {}): number {
  return run(DRAZIN_INDEX, { A: a }, options);
}
