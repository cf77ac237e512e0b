/** The product of two balls, no more accurately than asked. See docs/proofs/ball.md. */
import { DIGIT_BITS } from '../kernel/digits.js';
import { multiplyDigits } from '../kernel/integer-product.js';
import { gamma, multiplyDoubles } from '../kernel/product.js';
import { unscaled } from '../matrix/scaling.js';
import { roughLog2 } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { ballOfDoubles, leadingDoubles } from './ball-doubles.js';
import { Ball } from './ball.js';

/** What two planes hold. */
const DOUBLE_BITS = 2 * DIGIT_BITS - 1;

/** A bound on every entry of |A||B|, for the centres. */
function productSize(a: Ball, b: Ball): Magnitude {
  const byRows = a.centreNorms.row.times(b.centreNorms.entry);
  const byColumns = a.centreNorms.entry.times(b.centreNorms.column);
  return byRows.log2 < byColumns.log2 ? byRows : byColumns;
}

/** One rounded product of centres that have two planes at most, and so are integers that doubles hold. */
function roundedProduct(a: Ball, b: Ball): Ball {
  const [left, right] = [leadingDoubles(a, 2), leadingDoubles(b, 2)];
  const product = multiplyDoubles(left.values, right.values, { rows: a.rows, inner: a.cols, cols: b.cols });
  const scaling = unscaled(a.rows, b.cols);
  scaling.rows.fill(left.exponent + right.exponent);
  return ballOfDoubles(product, scaling, DOUBLE_BITS).widened(productSize(a, b).times(Magnitude.of(gamma(a.cols))));
}

/** The product of the centres, leaving out the pairs of planes that cannot add up to 2^tolerance. */
function slicedProduct(a: Ball, b: Ball, tolerance: number): Ball {
  const exponent = a.exponent + b.exponent;
  // A level has at most min(planes) pairs, each of `cols` terms up to 2^42; all lower levels together add less than 1%.
  const terms = Magnitude.of(1.01 * a.cols * Math.min(a.planes, b.planes));
  const below = (level: number): Magnitude => terms.times(Magnitude.of(1, exponent + level * DIGIT_BITS + 20));
  const wanted = Math.max(0, Math.floor((tolerance - below(0).log2) / DIGIT_BITS));
  const { digits, lowest } = multiplyDigits(a.digits, b.digits, { rows: a.rows, inner: a.cols, cols: b.cols }, wanted);
  return new Ball(a.rows, b.cols, digits, exponent + lowest * DIGIT_BITS, lowest > 0 ? below(lowest) : Magnitude.ZERO);
}

function centreProduct(a: Ball, b: Ball, bits: number, tolerance: number): Ball {
  if (a.planes === 0 || b.planes === 0) return Ball.zeros(a.rows, b.cols);
  const short = a.planes <= 2 && b.planes <= 2 && a.planes * b.planes > 1;
  const roundingSuffices = bits <= Math.min(DOUBLE_BITS, -roughLog2(gamma(a.cols)));
  return short && roundingSuffices ? roundedProduct(a, b) : slicedProduct(a, b, tolerance);
}

/** Encloses A·B. Rounding adds about 2^tolerance to the radius, or nothing for a tolerance of −∞. */
export function multiplyBalls(first: Ball, second: Ball, tolerance: number): Ball {
  const [own, other] = [first.centreNorms, second.centreNorms];
  const needed = (size: Magnitude): number => (size.isZero ? 0 : size.log2 - tolerance);
  const a = first.rounded(needed(own.entry.times(other.column)));
  const b = second.rounded(needed(own.row.times(other.entry)));
  const spread = a.centreNorms.row.times(b.radius).plus(a.radius.times(b.norms.column));
  return centreProduct(a, b, needed(productSize(a, b)), tolerance).widened(spread);
}
