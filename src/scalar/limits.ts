import { InputError, LimitError } from '../errors.js';

export const MAX_ENTRIES = 25_000_000;
export const MAX_DIGITS = 10_000;
export const MAX_DECIMAL_EXPONENT = 100_000;
/** Writing out a larger power of two takes seconds. */
export const MAX_RESULT_EXPONENT = 1_000_000;

export function checkInteger(value: number, name: string, least: number): void {
  if (!Number.isSafeInteger(value) || value < least) {
    throw new InputError(`${name} must be a whole number of at least ${least}, but is ${String(value)}`);
  }
}

export function checkSize(rows: number, cols: number): void {
  if (rows * cols > MAX_ENTRIES || Math.max(rows, cols) > MAX_ENTRIES) {
    throw new LimitError(
      `a ${rows}×${cols} matrix is past the limit of 25 million entries; a larger one must be sparse, as from readSparse, and only solve, lstsq, isRegular, isPositiveDefinite and eigvals with smallest or largest take it`,
      'TOO_MANY_ENTRIES',
    );
  }
  checkInteger(rows, 'the number of rows', 0);
  checkInteger(cols, 'the number of columns', 0);
}

export function checkDigits(digits: number): void {
  if (digits > MAX_DIGITS)
    throw new LimitError(`${digits} digits are past the limit of 10,000; ask for fewer`, 'TOO_MANY_DIGITS');
  checkInteger(digits, 'the number of digits', 1);
}

export function checkDecimalExponent(exponent: number): void {
  if (!(Math.abs(exponent) <= MAX_DECIMAL_EXPONENT)) {
    throw new LimitError(
      `the exponent ${exponent} is past the limit of ±100,000; scale the data`,
      'EXPONENT_TOO_LARGE',
    );
  }
}

/** Each runtime has a longest BigInt, and its own words for passing it. Other errors pass unchanged. */
export function asLimit(error: unknown): unknown {
  if (!(error instanceof RangeError) || !/BigInt.* (too (big|large)|size exceeded)/i.test(error.message)) return error;
  return new LimitError(
    "a number is too long for this runtime's BigInt, which in Firefox, Safari and Bun may end near 300,000 digits; Node, Deno and Chrome allow 300 million",
    'NUMBER_TOO_LONG',
  );
}

/** For exact arithmetic that a user can reach outside an answer. */
export function withinLimit<R>(work: () => R): R {
  try {
    return work();
  } catch (error) {
    throw asLimit(error);
  }
}
