/** The scalars that the QR algorithm runs on: doubles, or long integers in fixed point. Entries are at most about one. */
import { rotateComplex, rotateReal, type Runs } from '../../kernel/rotation.js';
import { asRationals, doubles, rationals, type Doubles, type RealStore } from '../../matrix/store.js';
import { roughLog2, timesPowerOfTwo } from '../../scalar/binary64.js';
import { bitLength, integerSqrt } from '../../scalar/integer.js';
import { fromDouble, toMultiple } from '../../scalar/round-rational.js';

export type Cells<R> = Record<number, R>;

export interface Reals<R> {
  readonly bits: number;
  /** Neighbours below 2 to this power make an entry no harder to neglect. */
  readonly floor: number;
  of(x: number): R;
  add(a: R, b: R): R;
  sub(a: R, b: R): R;
  mul(a: R, b: R): R;
  div(a: R, b: R): R;
  sqrt(x: R): R;
  /** x·2^places. */
  shift(x: R, places: number): R;
  /** Roughly log₂|x|. */
  size(x: R): number;
  isNegative(x: R): boolean;
  /** As in src/kernel/rotation.ts. */
  rotate(parts: readonly Cells<R>[], runs: Runs, c: R, p: R, q: R): void;
  load(store: RealStore): Cells<R>;
  unload(cells: Cells<R>): RealStore;
}

export const DOUBLE_REALS: Reals<number> = {
  bits: 52,
  floor: -400,
  of: (x) => x,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  sqrt: Math.sqrt,
  shift: timesPowerOfTwo,
  size: roughLog2,
  isNegative: (x) => x < 0,
  rotate(parts, runs, c, p, q) {
    if (parts.length === 1) rotateReal(parts[0] as Float64Array, runs, c, p);
    else rotateComplex(parts[0] as Float64Array, parts[1] as Float64Array, runs, c, p, q);
  },
  load: (store) => (store as Doubles).lo.slice(),
  unload: (cells) => doubles(cells as Float64Array),
};

export function fixedReals(bits: number): Reals<bigint> {
  // The product of two entries that are not yet negligible must keep some digits.
  const places = 2 * bits + 64;
  const unit = BigInt(places);
  return {
    bits: bits + 8,
    floor: 0,
    of: (x) => (x === 0 ? 0n : toMultiple(fromDouble(x), -places, 'nearest')),
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => (a * b) >> unit,
    div: (a, b) => (a << unit) / b,
    sqrt: (x) => (x > 0n ? integerSqrt(x << unit) : 0n),
    shift: (x, by) => x << BigInt(by),
    size: (x) => (x === 0n ? -Infinity : bitLength(x) - places),
    isNegative: (x) => x < 0n,
    rotate([re, im], { first, second, step, count }, c, p, q) {
      for (let k = 0, i = first, j = second; k < count; k++, i += step, j += step) {
        const [xr, xi, yr, yi] = [re[i], im?.[i] ?? 0n, re[j], im?.[j] ?? 0n];
        [re[i], re[j]] = [(c * xr + p * yr - q * yi) >> unit, (c * yr - p * xr - q * xi) >> unit];
        if (im) [im[i], im[j]] = [(c * xi + p * yi + q * yr) >> unit, (c * yi - p * xi + q * xr) >> unit];
      }
    },
    load: (store) => asRationals(store).lo.map((x) => toMultiple(x, -places, 'nearest')),
    // The last half of the places is rounding, which a decimal would show in full where the value is zero.
    unload: (cells) =>
      rationals((cells as bigint[]).map((n) => ({ n: n / (1n << BigInt(bits)), d: 1n << (unit - BigInt(bits)) }))),
  };
}
