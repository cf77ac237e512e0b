/** Chooses among the exact solvers. They all give the same rational matrix. */
import { primesFor } from '../../kernel/costs.js';
import { longestInteger } from '../../kernel/integer-product.js';
import { bitLength } from '../../scalar/integer.js';
import { bareissCost, solveByBareiss } from './bareiss.js';
import { dixonCost, solveByLifting } from './dixon.js';
import { IntegerMatrix, type Quotients } from './integer-matrix.js';
import { multimodularCost, solveByResidues } from './multimodular.js';

/** The cheapest solver's cost, in nanoseconds, for a solution of `bits` bits. */
export function exactSolveCost(n: number, cols: number, bits: number): number {
  return Math.min(bareissCost(n, cols, bits), multimodularCost(n, cols, bits), dixonCost(n, cols, bits / n, bits));
}

/**
 * The length of the solution where it is far below Hadamard's bound, as for Hilbert's matrix; otherwise the bound.
 * One mixture of the columns is lifted a short way to find out.
 */
function likelyBits(m: IntegerMatrix, b: IntegerMatrix, prime: number, bound: number): number {
  const weights = IntegerMatrix.generate(b.cols, 1, (row) => BigInt(1 + ((row * row) % 97)));
  const probe = solveByLifting(m, b.mul(weights), prime, primesFor(bound) / 4);
  return probe ? Math.max(bitLength(probe.denominator), longestInteger(probe.numerators)) : bound;
}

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
  if (!liftingIsCheaper(bound) && !liftingIsCheaper(likelyBits(m, b, prime, bound))) return solveByResidues(m, given);
  return solveByLifting(m, b, prime, Infinity) as Quotients;
}
