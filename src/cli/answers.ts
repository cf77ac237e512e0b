/** The answers that the command offers: one row each. */
import { NoSolutionError, NotProvedError } from '../errors.js';
import { det, exact, inv, isRegular, nullspace, rank, solve, type Mode, type Options } from '../index.js';
import { Matrix } from '../matrix/matrix.js';

/** Whether the method serves the answer is checked when it runs. */
export type Settings = Options<unknown, string> & { readonly mode: Mode<unknown> };

export interface Answer {
  readonly name: string;
  readonly operands: readonly string[];
  readonly summary: string;
  run(data: readonly Matrix<unknown>[], options: Settings): Matrix<unknown>;
}

/** The exit code carries the verdict, as for any other answer. */
function requireRegular(a: Matrix<unknown>, options: Settings): Matrix<unknown> {
  const found = isRegular(a, options);
  if (found.status === 'disproved') throw new NoSolutionError('the matrix is not regular', found);
  if (found.status === 'unknown') throw new NotProvedError('regularity is neither proved nor disproved');
  return Matrix.from([[1]], exact);
}

export const ANSWERS: readonly Answer[] = [
  { name: 'inv', operands: ['A'], summary: 'the inverse of A', run: ([a], options) => inv(a, options) },
  {
    name: 'solve',
    operands: ['A', 'B'],
    summary: 'the X with A·X = B',
    run: ([a, b], options) => solve(a, b, options),
  },
  {
    name: 'det',
    operands: ['A'],
    summary: 'the determinant of A',
    run: ([a], options) => Matrix.from([[det(a, options)]], options.mode),
  },
  {
    name: 'rank',
    operands: ['A'],
    summary: 'the rank of A',
    run: ([a], options) => Matrix.from([[rank(a, options)]], exact),
  },
  {
    name: 'nullspace',
    operands: ['A'],
    summary: 'columns that span the null space of A',
    run: ([a], options) => nullspace(a, options),
  },
  {
    name: 'isRegular',
    operands: ['A'],
    summary: '1 if A, or every member of it, is proved to have an inverse',
    run: ([a], options) => requireRegular(a, options),
  },
];
