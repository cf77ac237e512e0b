/** Dixon's p-adic lifting. It stops as soon as a guess at the solution checks exactly. See docs/proofs/exact.md. */
import { bigintCost, primesFor, productCost } from '../kernel/costs.js';
import { fromDigits } from '../kernel/digits-bigint.js';
import { DIGIT_BITS } from '../kernel/digits.js';
import { multiplyDigits } from '../kernel/integer-product.js';
import { invertByLu, type Solved } from '../kernel/linear-solve.js';
import { multiplyDoubles } from '../kernel/product.js';
import { reduceAll } from '../kernel/residue.js';
import { report } from '../kernel/watch.js';
import { remainderBelow } from '../scalar/euclid.js';
import { absInteger, bitLength } from '../scalar/integer.js';
import { IntegerMatrix, type Quotients } from './integer-matrix.js';

/** Bits of the modulus left unused, so that a premature guess nearly always fails at its first entry. */
const MARGIN_BITS = 24;

/** For a solution whose numerators and denominator have `bits` bits, and entries of `entryBits` bits. */
export function dixonCost(n: number, cols: number, entryBits: number, bits: number): number {
  const step =
    6000 + (1 + Math.ceil(entryBits / DIGIT_BITS)) * productCost({ rows: n, inner: n, cols }) + 400 * n * cols;
  const reconstruction = 8 * n * cols * bigintCost(bits, 2 * bits) + bits * bigintCost(bits, 64);
  return productCost({ rows: n, inner: n, cols: 2 * n }) + 2.3 * primesFor(bits) * step + reconstruction;
}

/** Σ expansion[i][k]·pⁱ, by halves. */
function evaluator(expansion: readonly Int32Array[], prime: bigint): (k: number) => bigint {
  const powers = [prime];
  while (1 << powers.length < expansion.length) powers.push(powers[powers.length - 1] * powers[powers.length - 1]);
  const sum = (k: number, from: number, level: number): bigint => {
    if (from >= expansion.length) return 0n;
    if (level < 0) return BigInt(expansion[from][k]);
    return sum(k, from, level - 1) + powers[level] * sum(k, from + (1 << level), level - 1);
  };
  return (k) => sum(k, 0, powers.length - 1);
}

/** Short fractions congruent to the values. Each needs Euclid's algorithm only if it brings a new factor to the denominator. */
export function reconstruct(count: number, valueAt: (k: number) => bigint, modulus: bigint): Quotients | undefined {
  const bound = 1n << BigInt(Math.max(0, (bitLength(modulus) - MARGIN_BITS) >> 1));
  const found: { n: bigint; d: bigint }[] = [];
  let denominator = 1n;
  for (let k = 0; k < count; k++) {
    const signed = (valueAt(k) * denominator) % modulus;
    const residue = signed < 0n ? signed + modulus : signed;
    const { remainder, cofactor } = remainderBelow(modulus, residue, bound);
    if (absInteger(cofactor) !== 1n) denominator *= absInteger(cofactor);
    if (denominator > bound) return undefined;
    found.push({ n: cofactor < 0n ? -remainder : remainder, d: denominator });
  }
  return { numerators: found.map(({ n, d }) => (d === denominator ? n : n * (denominator / d))), denominator };
}

function solves(m: IntegerMatrix, b: IntegerMatrix, { numerators, denominator }: Quotients): boolean {
  return m
    .mul(new IntegerMatrix(b.rows, b.cols, numerators))
    .values.every((value, k) => value === denominator * b.values[k]);
}

/** M⁻¹B, for M regular modulo the prime. Undefined if `mostSteps` digits of it were not enough. */
export function solveByLifting(
  m: IntegerMatrix,
  b: IntegerMatrix,
  prime: number,
  mostSteps: number,
): Quotients | undefined {
  const inverse = (invertByLu(m.modulo(prime), m.rows, prime) as Solved).values;
  const shape = { rows: m.rows, inner: m.rows, cols: b.cols };
  const p = BigInt(prime);
  const expansion: Int32Array[] = [];
  let residual = b.values;
  for (let nextGuess = 4; expansion.length < mostSteps;) {
    report('lifting the solution', expansion.length / primesFor(2 * m.hadamardBits));
    const reduced = Float64Array.from(residual, (value) => Number(value % p));
    reduceAll(reduced, 0, reduced.length, prime);
    const solved = multiplyDoubles(inverse, reduced, shape);
    reduceAll(solved, 0, solved.length, prime);
    const digit = new Int32Array(solved);
    expansion.push(digit);
    const image = fromDigits(multiplyDigits(m.digits, { count: digit.length, planes: [digit] }, shape, 0).digits);
    residual = residual.map((value, k) => (value - image[k]) / p);
    if (expansion.length < nextGuess) continue;
    const guess = reconstruct(digit.length, evaluator(expansion, p), p ** BigInt(expansion.length));
    if (guess && solves(m, b, guess)) return guess;
    nextGuess = Math.ceil(1.25 * nextGuess);
  }
  return undefined;
}
