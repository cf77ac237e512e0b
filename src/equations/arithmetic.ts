/** The modes that approximations and certificates work in, and division in them. */
import { NoSolutionError, NotProvedError, VerimatError } from '../errors.js';
import { isOutOfRange, solved } from '../functions/methods/building-blocks.js';
import { DOUBLE_BITS } from '../functions/rough.js';
import { brokeDown, withoutBreakdown } from '../generalized/methods/approximating.js';
import { flushed } from '../generalized/methods/iterative.js';
import { solveByDefault } from '../inverse/solve.js';
import { resolution } from '../iteration/judges.js';
import { invertByLu, solveByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import type { Matrix } from '../matrix/matrix.js';
import { backendOf, type Mode } from '../matrix/mode.js';
import { modeWithBits, variantOf } from '../matrix/modes/family.js';
import { floatsOf } from '../matrix/modes/float.js';
import { largestSize } from '../matrix/sizes.js';
import { doubles, isBounded, isPointStore } from '../matrix/store.js';
import type { Divide } from './equation.js';

/** A point mode with so many bits, which is complex if `like` is. */
export function workingMode(like: Mode<unknown>, bits: number): Mode<unknown> {
  const points = variantOf(like, { encloses: false, precision: 'binary64' });
  return bits <= DOUBLE_BITS ? points : modeWithBits(points, bits);
}

/** Products of about ten numbers up to 2 to this power, and their reciprocals, are normal doubles. */
const SAFE_BITS = 80;

/** For work that does not scale its data: decimals in place of doubles that might overflow or underflow. */
export function safeMode(mode: Mode<unknown>, data: readonly Matrix<unknown>[]): Mode<unknown> {
  if (backendOf(mode).format?.precision !== 'binary64') return mode;
  const isExtreme = data.map(largestSize).some((size) => size > -Infinity && Math.abs(size) > SAFE_BITS);
  return isExtreme ? modeWithBits(mode, DOUBLE_BITS) : mode;
}

export const enclosing = (mode: Mode<unknown>): Mode<unknown> => variantOf(mode, { encloses: true });

const FAILURES = ['BREAKDOWN', 'DIVERGED', 'STEP_LIMIT', 'OUT_OF_RANGE'];

/** Undefined if rounding, overflow or width has spoilt the work. */
export function attempt<R>(work: () => R): R | undefined {
  try {
    return withoutBreakdown(work);
  } catch (error) {
    if (error instanceof VerimatError && FAILURES.includes(error.code)) return undefined;
    throw error;
  }
}

export function finite<T>(matrix: Matrix<T>): Matrix<T> {
  if (!isBounded(matrix.store)) throw brokeDown();
  return matrix;
}

/** A product of two entries above this share of the largest is still a normal double. */
const NEGLIGIBLE_SHARE = 1e-120;

/** Entries that die away in an iteration would make doubles slow, as subnormal numbers, and decimals long. */
export function withoutTiny<T>(matrix: Matrix<T>): Matrix<T> {
  const values = floatsOf(matrix)?.slice();
  if (!values) return flushed(matrix, largestSize(matrix), resolution(matrix.mode));
  const least = largestDouble(values) * NEGLIGIBLE_SHARE;
  for (let k = 0; k < values.length; k++) if (Math.abs(values[k]) < least) values[k] = 0;
  return matrix.withStore(doubles(values));
}

export const dividePoints = <T>(w: Matrix<T>, t: Matrix<T>): Matrix<T> => (w.rows === 0 ? t : solved(w, t));

/** A⁻¹B, or A⁻¹, for a matrix that is balanced already. In `float` a singular one may go unnoticed. */
export function roughlySolved<T>(a: Matrix<T>, b?: Matrix<T>): Matrix<T> {
  const [left, right] = [floatsOf(a), b && floatsOf(b)];
  if (!left) return b ? solved(a, b) : solved(a);
  const found = b && right ? solveByLu(left, a.rows, right, b.cols, NO_MODULUS) : invertByLu(left, a.rows, NO_MODULUS);
  if (!found) throw brokeDown();
  return finite((b ?? a).withStore(doubles(found.values)));
}

/** It proves every member of W regular. */
export const divideIntervals: Divide<Matrix<unknown>> = (w, t) => {
  const data = [w, t].map(finite);
  const kind = data.every(({ store }) => isPointStore(store)) ? 'rounded' : 'uncertain';
  try {
    return w.rows === 0 ? t : solveByDefault({ data, mode: w.mode, kind, options: { tight: kind === 'rounded' } });
  } catch (error) {
    const isTooWide = error instanceof NotProvedError && error.code === 'TOO_WIDE';
    throw isTooWide || error instanceof NoSolutionError || isOutOfRange(error) ? brokeDown() : error;
  }
};
