/**
 * The working arithmetic of the proofs: a matrix of fixed-point numbers of any length, with one radius for all entries.
 * Each operation returns a ball that holds its result for all members of its operands. See docs/proofs/ball.md.
 */
import { measurePlanes, sumDigits } from '../kernel/digit-passes.js';
import { BASE, DIGIT_BITS, isZeroPlane, negateDigits, trimmed, type Digits } from '../kernel/digits.js';
import { sumAbove } from '../kernel/product.js';
import { Magnitude } from '../scalar/magnitude.js';

/** Upper bounds on a matrix: its largest entry, ‖·‖∞ and ‖·‖₁. */
export interface Norms {
  readonly entry: Magnitude;
  readonly row: Magnitude;
  readonly column: Magnitude;
}

/** The digits below a plane add up to less than this many of its units: 2^21/(2^22 − 1), rounded up. */
export const TAIL = 0.5 + 1 / BASE;

const SPARE_BITS = 4;

export function planesFor(bits: number): number {
  return Math.max(1, Math.ceil((bits + 1) / DIGIT_BITS));
}

function measure({ rows, cols, digits: { planes }, exponent }: Ball): Norms {
  if (planes.length === 0) return { entry: Magnitude.ZERO, row: Magnitude.ZERO, column: Magnitude.ZERO };
  const lower = Math.max(0, planes.length - 2);
  const [top, next] = [planes[planes.length - 1], planes[lower]];
  const [topWeight, slack] = [planes.length > 1 ? BASE : 0, lower > 0 ? /* error term */ 1 : 0];
  const { entry, row, column } = measurePlanes(top, topWeight, next, slack, cols);
  const unit = exponent + lower * DIGIT_BITS;
  const ofSum = (sum: number, terms: number): Magnitude => Magnitude.of(sumAbove(sum, /* error term */ terms), unit);
  return { entry: Magnitude.of(entry, unit), row: ofSum(row, cols), column: ofSum(column, rows) };
}

/** All matrices within `radius`, entry by entry, of digits·2^exponent. */
export class Ball {
  readonly rows: number;
  readonly cols: number;
  readonly digits: Digits;
  readonly exponent: number;
  readonly radius: Magnitude;
  #centreNorms?: Norms;
  /** A factor is often shortened alike for several products. */
  #shortened?: { unit: number; ball: Ball };

  constructor(rows: number, cols: number, digits: Digits, exponent: number, radius: Magnitude) {
    // Planes of zeros at the low end would only cost products.
    const idle = Math.max(
      0,
      digits.planes.findIndex((plane) => !isZeroPlane(plane)),
    );
    this.rows = rows;
    this.cols = cols;
    this.digits = idle > 0 ? { count: digits.count, planes: digits.planes.slice(idle) } : digits;
    this.exponent = exponent + idle * DIGIT_BITS;
    this.radius = radius;
  }

  static zeros(rows: number, cols: number): Ball {
    return new Ball(rows, cols, trimmed(rows * cols, []), 0, Magnitude.ZERO);
  }

  static identity(n: number): Ball {
    const plane = new Int32Array(n * n);
    for (let k = 0; k < n; k++) plane[k * (n + 1)] = 1;
    return new Ball(n, n, trimmed(n * n, [plane]), 0, Magnitude.ZERO);
  }

  get planes(): number {
    return this.digits.planes.length;
  }

  get centreNorms(): Norms {
    return (this.#centreNorms ??= measure(this));
  }

  /** Bounds that hold for every member. */
  get norms(): Norms {
    const { entry, row, column } = this.centreNorms;
    return {
      entry: entry.plus(this.radius),
      row: row.plus(this.radius.times(Magnitude.of(this.cols))),
      column: column.plus(this.radius.times(Magnitude.of(this.rows))),
    };
  }

  /** About how many bits of the largest entry are certain. */
  get accuracy(): number {
    return this.radius.isZero ? Infinity : this.centreNorms.entry.log2 - this.radius.log2;
  }

  #withRadius(radius: Magnitude): Ball {
    const ball = new Ball(this.rows, this.cols, this.digits, this.exponent, radius);
    ball.#centreNorms = this.#centreNorms;
    return ball;
  }

