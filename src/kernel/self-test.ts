/** Checks that an engine's product keeps the promise of docs/proofs/product.md, on cases that can have only one result. */
import { ETA, MIN_NORMAL } from '../scalar/binary64.js';
import type { Engine } from './engine.js';

/** Past the edge of the widest tile in rows and columns, and of a packed block in depth. */
const [ROWS, INNER, COLS] = [9, 259, 27];
const STRIDE = COLS + 1;

const HALF_ULP = Number.EPSILON / 2;
/** The first two terms x₁y₁ + x₂y₂ of each entry, and their sum, whether or not a step is fused. */
const CASES = [
  ['subnormal factors', ETA, 3, 0, 0, 3 * ETA],
  ['subnormal products', MIN_NORMAL, 0.25, 0, 0, MIN_NORMAL / 4],
  ['subnormal sums', MIN_NORMAL, 1.5, MIN_NORMAL, -1, MIN_NORMAL / 2],
  ['rounding to nearest', 1, 1, HALF_ULP, 1.5, 1 + Number.EPSILON],
  ['rounding to nearest', 1, 1, HALF_ULP, 0.5, 1],
] as const;

/** What is wrong, if anything. */
export function faultOf(engine: Engine): string | undefined {
  const heap = engine.reserve(INNER * (ROWS + COLS) + (ROWS + 1) * STRIDE);
  if (!heap) return 'memory';
  const a = engine.start;
  const b = a + ROWS * INNER;
  const c = b + INNER * COLS;

  /** Whether C, which starts as `old`, becomes what is expected, and the entries around it stay. */
  const gives = (
    update: number,
    inner: number,
    old: number,
    expected: (row: number, col: number) => number,
  ): boolean => {
    const result = heap.subarray(c, c + (ROWS + 1) * STRIDE).fill(old);
    engine.multiply(c, STRIDE, update, a, INNER, b, COLS, ROWS, inner, COLS);
    for (let row = 0, k = 0; row <= ROWS; row++) {
      for (let col = 0; col < STRIDE; col++, k++)
        if (/* refusal */ result[k] !== (row < ROWS && col < COLS ? expected(row, col) : old)) return false;
    }
    return true;
  };

  // With aᵢₖ = sₖ + i and bₖⱼ = tₖ + j, each entry has a closed form, of about 50 bits.
  let [ofS, ofT, ofBoth] = [0, 0, 0];
  for (let k = 0; k < INNER; k++) {
    const [s, t] = [(k * 1_234_577) % 4_000_037, (k * 765_433) % 4_000_039];
    for (let i = 0; i < ROWS; i++) heap[a + i * INNER + k] = s + i;
    for (let j = 0; j < COLS; j++) heap[b + k * COLS + j] = t + j;
    [ofS, ofT, ofBoth] = [ofS + s, ofT + t, ofBoth + s * t];
  }
  const entry = (i: number, j: number): number => ofBoth + j * ofS + i * ofT + INNER * i * j;
  if (
    ![1, -1, 0].every((update) => gives(update, INNER, 7, (i, j) => (update ? 7 + update * entry(i, j) : entry(i, j))))
  )
    return 'exact products';

  return CASES.find(([, x1, y1, x2, y2, sum]) => {
    for (let i = 0; i < ROWS; i++) heap.set([x1, x2], a + i * INNER);
    heap.fill(y1, b, b + COLS).fill(y2, b + COLS, b + 2 * COLS);
    // Where subnormals are flushed, they also compare equal to zero.
    return !(sum > 0 && gives(1, 2, 0, () => sum));
  })?.[0];
}
