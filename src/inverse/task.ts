/** The problems that a method for inverses is given, or sets itself. */
import { InputError, NotProvedError } from '../errors.js';
import type { Matrix } from '../matrix/matrix.js';
import { checkSameRows, checkSquare, type Problem } from '../proof/problem.js';
import { fullRankSandwich, type InverseTask } from './sandwich.js';

/** The answers that have the form left·core⁻¹·right. */
export const SANDWICH_ANSWERS = ['inv', 'solve'] as const;

/** A⁻¹B, or A⁻¹ without B. */
export function systemTask(a: Matrix<unknown>, b: Matrix<unknown> | undefined): InverseTask {
  checkSquare(a);
  if (b) checkSameRows(a, b, ['A', 'B']);
  return { sandwich: () => ({ core: a, right: b }) };
}

/** What `iterate` works on: a square system, or the pseudo-inverse of a rectangular matrix. */
export function ownTask({ data: [a, b], kind }: Problem): InverseTask {
  if (b || a.rows === a.cols) return systemTask(a, b);
  const ifSingular = (): Error =>
    kind === 'uncertain'
      ? new NotProvedError('the interval matrix is not proved to have full rank; narrow the intervals')
      : new InputError('a rectangular matrix must have full rank for this method', 'RANK');
  return { sandwich: () => fullRankSandwich(a, ifSingular) };
}
