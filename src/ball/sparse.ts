/** The product of a sparse matrix and a ball, with no rounding. See docs/proofs/sparse.md. */
import { LimitError } from '../errors.js';
import { addMultiple, BASE, finishDigits, INVERSE_BASE, isZeroPlane, takeDigit } from '../kernel/digits.js';
import { ROUNDER } from '../kernel/residue.js';
import { checkTime } from '../kernel/watch.js';
import { Magnitude } from '../scalar/magnitude.js';
import { longestRow, type Pattern } from '../sparse/pattern.js';
import { Ball } from './ball.js';

/** A product of two digits is at most 2^42, so this many sum exactly. */
const MOST_TERMS = 1024;

/** Adds the product of two planes to `sums`, but for multiples of the base, which go to `carries`. */
function addProduct(
  pattern: Pattern,
  a: Int32Array,
  x: Int32Array,
  width: number,
  sums: Float64Array,
  carries: Float64Array,
): void {
  const { rows, starts, columns } = pattern;
  for (let row = 0; row < rows; row++) {
    for (let first = starts[row]; first < starts[row + 1]; first += MOST_TERMS) {
      const end = Math.min(starts[row + 1], first + MOST_TERMS);
      for (let col = 0; col < width; col++) {
        let sum = 0;
        for (let k = first; k < end; k++) sum += a[k] * x[columns[k] * width + col];
        const carry = sum * INVERSE_BASE + ROUNDER - ROUNDER;
        sums[row * width + col] += sum - carry * BASE;
        carries[row * width + col] += carry;
      }
    }
  }
}

/** Encloses A·X, where `entries` is a column with a ball's entry for each place of the pattern. */
export function sparseProduct(pattern: Pattern, entries: Ball, x: Ball): Ball {
  const [own, other] = [entries.digits.planes, x.digits.planes];
  const [count, longest] = [pattern.rows * x.cols, longestRow(pattern)];
  const [sums, carries, planes]: [Float64Array, Float64Array, Int32Array[]] = [
    new Float64Array(count),
    new Float64Array(count),
    [],
  ];
  // The carries of one level must sum exactly.
  if (Math.min(own.length, other.length) * longest > 0x8000_0000)
    throw new LimitError('a row is too long for so many digits; ask for fewer', 'TOO_MANY_DIGITS');
  const isUsed = own.map((plane) => !isZeroPlane(plane));
  for (let level = 0; level < own.length + other.length - 1; level++) {
    for (let j = Math.max(0, level - own.length + 1); j <= level && j < other.length; j++) {
      if (isUsed[level - j]) addProduct(pattern, own[level - j], other[j], x.cols, sums, carries);
      checkTime();
    }
    planes.push(takeDigit(sums));
    addMultiple(sums, 1, carries);
    carries.fill(0);
  }
  const ofEntries = entries.radius.isZero ? entries.radius : entries.radius.times(x.norms.entry);
  const ofX = x.radius.isZero ? x.radius : x.radius.times(entries.centreNorms.entry);
  const radius = ofEntries.plus(ofX).times(Magnitude.of(/* error term */ longest));
  return new Ball(pattern.rows, x.cols, finishDigits(planes, sums), entries.exponent + x.exponent, radius);
}
