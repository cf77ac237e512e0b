/** The real functions that a formula may call: their domains, ranges and slopes. See docs/proofs/tolerances.md. */
import { LimitError } from '../errors.js';
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import * as F from '../scalar/elementary.js';
import { exactBounds, outward } from '../scalar/ends.js';
import { integerSqrt } from '../scalar/integer.js';
import { Interval } from '../scalar/interval.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';

export interface RealFunction {
  /** What its argument must be, in words and as a test. */
  readonly domain?: { readonly words: string; holds(x: Bounds): boolean };
  /** Holds its values, with about so many bits. */
  over(x: Bounds, bits: number): Bounds;
  /** Holds every (f(a) − f(b))/(a − b) for a and b in x, where `value` holds f. */
  slope(x: Interval, value: Interval): Interval;
}

export function intervalOf(x: Bounds): Interval {
  const { lo, hi } = outward(x);
  return new Interval(lo, hi);
}

const monotone =
  (f: (x: Rational, bits: number) => Bounds): RealFunction['over'] =>
  (x, bits) =>
    // The precision is absolute, so a small argument needs more of it.
    F.across(x, (end) => f(end, bits + (end.n === 0n ? 0 : Math.ceil(Math.max(0, -Q.roughRationalLog2(end))))));

const LARGEST_EXPONENT = 10_000n;

const growing = (f: (x: Rational, bits: number) => Bounds): RealFunction['over'] =>
  monotone((x, bits) => {
    if (Q.abs(x).n <= LARGEST_EXPONENT * x.d) return f(x, bits);
    throw new LimitError('an exponential has an argument past the limit of ±10,000; check its units');
  });

function root(x: Rational, bits: number): Bounds {
  const exact = { n: integerSqrt(x.n * x.d), d: x.d };
  return /* acceptance */ exact.n * exact.n === x.n * x.d ? B.point(exact) : F.root(x, 0n, bits);
}

/** Its slope is at most 1, which gives the narrow ranges. Doubles give the wide ones. */
const wave =
  (name: 'sin' | 'cos'): RealFunction['over'] =>
  (x, bits) => {
    const central = F.sine(B.midpoint(x), name === 'sin' ? 0n : 1n, bits);
    const near = B.add(central, B.around(Q.ZERO, /* error term */ B.radius(x)));
    const wide = exactBounds(intervalOf(x)[name]());
    return { lo: Q.max(near.lo, wide.lo), hi: Q.min(near.hi, wide.hi) };
  };

const absolute = (x: Bounds): Bounds => ({ lo: B.mignitude(x), hi: B.magnitude(x) });
const againstOne = (x: Rational): number => Q.compare(x, Q.ONE);
const lessSquare = (x: Interval): Interval => x.sqr().neg().add(1);

const WITHIN_ONE = { words: 'from -1 to 1', holds: (x: Bounds) => /* acceptance */ againstOne(B.magnitude(x)) <= 0 };

/** `Interval` has a method of each of these names. */
export const FUNCTIONS = {
  abs: { over: absolute, slope: (x) => x.sign() },
  sqrt: {
    domain: { words: 'zero or more', holds: ({ lo }) => /* acceptance */ lo.n >= 0n },
    over: monotone(root),
    slope: (_, value) => value.mul(2).recip(),
  },
  exp: { over: growing(F.exp), slope: (_, value) => value },
  log: {
    domain: { words: 'positive', holds: ({ lo }) => /* acceptance */ lo.n > 0n },
    over: monotone(F.log),
    slope: (x) => x.recip(),
  },
  sin: { over: wave('sin'), slope: (x) => x.cos() },
  cos: { over: wave('cos'), slope: (x) => x.sin().neg() },
  asin: { domain: WITHIN_ONE, over: monotone(F.asin), slope: (x) => lessSquare(x).sqrt().recip() },
  acos: { domain: WITHIN_ONE, over: monotone(F.acos), slope: (x) => lessSquare(x).sqrt().recip().neg() },
  atan: { over: monotone((x, bits) => F.atan2(x, Q.ONE, bits)), slope: (x) => x.sqr().add(1).recip() },
  sinh: { over: growing(F.sinh), slope: (x) => x.cosh() },
  cosh: { over: (x, bits) => growing(F.cosh)(absolute(x), bits), slope: (x) => x.sinh() },
  tanh: { over: growing(F.tanh), slope: (_, value) => lessSquare(value) },
  asinh: { over: monotone(F.asinh), slope: (x) => x.sqr().add(1).sqrt().recip() },
  acosh: {
    domain: { words: '1 or more', holds: ({ lo }) => /* acceptance */ againstOne(lo) >= 0 },
    over: monotone(F.acosh),
    slope: (x) => x.sqr().sub(1).sqrt().recip(),
  },
  atanh: {
    domain: { words: 'between -1 and 1', holds: (x) => /* acceptance */ againstOne(B.magnitude(x)) < 0 },
    over: monotone(F.atanh),
    slope: (x) => lessSquare(x).recip(),
  },
} satisfies Record<string, RealFunction>;

export type FunctionName = keyof typeof FUNCTIONS;
