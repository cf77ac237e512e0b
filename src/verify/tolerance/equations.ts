/** Matrix equations, written out as real equations of degree two in the unknowns and the terms. */
import { above } from '../../discs/majorant.js';
import { discsAt, discsOf, type DiscMatrix } from '../../discs/matrix.js';
import type { Family } from '../../formula/family.js';
import { checkTime } from '../../kernel/watch.js';
import { Matrix, type Exact, type Points } from '../../matrix/matrix.js';
import { backendOf, type Mode } from '../../matrix/mode.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { CONSTANT, sharesOf, unsuited } from './affine.js';
import { boundsAt, partsOf } from '../../matrix/store.js';

/** A complex weight times a term and up to two real unknowns, or two unknowns. It counts only in one column of right sides. */
export interface Monomial {
  readonly re: Rational;
  readonly im: Rational;
  readonly term: number;
  readonly unknowns: readonly number[];
  readonly column: number;
}

export type Polynomial = readonly Monomial[];
export type Symbolic = Matrix<Polynomial>;

const UNIT: Monomial = { re: Q.ONE, im: Q.ZERO, term: CONSTANT, unknowns: [], column: 0 };

function times(a: Monomial, b: Monomial): Monomial {
  const unknowns = a.unknowns.length === 0 ? b.unknowns : [...a.unknowns, ...b.unknowns];
  if (
    unknowns.length + Number(a.term !== CONSTANT) + Number(b.term !== CONSTANT) > 2 ||
    Math.min(a.term, b.term) !== CONSTANT
  )
    throw new RangeError('an equation of a model has too high a degree');
  return {
    re: Q.sub(Q.mul(a.re, b.re), Q.mul(a.im, b.im)),
    im: Q.add(Q.mul(a.re, b.im), Q.mul(a.im, b.re)),
    term: Math.max(a.term, b.term),
    unknowns,
    column: a.column + b.column,
  };
}

const plus = (a: Polynomial, b: Polynomial): Polynomial => (b.length === 0 ? a : a.concat(b));

/** Like monomials are collected only at the end. */
const POLYNOMIALS: Mode<Polynomial> = {
  name: 'polynomials',
  zero: [],
  one: [UNIT],
  add: plus,
  sub: (a, b) =>
    plus(
      a,
      b.map((own) => ({ ...own, re: Q.neg(own.re), im: Q.neg(own.im) })),
    ),
  mul: (a, b) => (b.length === 0 ? b : a.flatMap((left) => b.map((right) => times(left, right)))),
  div() {
    throw new RangeError('an equation of a model cannot divide');
  },
  isZero: (a) => a.length === 0,
  fromRatio: (n, d) => (n === 0n ? [] : [{ ...UNIT, re: { n, d } }]),
  conj: (a) => a.map((own) => ({ ...own, im: Q.neg(own.im) })),
};

const tabled = (rows: number, cols: number, at: (i: number, j: number) => Polynomial): Symbolic =>
  Matrix.wrap(
    POLYNOMIALS,
    rows,
    cols,
    backendOf(POLYNOMIALS).write(Array.from({ length: rows * cols }, (_, k) => at(Math.floor(k / cols), k % cols))),
  );

const MOST_UNKNOWNS = 2500;
const MOST_MONOMIALS = 1_000_000;

export class Equations {
  readonly family: Family;
  /** Each is the real or the imaginary part of a polynomial, which is to be zero. */
  readonly rows: { readonly polynomial: Polynomial; readonly part: 're' | 'im' }[] = [];
  unknowns = 0;
  columns = 1;
  readonly #isComplex: boolean;

  constructor(family: Family) {
    this.family = family;
    this.#isComplex = Object.values(family.operands).some(({ isComplex }) => isComplex);
  }

  /** `uses` is how often the equations repeat each of its entries. */
  operand(name: string, uses: number = 1): Symbolic {
    const operand = this.family.operands[name];
    const [shares, cells] = [sharesOf(this.family, operand), operand.cells.map((): Monomial[] => [])];
    if (shares.length * uses > MOST_MONOMIALS) throw unsuited();
    for (const { term, row, col, re, im } of shares) cells[row * operand.cols + col].push({ ...UNIT, re, im, term });
    return tabled(operand.rows, operand.cols, (i, j) => cells[i * operand.cols + j]);
  }

