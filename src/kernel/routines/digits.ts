/** Between planes of digits, which are words, and doubles. See docs/proofs/ball.md. */
import { abs, add, LANES, max, maxOf, mul, oneAt, read, readWords, set, splat, sub, sumOf, write } from './machine.js';
import { addWords, andWords, loadWords, mulWords, shiftRight, splatWord, storeWords, WORDS } from './machine.js';
import { getWord, writeWords, type Index } from './machine.js';
import { rounded, ROUNDER } from './residue.js';

/** As in ../digits.ts. */
const BITS: Index = 22;
const BASE: number = 4194304;

export function widenDigits(from: Index, to: Index, plane: Index, target: Index): void {
  for (let k = from; k < to; k += LANES) write(target + k, readWords(plane + k, to - k), to - k);
}

/** target ← x·first + y·second. */
export function addMultiples(
  from: Index,
  to: Index,
  x: number,
  first: Index,
  y: number,
  second: Index,
  target: Index,
): void {
  for (let k = from; k < to; k += LANES)
    write(target + k, add(mul(splat(x), read(first + k, to - k)), mul(splat(y), read(second + k, to - k))), to - k);
}

/** Takes the lowest digit off each sum, at most 2^53 − 2^21 in size, and leaves the carry there. A fraction is cut off. */
export function carryDigits(from: Index, to: Index, sums: Index, plane: Index): void {
  for (let k = from; k < to; k += LANES) {
    const sum = read(sums + k, to - k);
    const carry = rounded(mul(sum, splat(1 / BASE)), splat(ROUNDER));
    writeWords(plane + k, sub(sum, mul(carry, splat(BASE))), to - k);
    write(sums + k, carry, to - k);
  }
}

/** Moves all but the lowest digit of each sum into `overflow`, which counts in units of the base. */
export function spillDigits(from: Index, to: Index, sums: Index, overflow: Index): void {
  for (let k = from; k < to; k += LANES) {
    const sum = read(sums + k, to - k);
    const carry = rounded(mul(sum, splat(1 / BASE)), splat(ROUNDER));
    write(sums + k, sub(sum, mul(carry, splat(BASE))), to - k);
    write(overflow + k, add(read(overflow + k, to - k), carry), to - k);
  }
}

/** Rounds factor times each number to a digit, and leaves what remains. Both are exact. */
export function takeLeading(from: Index, to: Index, rest: Index, factor: number, plane: Index): void {
  for (let k = from; k < to; k += LANES) {
    const x = mul(read(rest + k, to - k), splat(factor));
    const digit = rounded(x, splat(ROUNDER));
    writeWords(plane + k, digit, to - k);
    write(rest + k, sub(x, digit), to - k);
  }
}

/** A plane of ±2^xShift·x ± 2^yShift·y + carries goes in place of x, and the new carries in place of the old. */
export function combinePlanes(
  count: Index,
  x: Index,
  xSign: Index,
  xShift: Index,
  y: Index,
  ySign: Index,
  yShift: Index,
  carries: Index,
): void {
  const mask = splatWord((1 << BITS) - 1);
  for (let k: Index = 0; k < count; k += WORDS) {
    const first = mulWords(loadWords(x + k), splatWord(xSign));
    const second = mulWords(loadWords(y + k), splatWord(ySign));
    // A shifted digit is its lowest bits, which survive the overflow of a word, plus the rest times the base.
    const low = addWords(
      andWords(mulWords(first, splatWord(1 << xShift)), mask),
      andWords(mulWords(second, splatWord(1 << yShift)), mask),
    );
    const high = addWords(shiftRight(first, BITS - xShift), shiftRight(second, BITS - yShift));
    const sum = addWords(addWords(low, loadWords(carries + k)), splatWord(1 << (BITS - 1)));
    storeWords(x + k, addWords(andWords(sum, mask), splatWord(-(1 << (BITS - 1)))));
    storeWords(carries + k, addWords(high, shiftRight(sum, BITS)));
  }
}

/** Of the sizes |weight·upper + lower| + slack: adds up each column, and then sets the largest one, and the largest sum of a row. */
export function measurePlanes(
  upper: Index,
  weight: number,
  lower: Index,
  slack: number,
  rows: Index,
  cols: Index,
  sums: Index,
): void {
  let largest = splat(0);
  let most: number = 0;
  for (let start: Index = 0; start < rows * cols; start += cols) {
    let sum = splat(0);
    for (let j: Index = 0; j < cols; j += LANES) {
      const value = add(
        mul(readWords(upper + start + j, cols - j), splat(weight)),
        readWords(lower + start + j, cols - j),
      );
      const size = add(abs(value), cols - j < LANES ? mul(oneAt(0), splat(slack)) : splat(slack));
      largest = max(largest, size);
      sum = add(sum, size);
      write(sums + j, add(read(sums + j, cols - j), size), cols - j);
    }
    most = Math.max(most, sumOf(sum));
  }
  set(sums + cols, maxOf(largest));
  set(sums + cols + 1, most);
}

/** Adds to each sum a digit of the plane times the digit of its row, if `byRows` is one, or else of its column. */
export function addScaled(
  from: Index,
  to: Index,
  plane: Index,
  cols: Index,
  factors: Index,
  byRows: Index,
  sums: Index,
): void {
  for (let i = from; i < to; i++) {
    for (let j: Index = 0, k = i * cols; j < cols; j += LANES, k += LANES) {
      const factor = byRows === 1 ? splat(getWord(factors + i)) : readWords(factors + j, cols - j);
      write(sums + k, add(read(sums + k, cols - j), mul(factor, readWords(plane + k, cols - j))), cols - j);
    }
  }
}
