import type { Complex } from '../../matrix/modes/complex.js';
import type { Reals } from './reals.js';

/** [c s; −s̄ c] takes the pair that it was made from to (length, 0). */
export interface Rotation<R> {
  readonly c: R;
  readonly s: Complex<R>;
  readonly length: Complex<R>;
}

/** Complex scalars. Real ones stay real under every operation but the root of a negative number. */
export class Complexes<R> {
  readonly reals: Reals<R>;
  readonly zero: Complex<R>;

  constructor(reals: Reals<R>) {
    this.reals = reals;
    this.zero = { re: reals.of(0), im: reals.of(0) };
  }

  add(a: Complex<R>, b: Complex<R>): Complex<R> {
    return { re: this.reals.add(a.re, b.re), im: this.reals.add(a.im, b.im) };
  }

  sub(a: Complex<R>, b: Complex<R>): Complex<R> {
    return { re: this.reals.sub(a.re, b.re), im: this.reals.sub(a.im, b.im) };
  }

  mul(a: Complex<R>, b: Complex<R>): Complex<R> {
    const { add, sub, mul } = this.reals;
    return { re: sub(mul(a.re, b.re), mul(a.im, b.im)), im: add(mul(a.re, b.im), mul(a.im, b.re)) };
  }

  conj({ re, im }: Complex<R>): Complex<R> {
    return { re, im: this.reals.sub(this.zero.im, im) };
  }

  over({ re, im }: Complex<R>, divisor: R): Complex<R> {
    return { re: this.reals.div(re, divisor), im: this.reals.div(im, divisor) };
  }

  shift({ re, im }: Complex<R>, places: number): Complex<R> {
    return { re: this.reals.shift(re, places), im: this.reals.shift(im, places) };
  }

  size({ re, im }: Complex<R>): number {
    return Math.max(this.reals.size(re), this.reals.size(im));
  }

  #square({ re, im }: Complex<R>): R {
    return this.reals.add(this.reals.mul(re, re), this.reals.mul(im, im));
  }

  /** z/|z|, and one for zero. */
  #phase(z: Complex<R>): Complex<R> {
    const size = this.size(z);
    if (size === -Infinity) return { re: this.reals.of(1), im: z.im };
    const near = this.shift(z, -Math.floor(size));
    return this.over(near, this.reals.sqrt(this.#square(near)));
  }

  /** One of the two roots. */
  sqrt(z: Complex<R>): Complex<R> {
    const { sqrt, isNegative } = this.reals;
    const phase = this.#phase(z);
    const length = { re: sqrt(this.mul(z, this.conj(phase)).re), im: this.zero.im };
    // The sum of the phase and one bisects its angle; on the left, their difference is at right angles to that.
    const one = { re: this.reals.of(1), im: this.zero.im };
    const half = isNegative(z.re) ? this.mul(this.sub(one, phase), { re: one.im, im: one.re }) : this.add(one, phase);
    return this.mul(length, this.#phase(half));
  }

  /** For a b that is not zero. */
  rotation(a: Complex<R>, b: Complex<R>): Rotation<R> {
    const { add, div, sqrt } = this.reals;
    const places = -Math.floor(Math.max(this.size(a), this.size(b)));
    const [x, y, phase] = [this.shift(a, places), this.shift(b, places), this.#phase(a)];
    const length = sqrt(add(this.#square(x), this.#square(y)));
    return {
      c: div(this.mul(x, this.conj(phase)).re, length),
      s: this.over(this.mul(phase, this.conj(y)), length),
      length: this.shift(this.mul(phase, { re: length, im: this.zero.im }), -places),
    };
  }
}
