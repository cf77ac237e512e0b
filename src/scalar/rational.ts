/** Exact rationals as plain pairs. Nothing here reduces to lowest terms unless asked: a gcd costs more than the rest. */
import { InputError } from '../errors.js';
import { roughLog2 } from './binary64.js';
import { gcd } from './euclid.js';
import { absInteger, bitLength } from './integer.js';
import { asLimit } from './limits.js';

export interface Rational {
  readonly n: bigint;
  /** Always positive. */
  readonly d: bigint;
}

export const ZERO: Rational = { n: 0n, d: 1n };
export const ONE: Rational = { n: 1n, d: 1n };

export function ratio(n: bigint, d: bigint = 1n): Rational {
  if (d === 0n) throw new InputError('division by zero; check the divisor', 'DIVISION_BY_ZERO');
  return d < 0n ? { n: -n, d: -d } : { n, d };
}

export function reduce(x: Rational): Rational {
  if (x.d === 1n) return x;
  const common = gcd(x.n, x.d);
  return common === 1n ? x : { n: x.n / common, d: x.d / common };
}

export function neg(x: Rational): Rational {
  return { n: -x.n, d: x.d };
}

export function abs(x: Rational): Rational {
  return x.n < 0n ? neg(x) : x;
}

/** The sum over the least common denominator, so that long sums stay short. */
export function add(a: Rational, b: Rational): Rational {
  if (a.n === 0n) return b;
  if (b.n === 0n) return a;
  try {
    if (a.d === b.d) return { n: a.n + b.n, d: a.d };
    const common = gcd(a.d, b.d);
    const aFactor = b.d / common;
    return { n: a.n * aFactor + b.n * (a.d / common), d: a.d * aFactor };
  } catch (error) {
    throw asLimit(error);
  }
}

export function sub(a: Rational, b: Rational): Rational {
  return add(a, neg(b));
}

export function mul(a: Rational, b: Rational): Rational {
  try {
    return a.n === 0n || b.n === 0n ? ZERO : { n: a.n * b.n, d: a.d * b.d };
  } catch (error) {
    throw asLimit(error);
  }
}

export function div(a: Rational, b: Rational): Rational {
  try {
    return ratio(a.n * b.d, a.d * b.n);
  } catch (error) {
    throw asLimit(error);
  }
}

/** x·2^e. */
export function shift(x: Rational, e: number): Rational {
  if (e === 0 || x.n === 0n) return x;
  try {
    return e > 0 ? { n: x.n << BigInt(e), d: x.d } : { n: x.n, d: x.d << BigInt(-e) };
  } catch (error) {
    throw asLimit(error);
  }
}

/** −1, 0 or 1 as a is below, equal to or above b. */
export function compare(a: Rational, b: Rational): number {
  if (a === b) return 0;
  try {
    const left = a.d === b.d ? a.n : a.n * b.d;
    const right = a.d === b.d ? b.n : b.n * a.d;
    return left < right ? -1 : left > right ? 1 : 0;
  } catch (error) {
    throw asLimit(error);
  }
}

export function min(a: Rational, b: Rational): Rational {
  return compare(a, b) <= 0 ? a : b;
}

export function max(a: Rational, b: Rational): Rational {
  return compare(a, b) >= 0 ? a : b;
}

function roughIntegerLog2(x: bigint): number {
  const size = Number(x);
  if (Number.isFinite(size)) return roughLog2(size);
  const dropped = bitLength(x) - 53;
  return dropped + roughLog2(Number(absInteger(x) >> BigInt(dropped)));
}

/** log₂|x| to within 0.02, and −∞ for zero. */
export function roughRationalLog2(x: Rational): number {
  return roughIntegerLog2(x.n) - roughIntegerLog2(x.d);
}
