/** The ranges of elementary functions over binary64 intervals. The argument is in docs/proofs/elementary.md. */
import * as B from './bounds.js';
import * as F from './elementary.js';
import type { Elementary } from './elementary.js';
import { DOUBLES, EVERYTHING, NOTHING, clipped, exactBounds, falling, isCommon } from './ends.js';
import { negated, only, outward, overCorners, rising } from './ends.js';
import { onGrid, quarterTurns, sineRange, type Ends } from './grid.js';
import { bitLength } from './integer.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import { binaryExponent, decimalExponent, fromDouble } from './round-rational.js';
import { sqrtDown, sqrtUp } from './rounding.js';

/** Beyond ±800, each of exp, sinh, cosh and tanh stays between the same two neighbours among the doubles. */
const SATURATION = 800;
/** Every integer power that is a double fits in this many bits, counted as `powerAt` does. */
const EXACT_POWER_BITS = 8192;

function valueAt(f: Elementary, x: number): Ends {
  const exact = fromDouble(x);
  return onGrid(DOUBLES, (bits) => f(exact, bits));
}

function integerPower({ n, d }: Rational, exponent: number): Rational {
  const size = Math.abs(exponent);
  const [top, bottom] = [n ** BigInt(size), d ** BigInt(size)];
  return exponent < 0 ? Q.ratio(bottom, top) : Q.ratio(top, bottom);
}

/** For f among exp, sinh, cosh and tanh, where it increases. */
export function exponential(x: Ends, f: Elementary): Ends {
  const limit = /* error term */ SATURATION;
  return rising(x, (end) => valueAt(f, Math.max(-limit, Math.min(end, limit))));
}

/** For f among log and its multiples. */
export function logarithm(x: Ends, f: Elementary): Ends {
  return rising(clipped(x, 0, Infinity), (end) =>
    end === 0 ? only(-Infinity) : end === Infinity ? only(end) : valueAt(f, end),
  );
}

export function logToBase(base: 2n | 10n): Elementary {
  return (x, bits) => {
    const floor = base === 2n ? binaryExponent(x) : decimalExponent(x);
    if (/* acceptance */ Q.compare(x, integerPower(Q.ratio(base), floor)) === 0) return B.point(Q.ratio(BigInt(floor)));
    return B.div(F.log(x, bits), F.log(Q.ratio(base), bits));
  };
}

/** x^y for x ≥ 0, or its limit, with 0·∞ = 0 in y·log x. */
function powerAt(x: number, y: number): Ends {
  if (x === 1 || y === 0) return only(1);
  if (x === 0 || x === Infinity || !Number.isFinite(y)) return only(x > 1 === y > 0 ? Infinity : 0);
  // A rational power is found exactly: it is an integer power of a repeated exact square root.
  const root = sqrtDown(x);
  if (!Number.isInteger(y) && /* acceptance */ root === sqrtUp(x)) return powerAt(root, 2 * y);
  const base = fromDouble(x);
  if (Number.isInteger(y) && Math.abs(y) * bitLength(base.n * base.d) <= EXACT_POWER_BITS) {
    return outward(B.point(integerPower(base, y)));
  }
  const [exponent, limit] = [fromDouble(y), fromDouble(/* error term */ SATURATION)];
  const saturated = (t: Rational): Rational => Q.max(Q.neg(limit), Q.min(t, limit));
  return onGrid(DOUBLES, (bits) => F.across(F.log(base, bits), (log) => F.exp(saturated(Q.mul(exponent, log)), bits)));
}

export function pow(x: Ends, y: Ends): Ends {
  if (x.hi === 0) return y.hi > 0 ? only(0) : NOTHING;
  return overCorners(clipped(x, 0, Infinity), y, powerAt);
}

/** For an integer n. If n is even, x must have no negative member. */
export function pown(x: Ends, n: number): Ends {
  if (n >= 0) return rising(x, (end) => (end < 0 ? negated(powerAt(-end, n)) : powerAt(end, n)));
  if (x.lo < 0) return x.hi > 0 ? EVERYTHING : negated(pown(negated(x), n));
  return falling(x, (end) => powerAt(end, n));
}

export function sine(x: Ends, quarters: 0 | 1): Ends {
  if (x.lo > x.hi) return NOTHING;
  return isCommon(x) ? sineRange(DOUBLES, exactBounds(x), quarters) : { lo: -1, hi: 1 };
}

export function tan(x: Ends): Ends {
  if (x.lo > x.hi) return NOTHING;
  const hasPole =
    /* refusal */ !isCommon(x) || /* refusal */ quarterTurns(exactBounds(x)).some((residue) => residue % 2 === 1);
  return hasPole ? EVERYTHING : rising(x, (end) => valueAt(F.tan, end));
}

export function asin(x: Ends): Ends {
  return rising(clipped(x, -1, 1), (end) => valueAt(F.asin, end));
}

export function acos(x: Ends): Ends {
  return falling(clipped(x, -1, 1), (end) => valueAt(F.acos, end));
}

/** The angle of (x, y), or its limit along an edge or the diagonal. The origin has none. */
function angleAt(y: number, x: number): Ends {
  if (y < 0) return negated(angleAt(-y, x));
  if (y === 0 && x === 0) return NOTHING;
  const isFar = y === Infinity || !Number.isFinite(x);
  const [rise, run] = [y, x].map((t) => fromDouble(isFar ? (Number.isFinite(t) ? 0 : Math.sign(t)) : t));
  return onGrid(DOUBLES, (bits) => F.atan2(rise, run, bits));
}

/** Whether the box has points on the negative x-axis and just below it, where the angle jumps from π to −π. */
export function crossesCut(y: Ends, x: Ends): boolean {
  return x.lo < 0 && y.lo < 0 && y.hi >= 0;
}

export function atan2(y: Ends, x: Ends): Ends {
  if (!crossesCut(y, x)) return overCorners(y, x, angleAt);
  const { hi } = angleAt(0, -1);
  return { lo: -hi, hi };
}

export function asinh(x: Ends): Ends {
  return rising(x, (end) => (Number.isFinite(end) ? valueAt(F.asinh, end) : only(end)));
}

export function acosh(x: Ends): Ends {
  return rising(clipped(x, 1, Infinity), (end) => (end === Infinity ? only(end) : valueAt(F.acosh, end)));
}

export function atanh(x: Ends): Ends {
  return rising(clipped(x, -1, 1), (end) => (Math.abs(end) === 1 ? only(end * Infinity) : valueAt(F.atanh, end)));
}
