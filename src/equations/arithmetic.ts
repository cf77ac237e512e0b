/** The modes that approximations and certificates work in, and division in them. */
import { LimitError, NoSolutionError, NotProvedError } from '../errors.js';
import { solved } from '../functions/methods/building-blocks.js';
import { DOUBLE_BITS } from '../functions/rough.js';
import { brokeDown, withoutBreakdown } from '../generalized/methods/approximating.js';
import { solveByDefault } from '../inverse/solve.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { modeWithBits, variantOf } from '../matrix/modes/family.js';
import { isBounded, isPointStore } from '../matrix/store.js';
import type { Divide } from './equation.js';

/** A point mode with so many bits, which is complex if `like` is. */
export function workingMode(like: Mode<unknown>, bits: number): Mode<unknown> {
  const points = variantOf(like, { encloses: false, precision: 'binary64' });
  return bits <= DOUBLE_BITS ? points : modeWithBits(points, bits);
}

export const enclosing = (mode: Mode<unknown>): Mode<unknown> => variantOf(mode, { encloses: true });

const FAILURES = ['BREAKDOWN', 'DIVERGED', 'STEP_LIMIT'];

/** Undefined if rounding, overflow or width has spoilt the work. */
export function attempt<R>(work: () => R): R | undefined {
  try {
    return withoutBreakdown(work);
  } catch (error) {
    if (error instanceof NotProvedError && FAILURES.includes(error.code)) return undefined;
    throw error;
  }
}

export function finite<T>(matrix: Matrix<T>): Matrix<T> {
  if (!isBounded(matrix.store)) throw brokeDown();
  return matrix;
}

export const dividePoints = <T>(w: Matrix<T>, t: Matrix<T>): Matrix<T> => (w.rows === 0 ? t : solved(w, t));

/** It proves every member of W regular. */
export const divideIntervals: Divide<Matrix<unknown>> = (w, t) => {
  const data = [w, t].map(finite);
  const kind = data.every(({ store }) => isPointStore(store)) ? 'rounded' : 'uncertain';
  try {
    return w.rows === 0 ? t : solveByDefault({ data, mode: w.mode, kind, options: { tight: kind === 'rounded' } });
  } catch (error) {
    const isTooWide = error instanceof NotProvedError && error.code === 'TOO_WIDE';
    throw isTooWide || error instanceof NoSolutionError || error instanceof LimitError ? brokeDown() : error;
  }
};
