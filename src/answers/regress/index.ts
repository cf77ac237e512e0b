import { InputError, NotProvedError } from '../../errors.js';
import { run, type Decision, type Labels } from '../../front/answer.js';
import { BOOLEAN, type BaseOptions } from '../../front/options.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { INTERCEPT, numberedNames, observationsOf } from './design.js';
import { fitted, type Fitted } from './fit.js';
import { STATISTICS } from './statistics.js';

export interface RegressOptions<T> extends BaseOptions<T> {
  /** Whether the fit has a constant term, whose coefficient comes first. It has by default. */
  readonly intercept?: boolean;
  /** One for each observation, in proportion to 1/variance. An observation of weight zero is left out. */
  readonly weights?: MatrixLike<unknown>;
  /** Those of the columns of X, for the `note`. The default is the header of a file, or else x1, x2 and so on. */
  readonly names?: readonly string[];
}

/** In `exact`, a root that is not rational is a `NotProvedError` when it is read. */
export interface Regression<T> {
  /** A column, with that of the intercept first. */
  readonly coefficients: Matrix<T>;
  /** The roots of the diagonal of `covariance`, as a column. */
  readonly standardErrors: Matrix<T>;
  /** Of the coefficients: the square of `residualSd` times (X*·W·X)⁻¹. */
  readonly covariance: Matrix<T>;
  /** The root of the weighted sum of squared residuals, over the observations less the rank. */
  readonly residualSd: T;
  /** The share that the fit explains of the variation about the weighted mean, or about zero without an intercept. */
  readonly rSquared: T;
  /** How many columns are in the fit, with that of the intercept. */
  readonly rank: number;
  /** The rows of `coefficients` whose columns depend on those before them. They are left out of the fit, and are zero. */
  readonly dependent: number[];
  /** It names the columns that are dependent, or nearly so. Otherwise it is absent. */
  readonly note?: string;
}

const REGRESS: Decision<'X' | 'y', Fitted, RegressOptions<unknown>> = {
  name: 'regress',
  operands: ['X', 'y'],
  optional: { name: 'weights', meaning: 'one weight for each observation' },
  summary: 'the linear regression of y on the columns of X',
  options: { intercept: BOOLEAN, weights: {}, names: {} },
  largest: ({ X }) => [X.cols + 1, X.cols + 1],
  decide(problem) {
    const { data, options } = problem;
    const { intercept = true, names = numberedNames(data.X.cols) } = options;
    if (!Array.isArray(names) || names.length !== data.X.cols)
      throw new InputError(`names must be a list with one for each of the ${data.X.cols} columns of X`, 'SHAPE');
    return fitted(observationsOf(data, intercept), intercept ? [INTERCEPT, ...names] : names, problem);
  },
};

function irrational(name: string): never {
  throw new NotProvedError(`${name} is not rational; covariance is, and an interval mode gives both`, 'NOT_RATIONAL');
}

/**
 * The least-squares fit of y by the columns of X, with its standard errors and R². Each row is an observation.
 * In an interval mode all are proved enclosures, tight for point data (docs/proofs/everyday.md). A column that depends on
 * those before it is left out, and the `note` names it.
 * @throws NoSolutionError if there are no more observations than coefficients.
 * @example
 * regress([1, 2, 3, 4], [2, 4, 5, 8]).standardErrors.get(1, 0); // that of the slope, an Interval around 0.2646
 */
export function regress<const A extends MatrixLike<unknown>, const B extends MatrixLike<unknown>, T = never>(
  x: A,
  y: B,
  options: RegressOptions<T> = {},
): Regression<ScalarOfAll<[A, B], T>> {
  const header = (x as Labels | undefined)?.colLabels;
  const named = header && options?.names === undefined ? { ...options, names: header } : options;
  const { parts, ...rest } = run(REGRESS, { X: x, y }, named);
  const result = {};
  for (const name of STATISTICS) {
    const part = parts[name];
    const value = name === 'residualSd' || name === 'rSquared' ? part?.get(0, 0) : part;
    Object.defineProperty(result, name, part ? { value, enumerable: true } : { get: () => irrational(name) });
  }
  return Object.assign(result, rest) as Regression<never>;
}
