/** Plane rotations of two rows or columns of a real or complex matrix, in place. */

/** Two runs of `count` entries each, `step` apart. */
export interface Runs {
  readonly first: number;
  readonly second: number;
  readonly step: number;
  readonly count: number;
}

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function rotateReal(values: Float64Array, { first, second, step, count }: Runs, c: number, s: number): void {
  for (let i = first, j = second, end = first + step * count; i < end; i += step, j += step) {
    const x = values[i];
    const y = values[j];
    values[i] = c * x + s * y;
    values[j] = c * y - s * x;
  }
}

/** (x, y) ← (c·x + s·y, c·y − s̄·x), for s = p + iq. */
export function rotateComplex(re: Float64Array, im: Float64Array, runs: Runs, c: number, p: number, q: number): void {
  const { first, second, step, count } = runs;
  for (let i = first, j = second, end = first + step * count; i < end; i += step, j += step) {
    const xr = re[i];
    const xi = im[i];
    const yr = re[j];
    const yi = im[j];
    re[i] = c * xr + p * yr - q * yi;
    im[i] = c * xi + p * yi + q * yr;
    re[j] = c * yr - p * xr - q * xi;
    im[j] = c * yi - p * xi + q * xr;
  }
}
