/** Between balls and doubles, with rows and columns scaled by powers of two on the way. See docs/proofs/ball.md. */
import { BASE, DIGIT_BITS, INVERSE_BASE, trimmed } from '../kernel/digits.js';
import { largestDouble } from '../kernel/product.js';
import { ROUNDER } from '../kernel/residue.js';
import type { Scaling } from '../matrix/scaling.js';
import { exponentOf, timesPowerOfTwo } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { addDown, addUp, scaleDown, scaleUp } from '../scalar/rounding.js';
import { Ball, TAIL, planesFor } from './ball.js';

const BASE_SQUARED = BASE * BASE;

/** An e with every scaled entry below 2^e in size; −∞ if all are zero. */
function topExponent(values: Float64Array, { rows, cols }: Scaling): number {
  if (rows.every((shift) => shift === 0) && cols.every((shift) => shift === 0)) {
    const largest = largestDouble(values);
    if (!Number.isFinite(largest)) throw new RangeError('a ball needs finite entries');
    return largest === 0 ? -Infinity : exponentOf(largest) + 1;
  }
  let top = -Infinity;
  for (let i = 0, k = 0; i < rows.length; i++) {
    for (let j = 0; j < cols.length; j++, k++) {
      if (values[k] !== 0) top = Math.max(top, exponentOf(values[k]) + 1 + rows[i] + cols[j]);
    }
  }
  return top;
}

/** A ball around the scaled finite doubles that keeps at least `bits` bits of the largest. */
export function ballOfDoubles(values: Float64Array, scaling: Scaling, bits: number): Ball {
  const { rows, cols } = scaling;
  const top = topExponent(values, scaling);
  if (top === -Infinity) return Ball.zeros(rows.length, cols.length);
  const highest = planesFor(bits) - 1;
  const unit = top + 1 - (highest + 1) * DIGIT_BITS;
  const planes = Array.from({ length: highest + 1 }, () => new Int32Array(values.length));
  let inexact = false;
  for (let i = 0, k = 0; i < rows.length; i++) {
    for (let j = 0; j < cols.length; j++, k++) {
      if (values[k] === 0) continue;
      const shift = rows[i] + cols[j] - unit;
      let level = highest;
      let rest = timesPowerOfTwo(values[k], shift - level * DIGIT_BITS);
      if (Math.abs(rest) < 1e-200) {
        // That scaling may have underflowed, so start again at the entry's own leading plane.
        level = Math.floor((exponentOf(values[k]) + shift + 1) / DIGIT_BITS);
        rest = timesPowerOfTwo(values[k], shift - level * DIGIT_BITS);
      }
      for (; level >= 0 && rest !== 0; level--) {
        const digit = rest + ROUNDER - ROUNDER;
        planes[level][k] = digit;
        rest = (rest - digit) * BASE;
      }
      if (rest !== 0) inexact = true;
    }
  }
  const radius = inexact ? Magnitude.of(0.5, unit) : Magnitude.ZERO;
  return new Ball(rows.length, cols.length, trimmed(values.length, planes), unit, radius);
}

/** The centre as values·2^exponent, from its leading `most` planes. With two planes or fewer in all, it is exact. */
export function leadingDoubles(ball: Ball, most: number): { values: Float64Array; exponent: number } {
  const values = new Float64Array(ball.digits.count);
  const first = Math.max(0, ball.planes - most);
  for (let level = first, weight = 1; level < ball.planes; level++, weight *= BASE) {
    const plane = ball.digits.planes[level];
    for (let k = 0; k < values.length; k++) values[k] += weight * plane[k];
  }
  return { values, exponent: ball.exponent + first * DIGIT_BITS };
}

/** Doubles below and above every scaled entry of every member. */
export function doublesAround(ball: Ball, { rows, cols }: Scaling): { lo: Float64Array; hi: Float64Array } {
  const { radius } = ball;
  const lo = new Float64Array(ball.digits.count);
  const hi = new Float64Array(ball.digits.count);
  // Three planes of zeros underneath let every entry be read as four digits; those far below the radius are not read.
  const zeros = new Int32Array(ball.digits.count);
  const planes = [zeros, zeros, zeros, ...ball.digits.planes];
  const unitOf = (level: number): number => ball.exponent + (level - 3) * DIGIT_BITS;
  const slack = planes.map((_, level) => {
    const unread = level > 6 ? TAIL / BASE_SQUARED : 0;
    return addUp(radius.inUnits(unitOf(level - 1)), unread);
  });
  const lowest = Math.max(3, slack.findLastIndex((units) => units === Infinity) + 1);
  const beneath = lowest > 3 ? radius.plus(Magnitude.of(TAIL, unitOf(lowest))) : radius;
  for (let i = 0, k = 0; i < rows.length; i++) {
    for (let j = 0; j < cols.length; j++, k++) {
      let level = planes.length - 1;
      while (level >= lowest && planes[level][k] === 0) level--;
      if (level < lowest) {
        hi[k] = beneath.inUnits(-rows[i] - cols[j]);
        lo[k] = 0 - hi[k];
        continue;
      }
      const head = planes[level][k] * BASE + planes[level - 1][k];
      const tail = (planes[level - 2][k] + planes[level - 3][k] * INVERSE_BASE) * INVERSE_BASE;
      const shift = unitOf(level - 1) + rows[i] + cols[j];
      lo[k] = scaleDown(addDown(head, addDown(tail, -slack[level])), shift);
      hi[k] = scaleUp(addUp(head, addUp(tail, slack[level])), shift);
    }
  }
  return { lo, hi };
}
