import type { Complex } from '../../matrix/modes/complex.js';
import type { Complexes } from './complexes.js';
import type { Cells } from './reals.js';

/** Entries in the two rows before `fromCol`, and in the two columns after `toRow`, are zero. */
export interface Extent {
  readonly fromCol: number;
  readonly toRow: number;
}

/** T = Q*·A·Q, changed in place by rotations. A real matrix has one part, and a complex one two. */
export class Similar<R> {
  readonly numbers: Complexes<R>;
  readonly n: number;
  readonly t: Cells<R>[];
  /** The parts of Q*; none if it is not wanted. */
  readonly adjoint: Cells<R>[];
  /** Then the zeros of T are symmetric too, and need no work. */
  readonly isHermitian: boolean;

  constructor(numbers: Complexes<R>, n: number, t: Cells<R>[], adjoint: Cells<R>[], isHermitian: boolean) {
    this.numbers = numbers;
    this.n = n;
    this.t = t;
    this.adjoint = adjoint;
    this.isHermitian = isHermitian;
  }

  at(row: number, col: number): Complex<R> {
    const k = row * this.n + col;
    return { re: this.t[0][k], im: this.t.length > 1 ? this.t[1][k] : this.numbers.zero.im };
  }

  clear(row: number, col: number): void {
    for (const part of this.t) {
      part[row * this.n + col] = this.numbers.zero.re;
      if (this.isHermitian) part[col * this.n + row] = this.numbers.zero.re;
    }
  }

  /** Applies to rows and columns k and k + 1 the rotation that takes (a, b) to (length, 0), and returns that length. */
  turn(k: number, a: Complex<R>, b: Complex<R>, { fromCol, toRow }: Extent): Complex<R> {
    const { n, numbers, t, adjoint } = this;
    if (numbers.size(b) === -Infinity) return a;
    const { c, s, length } = numbers.rotation(a, b);
    const { rotate } = numbers.reals;
    const [fromRow, toCol] = this.isHermitian ? [fromCol, toRow] : [0, n - 1];
    const [left, top] = [k * n + fromCol, fromRow * n + k];
    rotate(t, { first: left, second: left + n, step: 1, count: toCol + 1 - fromCol }, c, s.re, s.im);
    rotate(t, { first: top, second: top + 1, step: n, count: toRow + 1 - fromRow }, c, s.re, numbers.conj(s).im);
    if (adjoint.length > 0) rotate(adjoint, { first: k * n, second: k * n + n, step: 1, count: n }, c, s.re, s.im);
    return length;
  }
}
