/** How far an answer can move when its data has tolerances. See docs/tolerances.md. */
import { DET, det } from '../answers/det/index.js';
import { EIGVALS, eigvals } from '../answers/eigvals/index.js';
import { EXPM, expm } from '../answers/expm/index.js';
import { LSTSQ, lstsq, PINV, pinv } from '../answers/pinv/index.js';
import { CARE, care, DARE, dare, DLQR, dlqr, LQR, lqr } from '../answers/riccati/index.js';
import { INV, inv, SOLVE, solve } from '../answers/solve/index.js';
import { COND, cond, NORM_2, norm2, SVDVALS, svdvals } from '../answers/svdvals/index.js';
import { DLYAP, dlyap, LYAP, lyap, SYLVESTER, sylvester } from '../answers/sylvester/index.js';
import { InputError } from '../errors.js';
import type { Answer } from '../front/answer.js';
import type { MatrixLike } from '../matrix/input.js';
import type { Complex } from '../matrix/modes/complex.js';
import { describeValue } from '../scalar/entry.js';
import type { Interval } from '../scalar/interval.js';
import type { WorstCase } from './result.js';
import { searchOf, type WorstCaseOptions } from './search.js';

export type { Extreme, Influence, WorstCase } from './result.js';
export type { WorstCaseOptions } from './search.js';

/** Each function that can be searched, with its declaration. */
export const searchable = (): (readonly [unknown, Answer<string>])[] => [
  [solve, SOLVE],
  [inv, INV],
  [det, DET],
  [lstsq, LSTSQ],
  [pinv, PINV],
  [eigvals, EIGVALS],
  [svdvals, SVDVALS],
  [norm2, NORM_2],
  [cond, COND],
  [expm, EXPM],
  [sylvester, SYLVESTER],
  [lyap, LYAP],
  [dlyap, DLYAP],
  [care, CARE],
  [dare, DARE],
  [lqr, LQR],
  [dlqr, DLQR],
];

export function notSearchable(name: string): InputError {
  const isVerdict = /^is[A-Z]/.test(name);
  const names = searchable().map(([, own]) => own.name);
  const advice = isVerdict ? 'a verdict searches by itself, so give it the parameters' : `it takes ${names.join(', ')}`;
  return new InputError(`worstCase does not take this answer; ${advice}`);
}

/**
 * The range of each entry of an answer over all members of uncertain data, with the members that attain its ends.
 * `outer` holds every member's answer, and `excess` says how much wider than the truth it may be (docs/tolerances.md).
 * @typeParam T - `Complex<Interval>` if the answer is complex, as the eigenvalues of an unsymmetric matrix are.
 * @throws NoSolutionError with the values of the parameters, if some member is found to have no answer.
 * @example
 * worstCase(solve, [[['1/R1 + 1/R2']], ['5/R1']], { parameters: { R1: '1000±1%', R2: '4700±1%' } }).excess; // below 0.01
 */
export function worstCase<T extends Interval | Complex<Interval> = Interval>(
  answer: (...data: never[]) => unknown,
  data: readonly MatrixLike<unknown>[],
  options: WorstCaseOptions = {},
): WorstCase<T> {
  if (typeof answer !== 'function')
    throw new InputError(
      `worstCase needs an answer first, such as the function solve, but found ${describeValue(answer)}`,
    );
  const declared = searchable().find(([own]) => own === answer)?.[1];
  if (!declared) throw notSearchable(answer.name);
  return searchOf(declared, data, options) as WorstCase<T>;
}