  /** The centre alone: an approximation, no longer an enclosure. */
  centre(): Ball {
    return this.#withRadius(Magnitude.ZERO);
  }

  widened(extra: Magnitude): Ball {
    return this.#withRadius(this.radius.plus(extra));
  }

  /** Times 2^places, exactly. */
  shifted(places: number): Ball {
    const radius = this.radius.times(Magnitude.of(1, places));
    return new Ball(this.rows, this.cols, this.digits, this.exponent + places, radius);
  }

  /** Roughly log₂ of the largest entry of any member. */
  get size(): number {
    return this.norms.entry.log2;
  }

  #plus(other: Ball, sign: 1 | -1): Ball {
    if (other.planes === 0) return this.widened(other.radius);
    const exponent = this.planes === 0 ? other.exponent : Math.min(this.exponent, other.exponent);
    const digits = sumDigits(this.digits.count, [
      { digits: this.digits, shift: this.planes === 0 ? 0 : this.exponent - exponent, sign: 1 },
      { digits: other.digits, shift: other.exponent - exponent, sign },
    ]);
    return new Ball(this.rows, this.cols, digits, exponent, this.radius.plus(other.radius));
  }

  add(other: Ball): Ball {
    return this.#plus(other, 1);
  }

  sub(other: Ball): Ball {
    return this.#plus(other, -1);
  }

  neg(): Ball {
    const ball = new Ball(this.rows, this.cols, negateDigits(this.digits), this.exponent, this.radius);
    ball.#centreNorms = this.#centreNorms;
    return ball;
  }

  /** I + M for a square M. Only the diagonal is worked on, where the grid is fine enough to hold a one. */
  plusIdentity(): Ball {
    const n = this.rows;
    if (this.exponent > 0) return this.add(Ball.identity(n));
    const diagonal = {
      count: n,
      planes: this.digits.planes.map((plane) => new Int32Array(n).map((_, i) => plane[i * (n + 1)])),
    };
    const ones = { count: n, planes: [new Int32Array(n).fill(1)] };
    const sum = sumDigits(n, [
      { digits: diagonal, shift: 0, sign: 1 },
      { digits: ones, shift: -this.exponent, sign: 1 },
    ]);
    const planes = Array.from({ length: Math.max(this.planes, sum.planes.length) }, (_, level) => {
      const plane = this.digits.planes[level]?.slice() ?? new Int32Array(n * n);
      for (let i = 0; i < n; i++) plane[i * (n + 1)] = sum.planes[level]?.[i] ?? 0;
      return plane;
    });
    return new Ball(n, n, trimmed(n * n, planes), this.exponent, this.radius);
  }

  /** Shortened to the fewest planes that keep `bits` bits of the largest entry. */
  rounded(bits: number): Ball {
    const kept = planesFor(bits);
    if (this.planes <= kept) return this;
    // Shifting the largest entry to the top of a plane wastes no bit. With some to spare, dropping planes is quicker.
    const top = this.centreNorms.entry.exponent + 2;
    const unshifted = this.exponent + (this.planes - kept) * DIGIT_BITS;
    const unit = top - unshifted > bits + SPARE_BITS ? unshifted : top - kept * DIGIT_BITS;
    if (this.#shortened?.unit !== unit) this.#shortened = { unit, ball: this.#inUnits(unit) };
    return this.#shortened.ball;
  }

  #inUnits(unit: number): Ball {
    const dropped = Math.max(0, Math.ceil((unit - this.exponent) / DIGIT_BITS));
    const shift = this.exponent - unit + dropped * DIGIT_BITS;
    const { count, planes } = sumDigits(this.digits.count, [{ digits: this.digits, shift, sign: 1 }]);
    const isExact = /* acceptance */ planes.slice(0, dropped).every(isZeroPlane);
    const lost = isExact ? Magnitude.ZERO : Magnitude.of(TAIL, unit);
    return new Ball(this.rows, this.cols, { count, planes: planes.slice(dropped) }, unit, this.radius.plus(lost));
  }
}
