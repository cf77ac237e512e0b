/** Rank with a proof from both sides. A prime only suggests; exact checks decide. See docs/proofs/exact.md. */
import { factorByLu, type Factored } from '../kernel/linear-solve.js';
import { primeAt } from '../kernel/residue.js';
import { report } from '../kernel/watch.js';
import { checkSize } from '../scalar/limits.js';
import { IntegerMatrix } from './integer-matrix.js';
import { solveIntegers } from './solve-integers.js';

/** A minor that is not zero modulo `prime`, and so not zero. */
export interface Minor {
  readonly prime: number;
  readonly rows: Int32Array;
  /** Ascending. */
  readonly cols: Int32Array;
  /** The other columns, ascending. */
  readonly free: Int32Array;
}

export function minorFrom({ rowOrder, colOrder, rank }: Factored, prime: number): Minor {
  return { prime, rows: rowOrder.slice(0, rank), cols: colOrder.slice(0, rank), free: colOrder.slice(rank).sort() };
}

/**
 * For each listed free column, the null vector that writes it in the minor's columns before it, as integers.
 * Undefined unless all exist, which means that the prime was unlucky.
 */
function checkedNullVectors(
  m: IntegerMatrix,
  { prime, rows, cols }: Minor,
  free: Int32Array,
): IntegerMatrix | undefined {
  const { numerators, denominator } = solveIntegers(m.select(rows, cols), m.select(rows, free), () => prime);
  const values = new Array<bigint>(m.cols * free.length).fill(0n);
  free.forEach((col, j) => {
    values[col * free.length + j] = denominator;
    cols.forEach((pivot, i) => {
      if (/* acceptance */ pivot < col) values[pivot * free.length + j] = -numerators[i * free.length + j];
    });
  });
  const vectors = new IntegerMatrix(m.cols, free.length, values);
  return m.mul(vectors).values.every((value) => value === 0n) ? vectors : undefined;
}

export interface Certificate extends Minor {
  /** Null vectors for the first free columns, as many as were asked for. */
  readonly vectors: IntegerMatrix;
}

/** Tries primes until `wanted(minor)` null vectors check. With all of them, the minor's order is the rank. */
export function certify(m: IntegerMatrix, wanted: (minor: Minor) => number): Certificate {
  for (let index = 0; ; index++) {
    report('finding the rank', 0);
    const prime = primeAt(index);
    const minor = minorFrom(factorByLu(m.modulo(prime), m.rows, m.cols, prime), prime);
    const free = minor.free.slice(0, wanted(minor));
    checkSize(m.cols, free.length);
    const vectors = free.length === 0 ? new IntegerMatrix(m.cols, 0, []) : checkedNullVectors(m, minor, free);
    if (vectors) return { ...minor, vectors };
  }
}
