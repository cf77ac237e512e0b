/**
 * Elementary functions of an exact rational. Each returns bounds that hold the value at any precision `bits`, and that
 * close in on it as `bits` grows. The argument is in docs/proofs/elementary.md.
 */
import * as B from './bounds.js';
import type { Bounds } from './bounds.js';
import { logOfTwo, plus, product, quarterPi, series, shiftedDown, times, toBounds, toFixed } from './fixed-point.js';
import type { Constant, Fixed } from './fixed-point.js';
import { absInteger, bitLength, divideRounded, integerSqrt } from './integer.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import { binaryExponent } from './round-rational.js';

/** Undefined asks for more bits. */
export type Elementary = (x: Rational, bits: number) => Bounds | undefined;

const ZERO: Bounds = /* @__PURE__ */ B.point(Q.ZERO);
const ONE: Bounds = /* @__PURE__ */ B.point(Q.ONE);

const halfPi: Constant = (bits) => quarterPi(bits + 1);

function halved({ lo, hi }: Bounds): Bounds {
  return { lo: Q.shift(lo, -1), hi: Q.shift(hi, -1) };
}

/** Bounds on f over x, for a monotone f. */
export function across(x: Bounds, f: (end: Rational) => Bounds): Bounds {
  const [first, last] = [f(x.lo), f(x.hi)];
  return { lo: Q.min(first.lo, last.lo), hi: Q.max(first.hi, last.hi) };
}

/** x = count·step + rest, with rest at most about half a step. The step gets as many more bits as the count has. */
function reduced(x: Rational, step: Constant, bits: number): { count: bigint; rest: Fixed } {
  const size = bitLength(x.n) - bitLength(x.d);
  if (size < -2) return { count: 0n, rest: toFixed(x, bits) };
  const extra = size + 8;
  const [whole, unit] = [toFixed(x, bits + extra), step(bits + extra)];
  const count = divideRounded(whole.value, unit.value, 'nearest');
  return { count, rest: shiftedDown(plus(whole, times(unit, -count)), extra) };
}

/** The caller limits x: the result has about 1.44·|x| bits. */
export function exp(x: Rational, bits: number): Bounds {
  if (x.n === 0n) return ONE;
  const { count, rest } = reduced(x, logOfTwo, bits);
  const sum = series(rest, bits, (k) => k);
  return toBounds(sum, Number(count) - bits);
}

/** atanh(t) for sign 1 and atan(t) for sign −1, with |t| ≤ 1/2. */
function smallArc(t: Rational, sign: bigint, bits: number): Fixed {
  const first = toFixed(t, bits);
  const sum = series(
    times(product(first, first, bits), sign),
    bits,
    (k) => 2n * k + 1n,
    (k) => 2n * k - 1n,
  );
  return product(first, sum, bits);
}

/** For x > 0. */
export function log(x: Rational, bits: number): Bounds {
  if (x.n === x.d) return ZERO;
  const twos = binaryExponent({ n: 3n * x.n, d: 2n * x.d });
  // n/d is in [2/3, 4/3).
  const { n, d } = Q.shift(x, -twos);
  const rest = times(smallArc({ n: n - d, d: n + d }, 1n, bits), 2n);
  return toBounds(plus(rest, times(logOfTwo(bits), BigInt(twos))), -bits);
}

/** sin(x + quarters·π/2). */
export function sine(x: Rational, quarters: bigint, bits: number): Bounds {
  const { count, rest } = reduced(x, halfPi, bits);
  const turn = count + quarters;
  const isCosine = (turn & 1n) === 1n;
  const z = times(product(rest, rest, bits + 1), -1n);
  const sum = series(z, bits, (k) => k * (2n * k + (isCosine ? -1n : 1n)));
  const size = x.n === 0n ? (isCosine ? ONE : ZERO) : toBounds(isCosine ? sum : product(rest, sum, bits), -bits);
  return turn & 2n ? B.neg(size) : size;
}

export function tan(x: Rational, bits: number): Bounds | undefined {
  const cosine = sine(x, 1n, bits);
  return B.holdsZero(cosine) ? undefined : B.div(sine(x, 0n, bits), cosine);
}

/** ⌊x/(π/2)⌋, exactly. The search ends because π is irrational. */
export function quadrant(x: Rational): bigint {
  for (let bits = 64; ; bits *= 2) {
    const { count, rest } = reduced(x, halfPi, bits);
    if (count === 0n) return x.n < 0n ? -1n : 0n;
    if (/* acceptance */ absInteger(rest.value) > /* error term */ rest.error)
      return rest.value < 0n ? count - 1n : count;
  }
}

/** The angle in (−π, π] of the point (x, y), which is not the origin. */
export function atan2(y: Rational, x: Rational, bits: number): Bounds {
  if (y.n < 0n) return B.neg(atan2(Q.neg(y), x, bits));
  if (y.n === 0n && x.n > 0n) return ZERO;
  let [run, rise, eighths] = [x.n * y.d, y.n * x.d, 0n];
  // Each step turns the point back by exactly π/4, and four are enough.
  for (; 2n * absInteger(rise) > run; eighths++) [run, rise] = [run + rise, rise - run];
  const rest = smallArc({ n: rise, d: run }, -1n, bits);
  return toBounds(eighths === 0n ? rest : plus(rest, times(quarterPi(bits), eighths)), -bits);
}

/** √(square + offset), for a sum that is not negative. An exact root on the grid of 2^-bits is a point. */
export function root(square: Rational, offset: bigint, bits: number): Bounds {
  const scaled = (square.n + offset * square.d) << BigInt(2 * bits);
  const [n, d] = [integerSqrt(scaled / square.d), 1n << BigInt(bits)];
  const isExact = /* acceptance */ n * n * square.d === scaled;
  return { lo: { n, d }, hi: { n: isExact ? n : n + 1n, d } };
}

/** For |x| ≤ 1. */
export function asin(x: Rational, bits: number): Bounds {
  return across(root(Q.mul(x, Q.neg(x)), 1n, bits), (cosine) => atan2(x, cosine, bits));
}

/** For |x| ≤ 1. */
export function acos(x: Rational, bits: number): Bounds {
  return across(root(Q.mul(x, Q.neg(x)), 1n, bits), (height) => atan2(height, x, bits));
}

export function sinh(x: Rational, bits: number): Bounds {
  return halved(B.sub(exp(x, bits), exp(Q.neg(x), bits)));
}

export function cosh(x: Rational, bits: number): Bounds {
  return halved(B.add(exp(x, bits), exp(Q.neg(x), bits)));
}

export function tanh(x: Rational, bits: number): Bounds {
  return across(exp(Q.shift(x, 1), bits), ({ n, d }) => B.point(Q.ratio(n - d, n + d)));
}

export function asinh(x: Rational, bits: number): Bounds {
  if (x.n < 0n) return B.neg(asinh(Q.neg(x), bits));
  return across(root(Q.mul(x, x), 1n, bits), (side) => log(Q.add(x, side), bits));
}

/** For x ≥ 1. */
export function acosh(x: Rational, bits: number): Bounds {
  return across(root(Q.mul(x, x), -1n, bits), (side) => log(Q.add(x, side), bits));
}

/** For |x| < 1. */
export function atanh({ n, d }: Rational, bits: number): Bounds {
  return halved(log({ n: d + n, d: d - n }, bits));
}
