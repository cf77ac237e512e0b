/** More than tightness: for answers whose small entries matter as much as their large ones. */
import { widths } from '../matrix/enclosure.js';
import type { Intervals } from '../matrix/roles.js';
import { entrySizes } from '../matrix/sizes.js';
import { DEFAULT_MAX_BITS, UNCAPPED, withRisingBits, type LadderOptions } from './ladder.js';

/** An entry that is so many bits below the largest is past the range of doubles, or is zero. */
const MOST_MORE_BITS = 2200;
/** Of the bits that a rung is asked for, so many are spare. */
const SPARE_BITS = 6;

/** Roughly how far the worst entry is from so many bits of its own size. */
export function roughMissingBits(enclosure: Intervals, bits: number): number {
  const sizes = entrySizes(enclosure, 'least');
  return entrySizes(widths(enclosure), 'largest').reduce(
    (most, width, k) => (width > -Infinity ? Math.max(most, width - sizes[k] + bits - SPARE_BITS) : most),
    0,
  );
}

/** Asks a rung in `exactInterval` for more bits, until each entry has so many of its own size. */
export function withEveryDigit(
  rung: (bits: number) => Intervals | undefined,
  { tight = true, maxBits = DEFAULT_MAX_BITS }: LadderOptions,
): typeof rung {
  return (bits) => {
    const most = tight ? Math.min(maxBits, bits + MOST_MORE_BITS) : bits;
    const attempt = (own: number): Intervals | number | false => {
      const found = rung(Math.min(own, most));
      return found ? (own < most && roughMissingBits(found, bits)) || found : false;
    };
    return withRisingBits(bits, UNCAPPED, attempt) || undefined;
  };
}
