/**
 * Arrays of long integers, cut into error-free slices: plane l holds digit l of every entry, in base 2^22.
 * Digits are signed and at most 2^21 in size. Everything here is exact. See docs/proofs/ball.md.
 */
import { ROUNDER } from './residue.js';

export const DIGIT_BITS = 22;
export const BASE = 1 << DIGIT_BITS;
export const INVERSE_BASE = 1 / BASE;

export interface Digits {
  readonly count: number;
  /** Least significant first. The last plane is not all zero, so zero has no planes. */
  readonly planes: readonly Int32Array[];
}

export function isZeroPlane(plane: Int32Array | Float64Array): boolean {
  for (let k = 0; k < plane.length; k++) if (plane[k] !== 0) return false;
  return true;
}

export function trimmed(count: number, planes: Int32Array[]): Digits {
  while (planes.length > 0 && isZeroPlane(planes[planes.length - 1])) planes.pop();
  return { count, planes };
}

/** Takes the lowest digit off each sum, at most 2^53 − 2^21 in size, and leaves the carry there. A fraction is cut off. */
export function takeDigit(sums: Float64Array, plane: Int32Array = new Int32Array(sums.length)): Int32Array {
  for (let k = 0; k < sums.length; k++) {
    const carry = sums[k] * INVERSE_BASE + ROUNDER - ROUNDER;
    plane[k] = sums[k] - carry * BASE;
    sums[k] = carry;
  }
  return plane;
}

/** Appends what is left in `carries` to the planes. */
export function finishDigits(planes: Int32Array[], carries: Float64Array): Digits {
  while (!isZeroPlane(carries)) planes.push(takeDigit(carries));
  return trimmed(carries.length, planes);
}

export function addMultiple(sums: Float64Array, factor: number, values: Int32Array | Float64Array): void {
  for (let k = 0; k < sums.length; k++) sums[k] += factor * values[k];
}

export function negateDigits({ count, planes }: Digits): Digits {
  const negate = (plane: Int32Array): Int32Array => {
    const negated = new Int32Array(count);
    for (let k = 0; k < count; k++) negated[k] = -plane[k];
    return negated;
  };
  return { count, planes: planes.map(negate) };
}
