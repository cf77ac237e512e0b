/** Power series of a ball, by Paterson and Stockmeyer's method. See docs/proofs/functions.md. */
import { report } from '../kernel/watch.js';
import { Matrix } from '../matrix/matrix.js';
import { exact } from '../matrix/modes/rational.js';
import { unscaled } from '../matrix/scaling.js';
import { rationals } from '../matrix/store.js';
import { Magnitude } from '../scalar/magnitude.js';
import { abs, type Rational } from '../scalar/rational.js';
import { Ball } from './ball.js';
import { ballOf } from './matrix.js';
import { multiplyBalls, multiplyToBits } from './product.js';
import { joinedBalls, runOf } from './rearrange.js';

/** The powers from 0 to `highest`. */
export function powersOf(z: Ball, highest: number, bits: number): Ball[] {
  const powers = [Ball.identity(z.rows), z];
  for (let k = 2; k <= highest; k++) powers.push(multiplyToBits(powers[k >> 1], powers[k - (k >> 1)], bits));
  return powers;
}

/** Nothing is kept of the digits below 2^tolerance. */
export function coarsened(ball: Ball, tolerance: number): Ball {
  if (ball.size > tolerance) return ball.rounded(ball.size - tolerance);
  return Ball.zeros(ball.rows, ball.cols).widened(ball.norms.entry);
}

export function ballOfNumbers(rows: number, cols: number, values: readonly Rational[], bits: number): Ball {
  return ballOf(Matrix.wrap(exact, rows, cols, rationals(values)), unscaled(rows, cols), bits);
}

/** The coefficient of z^k. From k = 1 on, none is larger in size than the one before. */
export type Coefficients = (k: number) => Rational;

/**
 * Encloses Σ cₖZᵏ to about 2^tolerance, from the powers up to some q ≥ 1.
 * Undefined unless ‖Z^q‖∞ ≤ 1/2, which proves that the series converges.
 */
export function sumSeries(powers: readonly Ball[], coefficient: Coefficients, tolerance: number): Ball | undefined {
  const q = powers.length - 1;
  const [lower, top, n] = [powers.slice(0, q), powers[q], powers[0].rows];
  const ratio = top.norms.row;
  if (!(ratio.inUnits(0) <= 0.5)) return undefined;
  const block = lower.reduce((sum, { norms }) => sum.plus(norms.row), Magnitude.ZERO);
  let [count, decay, tail] = [0, /* error term */ Magnitude.of(2), Magnitude.ZERO];
  do {
    decay = decay.times(ratio);
    tail = decay.times(block).times(Magnitude.above(abs(coefficient(++count * q))));
  } while (tail.log2 > tolerance);

  // One product, of the coefficients with the powers laid out as rows, gives the polynomials of all the blocks.
  const laidOut = lower.map((power) => [runOf(coarsened(power, tolerance), 1, n * n, 0)]);
  const values = Array.from({ length: count * q }, (_, k) => coefficient(k));
  const all = multiplyBalls(ballOfNumbers(count, q, values, block.log2 - tolerance), joinedBalls(laidOut), tolerance);
  const polynomial = (j: number): Ball => runOf(all, n, n, j * n * n);
  let sum = polynomial(count - 1);
  for (let j = count - 2; j >= 0; j--) {
    report('summing the series', 1 - j / count);
    // An error made here is shrunk by each of the j products that follow.
    sum = multiplyBalls(top, sum, tolerance - j * (ratio.log2 + 1)).add(polynomial(j));
  }
  return sum.widened(tail);
}
