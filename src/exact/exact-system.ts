/** Exact answers for one matrix of point data, real or complex. Its integer form and regularity are found once. */
import { NoSolutionError } from '../errors.js';
import { checkEliminable } from '../kernel/lu.js';
import { Matrix, range, type Exact, type ExactMode, type Points } from '../matrix/matrix.js';
import { exactModeOf } from '../matrix/modes/family.js';
import { clearDenominators } from '../matrix/modes/rational-product.js';
import { exact } from '../matrix/modes/rational.js';
import { everyOther, fromRealForm, fromStackedForm, realForm, stackedForm } from '../matrix/real-form.js';
import { asRationals, rationals, real } from '../matrix/store.js';
import { once } from '../once.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { certify, type Certificate, type Minor } from './certificate.js';
import { Echelon, type NullVectors } from './echelon.js';
import { integerForm, IntegerMatrix } from './integer-matrix.js';
import { solveIntegers } from './solve-integers.js';

/** Up to this order a null vector is cheap, however long, and so is not left until it is read. */
const EAGER_ORDER = 24;

type Submatrix = Pick<Minor, 'rows' | 'cols'>;

export class ExactSystem {
  readonly #matrix: Points;
  /** `exact`, or its complex form. */
  readonly #mode: ExactMode;
  readonly #real = once(() => {
    const { rows, cols, store } = this.#matrix;
    checkEliminable(rows, cols, store.kind === 'pair');
    return realForm(this.#matrix);
  });
  readonly #echelon = once(() => new Echelon(this.#real()));
  readonly #integerForm = once(() => integerForm(this.#real()));
  /** Of the real form, whose null vectors are those on the left. */
  readonly #transposed = once(() => new ExactSystem(this.#real().transpose()));
  readonly #shortVector = once(() => this.#short(1));
  readonly #firstNullVector = once(() => this.#certified(1));

  constructor(matrix: Points) {
    this.#matrix = matrix;
    this.#mode = exactModeOf(matrix.mode);
  }

  #short(most: number): NullVectors | undefined {
    return this.#echelon().shortNullVectors(most, (columns) => new ExactSystem(columns).nullspace());
  }

  #certified(most: number): Certificate {
    return certify(this.#integerForm().integers, () => most);
  }

  /** The certificate's vectors for the matrix itself, each with a one at its free column. */
  #nullVectors({ vectors, free }: Certificate): Exact {
    const { colFactors } = this.#integerForm();
    const { rows, cols } = vectors;
    const values = vectors.values.map((n, k) => {
      const own = free[k % cols];
      return Q.ratio(n * colFactors[own], vectors.values[own * cols + (k % cols)] * colFactors[Math.floor(k / cols)]);
    });
    return Matrix.wrap(exact, rows, cols, rationals(values));
  }

  /** A nonzero column v with A·v = 0, if there is one. */
  nullVector(): Exact | undefined {
    const found = this.#shortVector()?.read() ?? this.#nullVectors(this.#firstNullVector());
    return found.cols === 0 ? undefined : fromStackedForm(found, this.#mode);
  }

  /** Undefined if the square matrix is regular. Where a vector on the left is the proof, this one is found when read. */
  singularity(): { readonly nullVector: Exact } | undefined {
    const read = once(() => this.nullVector() as Exact);
    if (
      this.#matrix.rows > EAGER_ORDER &&
      !this.#shortVector() &&
      /* acceptance */ this.#transposed().#shortVector()?.count
    )
      return {
        get nullVector() {
          return read();
        },
      };
    return read() && { nullVector: read() };
  }

  requireRegular(): void {
    const witness = this.singularity();
    if (witness) throw new NoSolutionError('the matrix is singular; pinv and lstsq take any rank', witness);
  }

  /** The basis that the reduced row echelon form gives. */
  nullspace(): Exact {
    // Of a real form, dependent columns come in pairs, so the basis is itself a real form.
    return fromRealForm(this.#short(Infinity)?.read() ?? this.#nullVectors(this.#certified(Infinity)), this.#mode);
  }

  /** Of real data whose null vectors are long: the rows that make its first columns a largest regular submatrix, if any do. */
  leadingRows(): Int32Array | undefined {
    const isLong = this.#mode === exact && this.#matrix.rows > EAGER_ORDER && !this.#short(Infinity);
    return isLong && /* acceptance */ this.#isLeading() ? this.#echelon().minor.rows : undefined;
  }

  /** Whether the prime's minor is a largest one, in the first columns. Either side may prove that. */
  #isLeading(): boolean {
    const { cols } = this.#echelon().minor;
    return (
      /* acceptance */ cols.every((col, k) => col === k) &&
      /* acceptance */ this.#largestMinor().cols.length === cols.length
    );
  }

  /** Of the real form, by the null vectors of the side that has short ones, or else fewer. */
  #largestMinor(): Submatrix {
    const [{ rows, cols }, { minor }] = [this.#real(), this.#echelon()];
    if (/* acceptance */ minor.cols.length === Math.min(rows, cols)) return minor;
    const sides = cols > rows ? [this.#transposed, () => this] : [() => this, this.#transposed];
    const short = sides.find((side) => /* acceptance */ side().#short(Infinity))?.();
    const side = short ?? sides[0]();
    const found = short ? side.#echelon().minor : side.#certified(Infinity);
    return side === this ? found : { rows: found.cols, cols: found.rows };
  }

  rank(): number {
    return this.#largestMinor().cols.length / (this.#mode === exact ? 1 : 2);
  }

  /** The columns that are no combination of those before them, ascending. Their number is the rank. */
  independentColumns(): Int32Array {
    const isShown = /* acceptance */ this.#isLeading() || /* acceptance */ this.#short(Infinity);
    const { cols } = isShown ? this.#echelon().minor : this.#certified(Infinity);
    return this.#mode === exact ? cols : cols.filter((col) => col % 2 === 0).map((col) => col / 2);
  }

  /** The rows and columns of a regular submatrix whose order is the rank. */
  minor(): Submatrix {
    if (this.#mode === exact) return this.#largestMinor();
    const cols = this.independentColumns();
    const basis = this.#matrix.select(range(0, this.#matrix.rows), cols);
    return { rows: new ExactSystem(basis.adjoint()).independentColumns(), cols };
  }

  /** A⁻¹B, or A⁻¹ without B. */
  solve(b?: Points): Exact {
    const { integers, rowFactors, colFactors } = this.#integerForm();
    const n = integers.rows;
    const right = b
      ? stackedForm(b)
      : this.#mode === exact
        ? undefined
        : Matrix.identity(n, exact).select(range(0, n), everyOther(n));
    const cols = right?.cols ?? n;
    let given: IntegerMatrix | undefined;
    let divisors = rowFactors;
    if (right) {
      const values = asRationals(real(right.store)).lo.map((x, k) => Q.div(x, rowFactors[Math.floor(k / cols)]));
      const cleared = clearDenominators(values, n, cols, 'column');
      given = new IntegerMatrix(n, cols, cleared.integers);
      divisors = cleared.denominators.map((d) => Q.ratio(d));
    }
    const { numerators, denominator } = solveIntegers(integers, given, () => {
      this.requireRegular();
      const { minor } = this.#echelon();
      return (minor.free.length === 0 ? minor : this.#firstNullVector()).prime;
    });
    const factors = divisors.map(({ n, d }) => Q.ratio(d, n * denominator));
    const values = numerators.map((numerator, k): Rational => {
      const [{ n, d }, own] = [factors[k % cols], colFactors[Math.floor(k / cols)]];
      return { n: n === 1n ? numerator : n * numerator, d: own === 1n ? d : d * own };
    });
    return fromStackedForm(Matrix.wrap(exact, n, cols, rationals(values)), this.#mode);
  }
}

/** The matrix by which A acts on the span of the basis, which it must keep: A·basis = basis·result. */
export function restricted(a: Exact, basis: Exact): Exact {
  const { rows } = new ExactSystem(basis).minor();
  return new ExactSystem(basis.select(rows)).solve(a.select(rows).mul(basis));
}
