/** The lowest eigenpairs of a symmetric matrix, by Lanczos's method on (A − shift·I)⁻¹ with thick restarts. */
import { NotProvedError } from '../../errors.js';
import { areComplete, solverOf, type Factors } from '../../factor/sparse/factors.js';
import { multiplyDoubles } from '../../kernel/product.js';
import { nearlySchur } from '../../kernel/spectral/schur.js';
import { report } from '../../kernel/watch.js';
import { range } from '../../matrix/matrix.js';
import { eachEntry, type Compressed } from '../../sparse/compressed.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { Basis } from './basis.js';
import { probe } from './scalings.js';

/** Ascending. */
export interface Pairs {
  readonly values: number[];
  readonly vectors: Float64Array[];
}

/** A pair has converged when its residual, for the inverse, is this share of its value. */
const ACCURACY = 1e-11;
const [SPARE_VECTORS, MOST_RESTARTS] = [16, 300];
/** The matrix is balanced, and a shift stays at least this far from its spectrum. */
const LEAST_DISTANCE = 1e-11;

/** Gershgorin's. */
function roughLowerBound(a: Compressed): number {
  const ends = new Float64Array(a.rows);
  eachEntry(a, (row, col, value) => (ends[row] += row === col ? value : -Math.abs(value)));
  return ends.reduce((least, end) => Math.min(least, end));
}

export class Lanczos {
  /** (A − shift·I)⁻¹, which is positive definite. */
  solve: VectorSolver = (x) => x;
  #shift = -Infinity;
  readonly #order: number;
  readonly #factorize: (shift: number) => Factors;
  #basis = new Basis();
  /** The upper triangle of the inverse's projection, column by column. The basis has one vector more. */
  #columns: number[][] = [];
  #seed = 0;

  constructor(a: Compressed, factorize: (shift: number) => Factors) {
    [this.#order, this.#factorize] = [a.rows, factorize];
    const bound = roughLowerBound(a);
    // Many matrices are semidefinite without their discs showing it.
    if (bound >= 0 || !this.#moveTo(-LEAST_DISTANCE))
      for (let gap = 1e-9; gap < 1e9 && !this.#moveTo(bound - gap);) gap *= 1000;
  }

  /** False if the shift is not below the spectrum. */
  #moveTo(shift: number): boolean {
    const factors = this.#factorize(shift);
    if (areComplete(factors))
      [this.#shift, this.solve, this.#basis, this.#columns] = [shift, solverOf(factors), new Basis(), []];
    return areComplete(factors);
  }

  #grow(size: number): void {
    const [basis, columns] = [this.#basis, this.#columns];
    while (columns.length < size) {
      while (basis.vectors.length === columns.length) basis.extend(probe(this.#order, this.#seed++));
      columns.push(basis.extend(this.solve(basis.vectors[columns.length])));
      report('finding eigenvectors', columns.length / size);
    }
  }

  /** Shrinks the basis to the lowest Ritz vectors, and the next of Lanczos's. Gives how many in a row have converged. */
  #restart(kept: number): number {
    const [n, columns, { vectors }] = [this.#order, this.#columns, this.#basis];
    const size = columns.length;
    const scale = columns.reduce((most, column, j) => Math.max(most, column[j]), 0);
    const entry = (i: number, j: number): number => columns[Math.max(i, j)][Math.min(i, j)] / scale;
    const { t, transposedQ } = nearlySchur(
      Float64Array.from(range(0, size * size), (k) => entry(Math.floor(k / size), k % size)),
      size,
      true,
      true,
    );
    const best = Array.from(range(0, size))
      .sort((i, j) => t[j * (size + 1)] - t[i * (size + 1)])
      .slice(0, kept);
    const [weights, all] = [new Float64Array(kept * size), new Float64Array(size * n)];
    best.forEach((i, k) => weights.set((transposedQ as Float64Array).subarray(i * size, (i + 1) * size), k * size));
    vectors.slice(0, size).forEach((vector, k) => all.set(vector, k * n));
    const found = multiplyDoubles(weights, all, { rows: kept, inner: size, cols: n });
    vectors.splice(0, size, ...best.map((_, k) => found.subarray(k * n, (k + 1) * n)));
    this.#columns = best.map((i, k) =>
      Array.from(range(0, k + 1), (row) => (row === k ? scale * t[i * (size + 1)] : 0)),
    );
    const rest = columns[size - 1][size];
    const first = best.findIndex(
      (_, k) => !(Math.abs(rest * weights[(k + 1) * size - 1]) <= ACCURACY * this.#columns[k][k]),
    );
    return first < 0 ? kept : first;
  }

  /** Too far a shift makes convergence slow, and too near a one drowns the higher pairs in rounding. */
  #mendsShift([lowest, ...rest]: readonly number[], hasConverged: boolean): boolean {
    const [distance, spread] = [lowest - this.#shift, Math.max(0, (rest.at(-1) ?? lowest) - lowest)];
    if (spread > 1e4 * distance) return this.#moveTo(lowest - spread / 100);
    if (hasConverged) return false;
    for (let wanted = Math.max(spread / 4, LEAST_DISTANCE); 10 * wanted < distance; wanted *= 4)
      if (this.#moveTo(lowest - wanted)) return true;
    return false;
  }

  /** `count` pairs, and one more value that may be too high. A multiple eigenvalue may come too few times. */
  lowest(count: number): Pairs {
    const size = Math.min(this.#order - 1, 2 * count + SPARE_VECTORS);
    for (let restarts = 0; restarts < MOST_RESTARTS; restarts++) {
      this.#grow(size);
      const hasConverged = this.#restart(Math.min(size - 1, count + 1 + ((size - count) >> 2))) >= count;
      const values = this.#columns.slice(0, count + 1).map((column, k) => this.#shift + 1 / column[k]);
      if (!this.#mendsShift(values, hasConverged) && hasConverged)
        return { values, vectors: this.#basis.vectors.slice(0, count) };
    }
    throw new NotProvedError("Lanczos's method did not converge; ask for another number of eigenvalues", 'STEP_LIMIT');
  }

  /** Goes on from these pairs and a new direction, in which further copies of an eigenvalue can show. */
  refresh(count: number): void {
    this.#basis.vectors.length = this.#columns.length = count;
  }
}
