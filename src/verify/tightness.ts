/** How far an enclosure is from tight. The test is a little stricter than the promise, to leave room for printing. */
import type { Given } from '../matrix/matrix.js';
import { formatOf } from '../matrix/mode.js';
import { largestOf, roughSizes } from '../matrix/real-store.js';
import { boundsAt, partsOf, type Doubles, type Rationals } from '../matrix/store.js';
import { roughLog2, timesPowerOfTwo, ulp } from '../scalar/binary64.js';
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import * as Q from '../scalar/rational.js';
import { decimalExponent, fromDecimalParts, LOG2_OF_TEN } from '../scalar/round-rational.js';

/** The promise is 4 ulp, or 2^-60 of the largest entry. */
const MOST_ULPS = 3;
const FLOOR_BITS = 61;

function missingInDoubles(parts: readonly Doubles[]): number {
  let largest = 0;
  for (const { lo, hi } of parts) {
    for (let k = 0; k < lo.length; k++) {
      if (lo[k] > largest) largest = lo[k];
      if (-hi[k] > largest) largest = -hi[k];
    }
  }
  const floor = timesPowerOfTwo(largest, -FLOOR_BITS);
  let missing = 0;
  for (const { lo, hi } of parts) {
    for (let k = 0; k < lo.length; k++) {
      const width = hi[k] - lo[k];
      // An ulp is more than 2^-53 of the entry, which settles most of them.
      const size = Math.abs(lo[k]) * (1.25 * Number.EPSILON);
      if (/* acceptance */ (width <= size && width < Infinity) || width <= floor) continue;
      const allowed = Math.max(floor, MOST_ULPS * ulp(Math.max(0, lo[k], -hi[k])));
      if (/* refusal */ !(width <= allowed)) missing = Math.max(missing, 1, roughLog2(width) - roughLog2(allowed));
    }
  }
  return missing > 0 && largest === 0 ? Infinity : missing;
}

/** Roughly log₂ of the steps from one end to the other, which grow tenfold where the interval passes a power of ten. */
function decimalStepBits(x: Bounds, digits: number): number {
  if (B.holdsZero(x)) return Infinity;
  const [least, most] = [B.mignitude(x), B.magnitude(x)];
  const exponent = decimalExponent(least);
  const power = fromDecimalParts({ coefficient: 1n, exponent: exponent + 1 });
  const end = Q.compare(most, power) > 0 ? Q.add(power, Q.div(Q.sub(most, power), Q.ratio(10n))) : most;
  return Q.roughRationalLog2(Q.sub(end, least)) - (exponent - digits + 1) * LOG2_OF_TEN;
}

function missingInDecimals(parts: readonly Rationals[], digits: number): number {
  const largest = Math.max(...parts.map((part) => largestOf(roughSizes(part, 'least'))));
  const floor = largest - (digits + 2) * LOG2_OF_TEN - 1;
  // Halfway to the promise, which more than covers the error of the rough logarithms.
  const allowed = roughLog2(MOST_ULPS + 0.5);
  let missing = 0;
  for (const part of parts) {
    for (let k = 0; k < part.lo.length; k++) {
      const x = boundsAt(part, k);
      const excess = B.isPoint(x) ? 0 : decimalStepBits(x, digits) - allowed;
      const needed = excess > 0 ? Math.min(excess, Q.roughRationalLog2(B.width(x)) - floor) : 0;
      if (/* refusal */ needed > 0) missing = Math.max(missing, 1, needed);
    }
  }
  return missing;
}

/** About how many more bits the widest entry needs: 0 if the enclosure is tight, infinite if that cannot be told. */
export function missingBits(enclosure: Given): number {
  const { precision } = formatOf(enclosure.mode);
  const parts = partsOf(enclosure.store);
  if (precision === 'binary64') return missingInDoubles(parts as Doubles[]);
  return missingInDecimals(parts as Rationals[], precision === 'exact' ? Infinity : precision);
}
