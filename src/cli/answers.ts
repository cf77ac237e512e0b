/** The answers that the command offers: one row each. */
import { det, exact, inv, nullspace, rank, solve, type Mode, type Options } from '../index.js';
import { Matrix } from '../matrix/matrix.js';

export interface Answer {
  readonly name: string;
  readonly operands: readonly string[];
  readonly summary: string;
  run(data: readonly Matrix<unknown>[], options: Options<unknown> & { mode: Mode<unknown> }): Matrix<unknown>;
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
];
