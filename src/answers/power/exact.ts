/** An exact power, unless it is too long. The estimates here only refuse; no answer rests on them. */
import { overOneDenominator } from '../../exact/characteristic.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { traceOf } from '../../matrix/entrywise.js';
import type { Exact, Points } from '../../matrix/roles.js';
import { entrySizes, longestEntry, roughLog2Max } from '../../matrix/sizes.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { absInteger, bitLength } from '../../scalar/integer.js';
import { bySquaring } from './by-squaring.js';

/** All entries together may be so many times as long as the longest may. */
const MOST_LONG_ENTRIES = 100;
/** Up to so many bits a trace is quick to reduce. */
const SHORT_BITS = 8192;

/**
 * About the bits of the longest entry of a later power, at least. A trace above n shows an eigenvalue that grows, and
 * one with a denominator shows that denominators do.
 */
function roughBitsByTrace(x: Exact, times: number): number {
  const trace = traceOf(x);
  const gain = Math.max(roughLog2Max(trace) - roughLog2(x.rows), bitLength(overOneDenominator(trace).denominator) - 1);
  return gain > 0.1 ? gain * times : 0;
}

/** For k ≠ 0. Undefined as soon as a numerator or a denominator is seen to pass `mostBits`. */
export function exactPower(a: Points, k: bigint, mostBits: number): Exact | undefined {
  const [base, count] = [k < 0n ? new ExactSystem(a).solve() : toExactPoints(a), absInteger(k)];
  function fits(x: Exact, bits: number): boolean {
    const entries = entrySizes(x, 'largest').filter((size) => size > -Infinity).length;
    return bits <= mostBits && bits * entries <= MOST_LONG_ENTRIES * mostBits;
  }
  const isHopeful = (x: Exact, power: bigint): boolean =>
    longestEntry(x) > SHORT_BITS || fits(x, roughBitsByTrace(x, Number(count) / Number(power)));
  if (!isHopeful(base, 1n)) return undefined;
  return bySquaring(base, count, (x, y, power) => {
    const found = x.mul(y);
    const length = longestEntry(found);
    // The traces of a cycle may all be zero. Powers that still double in length, this late, go on doing so.
    const isDoubling = x === y && power > 4 * a.rows && length > SHORT_BITS && length > 1.8 * longestEntry(x);
    const expected = isDoubling ? (0.9 * length * Number(count)) / Number(power) : length;
    return fits(found, expected) && isHopeful(found, power) ? found : undefined;
  });
}