  constant(values: Exact): Symbolic {
    const [re, im] = partsOf(values.store);
    return tabled(values.rows, values.cols, (i, j) => [
      { ...UNIT, re: boundsAt(re, i * values.cols + j).lo, im: im ? boundsAt(im, i * values.cols + j).lo : Q.ZERO },
    ]);
  }

  identity(n: number): Symbolic {
    return tabled(n, n, (i, j) => (i === j ? [UNIT] : []));
  }

  /** Right sides that share one matrix of equations, as a single column. The system must be linear. */
  eachColumn(sides: Symbolic): Symbolic {
    this.columns = sides.cols;
    return tabled(sides.rows, 1, (i) =>
      sides
        .row(i)
        .toArray()[0]
        .flatMap((own, column) => own.map((each) => ({ ...each, column }))),
    );
  }

  #scalar(isReal: boolean): Polynomial {
    if (this.unknowns >= MOST_UNKNOWNS) throw unsuited();
    const re = { ...UNIT, unknowns: [this.unknowns++] };
    return isReal || !this.#isComplex ? [re] : [re, { ...UNIT, re: Q.ZERO, im: Q.ONE, unknowns: [this.unknowns++] }];
  }

  unknown(rows: number, cols: number): Symbolic {
    return tabled(rows, cols, () => this.#scalar(false));
  }

  hermitianUnknown(n: number): Symbolic {
    const upper = tabled(n, n, (i, j) => (i > j ? [] : this.#scalar(i === j)));
    const lower = upper.adjoint();
    return tabled(n, n, (i, j) => (i > j ? lower : upper).get(i, j));
  }

  /** An unknown that equals a product, so that a longer product keeps the degree two. */
  defined(value: Symbolic): Symbolic {
    const unknown = this.unknown(value.rows, value.cols);
    this.require(unknown.sub(value));
    return unknown;
  }

  /** With `isHermitian`, the other equations must make the matrix Hermitian, so that its upper triangle is enough. */
  require(zero: Symbolic, isHermitian: boolean = false): void {
    checkTime();
    zero.toArray().forEach((line, i) =>
      line.forEach((polynomial, j) => {
        if (!isHermitian || i <= j) this.rows.push({ polynomial, part: 're' });
        if (this.#isComplex && (!isHermitian || i < j)) this.rows.push({ polynomial, part: 'im' });
      }),
    );
  }
}

/** Visits the unknown behind each part of each entry of a matrix of unknowns, but for a conjugate's imaginary part. */
function eachUnknown(matrix: Symbolic, visit: (unknown: number, place: number, part: 're' | 'im') => void): void {
  matrix
    .toArray()
    .flat(1)
    .forEach((entry, place) => {
      for (const own of entry)
        if (own.re.n > 0n || own.im.n > 0n) visit(own.unknowns[0], place, own.re.n > 0n ? 're' : 'im');
    });
}

/** Sets the unknowns of a matrix to these points in doubles. */
export function writeInto(u: Float64Array, unknowns: Symbolic, values: Points): void {
  const discs = discsOf(values);
  eachUnknown(unknowns, (unknown, place, part) => (u[unknown] = discs[part]?.[place] ?? 0));
}

/** Holds a matrix from `unknown`, given a column that holds all unknowns. */
export function readOff(u: DiscMatrix, unknowns: Symbolic): DiscMatrix {
  const { rows, cols } = unknowns;
  const found = discsAt(rows, cols, undefined, new Float64Array(rows * cols)) as Required<DiscMatrix>;
  eachUnknown(unknowns, (unknown, place, part) => {
    found[part][place] = u.re[unknown];
    found.radius[place] = above(found.radius[place] + /* error term */ u.radius[unknown]);
  });
  return found.im.some((own) => own !== 0) ? found : { ...found, im: undefined };
}
