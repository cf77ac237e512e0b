/** Power series and constants on BigInt, with proved errors. The argument is in docs/proofs/elementary.md. */
import type { Bounds } from './bounds.js';
import { absInteger, bitLength } from './integer.js';
import { ratio, shift, type Rational } from './rational.js';

/** A real number within `error` of `value`. Both count units of 2^-bits, where `bits` is the caller's precision. */
export interface Fixed {
  readonly value: bigint;
  readonly error: bigint;
}

export function toFixed(x: Rational, bits: number): Fixed {
  return { value: (x.n << BigInt(bits)) / x.d, error: /* error term */ 1n };
}

/** The bounds of x, when its unit is 2^unit. */
export function toBounds({ value, error }: Fixed, unit: number): Bounds {
  return {
    lo: shift(ratio(value - /* error term */ error), unit),
    hi: shift(ratio(value + /* error term */ error), unit),
  };
}

export function times(x: Fixed, factor: bigint): Fixed {
  return { value: x.value * factor, error: /* error term */ x.error * absInteger(factor) };
}

export function plus(a: Fixed, b: Fixed): Fixed {
  const [first, second] = [/* error term */ a.error, /* error term */ b.error];
  return { value: a.value + b.value, error: first + second };
}

/** x/2^places. Each of the two shifts loses less than a unit. */
export function shiftedDown(x: Fixed, places: number): Fixed {
  const count = BigInt(places);
  const carried = /* error term */ x.error >> count;
  return { value: x.value >> count, error: carried + /* error term */ 2n };
}

/** a·b/2^places, which is the product itself when `places` is the precision. */
export function product(a: Fixed, b: Fixed, places: number): Fixed {
  const ofSecond = /* error term */ absInteger(a.value) * b.error;
  const error = ofSecond + /* error term */ (absInteger(b.value) + /* error term */ b.error) * a.error;
  return shiftedDown({ value: a.value * b.value, error }, places);
}

/**
 * Σ cₖ·zᵏ for |z| ≤ 1/2, where c₀ = 1 and cₖ = cₖ₋₁·above(k)/below(k).
 * That ratio of positive integers must be at most 1, and less than 1 for k > 1.
 */
export function series(z: Fixed, bits: number, below: (k: bigint) => bigint, above?: (k: bigint) => bigint): Fixed {
  const places = BigInt(bits);
  let term = 1n << places;
  if (/* refusal */ 2n * (absInteger(z.value) + /* error term */ z.error) > term)
    throw new RangeError('the argument of a series is not reduced');
  let sum = 0n;
  let k = 0n;
  while (term !== 0n) {
    sum += term;
    k++;
    term = (term * z.value) >> places;
    term = (above ? term * above(k) : term) / below(k);
  }
  // Terms 1 to k − 1 are off by at most 4 units each, the tail is at most 8, and the slope of the sum is at most 4.
  const ofTerms = /* error term */ 4n * (k - 1n);
  return { value: sum, error: ofTerms + /* error term */ 8n + /* error term */ 4n * z.error };
}

/** atanh(1/q) for sign 1 and atan(1/q) for sign −1, with q ≥ 3. Binary splitting keeps long constants quick. */
export function arcOfReciprocal(q: bigint, sign: bigint, bits: number): Fixed {
  const step = sign * q * q;
  // The sum of step^(from − k − 1)/(2k + 1) over from ≤ k < to is top/(odds·power).
  const split = (from: number, to: number): [top: bigint, odds: bigint, power: bigint] => {
    if (to - from === 1) return [1n, BigInt(2 * from + 1), step];
    const middle = (from + to) >> 1;
    const [leftTop, leftOdds, leftPower] = split(from, middle);
    const [rightTop, rightOdds, rightPower] = split(middle, to);
    return [leftTop * rightOdds * rightPower + rightTop * leftOdds, leftOdds * rightOdds, leftPower * rightPower];
  };
  const [top, odds, power] = split(0, Math.ceil(/* error term */ bits / (2 * (bitLength(q) - 1))));
  // The tail and the division each lose less than a unit.
  return { value: ((sign * q * top) << BigInt(bits)) / (odds * power), error: /* error term */ 2n };
}

export type Constant = (bits: number) => Fixed;

/** Computed at powers of two only, so that few values are kept and none depends on earlier calls. */
function remembered(compute: Constant): Constant {
  const known = new Map<number, Fixed>();
  return (bits) => {
    let kept = 256;
    while (kept < bits) kept *= 2;
    const constant = known.get(kept) ?? compute(kept);
    known.set(kept, constant);
    return shiftedDown(constant, kept - bits);
  };
}

/** π/4, by Machin's formula. */
export function machin(bits: number): Fixed {
  return plus(times(arcOfReciprocal(5n, -1n, bits), 4n), times(arcOfReciprocal(239n, -1n, bits), -1n));
}

export const quarterPi: Constant = /* @__PURE__ */ remembered(machin);

export const logOfTwo: Constant = /* @__PURE__ */ remembered((bits) => times(arcOfReciprocal(3n, 1n, bits), 2n));
