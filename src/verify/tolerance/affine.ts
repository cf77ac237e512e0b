/** A matrix as a constant plus each term times a matrix of its own. See docs/proofs/tolerances.md. */
import { allAbove } from '../../discs/majorant.js';
import { discsAt, type DiscMatrix } from '../../discs/matrix.js';
import { NotProvedError } from '../../errors.js';
import type { Family, Operand } from '../../formula/family.js';
import { gamma } from '../../kernel/product.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { toDouble } from '../../scalar/round-rational.js';
import type { Region } from './region.js';

/** In place of a term's number. */
export const CONSTANT = -1;

/** The weight of one term in one entry. */
export interface Share {
  readonly term: number;
  readonly row: number;
  readonly col: number;
  readonly re: Rational;
  readonly im: Rational;
}

export function sharesOf(family: Family, { cols, cells }: Operand): Share[] {
  return cells.flatMap(({ re, im }, k) => {
    const [row, col] = [Math.floor(k / cols), k % cols];
    const shares = Array.from(new Set([...re.terms.keys(), ...im.terms.keys()]), (node) => ({
      term: family.terms.get(node) as number,
      row,
      col,
      re: re.terms.get(node) ?? Q.ZERO,
      im: im.terms.get(node) ?? Q.ZERO,
    }));
    const isBare = re.constant.n === 0n && im.constant.n === 0n;
    return isBare ? shares : [...shares, { term: CONSTANT, row, col, re: re.constant, im: im.constant }];
  });
}

export function byTerm<T extends { readonly term: number }>(items: Iterable<T>): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const item of items) if (!groups.get(item.term)?.push(item)) groups.set(item.term, [item]);
  return groups;
}

/** The data is too large for a model, or its numbers are too far from one. */
export const unsuited = (): NotProvedError =>
  new NotProvedError('the data does not suit a model in doubles; take a part, or other units', 'TOO_LARGE');

/** The nearest double, which is off by at most u of itself, and does not spoil a product by underflow. */
export function weightOf(x: Rational): number {
  const isShort = x.d === 1n && x.n < 1e15 && x.n > -1e15;
  const value = isShort ? Number(x.n) : toDouble(x, 'nearest');
  if (/* refusal */ x.n !== 0n && !(Math.abs(value) > 1e-100 && Math.abs(value) < 1e100)) throw unsuited();
  return value;
}

export class AffineMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly shares: readonly Share[];
  readonly re: Float64Array;
  readonly im?: Float64Array;
  /** The relative error of a sum of shares. */
  readonly #error: number;

  constructor(rows: number, cols: number, shares: readonly Share[]) {
    [this.rows, this.cols, this.shares] = [rows, cols, shares];
    this.re = Float64Array.from(shares, ({ re }) => weightOf(re));
    if (shares.some(({ im }) => im.n !== 0n)) this.im = Float64Array.from(shares, ({ im }) => weightOf(im));
    const counts = new Int32Array(rows * cols);
    this.#error = gamma(2 + shares.reduce((most, { row, col }) => Math.max(most, ++counts[row * cols + col]), 0));
  }

  static of(family: Family, name: string): AffineMatrix {
    const operand = family.operands[name];
    return new AffineMatrix(operand.rows, operand.cols, sharesOf(family, operand));
  }

  /** Holds the matrix with each varying term at its centre. */
  at(region: Region): DiscMatrix {
    return this.within(region.centre, (term) => (/* acceptance */ region.isVarying(term) ? 0 : region.radius[term]));
  }

  /** Holds the matrix with each term anywhere within a reach of its value. */
  within(values: Float64Array, reachOf: (term: number) => number): DiscMatrix {
    const { rows, cols, shares, re, im } = this;
    const sum = discsAt(rows, cols, undefined, im && new Float64Array(rows * cols));
    for (let k = 0; k < shares.length; k++) {
      const { term, row, col } = shares[k];
      const [place, value] = [row * cols + col, term === CONSTANT ? 1 : values[term]];
      const reach = term === CONSTANT ? 0 : reachOf(term);
      sum.re[place] += value * re[k];
      if (im && sum.im) sum.im[place] += value * im[k];
      const size = Math.abs(re[k]) + (im ? /* error term */ Math.abs(im[k]) : 0);
      sum.radius[place] += /* error term */ (this.#error * Math.abs(value) + /* error term */ reach) * size;
    }
    allAbove(sum.radius);
    return sum;
  }

  /** For each varying term, how far it moves the entries. */
  roughBlame({ varying, radius }: Region): Float64Array {
    const sizes = new Float64Array(radius.length);
    this.shares.forEach(({ term }, k) => {
      if (term !== CONSTANT) sizes[term] += Math.abs(this.re[k]) + Math.abs(this.im?.[k] ?? 0);
    });
    return Float64Array.from(varying, (term) => sizes[term] * radius[term]);
  }
}
