/** What the methods for large problems need of a matrix. */
import { InputError, NotProvedError } from '../errors.js';
import { largestDouble } from '../kernel/product.js';
import { outOfRange } from '../matrix/format.js';
import type { Data } from '../matrix/input.js';
import { CARRIED, type Given, type Matrix } from '../matrix/matrix.js';
import { orderOf } from '../matrix/shapes.js';
import { comparedBy } from '../scalar/coercion.js';
import { describeValue } from '../scalar/entry.js';
import { expanded, timesVector, type Compressed } from './compressed.js';
import { denseOf, type Sparse } from './data.js';

/** A real square matrix, known by what it does to a vector. */
export interface LinearOperator {
  readonly order: number;
  /** A·x, in a new array. */
  apply(x: Float64Array): Float64Array;
  /** (A − shift·I)⁻¹. Making it may take long, and using it should not. */
  shiftedInverse?(shift: number): LinearOperator;
}

export type OperatorLike = LinearOperator | Data;

export type VectorSolver = (b: Float64Array) => Float64Array;

/** A way to factor A − shift·I. */
export interface Factoring {
  /** About the multiplications for each row. */
  readonly cost: number;
  /** Undefined if a pivot is zero. */
  factor(shift: number): VectorSolver | undefined;
}

export function checkVector(x: unknown, order: number, what: string): Float64Array {
  if (x instanceof Float64Array && x.length === order) return x;
  const found = x instanceof Float64Array ? `one of ${x.length}` : describeValue(x);
  throw new InputError(`${what} must be a Float64Array of ${order} entries, but is ${found}`, 'SHAPE');
}

const showNonzeros = /* @__PURE__ */ comparedBy('stored', ({ data: { entries, ...places } }: StoredOperator) => ({
  ...places,
  entries: entries.texts('full'),
}));

/** An operator whose entries are known. */
export abstract class StoredOperator implements LinearOperator {
  readonly order: number;
  #factoring?: Factoring;

  protected constructor(order: number) {
    this.order = order;
    showNonzeros(this);
  }

  /** @internal Exactly as given. */
  abstract get data(): Sparse;

  /** @internal For the answers that have no sparse way. */
  get [CARRIED](): Given {
    return denseOf(this.data);
  }

  /** @internal In doubles. */
  abstract get entries(): Compressed;

  /** @internal */
  protected abstract plan(): Factoring;

  /** @internal */
  get factoring(): Factoring {
    return (this.#factoring ??= this.plan());
  }

  apply(x: Float64Array): Float64Array {
    return timesVector(this.entries, checkVector(x, this.entries.cols, 'the vector'));
  }

  /** By an LU factorization with pivoting. */
  shiftedInverse(shift: number): LinearOperator {
    if (!Number.isFinite(shift)) throw new InputError(`the shift must be a number, but is ${describeValue(shift)}`);
    const order = orderOf(this.entries, 'the matrix');
    if (largestDouble(this.entries.values) + Math.abs(shift) === Infinity) throw outOfRange();
    const solve = this.factoring.factor(shift);
    if (!solve)
      throw new NotProvedError(`${shift} is an eigenvalue to working precision; try another shift`, 'BREAKDOWN');
    return { order, apply: (b) => solve(checkVector(b, order, 'the vector')) };
  }

  /** Dense, and in `float`. */
  toMatrix(): Matrix<number> {
    return expanded(this.entries);
  }
}
