/** What one prime shows of real point data, and the null vectors that are quick to check. See docs/proofs/exact.md. */
import { factorByLu, solveByLu, type Factored, type Solved } from '../kernel/linear-solve.js';
import { largestDouble } from '../kernel/product.js';
import { primeAt, reduceResidue } from '../kernel/residue.js';
import { report } from '../kernel/watch.js';
import { ofValues, valuesOf } from '../matrix/given.js';
import { masked, placed } from '../matrix/masks.js';
import { Matrix, range, type Exact, type Points } from '../matrix/matrix.js';
import { float } from '../matrix/modes/float.js';
import { exact } from '../matrix/modes/rational.js';
import { isZeroMatrix } from '../matrix/sizes.js';
import { real } from '../matrix/store.js';
import { minorFrom, type Minor } from './certificate.js';
import { residuesOfStore } from './residues.js';

/** A residue is taken for a fraction whose numerator and denominator are below this. */
const SMALL = 1024;

/** Scales each column so that its residues are small, which suggests whole numbers. False if one has no such multiple. */
function makeSmall(residues: Float64Array, rows: number, cols: number, p: number): boolean {
  for (let j = 0; j < cols; j++) {
    let [d, i] = [1, 0];
    while (i < rows && d < SMALL) {
      if (Math.abs(reduceResidue(d * residues[i * cols + j], p)) < SMALL) i++;
      else [d, i] = [d + 1, 0];
    }
    if (i < rows) return false;
    for (let k = j; k < rows * cols; k += cols) residues[k] = reduceResidue(d * residues[k], p);
  }
  return true;
}

/** With whole numbers below this in A, the sums of its products with small ones are below 2^53, and so exact. */
const mostWhole = (terms: number): number => Number.MAX_SAFE_INTEGER / SMALL / /* error term */ terms;

/** The vectors are whole numbers. */
export function annihilates(a: Points, vectors: Matrix<number>): boolean {
  const [{ store }, most] = [a, mostWhole(a.cols)];
  const isWhole =
    /* acceptance */ largestDouble(valuesOf(vectors)) < SMALL &&
    store.kind === 'doubles' &&
    store.lo.every((x) => /* acceptance */ Number.isInteger(x) && /* acceptance */ Math.abs(x) < most);
  return isZeroMatrix((isWhole ? a.to(float) : (a.to(exact) as Points)).mul(vectors));
}

/** Proved, but not yet written as fractions. */
export interface NullVectors {
  readonly count: number;
  read(): Exact;
}

export class Echelon {
  readonly minor: Minor;
  readonly #a: Points;
  readonly #factors: Factored;

  constructor(a: Points) {
    for (let index = 0; ; index++) {
      report('finding the rank', 0);
      const prime = primeAt(index);
      const residues = residuesOfStore(real(a.store), prime);
      if (!residues) continue;
      this.#a = a;
      this.#factors = factorByLu(residues, a.rows, a.cols, prime);
      this.minor = minorFrom(this.#factors, prime);
      return;
    }
  }

  /** Modulo the prime: the vectors of the reduced echelon form for the first free columns, row by row. */
  #nullResidues(count: number): Float64Array {
    const [{ values, colOrder, rank }, { prime, free }, { cols }] = [this.#factors, this.minor, this.#a];
    const [upper, rest] = [rank, count].map((width) => new Float64Array(rank * width));
    const places = free.subarray(0, count).map((col) => colOrder.indexOf(col));
    for (let i = 0; i < rank; i++) {
      upper.set(values.subarray(i * cols + i, i * cols + rank), i * rank + i);
      places.forEach((place, j) => (rest[i * count + j] = -values[i * cols + place]));
    }
    const solved = (solveByLu(upper, rank, rest, count, prime) as Solved).values;
    const vectors = new Float64Array(cols * count);
    for (let i = 0; i < rank; i++) vectors.set(solved.subarray(i * count, (i + 1) * count), colOrder[i] * count);
    places.forEach((place, j) => (vectors[colOrder[place] * count + j] = 1));
    return vectors;
  }

  /**
   * The first `most` columns of the null space's echelon basis, if they have small entries or involve few columns of A.
   * `nullspaceOf` is asked about those columns.
   */
  shortNullVectors(most: number, nullspaceOf: (columns: Points) => Exact): NullVectors | undefined {
    const [a, count] = [this.#a, Math.min(most, this.minor.free.length)];
    if (count === 0) return { count, read: () => Matrix.zeros(a.cols, 0, exact) };
    // The basis of a very wide matrix would be far larger than the matrix.
    if (count > 2 * a.rows) return undefined;
    const residues = this.#nullResidues(count);
    const used = range(0, a.cols).filter((i) => residues.subarray(i * count, (i + 1) * count).some(Boolean));
    const columns = (): Points => a.select(range(0, a.rows), used);
    const guess = makeSmall(residues, a.cols, count, this.minor.prime) && ofValues(a.cols, count, residues);
    if (guess && /* acceptance */ annihilates(columns(), guess.select(used))) {
      const units = guess.select(this.minor.free.subarray(0, count)).diagonal().transpose();
      return { count, read: () => guess.to(exact).entrywise('div', units.to(exact)) };
    }
    const found = 2 * used.length <= a.cols ? nullspaceOf(columns()) : undefined;
    if (found?.cols !== count) return undefined;
    const places = new Int32Array(a.cols).fill(-1);
    used.forEach((col, i) => (places[col] = i));
    // An unlucky prime takes an earlier column for free than the true one.
    const isEchelon = isZeroMatrix(masked(found, (i, j) => used[i] > this.minor.free[j]));
    return /* acceptance */ isEchelon
      ? { count, read: () => placed(found, a.cols, count, (i, j) => places[i] * count + j) }
      : undefined;
  }
}
