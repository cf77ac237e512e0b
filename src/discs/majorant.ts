/** Upper bounds on sums and products of numbers that are not negative. See docs/proofs/tolerances.md. */
import type { Shape } from '../kernel/engine.js';
import { multiplyDoubles } from '../kernel/product.js';

/** Covers up to 2²⁴ roundings in a row. */
const SLACK = 1 + 1 / (1 << 28);
/** Covers underflow. Its square is still a normal number, and so quick to compute with. */
const FLOOR = 1e-150;

/** At least the true value of a computed sum of products, none of them negative. It is never zero. */
export function above(computed: number): number {
  return computed + /* error term */ computed * (SLACK - 1) + /* error term */ FLOOR;
}

/** The same for each, in place. */
export function allAbove(values: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] = above(values[k]);
  return values;
}

/** At most a − b, for a difference that is to be a divisor. Zero unless that is positive. */
export function gapBelow(a: number, b: number): number {
  const gap = a - b;
  return /* acceptance */ gap > FLOOR ? gap - /* error term */ gap * (SLACK - 1) : 0;
}

export const productAbove = (a: Float64Array, b: Float64Array, shape: Shape): Float64Array =>
  allAbove(multiplyDoubles(a, b, shape));

/** M·x, for M of as many columns as x has entries. */
export function imageAbove(m: Float64Array, rows: number, x: Float64Array): Float64Array {
  const [image, cols] = [new Float64Array(rows), x.length];
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0, start = i * cols; j < cols; j++) sum += m[start + j] * x[j];
    image[i] = above(sum);
  }
  return image;
}

/** The largest row sum of a square matrix. NaN if it has one. */
export const normAbove = (m: Float64Array, n: number): number =>
  imageAbove(m, n, new Float64Array(n).fill(1)).reduce((most, sum) => Math.max(most, sum), 0);

export function sumAbove(first: Float64Array, ...others: readonly Float64Array[]): Float64Array {
  const sum = first.slice();
  for (const other of others) for (let k = 0; k < sum.length; k++) sum[k] += other[k];
  return allAbove(sum);
}

const ROOM = 1 + 1 / 32;
const MOST_ROUNDS = 40;

/**
 * For a map that rises with its argument: its image of some x, which lies strictly below that x. The map then takes
 * all that is below the image to below the image. Undefined if no such x is found.
 */
export function settled(length: number, map: (x: Float64Array) => Float64Array): Float64Array | undefined {
  let image = map(new Float64Array(length));
  for (let round = 0; round < MOST_ROUNDS && image.every(Number.isFinite); round++) {
    const trial = image.map((x) => x * ROOM);
    image = map(trial);
    if (/* acceptance */ image.every((x, k) => x < trial[k])) return image;
  }
  return undefined;
}
