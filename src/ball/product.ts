/** The product of two balls, no more accurately than asked. See docs/proofs/ball.md. */
import { DIGIT_BITS } from '../kernel/digits.js';
import { multiplyDigits } from '../kernel/integer-product.js';
import { gamma, largestDouble, multiplyDoubles } from '../kernel/product.js';
import { unscaled } from '../matrix/scaling.js';
import { roughLog2 } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { Ball } from './ball.js';
import { leadingDoubles } from './doubles.js';
import { ballOfDoubles } from './from-doubles.js';

/** A bound on every entry of |A||B|, for the centres. */
function productSize(a: Ball, b: Ball): Magnitude {
  const byRows = a.centreNorms.row.times(b.centreNorms.entry);
  const byColumns = a.centreNorms.entry.times(b.centreNorms.column);
  return byRows.log2 < byColumns.log2 ? byRows : byColumns;
}

/** How far one rounded product of the centres' leading doubles may be from the product of the centres. */
function roundingError(a: Ball, b: Ball): Magnitude {
  const [own, other] = [a.centreNorms, b.centreNorms];
  // The doubles are off by at most ε times the largest entry; 1.01 covers the terms in ε·γ and ε².
  const reading = own.entry.times(other.column).plus(own.row.times(other.entry)).times(Magnitude.of(Number.EPSILON));
  return productSize(a, b)
    .times(Magnitude.of(gamma(a.cols)))
    .plus(reading.times(Magnitude.of(1.01)));
}

/** The doubles are whole numbers below 2^88, so nothing underflows or overflows. */
function roundedProduct(a: Ball, b: Ball, tolerance: number): Ball {
  const [left, right] = [leadingDoubles(a), leadingDoubles(b)];
  const product = multiplyDoubles(left.values, right.values, { rows: a.rows, inner: a.cols, cols: b.cols });
  const exponent = left.exponent + right.exponent;
  const bits = roughLog2(largestDouble(product)) + exponent - tolerance;
  // Shifted afterwards, since a scaling holds only 32 bits of an exponent.
  return ballOfDoubles(product, unscaled(a.rows, b.cols), bits).shifted(exponent).widened(roundingError(a, b));
}

/** The product of the centres, leaving out the pairs of planes that cannot add up to 2^tolerance. */
export function slicedProduct(a: Ball, b: Ball, tolerance: number): Ball {
  const exponent = a.exponent + b.exponent;
  // A level has at most min(planes) pairs, each of `cols` terms up to 2^42; all lower levels together add less than 1%.
  const terms = Magnitude.of(1.01 * a.cols * Math.min(a.planes, b.planes));
  const below = (level: number): Magnitude => terms.times(Magnitude.of(1, exponent + level * DIGIT_BITS + 20));
  // The lowest level kept is a rounded sum, and is then cut to a whole number.
  const count = a.cols * Math.min(a.planes, b.planes + 1);
  const rounding = Magnitude.of(1.01 * count * gamma(count + 2), 42).plus(Magnitude.of(1));
  const lost = (level: number): Magnitude =>
    (level === 1 ? Magnitude.ZERO : below(level - 1)).plus(
      rounding.times(Magnitude.of(1, exponent + level * DIGIT_BITS)),
    );
  const wanted = Math.max(Number(lost(1).log2 <= tolerance), Math.floor((tolerance - lost(0).log2) / DIGIT_BITS));
  const { digits, lowest } = multiplyDigits(a.digits, b.digits, { rows: a.rows, inner: a.cols, cols: b.cols }, wanted);
  return new Ball(
    a.rows,
    b.cols,
    digits,
    exponent + lowest * DIGIT_BITS,
    lowest > 0 ? /* error term */ lost(lowest) : Magnitude.ZERO,
  );
}

/** What the radii of the factors add to that of the product of their centres. */
function spread(a: Ball, b: Ball): Magnitude {
  return a.centreNorms.row.times(b.radius).plus(a.radius.times(b.norms.column));
}

/** Encloses A·B. Rounding adds about 2^tolerance to the radius, or nothing for a tolerance of −∞. */
export function multiplyBalls(first: Ball, second: Ball, tolerance: number): Ball {
  if (first.planes === 0 || second.planes === 0)
    return Ball.zeros(first.rows, second.cols).widened(spread(first, second));
  if (first.planes * second.planes > 1 && roundingError(first, second).log2 <= tolerance) {
    return roundedProduct(first, second, tolerance).widened(spread(first, second));
  }
  const [own, other] = [first.centreNorms, second.centreNorms];
  const a = first.rounded(own.entry.times(other.column).log2 - tolerance);
  const b = second.rounded(own.row.times(other.entry).log2 - tolerance);
  return slicedProduct(a, b, tolerance).widened(spread(a, b));
}

/** The same, to `bits` bits of the product of the largest entries. */
export function multiplyToBits(first: Ball, second: Ball, bits: number): Ball {
  return multiplyBalls(first, second, first.size + second.size - bits);
}
