/** Inverses, solutions and factors from LU, in floating point or modulo a prime: arrays in, arrays out. */
import { within } from './engine.js';
import { eliminate, solveLower, solveUpper, type Elimination } from './lu.js';
import { newDoubles } from './pool.js';
import { reduceResidue } from './residue.js';
import { withWorkspace } from './workspace.js';

export interface Solved {
  readonly values: Float64Array;
  /** Modulo the prime; not computed in floating point. */
  readonly determinant: number;
}

function determinantOf({ space, matrix, rank, modulus, sign }: Elimination): number {
  if (!modulus) return NaN;
  let product = sign;
  for (let k = 0; k < rank; k++) product = reduceResidue(product * space.heap[within(matrix, k, k).offset], modulus);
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
  return withWorkspace(n * (n + cols), (space) => {
    const lu = eliminate(space, space.load(a, n, n), n, n, modulus);
    if (lu.rank < n) return undefined;
    const x = space.allocate(n, cols);
    if (cols > 0) {
      lu.rowOrder.forEach((from, row) =>
        space.heap.set(b.subarray(from * cols, (from + 1) * cols), x.offset + row * cols),
      );
      solveLower(lu, 0, n, x, cols);
      solveUpper(lu, 0, n, x, cols);
    }
    return { values: space.copyOf(x, n), determinant: determinantOf(lu) };
  });
}

/** A⁻¹, column by column, so that in floating point I − AX is the small residual; undefined if a pivot is zero. */
export function invertByLu(a: Float64Array, n: number, modulus: number): Solved | undefined {
  return withWorkspace(2 * n * n, (space) => {
    const lu = eliminate(space, space.load(a, n, n), n, n, modulus);
    if (lu.rank < n) return undefined;
    const x = space.zeros(n, n);
    const { heap } = space;
    for (let k = 0; k < n; k++) heap[x.offset + k * (n + 1)] = 1;
    // L⁻¹ is triangular, so each band of columns starts at its own diagonal.
    const band = Math.max(64, 8 * Math.ceil(n / 40));
    for (let col = 0; col < n; col += band) solveLower(lu, col, n, within(x, col, col), Math.min(band, n - col));
    solveUpper(lu, 0, n, x, n);
    const values = newDoubles(n * n);
    const { rowOrder } = lu;
    for (let start = 0; start < n * n; start += n) {
      for (let col = 0; col < n; col++) values[start + rowOrder[col]] = heap[x.offset + start + col];
    }
    return { values, determinant: determinantOf(lu) };
  });
}

export interface Factored extends Pick<Elimination, 'rowOrder' | 'colOrder' | 'rank' | 'sign'> {
  /** L below the diagonal, U on and above it. */
  readonly values: Float64Array;
}

export function factorByLu(a: Float64Array, rows: number, cols: number, modulus: number): Factored {
  return withWorkspace(rows * cols, (space) => {
    const { matrix, rowOrder, colOrder, rank, sign } = eliminate(space, space.load(a, rows, cols), rows, cols, modulus);
    return { values: space.entries(matrix, rows).slice(), rowOrder, colOrder, rank, sign };
  });
}
