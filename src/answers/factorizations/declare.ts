/** What the factorizations have in common: `float` by default, and a proof in an interval mode. */
import type { Decimal } from 'decimal.js';
import { InputError } from '../../errors.js';
import { withProblem, type Decision } from '../../front/answer.js';
import { startingFrom } from '../../front/approximation.js';
import type { PointOf } from '../../front/method.js';
import type { BaseOptions, OwnOption, OwnOptions } from '../../front/options.js';
import type { Problem } from '../../front/problem.js';
import { bounded } from '../../matrix/enclosure.js';
import type { DefaultScalar } from '../../matrix/entry-types.js';
import { Matrix } from '../../matrix/matrix.js';
import { isEnclosing, type Mode } from '../../matrix/mode.js';
import type { Complex } from '../../matrix/modes/complex.js';
import { pointModeOf } from '../../matrix/modes/family.js';
import type { Given, IntervalEntry, Points } from '../../matrix/roles.js';
import type { FactorSetting } from '../../verify/factors/factors.js';

export interface ProvableOptions<T> extends BaseOptions<T> {
  /** An interval mode gives a proof. The default is the mode of a `Matrix`, or else `float`. */
  readonly mode?: Mode<T>;
}

export interface Pivoting {
  /** Whether columns are reordered so that the rank shows. */
  readonly pivot?: boolean;
}

export const PIVOT_FLAG: OwnOption = {
  type: 'boolean',
  flag: { help: 'reorder the columns so that the rank shows', label: 'Reorder the columns' },
};

export const PIVOT: OwnOptions = { pivot: PIVOT_FLAG };

/** The points that have square roots. */
export type Rounding = number | Decimal | Complex<number | Decimal>;
export type WithRoots = Rounding | IntervalEntry;

/** The type of a factor's entries. */
export type Entry<A, T> = [T] extends [never]
  ? A extends Matrix<infer Own>
    ? Own
    : PointOf<DefaultScalar<A>>
  : NoInfer<T>;

/** Refuses factors that have overflowed. */
export function allBounded<R extends object>(found: R): R {
  for (const part of [found, ...Object.values(found)]) if (part instanceof Matrix) bounded(part);
  return found;
}

interface Ways<Out, Options> {
  inPoints(a: Points, options: Options): Out;
  proved(a: Given, setting: FactorSetting, options: Options): Out;
}

type Facts<Out, Options> = Omit<Decision<'A', Out, Options>, 'operands' | 'decide'>;

export function factorization<Out extends object, Options extends ProvableOptions<unknown> = ProvableOptions<unknown>>(
  facts: Facts<Out, Options>,
  { inPoints, proved }: Ways<Out, Options>,
): Decision<'A', Out, Options> {
  const decide = ({ data: { A }, mode, options }: Problem<'A', Options>): Out =>
    startingFrom(options, facts.startsFrom, (guess) => {
      if (!isEnclosing(mode)) return allBounded(inPoints(A.to(pointModeOf(mode)), options));
      return guess?.tried(() => proved(A, { mode, options, guess }, options)) ?? proved(A, { mode, options }, options);
    });
  return { operands: ['A'], takesOwnMode: true, ...facts, decide };
}

/** A call from a program, where plain rows default to `float`. */
export function factored<Out, Options extends ProvableOptions<unknown>>(
  answer: Decision<'A', Out, Options>,
  input: unknown,
  options: NoInfer<Options>,
): never {
  return withProblem(answer, { A: input }, options, (problem) => {
    if (options.mode || input instanceof Matrix) return answer.decide(problem);
    if (problem.kind === 'intervalData')
      throw new InputError(
        `the data has intervals, and ${answer.name} works in float by default; use an interval mode`,
      );
    return answer.decide({ ...problem, mode: pointModeOf(problem.mode) });
  }) as never;
}
