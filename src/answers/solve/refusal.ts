/** What a singular A means for one right-hand side. */
import { NoSolutionError } from '../../errors.js';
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
    hasSolution ? 'lstsq gives the shortest, and nullspace what may be added to it' : 'lstsq gives the best fit',
  );
}
