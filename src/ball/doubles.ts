/** From balls to doubles, with rows and columns scaled by powers of two on the way. See docs/proofs/ball.md. */
import { addMultiple, BASE, DIGIT_BITS, INVERSE_BASE } from '../kernel/digits.js';
import { reachOf, type Scaling } from '../matrix/scaling.js';
import { JUST_OVER_HALF_ULP, powerOfTwo } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { addDown, addUp, mulUp, scaleDown, scaleUp } from '../scalar/rounding.js';
import { TAIL, type Ball } from './ball.js';

const BASE_SQUARED = BASE * BASE;

/** The centre as values·2^exponent. Each value is a whole number, within 2^-52 of the largest entry of the true one. */
export function leadingDoubles({ digits: { count, planes }, exponent }: Ball): {
  values: Float64Array;
  exponent: number;
} {
  const [values, base, square] = [new Float64Array(count), BASE, BASE_SQUARED];
  const first = Math.max(0, planes.length - 4);
  // A plane that is missing is read from the first, with a weight of zero.
  const [p0, p1 = p0, p2 = p0, p3 = p0] = planes.slice(first);
  const [w1, w2, w3] = [base, 1, base].map((weight, k) => (first + k + 1 < planes.length ? weight : 0));
  // Two planes at a time are exact, so only the sum of the two pairs is rounded.
  for (let k = 0; k < (p0 ? count : 0); k++) values[k] = p1[k] * w1 + p0[k] + square * (p3[k] * w3 + p2[k] * w2);
  return { values, exponent: exponent + first * DIGIT_BITS };
}

/** The scaled centre, each entry to about an ulp. Undefined if that could leave the range of doubles. */
export function roughDoubles(
  { digits: { count, planes }, exponent }: Ball,
  scaling: Scaling,
): Float64Array | undefined {
  if (Math.abs(exponent) + planes.length * DIGIT_BITS + 2 * reachOf(scaling) > 1000) return undefined;
  const values = new Float64Array(count);
  planes.forEach((plane, level) => addMultiple(values, powerOfTwo(exponent + level * DIGIT_BITS), plane));
  if (reachOf(scaling) === 0) return values;
  const ofCols = Float64Array.from(scaling.cols, powerOfTwo);
  scaling.rows.forEach((shift, i) => {
    for (let j = 0, k = i * ofCols.length, ofRow = powerOfTwo(shift); j < ofCols.length; j++)
      values[k++] *= ofRow * ofCols[j];
  });
  return values;
}

/** Covers the rounding of tail ± slack, where the tail is at most 0.51 in size. */
export function withRoundingRoom(slack: number): number {
  return slack === 0 ? 0 : mulUp(addUp(slack, Number.EPSILON), 1 + Number.EPSILON);
}

/** a + b − sum, exactly (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  return a - (sum - (sum - a)) + (b - (sum - a));
}

/** Doubles below and above every scaled entry of every member. */
export function doublesAround(ball: Ball, { rows, cols }: Scaling): { lo: Float64Array; hi: Float64Array } {
  const { radius, exponent } = ball;
  const lo = new Float64Array(ball.digits.count);
  const hi = new Float64Array(ball.digits.count);
  // Three planes of zeros underneath let every entry be read as four digits.
  const zeros = new Int32Array(ball.digits.count);
  const planes = [zeros, zeros, zeros, ...ball.digits.planes];
  const unitOf = (level: number): number => exponent + (level - 3) * DIGIT_BITS;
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
      const shift = exponent + (level - 4) * DIGIT_BITS + rows[i] + cols[j];
      if (/* acceptance */ Math.abs(shift) < 900) {
        // The same without a branch that chance decides, since nothing leaves the range.
        const under = tail - /* error term */ slack[level];
        const over = tail + /* error term */ slack[level];
        const low = head + under;
        const high = head + over;
        lo[k] = (low - +(sumError(head, under, low) < 0) * Math.abs(low) * JUST_OVER_HALF_ULP) * powerOfTwo(shift);
        hi[k] = (high + +(sumError(head, over, high) > 0) * Math.abs(high) * JUST_OVER_HALF_ULP) * powerOfTwo(shift);
        continue;
      }
      const below = scaleDown(addDown(head, tail - /* error term */ slack[level]), shift);
      const above = scaleUp(addUp(head, tail + slack[level]), shift);
      lo[k] = below;
      hi[k] = above;
    }
  }
  return { lo, hi };
}
