/** Chooses among the exact solvers. They all give the same rational matrix. */
import { primesFor } from '../kernel/costs.js';
import { longestInteger } from '../kernel/integer-product.js';
import { bitLength } from '../scalar/integer.js';
import { bareissCost, solveByBareiss } from './bareiss.js';
import { dixonCost, solveByLifting } from './dixon.js';
import { IntegerMatrix, type Quotients } from './integer-matrix.js';
import { longDivision } from './long-division.js';
import { multimodularCost, solveByResidues } from './multimodular.js';

/** The cheapest solver's cost, in nanoseconds, for a solution of `bits` bits. */
export function exactSolveCost(n: number, cols: number, bits: number): number {
  return Math.min(bareissCost(n, cols, bits), multimodularCost(n, cols, bits), dixonCost(n, cols, bits / n, bits));
}

/** The solution for two mixtures of the columns, whose length and denominator tell those of the whole. */
function probed(m: IntegerMatrix, b: IntegerMatrix, prime: number, mostSteps: number): Quotients | undefined {
  const weights = IntegerMatrix.generate(b.cols, Math.min(2, b.cols), (row, col) =>
    BigInt(1 + ((row * row * (row + col) + 7 * row) % (1009 + 4 * col))),
  );
  return solveByLifting(m, b.mul(weights), prime, mostSteps);
}

/** The small primes that the mixtures may have lost from the denominator. They are few, so that reading divides by one word. */
const SPARE_FACTORS = 64n * 27n * 25n * 7n * 11n * 13n;
/** With fewer columns than this, the probe is most of the work. */
const LEAST_DIVIDED = 8;

/** M⁻¹B, or M⁻¹ without B. `regularPrime` gives a prime modulo which M is regular, and throws if M is singular. */
export function solveIntegers(
  m: IntegerMatrix,
  given: IntegerMatrix | undefined,
  regularPrime: () => number,
): Quotients {
  const n = m.rows;
  const b = given ?? IntegerMatrix.identity(n);
  const bound = m.hadamardBits + longestInteger(b.values);
  const solved =
    bareissCost(n, b.cols, bound) <= exactSolveCost(n, b.cols, bound) || n === 0 ? solveByBareiss(m, b) : undefined;
  if (solved) return solved;
  const prime = regularPrime();
  const liftingIsCheaper = (bits: number): boolean =>
    dixonCost(n, b.cols, longestInteger(m.values), bits) < multimodularCost(n, b.cols, bound);
  if (!liftingIsCheaper(bound)) {
    const divide = b.cols >= LEAST_DIVIDED ? longDivision(m, b) : undefined;
    // Lifted a short way, it still finds a solution far below Hadamard's bound, as that for Hilbert's matrix is.
    const probe = probed(m, b, prime, divide ? Infinity : primesFor(bound) / 4);
    const divided = probe && divide?.(probe.denominator * SPARE_FACTORS);
    if (divided) return divided;
    if (!probe || !liftingIsCheaper(Math.max(bitLength(probe.denominator), longestInteger(probe.numerators))))
      return solveByResidues(m, given);
  }
  return solveByLifting(m, b, prime, Infinity) as Quotients;
}
