/** The precision ladder: every answer for point data gets its tightness, in any mode, from here. */
import { NotProvedError } from '../errors.js';
import { report } from '../kernel/watch.js';
import { inRange, isBoundedMatrix } from '../matrix/enclosure.js';
import { precisionBits } from '../matrix/format.js';
import type { AnyMode, IntervalMode } from '../matrix/matrix.js';
import { formatOf } from '../matrix/mode.js';
import type { Enclosure, Rung } from './enclosure.js';
import { missingBits } from './tightness.js';

export interface LadderOptions {
  /** With `false`, the first enclosure proved is returned, however wide. */
  readonly tight?: boolean;
  /** The cap, in bits, on the accuracy that is worked to and on the length of an exact iterate. The default is 131,072. */
  readonly maxBits?: number;
}

export const DEFAULT_MAX_BITS = 1 << 17;
/** Beyond the mode's own precision: enough for entries near zero to meet their share of the promise. */
const GUARD_BITS = 11;

function firstBits(mode: AnyMode): number {
  return precisionBits(formatOf(mode)) + GUARD_BITS;
}

/** Whether the cap leaves room for a shortcut that works to the mode's whole accuracy at once. */
export function allowsFullRung(mode: AnyMode, { maxBits = DEFAULT_MAX_BITS }: LadderOptions): boolean {
  return maxBits >= firstBits(mode);
}

/** The precision of the next rung, after one that fell `missing` bits short. */
export function nextBits(bits: number, missing: number, options: LadderOptions, isProved: boolean): number {
  const { maxBits = DEFAULT_MAX_BITS } = options;
  if (bits >= maxBits) {
    const outcome = isProved ? 'the enclosure is not tight' : 'nothing is proved';
    throw new NotProvedError(`${outcome} at the cap of ${maxBits} bits; raise maxBits`, 'PRECISION_LIMIT');
  }
  // Growing by at least a quarter keeps the total work within a small multiple of the last rung's.
  return Math.min(maxBits, missing === Infinity ? 2 * bits : Math.ceil(bits + Math.max(missing + 8, bits / 4)));
}

/** For a search that ends by a rule of its own. */
export const UNCAPPED: LadderOptions = { maxBits: Infinity };

/**
 * The one loop that raises a precision. An attempt gives its result, or the bits by which it fell short, or nothing if
 * it cannot tell. `isProved` says, at the cap, whether anything was.
 */
export function withRisingBits<R extends object | false>(
  first: number,
  options: LadderOptions,
  attempt: (bits: number) => R | number | undefined,
  isProved: () => boolean = () => false,
): R {
  for (let bits = first; ;) {
    const outcome = attempt(bits) ?? Infinity;
    if (typeof outcome !== 'number') return outcome;
    bits = nextBits(bits, outcome, options, isProved());
  }
}

/** Each way is used until it first gives nothing, and the last one for good. */
export function firstThatServes<R>(ways: ((bits: number) => R | undefined)[]): (bits: number) => R | undefined {
  return (bits) => {
    for (; ; ways.shift()) {
      const found = ways[0](bits);
      if (found || ways.length === 1) return found;
    }
  };
}

export type Keep = (found: Enclosure) => void;

/** Climbs until the enclosure, in an interval mode of finite precision, is tight. `keep` gets those that are not. */
export function climb(mode: IntervalMode, options: LadderOptions, rung: Rung, keep?: Keep): Enclosure {
  const { tight = true, maxBits = DEFAULT_MAX_BITS } = options;
  let isProved = false;
  const attempt = (bits: number): Enclosure | number => {
    report(`working to ${bits} bits`, 0);
    const found = rung(bits);
    if (!found) return Infinity;
    const missing = missingBits(inRange(found));
    if (/* acceptance */ missing === 0 || (!tight && /* acceptance */ isBoundedMatrix(found))) return found;
    isProved = true;
    keep?.(found);
    return missing;
  };
  return withRisingBits(Math.min(maxBits, firstBits(mode)), options, attempt, () => isProved);
}

/** Interval data in `exactInterval` is worked on to this many bits. */
const MOST_EXACT_BITS = 140;

/** The bits that an enclosure for interval data needs at most. */
export function workingBits(mode: AnyMode): number {
  const bits = precisionBits(formatOf(mode));
  return bits === Infinity ? MOST_EXACT_BITS : bits + 8;
}
