/** Whether a sparse Hermitian matrix is semidefinite, by exact elimination. */
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import type { Share } from './affine.js';
import { eliminate, rowsOf } from './low-rank.js';

/** A matrix with more entries is not tested. */
const MOST_SHARES = 1000;

/** 1 or −1 if a Hermitian matrix is proved semidefinite, and otherwise 0. */
export function semidefiniteSign(shares: readonly Share[]): number {
  if (shares.length > MOST_SHARES) return 0;
  const rows = rowsOf(
    shares.flatMap(({ row, col, re, im }): [number, number, Rational][] => [
      [2 * row, 2 * col, re],
      [2 * row + 1, 2 * col + 1, re],
      [2 * row + 1, 2 * col, im],
      [2 * row, 2 * col + 1, Q.neg(im)],
    ]),
  );
  const signs = new Set<number>();
  for (const [i, row] of rows) {
    signs.add(Q.compare(row.get(i) ?? Q.ZERO, Q.ZERO));
    if (signs.has(0) || /* refusal */ signs.size > 1) return 0;
    eliminate(rows, i, i);
  }
  return [...signs][0];
}
