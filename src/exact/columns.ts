/** Which columns of point data are independent. See docs/proofs/factorizations.md. */
import { toExactPoints } from '../matrix/enclosure.js';
import { ones } from '../matrix/entrywise.js';
import { placed } from '../matrix/masks.js';
import { Matrix, range, type Points } from '../matrix/matrix.js';
import { ExactSystem } from './exact-system.js';

/** The columns that are no combination of those before them, ascending. Their number is the rank. */
export function independentColumns(a: Points): Int32Array {
  return new ExactSystem(a).independentColumns();
}

/** The indices below `count` that are not listed, ascending. */
export function othersThan(listed: Int32Array, count: number): Int32Array {
  const taken = new Set(listed);
  return range(0, count).filter((k) => !taken.has(k));
}

/** Independent columns, followed by the first columns of the identity that bring their rank up to `rank`. */
export function completed(basis: Points, rank: number): Points {
  if (basis.cols === rank) return basis;
  const exact = toExactPoints(basis);
  for (let count = rank - basis.cols; ; count = Math.min(rank, 2 * count)) {
    const units = placed(ones(1, 1, exact.mode), basis.rows, count, (i, j) => (i === j ? 0 : -1));
    const both = Matrix.blocks([[exact, units]]);
    const kept = independentColumns(both);
    if (kept.length >= rank) return both.select(range(0, basis.rows), kept.subarray(0, rank));
  }
}
