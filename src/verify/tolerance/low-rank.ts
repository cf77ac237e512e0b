/** A sparse exact matrix as a short sum of columns times rows. A resistor, a spring or a bar needs only one. */
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';

/** Without zeros. */
export type ExactVector = Map<number, Rational>;
export type ExactRows = Map<number, ExactVector>;

export interface Dyad {
  readonly column: ExactVector;
  readonly row: ExactVector;
}

function addAt(vector: ExactVector, index: number, value: Rational): void {
  const sum = Q.reduce(Q.add(vector.get(index) ?? Q.ZERO, value));
  if (sum.n === 0n) vector.delete(index);
  else vector.set(index, sum);
}

export function rowsOf(entries: Iterable<readonly [row: number, col: number, value: Rational]>): ExactRows {
  const rows: ExactRows = new Map();
  for (const [i, j, value] of entries) addAt(rows.get(i) ?? (rows.set(i, new Map()).get(i) as ExactVector), j, value);
  for (const [i, row] of rows) if (row.size === 0) rows.delete(i);
  return rows;
}

/** Takes the pivot's column times its row off the matrix, and gives them. */
export function eliminate(rows: ExactRows, i: number, j: number): Dyad {
  const [row, column] = [new Map(rows.get(i)), new Map<number, Rational>()];
  for (const [index, own] of rows) {
    const factor = own.has(j) && Q.reduce(Q.div(own.get(j) as Rational, row.get(j) as Rational));
    if (!factor) continue;
    column.set(index, factor);
    for (const [col, value] of row) addAt(own, col, Q.neg(Q.mul(factor, value)));
    if (own.size === 0) rows.delete(index);
  }
  return { column, row };
}

const MOST_RANK = 6;

/** Undefined unless the rank is low. Pivots come from the first `preferred` columns while those have any. */
function byElimination(block: ExactRows, preferred: number): Dyad[] | undefined {
  const [rows, dyads] = [new Map(Array.from(block, ([i, row]) => [i, new Map(row)])), [] as Dyad[]];
  while (rows.size > 0) {
    if (dyads.length >= Math.min(MOST_RANK, block.size - 1)) return undefined;
    let pivot = { i: 0, j: 0, size: -Infinity };
    for (const [i, row] of rows) {
      for (const [j, value] of row) {
        const size = Q.roughRationalLog2(Q.abs(value)) - (j < preferred ? 0 : 1e6);
        if (size > pivot.size) pivot = { i, j, size };
      }
    }
    dyads.push(eliminate(rows, pivot.i, pivot.j));
  }
  return dyads;
}

/** The rows in groups that have no column in common. */
function blocksOf(rows: ExactRows): ExactRows[] {
  const rowsAt = new Map<number, number[]>();
  for (const [i, row] of rows) for (const j of row.keys()) if (!rowsAt.get(j)?.push(i)) rowsAt.set(j, [i]);
  const [left, blocks] = [new Set(rows.keys()), [] as ExactRows[]];
  for (const first of left) {
    const block: ExactRows = new Map([[first, rows.get(first) as ExactVector]]);
    for (const [i, row] of block) {
      left.delete(i);
      for (const j of row.keys()) {
        for (const other of rowsAt.get(j) ?? []) block.set(other, rows.get(other) as ExactVector);
        rowsAt.delete(j);
      }
    }
    blocks.push(block);
  }
  return blocks;
}

/** Their sum is the matrix, exactly. A block of high rank is given row by row. */
export function dyadsOf(rows: ExactRows, preferred: number = Infinity): Dyad[] {
  const byRows = (block: ExactRows): Dyad[] =>
    Array.from(block, ([i, row]) => ({ column: new Map([[i, Q.ONE]]), row }));
  return rows.size === 1
    ? byRows(rows)
    : blocksOf(rows).flatMap((block) => byElimination(block, preferred) ?? byRows(block));
}
