import { NoSolutionError, NotProvedError } from '../errors.js';
import { eliminateCompletely, nullspaceOfFactors, solveFactored } from '../factor/elimination.js';
import type { MatrixLike } from '../matrix/input.js';
import { Matrix } from '../matrix/matrix.js';
import {
  answer,
  checkSameRows,
  checkSquare,
  enclosingMode,
  tightly,
  type BaseOptions,
  type Problem,
  type ScalarOf,
} from '../proof/problem.js';
import { ExactSystem } from './exact/exact-system.js';
import { solveInFloat } from './solve-float.js';
import { solveRung } from './solve-rung.js';

function solveInCustomMode<T>(a: Matrix<T>, b: Matrix<T>): Matrix<T> {
  const factors = eliminateCompletely(a);
  if (factors.U.rows === a.rows) return solveFactored(factors, b);
  throw new NoSolutionError('the matrix is singular', { nullVector: nullspaceOfFactors(factors).column(0) });
}

/** A⁻¹B by the default path, or A⁻¹ if the problem has no B. */
export function solveProblem(problem: Problem): Matrix<unknown> {
  const { mode, kind } = problem;
  const [a, b] = problem.data as [Matrix<unknown>, Matrix<unknown> | undefined];
  checkSquare(a);
  if (b) checkSameRows(a, b, ['A', 'B']);
  if (kind === 'custom') return solveInCustomMode(a, b ?? Matrix.identity(a.rows, mode));
  if (kind === 'exact') return new ExactSystem(a).solve(b).to(mode);
  if (kind === 'uncertain') throw new NotProvedError('interval data is not supported');
  return (kind === 'float' && solveInFloat(a, b, mode)) || tightly(problem, solveRung(a, b, enclosingMode(problem)));
}

/**
 * The X with A·X = B, for a square A. A flat array is one right-hand side.
 * In an interval mode it is a proved enclosure, tight for point data (docs/proofs/inverse.md).
 * @throws NoSolutionError with a null vector if A is singular.
 */
export function solve<A extends MatrixLike<unknown>, B extends MatrixLike<unknown>, T = never>(
  a: A,
  b: B,
  options: BaseOptions<T> = {},
): Matrix<ScalarOf<A extends Matrix<unknown> ? A : B extends Matrix<unknown> ? B : A, T>> {
  return answer({ A: a, B: b }, options, {}, solveProblem) as Matrix<never>;
}
