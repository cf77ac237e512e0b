/** Euclid's algorithm with Lehmer's acceleration, for greatest common divisors and rational reconstruction. */
import { absInteger, bitLength } from './integer.js';

const LEADING_BITS = 52;
const WORD = 1n << 64n;

type Steps = readonly [bigint, bigint, bigint, bigint];

/**
 * Several steps of Euclid's algorithm on a ≥ b > 0, as one matrix of determinant ±1, found from the leading bits alone.
 * `bits` is an upper bound on the length of a; the length found is returned for the next call.
 */
function leadingSteps(a: bigint, b: bigint, bits: number): { steps?: Steps; bits: number } {
  const guess = Math.max(0, bits - 128);
  const length = bitLength(a >> BigInt(guess));
  bits = length > 0 ? guess + length : bitLength(a);
  const shift = BigInt(Math.max(0, bits - LEADING_BITS));
  let x = Number(a >> shift);
  let y = Number(b >> shift);
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return { steps: q === 0 ? undefined : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)], bits };
}

function apply([p, q, r, s]: Steps, a: bigint, b: bigint): [bigint, bigint] {
  return [p * a + q * b, r * a + s * b];
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = absInteger(first);
  let b = absInteger(second);
  if (a > WORD && b > WORD && ((a & 1n) === 0n || (b & 1n) === 0n)) {
    // Long denominators are often mostly a power of two, which needs no division.
    const [aTwos, bTwos] = [a, b].map((x) => BigInt(bitLength(x & -x) - 1));
    return gcd(a >> aTwos, b >> bTwos) << (aTwos < bTwos ? aTwos : bTwos);
  }
  if (a < b) [a, b] = [b, a];
  for (let bits = 0; b > WORD;) {
    const found = leadingSteps(a, b, bits || bitLength(a));
    bits = found.bits;
    [a, b] = found.steps ? apply(found.steps, a, b) : [b, a % b];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  const [less, more] = a < b ? [a, b] : [b, a];
  return a === b || more % less === 0n ? more : (a / gcd(a, b)) * b;
}

/**
 * Runs the extended algorithm on (modulus, value), 0 ≤ value < modulus, to the first remainder at most `bound`.
 * Then remainder ≡ cofactor·value (mod modulus).
 */
export function remainderBelow(modulus: bigint, value: bigint, bound: bigint): { remainder: bigint; cofactor: bigint } {
  let [a, b, u, v] = [modulus, value, 0n, 1n];
  const far = (bound + 1n) * WORD;
  for (let bits = bitLength(a); b > bound;) {
    const found = b > far ? leadingSteps(a, b, bits) : { bits };
    bits = found.bits;
    const steps: Steps = found.steps ?? [0n, 1n, 1n, -(a / b)];
    [a, b] = apply(steps, a, b);
    [u, v] = apply(steps, u, v);
  }
  return { remainder: b, cofactor: v };
}
