/** Rough running times in nanoseconds, for choosing between methods that give the same answer. See docs/performance.md. */
import type { Shape } from './engine.js';
import { BITS_PER_PRIME } from './modular.js';
import { DIGIT_BITS } from './digits.js';

/** One binary64 product, with its copies in and out. */
export function productCost({ rows, inner, cols }: Shape): number {
  return 400 + 0.1 * rows * inner * Math.max(cols, 8) + 2 * (rows * inner + inner * cols + rows * cols);
}

/** One BigInt multiplication and addition. Above 2,000 bits the engine switches to Karatsuba's method. */
export function bigintCost(aBits: number, bBits: number): number {
  const [short, long] = [Math.min(aBits, bBits) / 64 + 1, Math.max(aBits, bBits) / 64 + 1];
  return 50 + 2 * long * (short < 32 ? short : Math.sqrt(32 * short));
}

/** Turning `count` integers from BigInt to digit planes, or back. */
export function conversionCost(count: number, bits: number): number {
  return count * (100 + bits) + (300 * bits) / DIGIT_BITS;
}

export function primesFor(bits: number): number {
  return Math.ceil((bits + 3) / BITS_PER_PRIME);
}

/** Reducing `inputs` integers of `inputBits` bits modulo enough primes, and rebuilding `outputs` of `bits` bits. */
export function residueCost(inputs: number, inputBits: number, outputs: number, bits: number): number {
  const primes = primesFor(bits);
  const planes = inputBits / DIGIT_BITS + 1;
  const reducing = primes * (inputs * (4 + 0.1 * planes) + 20 * planes);
  return 20_000 + reducing + primes * (3000 + outputs * 15) + primes * primes * (40 + 0.1 * outputs);
}
