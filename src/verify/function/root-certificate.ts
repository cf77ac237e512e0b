/** Proves that a matrix is near the principal square root. See docs/proofs/functions.md. */
import type { Ball } from '../../ball/ball.js';
import { matrixOf } from '../../ball/matrix.js';
import { multiplyBalls } from '../../ball/product.js';
import { transposedBall } from '../../ball/rearrange.js';
import { interval } from '../../matrix/modes/interval.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { unscaled } from '../../matrix/scaling.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { isDefinite } from '../definiteness.js';

/** Bounds the 2-norm of every member. */
function twoNorm({ norms }: Ball): Magnitude {
  const row = /* error term */ norms.row;
  return row.max(/* error term */ norms.column);
}

/** Whether XᵀP + PX − I is positive semidefinite, for a symmetric P. */
function isDissipative(x: Ball, p: Ball): boolean {
  const half = multiplyBalls(p, x, -6 - roughLog2(x.rows));
  return twoNorm(half.add(transposedBall(half)).shifted(-1).neg().plusIdentity()).inUnits(0) <= 0.5;
}

/** A symmetric positive definite P, which shows the eigenvalues of X to have positive real parts. */
export class RootCertificate {
  readonly #p: Ball;

  private constructor(p: Ball) {
    this.#p = p;
  }

  /** `guess` should be near the P with XᵀP + PX = 2I. Neither ball's radius counts. */
  static from(x: Ball, guess: Ball): RootCertificate | undefined {
    const half = guess.rounded(guess.size + twoNorm(x).log2 + roughLog2(x.rows) + 8).centre();
    const p = half.add(transposedBall(half)).shifted(-1);
    if (/* refusal */ !isDissipative(x.centre(), p)) return undefined;
    const near = p.shifted(-Math.ceil(p.size));
    const scaling = unscaled(p.rows, p.rows);
    const held = half.planes <= 2 ? matrixOf(near, scaling, interval) : matrixOf(near, scaling, exactInterval);
    return isDefinite(held) ? new RootCertificate(p) : undefined;
  }

  /** The residual times `test` must be below one, and the error is then at most the residual times `gain`. */
  factors(x: Ball): { test: Magnitude; gain: Magnitude } {
    const [s, p] = [twoNorm(x), twoNorm(this.#p)];
    const square = p.times(p).times(/* error term */ Magnitude.of(4));
    return { test: square.times(s.times(p).times(/* error term */ Magnitude.of(2)).sqrt()), gain: square.times(s) };
  }

  /** Holds the principal root of each A for which `residual` holds A − X². X must have no radius. */
  enclose(x: Ball, residual: Ball): Ball | undefined {
    const { test, gain } = this.factors(x);
    const size = twoNorm(residual);
    return size.times(test).inUnits(0) < 1 && /* acceptance */ isDissipative(x, this.#p)
      ? x.widened(size.times(gain))
      : undefined;
  }
}
