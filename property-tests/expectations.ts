// The promise, stated with the oracle's arithmetic.
import { expect } from 'vitest';
import * as O from './oracle.js';

const partsOf = (x) => (x.re === undefined ? [x] : [x.re, x.im]);
const flatten = (rows) => rows.flat().flatMap(partsOf);
const rowsOf = (result) => (Array.isArray(result) ? result : result.toArray());
const endsOf = (x) => (typeof x === 'string' ? x.slice(1, -1).split(',') : [x.lo, x.hi]).map(O.exactly);

export function expectEncloses(result, truth) {
  O.tally.matrices++;
  const [found, wanted] = [flatten(rowsOf(result)), flatten(truth)];
  expect(found.length).toBe(wanted.length);
  const missed = found.findIndex((x, k) => !O.holds(x, wanted[k]));
  expect(missed, `${found[missed]} misses ${wanted[missed]}`).toBe(-1);
}

export function expectExactly(result, truth) {
  expect(flatten(rowsOf(result)).map((x) => O.text(O.exactly(x)))).toEqual(flatten(truth).map(O.text));
}

const leastOf = ([lo, hi]) => O.max(O.q(0), O.max(lo, O.neg(hi)));

function withinFourUlps(ends, digits?) {
  // Around a power of ten the ulp changes tenfold, and two steps are eleven small ones: the larger end's counts.
  const size = digits ? O.max(O.neg(ends[0]), ends[1]) : leastOf(ends);
  const exponent = size[0] === 0n ? -Infinity : O.floorLog(size, digits ? 10 : 2);
  if (digits && exponent === -Infinity) return O.cmp(ends[0], ends[1]) === 0;
  const ulp = digits ? O.power(10, exponent - digits + 1) : O.power(2, Math.max(exponent - 52, -1074));
  return O.cmp(O.sub(ends[1], ends[0]), O.mul(O.q(4), ulp)) <= 0;
}

/** Each entry is at most 4 ulp wide, or narrower than 2^-60 of the largest (10^-(digits+2) for decimals). */
export function expectTight(result, digits?) {
  const entries = flatten(rowsOf(result)).map(endsOf);
  const floor = O.mul(entries.map(leastOf).reduce(O.max, O.q(0)), digits ? O.power(10, -digits - 2) : O.power(2, -60));
  const loose = entries.findIndex(
    (ends) => !withinFourUlps(ends, digits) && O.cmp(O.sub(ends[1], ends[0]), floor) >= 0,
  );
  expect(loose, `entry ${loose} is not tight`).toBe(-1);
}

/** Each entry is at most 4 ulp wide, however small it is. */
export function expectEveryDigit(result, digits?) {
  expect(flatten(rowsOf(result)).findIndex((x) => !withinFourUlps(endsOf(x), digits))).toBe(-1);
}

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

export function expectAnswer(result, truth, digits?) {
  expectEncloses(result, truth);
  expectTight(result, digits);
}
