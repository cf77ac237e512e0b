/** Sums of rows, reflections and rotations for the floating-point reductions. They are a set apart from the core. */
import { add, get, LANES, mul, read, readDown, splat, sub, write, writeDown } from './machine.js';
import type { Index } from './machine.js';

/** y ← y + factor·Aᵀx, for these columns. The entries of x lie `step` apart. */
export function addRows(
  from: Index,
  to: Index,
  a: Index,
  stride: Index,
  rows: Index,
  factor: number,
  x: Index,
  step: Index,
  y: Index,
): void {
  for (let i: Index = 0; i < rows; i += 2) {
    const upper = a + i * stride;
    const lower = i + 1 < rows ? upper + stride : upper;
    const first = splat(factor * get(x + i * step));
    const second = splat(i + 1 < rows ? factor * get(x + (i + 1) * step) : 0);
    for (let j = from; j < to; j += LANES) {
      const sum = add(mul(first, read(upper + j, to - j)), mul(second, read(lower + j, to - j)));
      write(y + j, add(read(y + j, to - j), sum), to - j);
    }
  }
}

/* inline */ function rotateAt(x: Index, y: Index, left: Index, c: number, s: number): void {
  const first = read(x, left);
  const second = read(y, left);
  write(x, add(mul(splat(c), first), mul(splat(s), second)), left);
  write(y, sub(mul(splat(c), second), mul(splat(s), first)), left);
}

/** (x, y) ← (c·x + s·y, c·y − s·x), for two rows. Whole lanes go first, which spares them the test for the end. */
export function rotateRows(x: Index, y: Index, count: Index, c: number, s: number): void {
  let j: Index = 0;
  for (; j + LANES <= count; j += LANES) rotateAt(x + j, y + j, LANES, c, s);
  if (j < count) rotateAt(x + j, y + j, 1, c, s);
}

/* inline */ function reflectAt(x: Index, y: Index, z: Index, left: Index, tau: number, p: number, q: number): void {
  const first = read(x, left);
  const second = read(y, left);
  const third = read(z, left);
  const share = mul(splat(tau), add(first, add(mul(splat(p), second), mul(splat(q), third))));
  write(z, sub(third, mul(splat(q), share)), left);
  write(y, sub(second, mul(splat(p), share)), left);
  write(x, sub(first, share), left);
}

/** Applies I − τ·v·vᵀ, with v = (1, p, q), to three rows. For two rows, q is zero and the third is the second. */
export function reflectRows(x: Index, y: Index, z: Index, count: Index, tau: number, p: number, q: number): void {
  let j: Index = 0;
  for (; j + LANES <= count; j += LANES) reflectAt(x + j, y + j, z + j, LANES, tau, p, q);
  if (j < count) reflectAt(x + j, y + j, z + j, 1, tau, p, q);
}

/** The same for three columns. */
export function reflectColumns(
  x: Index,
  y: Index,
  z: Index,
  count: Index,
  stride: Index,
  tau: number,
  p: number,
  q: number,
): void {
  for (let i: Index = 0, at: Index = 0; i < count; i += LANES, at += LANES * stride) {
    const first = readDown(x + at, count - i, stride);
    const second = readDown(y + at, count - i, stride);
    const third = readDown(z + at, count - i, stride);
    const share = mul(splat(tau), add(first, add(mul(splat(p), second), mul(splat(q), third))));
    writeDown(z + at, sub(third, mul(splat(q), share)), count - i, stride);
    writeDown(y + at, sub(second, mul(splat(p), share)), count - i, stride);
    writeDown(x + at, sub(first, share), count - i, stride);
  }
}
