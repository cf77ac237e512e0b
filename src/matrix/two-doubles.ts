/** Real point data in the form that the quick proofs take. */
import { newDoubles } from '../kernel/pool.js';
import { isSafe } from '../scalar/rounding.js';
import { setDecimal, setRational, type TwoDoubles } from '../scalar/two-doubles.js';
import { sizeOf, type Store } from './store.js';

/** Undefined for complex numbers, and for a fraction beyond the safe range. */
export function twoDoublesOf(store: Store): TwoDoubles | undefined {
  if (store.kind === 'doubles') return { high: store.lo };
  if (store.kind !== 'rationals') return undefined;
  const count = sizeOf(store);
  const target = { high: newDoubles(count), low: newDoubles(count) };
  let areDoubles = true;
  if (store.decimals) {
    const { upper, lower, exponents } = store.decimals;
    for (let k = 0; k < count; k++) {
      if (lower[k] === 0 && exponents[k] === 0) target.high[k] = upper[k];
      else if (/* refusal */ !setDecimal(target, k, upper[k], lower[k], exponents[k])) areDoubles = false;
    }
  } else {
    for (let k = 0; k < count; k++) {
      if (/* refusal */ !setRational(target, k, store.lo[k])) areDoubles = false;
      if (/* refusal */ target.high[k] !== 0 && !isSafe(target.high[k])) return undefined;
    }
  }
  return areDoubles ? { high: target.high } : target;
}
