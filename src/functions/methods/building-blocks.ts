/** Small steps that the methods share, in any point mode. */
import { LimitError, NoSolutionError, NotProvedError } from '../../errors.js';
import { brokeDown } from '../../generalized/methods/approximating.js';
import { flushed } from '../../generalized/methods/iterative.js';
import { solveByDefault } from '../../inverse/solve.js';
import { checkChoice } from '../../iteration/parameters.js';
import { fromIdentity, innerProduct } from '../../matrix/entrywise.js';
import { Matrix } from '../../matrix/matrix.js';
import { backendOf } from '../../matrix/mode.js';
import { variantOf } from '../../matrix/modes/family.js';
import { rangeShift, shifted } from '../../matrix/scaling.js';
import { largestSize } from '../../matrix/sizes.js';
import { isBounded } from '../../matrix/store.js';
import type { Problem } from '../../proof/problem.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';

export interface Safety {
  /** With `true` the published step runs from the start, and may diverge or reach another branch, which is an error. */
  readonly raw?: boolean;
}

export function isRaw({ raw = false }: Safety): boolean {
  checkChoice(raw, 'raw', [true, false]);
  return raw;
}

/** The default path's problem for points that a method has made. */
export function innerProblem(data: readonly Matrix<unknown>[]): Problem {
  const { mode } = data[0];
  const precision = backendOf(mode).format?.precision;
  if (!data.every(({ store }) => isBounded(store)))
    throw new NotProvedError('the iterates overflowed; try another method, or more digits', 'DIVERGED');
  const kind = !precision ? 'custom' : precision === 'exact' ? 'exact' : precision === 'binary64' ? 'float' : 'rounded';
  return { data: data.map((matrix) => flushed(matrix)), mode, kind, options: {} };
}

export const isOutOfRange = (error: unknown): boolean => error instanceof LimitError && error.code === 'OUT_OF_RANGE';

/** A⁻¹B, or A⁻¹. In `exact` it breaks down only if A is singular. */
export function solved<T>(...data: [a: Matrix<T>, b?: Matrix<T>]): Matrix<T> {
  try {
    return solveByDefault(innerProblem(data as Matrix<T>[])) as Matrix<T>;
  } catch (error) {
    throw error instanceof NoSolutionError || isOutOfRange(error) ? brokeDown() : error;
  }
}

export function times<T>(matrix: Matrix<T>, factor: Rational): Matrix<T> {
  const { n, d } = Q.reduce(factor);
  return matrix.scale(matrix.mode.fromRatio(n, d));
}

export const mean = <T>(x: Matrix<T>, y: Matrix<T>): Matrix<T> => x.add(y).scale('1/2');

/** Roughly log₂ of the Frobenius norm. */
export function normSize(matrix: Matrix<unknown>): number {
  const shift = rangeShift(matrix);
  const near = shifted(matrix, shift);
  return largestSize(innerProduct(near, near)) / 2 - shift;
}

/** A number of five bits near 2^size, which keeps exact iterates rational and short. */
export function shortPower(size: number): Rational {
  if (!Number.isFinite(size)) return Q.ONE;
  const whole = Math.floor(size);
  const part = size - whole;
  return Q.shift(Q.ratio(BigInt(Math.round(16 * (1 + part * (0.66 + 0.34 * part))))), whole - 4);
}

/** Whether ‖I − M‖ ≤ 1/4, from where every step of higher order contracts. */
export const isNearIdentity = (m: Matrix<unknown>): boolean => normSize(fromIdentity(m)) <= -2;

const MOST_SQUARINGS = 10;

/** Whether a power shows the spectral radius to be below one. Rounding may mislead it, so it only steers. */
export function contracts(m: Matrix<unknown>): boolean {
  let power = backendOf(m.mode).format ? m.to(variantOf(m.mode, { precision: 'binary64' })) : m;
  for (let k = 0; k < MOST_SQUARINGS && normSize(power) >= -1; k++) power = power.mul(power);
  return normSize(power) < -1;
}

/** Σ cₖ·Mᵏ for each list of coefficients, from one set of powers. */
export function polynomials<T>(m: Matrix<T>, lists: readonly (readonly Rational[])[]): Matrix<T>[] {
  const powers = [Matrix.identity(m.rows, m.mode), m];
  while (lists.some(({ length }) => length > powers.length)) powers.push(m.mul(powers[powers.length - 1]));
  return lists.map((list) => list.map((c, k) => times(powers[k], c)).reduce((sum, term) => sum.add(term)));
}

export const ratios = (numerators: readonly number[], denominator: number = 1): Rational[] =>
  numerators.map((n) => Q.ratio(BigInt(n), BigInt(denominator)));

/** The first coefficients of (1 − t)^(−1/2). */
export function inverseRootCoefficients(count: number): Rational[] {
  const found = [Q.ONE];
  for (let k = 1; k < count; k++) found.push(Q.reduce(Q.mul(found[k - 1], Q.ratio(BigInt(2 * k - 1), BigInt(2 * k)))));
  return found;
}
