/** What it means for a system that A is singular, or not square. */
import { InputError, NoSolutionError } from '../../errors.js';
import { hasIntervals } from '../../matrix/enclosure.js';
import type { Given } from '../../matrix/matrix.js';
import { howMany, isConsistent } from '../../verify/linear/rank.js';

/** The refusal, with what it means for this B. One for a member of an interval matrix stays as it is. */
export function forSystem(refusal: NoSolutionError, a: Given, b: Given): NoSolutionError {
  const saying = (verdict: string, advice: string): NoSolutionError =>
    new NoSolutionError(`the matrix is singular, ${verdict}; ${advice}`, refusal, refusal.code);
  if (hasIntervals(a) || b.cols === 0 || a.rows !== a.cols) return refusal;
  if (hasIntervals(b)) return saying('so no right side gives exactly one solution', 'lstsq takes any rank');
  const hasSolution = isConsistent(a, b);
  if (hasSolution === undefined) return refusal;
  return saying(
    `and the system has ${howMany(a, hasSolution)}`,
    hasSolution
      ? 'solveAll gives them all, and lstsq the shortest'
      : 'solveAll shows why, and lstsq gives the best fit',
  );
}

export function checkSquareSystem({ rows, cols }: Pick<Given, 'rows' | 'cols'>): void {
  if (rows === cols) return;
  throw new InputError(
    `expected a square matrix, but found ${rows}×${cols}; solveAll gives every solution for any shape, and lstsq the best fit`,
    'SHAPE',
  );
}
