/** The answers that say yes or no. */
import { NoSolutionError, NotProvedError, SPLIT_ADVICE, unless, type ErrorCode } from '../errors.js';
import { Family, type MemberValues } from '../formula/family.js';
import { hasIntervals, pointsOf } from '../matrix/enclosure.js';
import type { Given, Matrix, Points } from '../matrix/matrix.js';
import { withSquareA } from '../matrix/shapes.js';
import { DOUBLE_BITS } from '../scalar/binary64.js';
import type { LadderOptions } from '../verify/ladder.js';
import { decided, type Property } from '../verify/tolerance/decide.js';
import { USUAL_WORK, type WorkOptions } from './members.js';
import type { RunOptions } from './method.js';
import type { BaseOptions, OwnOptions } from './options.js';
import type { Problem } from './problem.js';

export type VerdictOptions = Omit<BaseOptions<never>, 'mode' | 'tight'> & WorkOptions;
export type SearchedOptions = RunOptions & WorkOptions;

export const WORK_OPTIONS: OwnOptions = {
  maxWork: {
    type: 'number',
    flag: { help: 'the budget of the search, in about seconds', label: 'Budget of work', value: 'w' },
  },
};

/**
 * `member` is one that fails, in `exact` or its complex form. With the option `parameters` it comes with their values,
 * and an entry that a formula makes irrational is a narrow interval.
 */
export type Verdict =
  | { readonly status: 'proved' | 'unknown' }
  | { readonly status: 'disproved'; readonly member: Matrix<unknown>; readonly parameters?: MemberValues };

/** From an exact test on points. An irrational member fails only if its margin has shown it to. */
export function judging(family: Family, holds: (member: Points) => boolean): Property<Verdict>['judge'] {
  return (values, isNegative) => {
    const { A } = family.dataFor(values);
    const verdict = /* acceptance */ isNegative
      ? false
      : /* refusal */ hasIntervals(A)
        ? undefined
        : holds(pointsOf(A));
    return verdict === false ? { status: 'disproved', ...family.witnessFor(values) } : verdict;
  };
}

/** Larger matrices of independent intervals are not searched. */
const MOST_ENTRIES = 2500;

/** `plain` takes the intervals as independent, so with formulas only its `proved` counts. */
export function verdictOf<Found extends Verdict>(
  { data, family, options }: Problem<'A', SearchedOptions>,
  hermitian: readonly string[],
  plain: (a: Given, options: LadderOptions) => Found,
  propertyOf: (family: Family, options: LadderOptions) => Property<Found>,
): Found | { readonly status: 'proved' | 'unknown' } {
  const { A } = withSquareA(data);
  const search = (own: Family, work: number): ReturnType<typeof decided<Found>> =>
    unless(['TOO_LARGE'], () => decided(own, propertyOf(own, options), (options.maxWork ?? work) * 1e9));
  const first = family ? undefined : plain(A, options);
  if (first?.status === 'disproved' && options.parameters) {
    const own = new Family({}, options.parameters, [], DOUBLE_BITS);
    // Spreading would compute a null vector that waits to be read.
    return Object.assign(first, { parameters: own.parametersFor(own.valuesAt(own.nominal)) });
  }
  if (first && (first.status !== 'unknown' || A.rows * A.cols > MOST_ENTRIES)) return first;
  const found = family
    ? search(family, USUAL_WORK)
    : search(new Family({ A }, undefined, hermitian, DOUBLE_BITS), USUAL_WORK / 5);
  if (found !== undefined && found !== true) return found;
  return { status: /* acceptance */ found || (family && plain(A, options).status === 'proved') ? 'proved' : 'unknown' };
}

const ADVICE = {
  dense: { ifFalse: 'eigvals shows its eigenvalues', ifUnknown: SPLIT_ADVICE },
  sparse: {
    ifFalse: 'check for a missing boundary condition or ground',
    ifUnknown: 'check for a missing boundary condition or ground, or narrow any intervals',
  },
};

/** As the command shows it. The exit code carries the verdict, as for any other answer. */
export const required =
  (property: string, way: keyof typeof ADVICE, code: ErrorCode = 'DISPROVED') =>
  (found: Pick<Verdict, 'status'> & ConstructorParameters<typeof NoSolutionError>[1]): number => {
    const { ifFalse, ifUnknown } = ADVICE[way];
    if (found.status === 'disproved')
      throw new NoSolutionError(`the matrix is not ${property}; ${ifFalse}`, found, code);
    if (found.status === 'unknown')
      throw new NotProvedError(`that it is ${property} is neither proved nor disproved; ${ifUnknown}`);
    return 1;
  };
