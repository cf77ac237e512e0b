/** Plain rows of whole numbers, and the elementary operations that keep their properties. */

export type Rows = number[][];

export function table<V>(rows: number, cols: number, at: (row: number, col: number) => V): V[][] {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: cols }, (_, col) => at(row, col)));
}

export function transposed<V>(a: readonly (readonly V[])[]): V[][] {
  return table(a[0].length, a.length, (row, col) => a[col][row]);
}

export function isSymmetric(a: Rows): boolean {
  return a.length === a[0].length && a.every((row, i) => row.every((x, j) => x === a[j][i]));
}

export function isBoundedBy(a: Rows, maxEntry: number): boolean {
  return a.every((row) => row.every((x) => Math.abs(x) <= maxEntry));
}

/** Adds a multiple of one row or column to another. */
export type Shear = (a: Rows, target: number, source: number, factor: number) => Rows;

/** Keeps the rank. */
export const shearRows: Shear = (a, target, source, factor) =>
  a.map((row, i) => (i === target ? row.map((x, j) => x + factor * a[source][j]) : row));

/** Keeps the rank. */
export const shearColumns: Shear = (a, target, source, factor) =>
  a.map((row) => row.map((x, j) => (j === target ? x + factor * row[source] : x)));

/** E·A·Eᵀ, which keeps symmetry and the signs of the eigenvalues. */
export const shearCongruently: Shear = (a, target, source, factor) =>
  shearColumns(shearRows(a, target, source, factor), target, source, factor);

/** E·A·E⁻¹, which keeps the Jordan form. */
export const shearSimilarly: Shear = (a, target, source, factor) =>
  shearColumns(shearRows(a, target, source, factor), source, target, -factor);
