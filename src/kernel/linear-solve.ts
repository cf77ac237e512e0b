/** Inverses, solutions and factors from LU, in floating point or modulo a prime: arrays in, arrays out. */
import { bandFor, eliminate, invertFactored, leftInverse, ordersOf, roomForOrders, solveFactored } from './lu.js';
import type { Elimination, Orders } from './lu.js';
import { reduceResidue } from './residue.js';
import { withWorkspace } from './workspace.js';

export interface Solved {
  readonly values: Float64Array;
  /** Modulo the prime; not computed in floating point. */
  readonly determinant: number;
}

function determinantOf(lu: Elimination): number {
  const { space, matrix, rank, modulus } = lu;
  if (!modulus) return NaN;
  let product = ordersOf(lu).sign;
  for (let k = 0; k < rank; k++) product = reduceResidue(product * space.heap[matrix.offset + k * (rank + 1)], modulus);
  return product;
}

/** A⁻¹B for B of `cols` columns; undefined if a pivot is zero. */
export function solveByLu(
  a: Float64Array,
  n: number,
  b: Float64Array,
  cols: number,
  modulus: number,
): Solved | undefined {
  return withWorkspace(n * (n + 2 * cols) + roomForOrders(n, n), (space) => {
    const lu = eliminate(space, space.load(a, n, n), modulus);
    if (lu.rank < n) return undefined;
    return { determinant: determinantOf(lu), values: space.copyOf(solveFactored(lu, space.load(b, n, cols))) };
  });
}

/** A⁻¹, for which in floating point I − AX is the small residual; undefined if a pivot is zero. */
export function invertByLu(a: Float64Array, n: number, modulus: number): Solved | undefined {
  return withWorkspace(2 * n * n + roomForOrders(n, n), (space) => {
    const lu = eliminate(space, space.load(a, n, n), modulus);
    if (lu.rank < n) return undefined;
    return { determinant: determinantOf(lu), values: space.copyOf(invertFactored(lu, false)) };
  });
}

/** In floating point, with I − XA as the small residual. */
export function invertFromLeft(a: Float64Array, n: number): Float64Array | undefined {
  return withWorkspace(3 * n * n + roomForOrders(n, n), (space) => {
    const inverse = leftInverse(space, space.load(a, n, n));
    return inverse && space.copyOf(inverse);
  });
}

/** T⁻¹B in floating point, for T of order n, of which only the named triangle is read. */
export function substitute(t: Float64Array, n: number, b: Float64Array, triangle: 'lower' | 'upper'): Float64Array {
  if (b.length === 0) return b;
  const [cols, band] = [b.length / n, bandFor(b.length / n)];
  return withWorkspace(t.length + b.length, (space) => {
    const [{ offset }, x] = [space.load(t, n, n), space.load(b, n, cols)];
    space.each(
      'substituteBands',
      Math.ceil(cols / band),
      n * n * band,
      band,
      offset,
      n,
      x.offset,
      cols,
      Number(triangle === 'upper'),
    );
    return space.copyOf(x);
  });
}

export interface Factored extends Orders {
  /** L below the diagonal, U on and above it. */
  readonly values: Float64Array;
  readonly rank: number;
}

export function factorByLu(a: Float64Array, rows: number, cols: number, modulus: number): Factored {
  return withWorkspace(rows * cols + roomForOrders(rows, cols), (space) => {
    const lu = eliminate(space, space.load(a, rows, cols), modulus);
    return { values: space.copyOf(lu.matrix), rank: lu.rank, ...ordersOf(lu) };
  });
}
