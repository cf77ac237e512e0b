/** A complex matrix as two balls. One of zeros costs nothing, so real matrices are among them. See docs/proofs/spectrum.md. */
import { fromDigits, toDigits } from '../kernel/digits-bigint.js';
import { Matrix, type Points, type Scalar } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { complex } from '../matrix/modes/complex.js';
import { realModeOf } from '../matrix/modes/family.js';
import { partOf } from '../matrix/real-form.js';
import { unscaled, type Scaling } from '../matrix/scaling.js';
import { pair } from '../matrix/store.js';
import type { Gaussian } from '../scalar/gaussian.js';
import { Magnitude } from '../scalar/magnitude.js';
import { Ball } from './ball.js';
import { ballOf, matrixOf } from './matrix.js';
import { multiplyBalls } from './product.js';
import { joinedBalls, picked, transposedBall } from './rearrange.js';
import { inverter } from './solve.js';

export class ComplexBall {
  readonly re: Ball;
  readonly im: Ball;

  constructor(re: Ball, im: Ball = Ball.zeros(re.rows, re.cols)) {
    this.re = re;
    this.im = im;
  }

  static of(points: Points, bits: number, scaling: Scaling = unscaled(points.rows, points.cols)): ComplexBall {
    if (points.store.kind !== 'pair') return new ComplexBall(ballOf(points, scaling, bits));
    return new ComplexBall(ballOf(partOf(points, 're'), scaling, bits), ballOf(partOf(points, 'im'), scaling, bits));
  }

  static ofIntegers(rows: number, values: readonly Gaussian[], exponent: number): ComplexBall {
    const [re, im] = (['re', 'im'] as const).map(
      (part) =>
        new Ball(rows, values.length / rows, toDigits(values.map((value) => value[part])), exponent, Magnitude.ZERO),
    );
    return new ComplexBall(re, im);
  }

  /** Roughly log₂ of the largest part of any member. */
  get size(): number {
    return Math.max(this.re.size, this.im.size);
  }

  /** Bounds ‖·‖∞ of every member. */
  get rowNorm(): Magnitude {
    return this.re.norms.row.plus(this.im.norms.row);
  }

  /** Likewise ‖·‖₁. */
  get columnNorm(): Magnitude {
    return this.re.norms.column.plus(this.im.norms.column);
  }

  /** Likewise the modulus of each entry. */
  get entryNorm(): Magnitude {
    return this.re.norms.entry.plus(this.im.norms.entry);
  }

  /** The centre as values·2^exponent. */
  integers(): { values: Gaussian[]; exponent: number } {
    const used = [this.re, this.im].filter(({ planes }) => planes > 0);
    const exponent = used.length > 0 ? Math.min(...used.map((part) => part.exponent)) : 0;
    const [re, im] = [this.re, this.im].map((part) =>
      fromDigits(part.digits).map((x) => x << BigInt(part.exponent - exponent)),
    );
    return { values: re.map((x, k) => ({ re: x, im: im[k] })), exponent };
  }

  map(change: (part: Ball) => Ball): ComplexBall {
    return new ComplexBall(change(this.re), change(this.im));
  }

  add(other: ComplexBall): ComplexBall {
    return new ComplexBall(this.re.add(other.re), this.im.add(other.im));
  }

  sub(other: ComplexBall): ComplexBall {
    return new ComplexBall(this.re.sub(other.re), this.im.sub(other.im));
  }

  /** By so much in each part, but a ball of real matrices stays real. */
  widened(extra: Magnitude): ComplexBall {
    const isReal = /* acceptance */ this.im.size === -Infinity;
    return new ComplexBall(this.re.widened(extra), isReal ? this.im : this.im.widened(extra));
  }

  adjoint(): ComplexBall {
    return new ComplexBall(transposedBall(this.re), transposedBall(this.im).neg());
  }

  mul(other: ComplexBall, tolerance: number): ComplexBall {
    const times = (a: Ball, b: Ball): Ball => multiplyBalls(a, b, tolerance - 1);
    return new ComplexBall(
      times(this.re, other.re).sub(times(this.im, other.im)),
      times(this.re, other.im).add(times(this.im, other.re)),
    );
  }

  /** As `inverter` gives it. It holds the inverse of every member, and has no more bits than the radius leaves. */
  inverse(bits: number, mostBits: number): ComplexBall | undefined {
    return this.inverter(mostBits)(bits);
  }

  /** The same at one accuracy after another. */
  inverter(mostBits: number): (bits: number) => ComplexBall | undefined {
    const { re, im } = this;
    const n = re.rows;
    const realForm =
      im.size === -Infinity
        ? re
        : joinedBalls([
            [re, im.neg()],
            [im, re],
          ]);
    const inverseTo = inverter(() => realForm, mostBits);
    return (bits) => {
      const found = inverseTo(bits);
      if (!found || realForm === re) return found && new ComplexBall(found);
      const block = (top: number): Ball => picked(found, n, n, (k) => 2 * n * top + k + n * ((k / n) | 0));
      return new ComplexBall(block(0), block(n));
    };
  }

  /** Rounded into a real mode, or into its complex form if there is an imaginary part. */
  to<T extends Scalar>(mode: Mode<T>, scaling: Scaling = unscaled(this.re.rows, this.re.cols)): Matrix<T> {
    const re = matrixOf(this.re, scaling, mode);
    if (this.im.size === -Infinity) return re;
    const store = pair(re.store, matrixOf(this.im, scaling, mode).store);
    return Matrix.wrap<Scalar>(complex(mode), re.rows, re.cols, store) as Matrix<T>;
  }

  /** In just this mode, be it real or complex. */
  into<T extends Scalar>(mode: Mode<T>, scaling?: Scaling): Matrix<T> {
    return this.to(realModeOf(mode), scaling).to(mode);
  }
}
