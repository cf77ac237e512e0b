/** Integer matrices, their bounds, and their images modulo a prime. See docs/proofs/exact.md. */
import { toDigits } from '../kernel/digits-bigint.js';
import type { Digits } from '../kernel/digits.js';
import { multiplyIntegers } from '../kernel/integer-product.js';
import { residuesOf } from '../kernel/modular.js';
import { tick } from '../kernel/watch.js';
import type { Points } from '../matrix/matrix.js';
import { clearDenominators } from '../matrix/modes/rational-product.js';
import { asRationals, real } from '../matrix/store.js';
import { gcd } from '../scalar/euclid.js';
import { Magnitude } from '../scalar/magnitude.js';
import type { Rational } from '../scalar/rational.js';

export class IntegerMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly values: readonly bigint[];
  #digits?: Digits;
  #hadamardBits?: number;

  constructor(rows: number, cols: number, values: readonly bigint[]) {
    this.rows = rows;
    this.cols = cols;
    this.values = values;
  }

  static generate(rows: number, cols: number, at: (row: number, col: number) => bigint): IntegerMatrix {
    return new IntegerMatrix(
      rows,
      cols,
      Array.from({ length: rows * cols }, (_, k) => at(Math.floor(k / cols), k % cols)),
    );
  }

  static identity(n: number): IntegerMatrix {
    return IntegerMatrix.generate(n, n, (row, col) => (row === col ? 1n : 0n));
  }

  get digits(): Digits {
    return (this.#digits ??= toDigits(this.values));
  }

  modulo(prime: number): Float64Array {
    return residuesOf(this.digits, [prime])[0];
  }

  select(rows: ArrayLike<number>, cols: ArrayLike<number>): IntegerMatrix {
    return IntegerMatrix.generate(rows.length, cols.length, (i, j) => this.values[rows[i] * this.cols + cols[j]]);
  }

  mul(other: IntegerMatrix): IntegerMatrix {
    const shape = { rows: this.rows, inner: this.cols, cols: other.cols };
    return new IntegerMatrix(this.rows, other.cols, multiplyIntegers(this.values, other.values, shape));
  }

  get hadamardBits(): number {
    return (this.#hadamardBits ??= hadamardBits(this.rows, this.cols, (k) => this.values[k] * this.values[k]));
  }
}

/** Every minor of a matrix of real or complex integers, given by their squared moduli, is below 2 to this power. */
export function hadamardBits(rows: number, cols: number, squareAt: (k: number) => bigint): number {
  const [byRow, byColumn] = [rows, cols].map((lines) => new Array<bigint>(lines).fill(0n));
  for (let k = 0; k < rows * cols; k++) {
    tick(k);
    const square = squareAt(k);
    byRow[Math.floor(k / cols)] += /* error term */ square;
    byColumn[k % cols] += /* error term */ square;
  }
  return Math.min(rootProductBits(byRow), rootProductBits(byColumn));
}

/** The product of the roots of the nonzero numbers is below 2 to this power. */
function rootProductBits(squares: readonly bigint[]): number {
  const product = squares.reduce(
    (bound, n) => (n === 0n ? bound : bound.times(Magnitude.above({ n, d: 1n }))),
    Magnitude.of(1),
  );
  return Math.floor(product.exponent / 2) + /* error term */ 1;
}

/** Entry (i, j) of the matrix is rowFactors[i]·integers(i, j)·colFactors[j]. All factors are positive. */
export interface IntegerForm {
  readonly integers: IntegerMatrix;
  readonly rowFactors: readonly Rational[];
  readonly colFactors: readonly bigint[];
}

/** Divides `count` values, from `start` on and `step` apart, by their greatest common divisor, and returns it. */
function removeContent(values: bigint[], start: number, count: number, step: number): bigint {
  let content = 0n;
  for (let k = 0; k < count && content !== 1n; k++) content = gcd(content, values[start + k * step]);
  if (content <= 1n) return 1n;
  for (let k = 0; k < count; k++) values[start + k * step] /= content;
  return content;
}

/** For real point data. */
export function integerForm({ rows, cols, store }: Points): IntegerForm {
  const { integers, denominators } = clearDenominators(asRationals(real(store)).lo, rows, cols, 'row');
  const rowFactors = denominators.map((d, row) => ({ n: removeContent(integers, row * cols, cols, 1), d }));
  const colFactors = Array.from({ length: cols }, (_, col) => removeContent(integers, col, rows, cols));
  return { integers: new IntegerMatrix(rows, cols, integers), rowFactors, colFactors };
}

/** A rational matrix over one denominator, which is not zero but may be negative. */
export interface Quotients {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}
