/** Repeatable pseudo-random numbers. Each depends on its seed and its place alone, so there is no state to restore. */

/** A bijection of 32-bit words, with the constants of MurmurHash3's finalizer. */
function mixed(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

const WORDS = 0x1_0000_0000;
export const MOST_SEED = WORDS - 1;

/** `count` numbers of the seed's sequence, from the place `first` on. They are uniform between 0 and 1. */
export function uniform(seed: number, first: number, count: number): Float64Array {
  const [key, values] = [mixed(seed + 0x9e3779b9), new Float64Array(count)];
  for (let k = 0; k < count; k++) values[k] = (mixed(mixed(first + k) ^ key) + 0.5) / WORDS;
  return values;
}
