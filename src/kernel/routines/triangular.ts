/**
 * Triangular solves with the factors that `eliminate` leaves, by halves. A modulus of zero stands for floating point.
 * No column's arithmetic depends on the others, so the columns may be shared out in any way.
 */
import { div, get, LANES, lesser, mul, multiply, read, set, splat, sub, write } from './machine.js';
import type { Index, Lanes } from './machine.js';
import { invertResidue, reduced } from './residue.js';

/** Up to this order, plain substitution beats products. */
const SMALL: Index = 8;

export function firstHalf(length: Index): Index {
  return ((length + 15) >> 4) << 3;
}

/** x, less `count` entries from `factors` on, each times a row from `rows` on. */
function lessRows(x: Lanes, factors: Index, count: Index, rows: Index, step: Index, left: Index): Lanes {
  for (let k: Index = 0; k < count; k++) x = sub(x, mul(splat(get(factors + k)), read(rows + k * step, left)));
  return x;
}

/** B ← L⁻¹B, for the lower triangle of order n that starts at `l`. Unless it `divides`, the diagonal counts as ones. */
export function solveLower(
  l: Index,
  stride: Index,
  n: Index,
  b: Index,
  step: Index,
  cols: Index,
  p: number,
  divides: boolean,
): void {
  if (n > SMALL) {
    const half = firstHalf(n);
    solveLower(l, stride, half, b, step, cols, p, divides);
    multiply(b + half * step, step, -1, l + half * stride, stride, b, step, n - half, half, cols);
    solveLower(l + half * (stride + 1), stride, n - half, b + half * step, step, cols, p, divides);
    return;
  }
  for (let i: Index = 0; i < n; i++) {
    for (let j: Index = 0; j < cols; j += LANES) {
      const x = lessRows(read(b + i * step + j, cols - j), l + i * stride, i, b + j, step, cols - j);
      write(b + i * step + j, p > 0 ? reduced(x, p) : divides ? div(x, splat(get(l + i * (stride + 1)))) : x, cols - j);
    }
  }
}

/** B ← U⁻¹B, for the upper triangle. */
export function solveUpper(u: Index, stride: Index, n: Index, b: Index, step: Index, cols: Index, p: number): void {
  if (n > SMALL) {
    const half = firstHalf(n);
    solveUpper(u + half * (stride + 1), stride, n - half, b + half * step, step, cols, p);
    multiply(b, step, -1, u + half, stride, b + half * step, step, half, n - half, cols);
    solveUpper(u, stride, half, b, step, cols, p);
    return;
  }
  for (let i = n - 1; i >= 0; i--) {
    const pivot = u + i * (stride + 1);
    const factor = splat(p > 0 ? invertResidue(get(pivot), p) : get(pivot));
    for (let j: Index = 0, at = b + i * step; j < cols; j += LANES, at += LANES) {
      const x = lessRows(read(at, cols - j), pivot + 1, n - 1 - i, at + step, step, cols - j);
      write(at, p > 0 ? reduced(mul(reduced(x, p), factor), p) : div(x, factor), cols - j);
    }
  }
}

/** X ← U⁻¹L⁻¹X, in bands of columns. */
export function solveBands(
  from: Index,
  to: Index,
  band: Index,
  lu: Index,
  n: Index,
  x: Index,
  cols: Index,
  p: number,
): void {
  for (let col = from * band; col < to * band; col += band) {
    solveLower(lu, n, n, x + col, cols, lesser(band, cols - col), p, false);
    solveUpper(lu, n, n, x + col, cols, lesser(band, cols - col), p);
  }
}

/** X ← T⁻¹X in floating point, for the upper triangle of T if `upper` is one, and else for the lower. */
export function substituteBands(
  from: Index,
  to: Index,
  band: Index,
  t: Index,
  n: Index,
  x: Index,
  cols: Index,
  upper: Index,
): void {
  for (let col = from * band; col < to * band; col += band) {
    if (upper === 1) solveUpper(t, n, n, x + col, cols, lesser(band, cols - col), 0);
    else solveLower(t, n, n, x + col, cols, lesser(band, cols - col), 0, true);
  }
}

/** X ← U⁻¹L⁻¹. As L⁻¹ is triangular, each band starts at its own diagonal. */
export function invertBands(from: Index, to: Index, band: Index, lu: Index, n: Index, x: Index, p: number): void {
  for (let col = from * band; col < to * band; col += band) {
    const width = lesser(band, n - col);
    for (let at = x + col; at < x + n * n; at += n)
      for (let j: Index = 0; j < width; j += LANES) write(at + j, splat(0), width - j);
    for (let k = col; k < col + width; k++) set(x + k * (n + 1), 1);
    solveLower(lu + col * (n + 1), n, n - col, x + col * (n + 1), n, width, p, false);
    solveUpper(lu, n, n, x + col, n, width, p);
  }
}
