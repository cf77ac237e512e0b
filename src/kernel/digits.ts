/**
 * Arrays of long integers, cut into error-free slices: plane l holds digit l of every entry, in base 2^22.
 * Digits are signed and at most 2^21 in size. Everything here is exact. See docs/proofs/ball.md.
 */
import { powerOfTwo } from '../scalar/binary64.js';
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

/** sign·digits·2^shift, with shift ≥ 0. */
export interface Term {
  readonly digits: Digits;
  readonly shift: number;
  readonly sign: 1 | -1;
}

/** One plane of x·first + y·second + carries, where |x| and |y| are at most 2^21. The new carries replace the old. */
function combinePlanes(x: number, first: Int32Array, y: number, second: Int32Array, carries: Int32Array): Int32Array {
  const plane = new Int32Array(carries.length);
  for (let k = 0; k < plane.length; k++) {
    const sum = x * first[k] + y * second[k] + carries[k];
    const carry = sum * INVERSE_BASE + ROUNDER - ROUNDER;
    plane[k] = sum - carry * BASE;
    carries[k] = carry;
  }
  return plane;
}

/** The sum of one or two terms. */
export function sumDigits(count: number, terms: readonly Term[]): Digits {
  const carries = new Int32Array(count);
  const lowest = (term: Term): number => Math.floor(term.shift / DIGIT_BITS);
  const levels = Math.max(...terms.map((term) => lowest(term) + term.digits.planes.length));
  const planes: Int32Array[] = [];
  for (let level = 0, carrying = false; level < levels || (carrying && !isZeroPlane(carries)); level++) {
    const [first, second] = terms
      .map((term) => ({
        factor: term.sign * powerOfTwo(term.shift % DIGIT_BITS),
        plane: term.digits.planes[level - lowest(term)],
      }))
      .filter(({ plane }) => plane !== undefined);
    if (!carrying && !second && first?.factor === 1) planes.push(first.plane);
    else {
      planes.push(
        combinePlanes(
          first?.factor ?? 0,
          first?.plane ?? carries,
          second?.factor ?? 0,
          second?.plane ?? carries,
          carries,
        ),
      );
      carrying = true;
    }
  }
  return trimmed(count, planes);
}

export function negateDigits({ count, planes }: Digits): Digits {
  const negate = (plane: Int32Array): Int32Array => {
    const negated = new Int32Array(count);
    for (let k = 0; k < count; k++) negated[k] = -plane[k];
    return negated;
  };
  return { count, planes: planes.map(negate) };
}
