/** Between balls and real matrices of any built-in mode. See docs/proofs/ball.md. */
import { fromDigits, toDigits } from '../kernel/digits-bigint.js';
import { DIGIT_BITS } from '../kernel/digits.js';
import { tick } from '../kernel/watch.js';
import { roundBounds } from '../matrix/format.js';
import { Matrix, type Points } from '../matrix/matrix.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { roughSizes } from '../matrix/real-store.js';
import type { Scaling } from '../matrix/scaling.js';
import { doubles, ofBounds, real, type Rationals } from '../matrix/store.js';
import { Magnitude } from '../scalar/magnitude.js';
import { shift } from '../scalar/rational.js';
import { toMultiple } from '../scalar/round-rational.js';
import { Ball, planesFor } from './ball.js';
import { doublesAround, roughDoubles } from './doubles.js';
import { ballOfDoubles } from './from-doubles.js';

function ballOfRationals(store: Rationals, { rows, cols }: Scaling, bits: number): Ball {
  const shiftAt = (k: number): number => rows[Math.floor(k / cols.length)] + cols[k % cols.length];
  const top = roughSizes(store, 'largest').reduce((most, size, k) => Math.max(most, size + shiftAt(k)), -Infinity);
  if (top === -Infinity) return Ball.zeros(rows.length, cols.length);
  const unit = Math.ceil(top + 0.05) + 1 - planesFor(bits) * DIGIT_BITS;
  let inexact = false;
  const integers = store.lo.map((value, k) => {
    tick(k);
    const { n, d } = shift(value, shiftAt(k) - unit);
    inexact ||= /* refusal */ n % d !== 0n;
    return n / d;
  });
  return new Ball(
    rows.length,
    cols.length,
    toDigits(integers),
    unit,
    inexact ? /* error term */ Magnitude.of(1, unit) : Magnitude.ZERO,
  );
}

/** A ball around scaled point data that keeps at least `bits` bits of the largest entry. */
export function ballOf(points: Points, scaling: Scaling, bits: number): Ball {
  const store = real(points.store);
  return store.kind === 'doubles' ? ballOfDoubles(store.lo, scaling, bits) : ballOfRationals(store, scaling, bits);
}

/** One matrix, enclosed as accurately as asked. */
export type LazyBall = (bits: number) => Ball;

/** Keeps the most accurate ball made so far. */
export function cached(source: LazyBall): LazyBall {
  let best: Ball | undefined;
  let reached = 0;
  return (bits) => {
    if (!best || (!best.radius.isZero && bits > reached)) {
      // The last plane has room for some more at no cost.
      reached = planesFor(bits) * DIGIT_BITS - 1;
      best = source(reached);
    }
    return best;
  };
}

export function lazyBallOf(points: Points, scaling: Scaling): LazyBall {
  return cached((bits) => ballOf(points, scaling, bits));
}

/** The scaled ball, rounded into a real mode. An interval mode holds every member. */
export function matrixOf<T>(ball: Ball, scaling: Scaling, mode: Mode<T>): Matrix<T> {
  const { rows, cols, radius } = ball;
  const format = formatOf(mode);
  if (format.precision === 'binary64') {
    const near = !format.encloses && roughDoubles(ball, scaling);
    const { lo, hi } = near ? doubles(near) : doublesAround(ball, scaling);
    return Matrix.rounded(mode, { rows, cols, store: doubles(lo, hi) });
  }
  const unit = radius.isZero ? ball.exponent : Math.min(ball.exponent, radius.exponent - 4);
  const spread = toMultiple(radius.toRational(), unit, 'up');
  const lift = BigInt(ball.exponent - unit);
  const centres = fromDigits(ball.digits);
  const store = ofBounds(centres.length, (k) => {
    const centre = lift > 0n ? centres[k] << lift : centres[k];
    const places = unit + scaling.rows[Math.floor(k / cols)] + scaling.cols[k % cols];
    const [up, d] = [BigInt(Math.max(0, places)), 1n << BigInt(Math.max(0, -places))];
    return roundBounds(
      {
        lo: { n: (centre - /* error term */ spread) << up, d },
        hi: { n: (centre + /* error term */ spread) << up, d },
      },
      format,
    );
  });
  return Matrix.wrap(mode, rows, cols, store);
}
