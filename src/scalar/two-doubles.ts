/** Exact numbers to about a hundred bits, as sums of two doubles. See docs/proofs/inverse.md. */
import { UNIT_ROUNDOFF } from './binary64.js';
import { powerOfTen } from './integer.js';
import { sub, type Rational } from './rational.js';
import { fromDouble, toDouble } from './round-rational.js';
import { isSafe, productError } from './rounding.js';

/** Each number is within `LEFT_OUT`·|high| of high + low, and |low| ≤ u·|high|. Without `low`, it is `high` itself. */
export interface TwoDoubles {
  readonly high: Float64Array;
  readonly low?: Float64Array;
}

/** 2^-100. */
export const LEFT_OUT = 64 * UNIT_ROUNDOFF * UNIT_ROUNDOFF;

/** Each function sets entry k, and tells whether its number is exactly the high part. */
export interface Target {
  readonly high: Float64Array;
  readonly low: Float64Array;
}

/** For whole numbers in the safe range, or an n of zero. The remainder of a rounded quotient is a double. */
function setQuotient({ high, low }: Target, k: number, n: number, d: number): boolean {
  const quotient = (high[k] = n / d);
  const remainder = n - quotient * d - /* error term */ productError(quotient, d);
  low[k] = remainder / d;
  return /* acceptance */ remainder === 0;
}

/** The promise holds only if the high part is safe, or the number is zero. */
export function setRational(target: Target, k: number, x: Rational): boolean {
  const [n, d] = [Number(x.n), Number(x.d)];
  if (/* acceptance */ Number.isSafeInteger(n) && /* acceptance */ Number.isSafeInteger(d))
    return setQuotient(target, k, n, d);
  const near = (target.high[k] = x.n === 0n ? 0 : toDouble(x, 'nearest') || NaN);
  if (!isSafe(near)) return near === 0;
  const rest = sub(x, fromDouble(near));
  target.low[k] = toDouble(rest, 'nearest');
  return /* acceptance */ rest.n === 0n;
}

/** Decimal exponents up to this size keep every step in the safe range. */
export const MOST_EXPONENT = 100;
/** Powers of ten are doubles up to here. */
const MOST_EXACT_EXPONENT = 22;

let tens: Target | undefined;

/** The place of 10^exponent in the table, which fills as it is used. */
function placeOfPower(table: Target, exponent: number): number {
  const k = exponent + MOST_EXPONENT;
  if (table.high[k] !== 0) return k;
  const power = powerOfTen(Math.abs(exponent));
  setRational(table, k, exponent < 0 ? { n: 1n, d: power } : { n: power, d: 1n });
  return k;
}

/** For (upper + lower)·10^exponent, where the sum is a whole number below 10^30 that rounds to `upper`. */
export function setDecimal(target: Target, k: number, upper: number, lower: number, exponent: number): boolean {
  const table = (tens ??= {
    high: new Float64Array(2 * MOST_EXPONENT + 1),
    low: new Float64Array(2 * MOST_EXPONENT + 1),
  });
  if (/* acceptance */ lower === 0 && exponent < 0 && /* acceptance */ exponent >= -MOST_EXACT_EXPONENT)
    return setQuotient(target, k, upper, table.high[placeOfPower(table, -exponent)]);
  const at = placeOfPower(table, exponent);
  const product = upper * table.high[at];
  const crossed = /* error term */ upper * table.low[at] + /* error term */ lower * table.high[at];
  const rest = /* error term */ productError(upper, table.high[at]) + crossed;
  const sum = (target.high[k] = product + rest);
  target.low[k] = rest - (sum - product);
  return /* acceptance */ exponent >= 0 && /* acceptance */ Number.isSafeInteger(sum);
}
