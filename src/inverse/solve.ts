import { NoSolutionError } from '../errors.js';
import { eliminateCompletely, nullspaceOfFactors, solveFactored, type Elimination } from '../factor/elimination.js';
import { byMethod, type Options, type RunOptions } from '../iteration/method.js';
import type { MatrixLike } from '../matrix/input.js';
import { Matrix } from '../matrix/matrix.js';
import { allowsFullRung } from '../proof/ladder.js';
import { answer, enclosingMode, tightly, type Problem, type ScalarOfAll } from '../proof/problem.js';
import { solveInDoubles } from './double-proof.js';
import { ExactSystem } from './exact/exact-system.js';
import { forSystem } from './singular-system.js';
import { solveInFloat } from './solve-float.js';
import { solveRung } from './solve-rung.js';
import { systemSandwich } from './task.js';
import { UncertainSystem } from './uncertain/system.js';

/** Returns the factors that show it. */
export function requireRegularInOwnMode<T>(a: Matrix<T>): Elimination<T> {
  const factors = eliminateCompletely(a);
  if (factors.U.rows === a.rows) return factors;
  throw new NoSolutionError('the matrix is singular; pinv and lstsq take any rank', {
    nullVector: nullspaceOfFactors(factors).column(0),
  });
}

/** A⁻¹B by the default path, or A⁻¹ if the problem has no B. */
export function solveByDefault(problem: Problem): Matrix<unknown> {
  const { mode, kind } = problem;
  const [a, b] = problem.data as [Matrix<unknown>, Matrix<unknown> | undefined];
  if (kind === 'custom') return solveFactored(requireRegularInOwnMode(a), b ?? Matrix.identity(a.rows, mode));
  if (kind === 'exact') return new ExactSystem(a).solve(b).to(mode);
  if (kind === 'uncertain') return new UncertainSystem(a, b, mode, problem.options).solve();
  let quick: Matrix<unknown> | undefined;
  if (kind === 'float') quick = solveInFloat(a, b, mode);
  else if (allowsFullRung(mode, problem.options)) quick = solveInDoubles(a, b, mode);
  return quick ?? tightly(problem, solveRung(a, b, enclosingMode(problem)));
}

export function solveProblem(problem: Problem<RunOptions>): Matrix<unknown> {
  const sandwich = systemSandwich(problem);
  const byDefault = (): Matrix<unknown> => solveByDefault(problem);
  return byMethod(problem, { sandwich: () => sandwich, byDefault }) ?? byDefault();
}

function solveSystem(problem: Problem<RunOptions>): Matrix<unknown> {
  try {
    return solveProblem(problem);
  } catch (error) {
    throw error instanceof NoSolutionError ? forSystem(error, problem.data[0], problem.data[1]) : error;
  }
}

/**
 * The X with A·X = B, for a square A. A flat array is one right-hand side.
 * In an interval mode it is a proved enclosure, tight for point data (docs/proofs/inverse.md).
 * @throws NoSolutionError with a null vector if A is singular. It says whether there is no X, or there are many.
 */
export function solve<const A extends MatrixLike<unknown>, const B extends MatrixLike<unknown>, T = never>(
  a: A,
  b: B,
  options: Options<T, 'solve'> = {},
): Matrix<ScalarOfAll<[A, B], T>> {
  return answer('solve', { A: a, B: b }, options, {}, solveSystem) as Matrix<never>;
}
