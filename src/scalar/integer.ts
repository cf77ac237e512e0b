/** BigInt helpers. */
import { exponentOf, powerOfTwo } from './binary64.js';

export type Direction = 'down' | 'up' | 'nearest';

export function absInteger(x: bigint): bigint {
  return x < 0n ? -x : x;
}

/** The number of bits in |x|; 0 for zero. */
export function bitLength(x: bigint): number {
  const size = Math.abs(Number(x));
  if (size === 0) return 0;
  if (size === Infinity) {
    const hex = absInteger(x).toString(16);
    return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
  }
  const exponent = exponentOf(size);
  // The conversion may have rounded up to a power of two.
  return exponent < 53 || absInteger(x) >> BigInt(exponent) !== 0n ? exponent + 1 : exponent;
}

/** n/d rounded to an integer, for d > 0. Ties go to the even neighbour. */
export function divideRounded(n: bigint, d: bigint, direction: Direction): bigint {
  if (direction !== 'nearest') {
    const size = Number(d);
    const places = size < Infinity && size === powerOfTwo(exponentOf(size)) ? BigInt(exponentOf(size)) : 0n;
    if (d === 1n << places) return direction === 'down' ? n >> places : -(-n >> places);
  }
  const quotient = n / d;
  const negative = n < 0n;
  if (direction === (negative ? 'up' : 'down')) return quotient;
  const rest = absInteger(n - quotient * d);
  const away = direction === 'nearest' ? 2n * rest + (quotient & 1n) > d : rest !== 0n;
  return away ? quotient + (negative ? -1n : 1n) : quotient;
}

const POWERS_OF_TEN = /* @__PURE__ */ new Map<number, bigint>();
const MOST_CACHED_POWERS = 1024;

export function powerOfTen(exponent: number): bigint {
  let power = POWERS_OF_TEN.get(exponent);
  if (power === undefined) {
    if (POWERS_OF_TEN.size >= MOST_CACHED_POWERS) POWERS_OF_TEN.clear();
    power = 10n ** BigInt(exponent);
    POWERS_OF_TEN.set(exponent, power);
  }
  return power;
}

/** ⌊√x⌋ for x ≥ 0. */
export function integerSqrt(x: bigint): bigint {
  if (x < 2n) return x;
  const bits = bitLength(x);
  const shift = BigInt(bits >> 2);
  // Newton's iteration falls to the floor of the root from any start at or above it.
  let root = bits < 8 ? x : (integerSqrt(x >> (2n * shift)) + 1n) << shift;
  for (;;) {
    const next = (root + x / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
