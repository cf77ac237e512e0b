/** Exact products of integer matrices: by BigInt, by slices or by residues, whichever is cheapest. */
import { bitLength } from '../scalar/integer.js';
import { bigintCost, conversionCost, primesFor, productCost, residueCost } from './costs.js';
import { fromDigits, toDigits } from './digits-bigint.js';
import { DIGIT_BITS, type Digits } from './digits.js';
import type { Shape } from './engine.js';
import { byResidues } from './modular.js';
import { multiplyDoubles } from './product.js';
import { MOST_RESIDUE_TERMS, PRIME_COUNT, reduceAll } from './residue.js';
import { multiplySlices } from './slice-product.js';
import { checkTime } from './watch.js';

export type Strategy = 'bigint' | 'slices' | 'residues';

const LONG_BITS = 1024;

function schoolbook(a: readonly bigint[], b: readonly bigint[], { rows, inner, cols }: Shape): bigint[] {
  const product = new Array<bigint>(rows * cols).fill(0n);
  for (let row = 0; row < rows; row++) {
    checkTime();
    for (let term = 0; term < inner; term++) {
      const factor = a[row * inner + term];
      if (factor === 0n) continue;
      for (let col = 0; col < cols; col++)
        if (b[term * cols + col]) product[row * cols + col] += factor * b[term * cols + col];
    }
  }
  return product;
}

function multiplyResidues(a: Digits, b: Digits, shape: Shape): bigint[] {
  // An integer of L planes is below BASE^L in size.
  const bits = (a.planes.length + b.planes.length) * DIGIT_BITS + /* error term */ bitLength(BigInt(shape.inner));
  return byResidues([a, b], bits, ([left, right], prime) => {
    const product = multiplyDoubles(left, right, shape);
    reduceAll(product, 0, product.length, prime);
    return product;
  });
}

function cheapest(costs: Record<Strategy, number>): Strategy {
  return costs.slices <= Math.min(costs.bigint, costs.residues)
    ? 'slices'
    : costs.bigint <= costs.residues
      ? 'bigint'
      : 'residues';
}

/** The cost of each strategy without conversions, and the cost of converting the factors and the result. */
export function costsOf(aBits: number, bBits: number, shape: Shape): Record<Strategy | 'factors' | 'result', number> {
  const { rows, inner, cols } = shape;
  const bits = aBits + bBits;
  const fits = primesFor(bits) < PRIME_COUNT / 2 && /* acceptance */ inner <= MOST_RESIDUE_TERMS;
  const overhead = residueCost(inner * (rows + cols), bits / 2, rows * cols, bits);
  return {
    bigint: rows * inner * cols * bigintCost(aBits, bBits),
    slices: Math.ceil(aBits / DIGIT_BITS) * Math.ceil(bBits / DIGIT_BITS) * productCost(shape),
    residues: fits ? primesFor(bits) * productCost(shape) + overhead : Infinity,
    factors: conversionCost(rows * inner, aBits) + conversionCost(inner * cols, bBits),
    result: conversionCost(rows * cols, bits),
  };
}

export function longestInteger(values: readonly bigint[]): number {
  let [least, most] = [0n, 0n];
  for (const value of values) {
    if (value > most) most = value;
    else if (value < least) least = value;
  }
  return Math.max(bitLength(least), bitLength(most));
}

/** With zeros for the entries that are about the longest, if those are very long and few. */
function withoutLong(values: readonly bigint[], bits: number): bigint[] | undefined {
  if (bits < LONG_BITS) return undefined;
  const isLong = values.map((x) => 8 * bitLength(x) > bits);
  return 8 * isLong.filter(Boolean).length < values.length ? values.map((x, k) => (isLong[k] ? 0n : x)) : undefined;
}

export function multiplyIntegers(
  a: readonly bigint[],
  b: readonly bigint[],
  shape: Shape,
  forced?: Strategy,
): bigint[] {
  const [aBits, bBits] = [longestInteger(a), longestInteger(b)];
  const [aShort, bShort] = [withoutLong(a, aBits), withoutLong(b, bBits)];
  if (!forced && (aShort || bShort)) {
    // The kernel would treat every entry as if it were the longest. The schoolbook way skips zeros.
    const less = (whole: readonly bigint[], part = whole): bigint[] => whole.map((x, k) => x - part[k]);
    const [first, second] = [schoolbook(less(a, aShort), b, shape), schoolbook(aShort ?? a, less(b, bShort), shape)];
    return multiplyIntegers(aShort ?? a, bShort ?? b, shape).map((x, k) => x + first[k] + second[k]);
  }
  const { bigint, slices, residues, factors, result } = costsOf(aBits, bBits, shape);
  const strategy = forced ?? cheapest({ bigint: bigint - factors - result, slices, residues });
  if (strategy === 'bigint') return schoolbook(a, b, shape);
  const [left, right] = [toDigits(a), toDigits(b)];
  return strategy === 'slices'
    ? fromDigits(multiplySlices(left, right, shape, 0))
    : multiplyResidues(left, right, shape);
}

/**
 * A·B in digit planes. If it is cheaper, what lies below level `lowest` is rounded away, as in `multiplySlices`;
 * the result says from which level it counts.
 */
export function multiplyDigits(a: Digits, b: Digits, shape: Shape, lowest: number): { digits: Digits; lowest: number } {
  const [aPlanes, bPlanes] = [a.planes.length, b.planes.length];
  const { bigint, slices, residues, factors, result } = costsOf(aPlanes * DIGIT_BITS, bPlanes * DIGIT_BITS, shape);
  const kept = 1 - Math.min(0.5, (lowest * lowest) / (2 * aPlanes * bPlanes + 1));
  const strategy = cheapest({
    bigint: bigint + factors + result,
    slices: slices * kept,
    residues: residues + 2 * result,
  });
  if (strategy === 'slices') return { digits: multiplySlices(a, b, shape, lowest), lowest };
  const whole = strategy === 'bigint' ? schoolbook(fromDigits(a), fromDigits(b), shape) : multiplyResidues(a, b, shape);
  return { digits: toDigits(whole), lowest: 0 };
}
