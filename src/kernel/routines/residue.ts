/** Rounding to a grid, and residues modulo a small prime. See docs/proofs/exact.md. */
import { add, div, mul, splat, sub, type Lanes } from './machine.js';

/** To the nearest multiple of rounder/(1.5·2^52), for an x of at most a third of the rounder. */
export function rounded(x: Lanes, rounder: Lanes): Lanes {
  return sub(add(x, rounder), rounder);
}

/** Adding and subtracting this rounds a number below 2^51 to the nearest integer. */
export const ROUNDER: number = 6755399441055744;

export function reduced(x: Lanes, modulus: number): Lanes {
  return sub(x, mul(rounded(div(x, splat(modulus)), splat(ROUNDER)), splat(modulus)));
}

/** An integer congruent to x and at most p/2 + 1 in size, for an integer |x| ≤ 2^53 − p. Multiples of p give zero. */
export function reduceResidue(x: number, p: number): number {
  return x - (x / p + ROUNDER - ROUNDER) * p;
}

/** The inverse of a nonzero residue. */
export function invertResidue(x: number, p: number): number {
  let a = p;
  let b = x < 0 ? x + p : x;
  let u: number = 0;
  let v: number = 1;
  while (b !== 0) {
    const times = Math.floor(a / b);
    const rest = a - times * b;
    const cofactor = u - times * v;
    a = b;
    u = v;
    b = rest;
    v = cofactor;
  }
  return reduceResidue(u, p);
}
