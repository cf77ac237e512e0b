/** The binary64 product and its error bound. See docs/proofs/product.md. */
import { UNIT_ROUNDOFF } from '../scalar/binary64.js';
import { divUp, subDown } from '../scalar/rounding.js';
import type { Shape } from './engine.js';
import { newDoubles } from './pool.js';
import { withWorkspace } from './workspace.js';

/** γ = ku/(1 − ku), rounded up: a sum of k rounded products is within γ·|A||B| + kη of the true one. */
export function gamma(terms: number): number {
  const share = terms * UNIT_ROUNDOFF;
  // Both are multiples of u below 1, and so exact.
  return divUp(share, 1 - share);
}

/** sum/(1 − γ), rounded up: at least the true value of a computed sum of nonnegative terms. */
export function sumAbove(sum: number, terms: number): number {
  return divUp(sum, subDown(1, gamma(terms)));
}

/** 1/(1 − γ), rounded up: how far a sum of nonnegative products may lie above its computed value, as a factor. */
export function growth(terms: number): number {
  return sumAbove(1, terms);
}

/** A₁·B₁ + A₂·B₂ + …, all of one shape, in floating point. */
export function sumOfProducts(pairs: readonly (readonly [Float64Array, Float64Array])[], shape: Shape): Float64Array {
  const { rows, inner, cols } = shape;
  return withWorkspace(rows * inner + inner * cols + rows * cols, (space) => {
    const [left, right, sum] = [space.allocate(rows, inner), space.allocate(inner, cols), space.allocate(rows, cols)];
    pairs.forEach(([a, b], k) => {
      space.heap.set(a, left.offset);
      space.heap.set(b, right.offset);
      space.multiply(sum, k > 0 ? 1 : 0, left, right, shape);
    });
    return space.copyOf(sum);
  });
}

export function multiplyDoubles(a: Float64Array, b: Float64Array, shape: Shape): Float64Array {
  return sumOfProducts([[a, b]], shape);
}

export function transposeDoubles(values: Float64Array, rows: number, cols: number): Float64Array {
  const result = newDoubles(values.length);
  const band = 16;
  for (let top = 0; top < rows; top += band) {
    const bottom = Math.min(rows, top + band);
    for (let col = 0; col < cols; col++) {
      for (let row = top; row < bottom; row++) result[col * rows + row] = values[row * cols + col];
    }
  }
  return result;
}

/** The largest absolute value; NaN if there is one. */
export function largestDouble(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (!(size <= largest)) {
      if (Number.isNaN(size)) return size;
      largest = size;
    }
  }
  return largest;
}

/** Of `length` entries of each, from these places on. */
export function dotAt(x: Float64Array, first: number, y: Float64Array, second: number, length: number): number {
  let [even, odd, k] = [0, 0, 0];
  for (; k + 1 < length; k += 2) {
    even += x[first + k] * y[second + k];
    odd += x[first + k + 1] * y[second + k + 1];
  }
  return even + odd + (k < length ? x[first + k] * y[second + k] : 0);
}
