/** Operations on real stores that need no mode. They are exact, unless a double leaves its range. */
import { checkTime, tick } from '../kernel/watch.js';
import { takeRoughLogs, timesPowerOfTwo } from '../scalar/binary64.js';
import * as B from '../scalar/bounds.js';
import * as Q from '../scalar/rational.js';
import { scaleDown, scaleUp } from '../scalar/rounding.js';
import { boundsAt, doubles, ofBounds, partsOf, sizeOf, type RealStore, type Store } from './store.js';

export function negated(store: RealStore): RealStore {
  if (store.kind === 'rationals') return ofBounds(store.lo.length, (k) => B.neg(boundsAt(store, k)));
  const lo = store.hi.map((x) => 0 - x);
  return doubles(lo, store.lo === store.hi ? lo : store.lo.map((x) => 0 - x));
}

/** The range of |x| over each entry. */
export function absolute(store: RealStore): RealStore {
  if (store.kind === 'rationals') {
    return ofBounds(store.lo.length, (k) => {
      const x = boundsAt(store, k);
      return x.lo === x.hi ? B.point(Q.abs(x.lo)) : { lo: B.mignitude(x), hi: B.magnitude(x) };
    });
  }
  const { lo, hi } = store;
  const least = lo.map((end, k) => Math.max(0, end, -hi[k]));
  return doubles(least, lo === hi ? least : lo.map((end, k) => Math.max(-end, hi[k])));
}

/** Entry k times 2^shifts[k]. Doubles that leave their range round outward or to nearest. */
export function timesPowersOfTwo(store: RealStore, shifts: Int32Array, outward: boolean): RealStore {
  if (store.kind === 'rationals') {
    return ofBounds(shifts.length, (k) => {
      const lo = Q.shift(store.lo[k], shifts[k]);
      return { lo, hi: store.lo[k] === store.hi[k] ? lo : Q.shift(store.hi[k], shifts[k]) };
    });
  }
  const scaled = (values: Float64Array, scale: (x: number, e: number) => number): Float64Array => {
    const result = new Float64Array(values.length);
    for (let k = 0; k < values.length; k++) result[k] = scale(values[k], shifts[k]);
    return result;
  };
  return outward
    ? doubles(scaled(store.lo, scaleDown), scaled(store.hi, scaleUp))
    : doubles(scaled(store.lo, timesPowerOfTwo));
}

/** Roughly log₂ of the largest or least absolute value in each entry, taking the larger part of a complex one. */
export function roughSizes(store: Store, which: 'largest' | 'least'): Float64Array {
  const [sizes, other] = partsOf(store).map((part) => {
    checkTime();
    const logs = new Float64Array(sizeOf(part));
    if (part.kind === 'doubles') {
      const [first, second] = which === 'largest' ? [part.hi, part.lo] : [part.lo, part.hi];
      if (first === second) logs.set(first);
      else for (let k = 0; k < logs.length; k++) logs[k] = Math.max(0, first[k], -second[k]);
      takeRoughLogs(logs);
    } else {
      const size = which === 'largest' ? B.magnitude : B.mignitude;
      for (let k = 0; k < logs.length; k++) {
        tick(k);
        logs[k] = Q.roughRationalLog2(size(boundsAt(part, k)));
      }
    }
    return logs;
  });
  return other ? sizes.map((size, k) => Math.max(size, other[k])) : sizes;
}

export function largestOf(values: Float64Array): number {
  let largest = -Infinity;
  for (let k = 0; k < values.length; k++) if (values[k] > largest) largest = values[k];
  return largest;
}
