/** The number formats of the built-in modes, and rounding into them. */
import { InputError, LimitError } from '../errors.js';
import { middleOf } from '../scalar/binary64.js';
import { midpoint, point, type Bounds } from '../scalar/bounds.js';
import { LOG2_OF_TEN, roundDecimal, toDouble } from '../scalar/round-rational.js';
import {
  asRationals,
  boundsAt,
  doubles,
  isBounded,
  isPlainlyPoints,
  ofBounds,
  type Doubles,
  type RealStore,
} from './store.js';

export interface Format {
  /** Whether entries are intervals, rounded outward, or points, rounded to nearest. */
  readonly encloses: boolean;
  /** A number counts decimal digits. */
  readonly precision: 'binary64' | 'exact' | number;
}

/** The bits in a significand; infinite for exact numbers. */
export function precisionBits({ precision }: Format): number {
  return precision === 'binary64' ? 53 : precision === 'exact' ? Infinity : Math.ceil(precision * LOG2_OF_TEN);
}

export function outOfRange(): LimitError {
  return new LimitError("a value is beyond binary64's range; use decimalInterval(digits) or exact", 'OUT_OF_RANGE');
}

export function toDoubles(store: RealStore, encloses: boolean): Doubles {
  if (store.kind === 'doubles') {
    if (/* refusal */ encloses && store.lo === store.hi && !isBounded(store))
      throw new InputError('expected finite entries');
    return encloses || store.lo === store.hi ? store : doubles(store.lo.map((lo, k) => middleOf(lo, store.hi[k])));
  }
  if (encloses) {
    return doubles(
      Float64Array.from(store.lo, (lo) => toDouble(lo, 'down')),
      Float64Array.from(store.hi, (hi) => toDouble(hi, 'up')),
    );
  }
  const nearest = doubles(Float64Array.from(store.lo, (_, k) => toDouble(midpoint(boundsAt(store, k)), 'nearest')));
  if (!isBounded(nearest)) throw outOfRange();
  return nearest;
}

/** For the decimal and the exact formats. */
export function roundBounds(x: Bounds, { encloses, precision }: Format): Bounds {
  if (typeof precision !== 'number') return encloses || x.lo === x.hi ? x : point(midpoint(x));
  if (!encloses) return point(roundDecimal(midpoint(x), precision, 'nearest'));
  return { lo: roundDecimal(x.lo, precision, 'down'), hi: roundDecimal(x.hi, precision, 'up') };
}

/** An enclosing format holds the result; a point format takes the number nearest to each midpoint. */
export function roundInto(store: RealStore, format: Format): RealStore {
  if (format.precision === 'binary64') return toDoubles(store, format.encloses);
  if (format.precision === 'exact' && (format.encloses || isPlainlyPoints(store))) return asRationals(store);
  return ofBounds(store.lo.length, (k) => roundBounds(boundsAt(store, k), format));
}
