/** Short arrays of doubles are cut from a shared buffer, since making a buffer costs more than a small product. */

/** The engine keeps the shortest ones on its own heap, which is quicker still. */
const [LEAST_POOLED, MOST_POOLED] = [9, 64];
const POOL_BYTES = 8192;

let pool: ArrayBuffer | undefined;
let used = 0;

/** Zeros. No part of a buffer is handed out twice. Give users only copies: a transfer would empty all its arrays. */
export function newDoubles(length: number): Float64Array {
  if (length < LEAST_POOLED || length > MOST_POOLED) return new Float64Array(length);
  if (!pool || used + 8 * length > POOL_BYTES) [pool, used] = [new ArrayBuffer(POOL_BYTES), 0];
  const values = new Float64Array(pool, used, length);
  used += 8 * length;
  return values;
}
