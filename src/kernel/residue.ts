/** Arithmetic modulo small primes, on doubles. See docs/proofs/exact.md. */
import { LimitError } from '../errors.js';
import { reduceResidue } from './routines/residue.js';

export { invertResidue, reduceResidue, ROUNDER } from './routines/residue.js';

/** Residues are at most 1,310,721 in size, so 5,000 of their products and one more residue sum exactly. */
const PRIME_CEILING = 2_621_440;
export const MOST_RESIDUE_TERMS = 5000;
const PRIME_FLOOR = 1 << 20;
/** Every prime in use exceeds 2^20, and at least this many exist. */
export const PRIME_COUNT = 50_000;

export function reduceAll(values: Float64Array, from: number, to: number, p: number): void {
  for (let k = from; k < to; k++) values[k] = reduceResidue(values[k], p);
}

/** A square root of −1: g^((p−1)/4) for the first g that is not a square. */
export function imaginaryUnit(p: number): number {
  for (let g = 2; ; g++) {
    let root = 1;
    for (let e = (p - 1) / 4, base = g; e > 0; e >>= 1, base = reduceResidue(base * base, p)) {
      if (e & 1) root = reduceResidue(root * base, p);
    }
    if (reduceResidue(root * root, p) === -1) return root;
  }
}

function isOddPrime(candidate: number): boolean {
  for (let divisor = 3; divisor * divisor <= candidate; divisor += 2) if (candidate % divisor === 0) return false;
  return true;
}

const primes: number[] = [];

/** The primes in use, largest first. All are 1 modulo 4, so that complex integers have residues too. */
export function primeAt(index: number): number {
  for (let candidate = (primes.at(-1) ?? PRIME_CEILING + 1) - 4; primes.length <= index; candidate -= 4) {
    if (candidate < PRIME_FLOOR)
      throw new LimitError('the exact numbers are too long: the supply of primes ran out; use an interval mode');
    if (isOddPrime(candidate)) primes.push(candidate);
  }
  return primes[index];
}
