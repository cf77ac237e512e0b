import { InputError, LimitError } from '../errors.js';

export const MAX_ENTRIES = 25_000_000;
export const MAX_DIGITS = 10_000;
export const MAX_DECIMAL_EXPONENT = 100_000;

export function checkInteger(value: number, name: string, least: number): void {
  if (!Number.isSafeInteger(value) || value < least) {
    throw new InputError(`${name} must be a whole number of at least ${least}, but is ${String(value)}`);
  }
}

export function checkSize(rows: number, cols: number): void {
  if (rows * cols > MAX_ENTRIES || Math.max(rows, cols) > MAX_ENTRIES) {
    throw new LimitError(
      `a ${rows}×${cols} matrix is past the limit of 25 million entries; take a smaller one, as only the control functions keep data sparse`,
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
