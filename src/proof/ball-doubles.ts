/** Between balls and doubles, with rows and columns scaled by powers of two on the way. See docs/proofs/ball.md. */
import { BASE, DIGIT_BITS, INVERSE_BASE, trimmed } from '../kernel/digits.js';
import { ROUNDER } from '../kernel/residue.js';
import type { Scaling } from '../matrix/scaling.js';
import { exponentOf, timesPowerOfTwo } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { addDown, addUp, mulUp, scaleDown, scaleUp } from '../scalar/rounding.js';
import { Ball, TAIL, planesFor } from './ball.js';

const BASE_SQUARED = BASE * BASE;

/** An e with every scaled entry below 2^e in size; −∞ if all are zero. */
function topExponent(values: Float64Array, { rows, cols }: Scaling): number {
  // Columns that share their shift need one exponent a row.
  const run = cols.every((shift) => shift === cols[0]) ? cols.length : 1;
  let top = -Infinity;
  for (let i = 0, k = 0; i < rows.length; i++) {
    for (let j = 0; j < cols.length; j += run) {
      let largest = 0;
      for (const end = k + run; k < end; k++) {
        const size = Math.abs(values[k]);
        if (!(size < Infinity)) throw new RangeError('a ball needs finite entries');
        if (size > largest) largest = size;
      }
      if (largest > 0) top = Math.max(top, exponentOf(largest) + 1 + rows[i] + cols[j]);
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

/** The centre as values·2^exponent. Each value is a whole number, within 2^-52 of the largest entry of the true one. */
export function leadingDoubles({ digits: { count, planes }, exponent }: Ball): {
  values: Float64Array;
  exponent: number;
} {
  const values = new Float64Array(count);
  const first = Math.max(0, planes.length - 4);
  if (planes.length > 0) {
    // A missing plane is stood in for by the lowest, with no weight.
    const [p0, p1, p2, p3] = [0, 1, 2, 3].map((level) => planes[first + level] ?? planes[0]);
    const [w1, w2, w3] = [BASE, BASE_SQUARED, BASE_SQUARED * BASE].map((weight, i) =>
      i + 1 < planes.length ? weight : 0,
    );
    for (let k = 0; k < count; k++) values[k] = w3 * p3[k] + w2 * p2[k] + (w1 * p1[k] + p0[k]);
  }
  return { values, exponent: exponent + first * DIGIT_BITS };
}

/** Covers the rounding of tail ± slack, where the tail is at most 0.51 in size. */
function withRoundingRoom(slack: number): number {
  return slack === 0 ? 0 : mulUp(addUp(slack, Number.EPSILON), 1 + Number.EPSILON);
}

/** Doubles below and above every scaled entry of every member. */
export function doublesAround(ball: Ball, { rows, cols }: Scaling): { lo: Float64Array; hi: Float64Array } {
  const { radius } = ball;
  const lo = new Float64Array(ball.digits.count);
  const hi = new Float64Array(ball.digits.count);
  // Three planes of zeros underneath let every entry be read as four digits.
  const zeros = new Int32Array(ball.digits.count);
  const planes = [zeros, zeros, zeros, ...ball.digits.planes];
  const unitOf = (level: number): number => ball.exponent + (level - 3) * DIGIT_BITS;
  const slack = Float64Array.from(planes, (_, level) => {
    const unread = level > 6 ? TAIL / BASE_SQUARED : 0;
    return withRoundingRoom(addUp(radius.inUnits(unitOf(level - 1)), unread));
  });
  // Below this plane, digits are so far under the radius that the two cannot share an exponent.
  const lowest = Math.max(3, slack.lastIndexOf(Infinity) + 1);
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
      const below = scaleDown(addDown(head, tail - slack[level]), shift);
      const above = scaleUp(addUp(head, tail + slack[level]), shift);
      lo[k] = below;
      hi[k] = above;
    }
  }
  return { lo, hi };
}
