/**
 * Exact facts about small matrices of whole numbers, by Bareiss's elimination. Shrinking asks for thousands of them,
 * so they skip the set-up that pays for large matrices.
 */
import { table, type Rows } from './rows.js';

type Integers = bigint[][];

const asIntegers = (a: Rows): Integers => a.map((row) => row.map(BigInt));

/** The other rows with this column cleared. Each entry is a minor, so the division is exact. */
function eliminated(others: Integers, pivotRow: bigint[], col: number, lastPivot: bigint): Integers {
  return others.map((row) => row.map((x, j) => (x * pivotRow[col] - row[col] * pivotRow[j]) / lastPivot));
}

function rankOfIntegers(a: Integers): number {
  let [left, lastPivot] = [a, 1n];
  for (let col = 0; col < a[0].length; col++) {
    const found = left.findIndex((row) => row[col] !== 0n);
    if (found < 0) continue;
    [left, lastPivot] = [eliminated(left.toSpliced(found, 1), left[found], col, lastPivot), left[found][col]];
  }
  return a.length - left.length;
}

export const rankOf = (a: Rows): number => rankOfIntegers(asIntegers(a));

/** The least k for which A^k and A^(k+1) have one rank. */
export function indexOf(a: Rows): number {
  const base = asIntegers(a);
  let [power, lastRank] = [base, a.length];
  for (let index = 0; ; index++) {
    const rank = rankOfIntegers(power);
    if (rank === lastRank) return index;
    const last = power;
    power = table(a.length, a.length, (i, j) => last[i].reduce((sum, x, k) => sum + x * base[k][j], 0n));
    lastRank = rank;
  }
}

/** Whether a symmetric matrix has an eigenvalue of this sign. */
export function hasEigenvalueOfSign(a: Rows, sign: 1 | -1): boolean {
  // It has none just if this matrix is positive semidefinite: no pivot is negative, and a zero pivot has a zero row.
  let left = asIntegers(a.map((row) => row.map((x) => -sign * x)));
  let lastPivot = 1n;
  for (let col = 0; col < a.length; col++) {
    const [top, ...others] = left;
    if (top[col] > 0n) [left, lastPivot] = [eliminated(others, top, col, lastPivot), top[col]];
    else if (top.some((x) => x !== 0n)) return true;
    else left = others;
  }
  return false;
}
