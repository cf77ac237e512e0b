/** The Galerkin projection of A·X + X·Aᵀ + B·Bᵀ = 0 onto a growing space. Nothing here is proved. */
import { finite } from '../../approx/steps.js';
import { unlessBrokenDown } from '../../errors.js';
import { checkTime } from '../../kernel/watch.js';
import { symmetrized } from '../../matrix/entrywise.js';
import { ofValues, valuesOf } from '../../matrix/given.js';
import { Matrix } from '../../matrix/matrix.js';
import { float } from '../../matrix/modes/float.js';
import { checkSize } from '../../scalar/limits.js';
import type { LinearOperator } from '../../sparse/operator.js';
import { addScaled, dot, lengthOf, ofColumns } from '../../sparse/vectors.js';
import { SchurSolver } from '../../verify/equation/sylvester-form.js';
import { Basis } from '../../approx/sparse/basis.js';

/** Long columns are multiplied this many rows at a time, to need no second copy. */
const CHUNK = 2048;

function* timesSmall(columns: readonly Float64Array[], order: number, small: Matrix<number>): Generator<Float64Array> {
  for (let from = 0; from < order; from += CHUNK)
    yield valuesOf(ofColumns(columns, Math.min(order, from + CHUNK), from).mul(small));
}

/** It keeps A·Q = Q·H + P, with P orthogonal to the orthonormal Q. */
export class Projection {
  readonly #a: LinearOperator;
  readonly #basis = new Basis();
  readonly #outside: Float64Array[] = [];
  /** The columns of H. */
  readonly #inside: number[][] = [];
  /** Those of Qᵀ·B. */
  readonly #input: number[][];

  constructor(a: LinearOperator, b: readonly Float64Array[]) {
    this.#a = a;
    this.#input = b.map((column) => this.#add(column.slice()));
  }

  get vectors(): readonly Float64Array[] {
    return this.#basis.vectors;
  }

  #add(x: Float64Array): number[] {
    checkTime();
    const coordinates = this.#basis.extend(x);
    if (!coordinates.at(-1)) return coordinates;
    this.#outside.forEach((rest, k) => {
      const part = dot(x, rest);
      addScaled(rest, -part, x);
      this.#inside[k].push(part);
    });
    const image = this.#a.apply(x);
    this.#inside.push(this.#basis.project(image));
    this.#outside.push(image);
    return coordinates;
  }

  /** Consumes the vectors, and returns the new ones of the basis. */
  extend(block: readonly Float64Array[]): Float64Array[] {
    const before = this.vectors.length;
    for (const x of block) this.#add(x);
    return this.vectors.slice(before);
  }

  #small(columns: readonly number[][]): Matrix<number> {
    const { length } = this.vectors;
    return ofColumns(
      columns.map((column) => Float64Array.from({ length }, (_, k) => column[k] ?? 0)),
      length,
    );
  }

  get h(): Matrix<number> {
    return this.#small(this.#inside);
  }

  /** The Y for which X = Q·Y·Qᵀ. Undefined if the small equation is singular. */
  solution(): Matrix<number> | undefined {
    const [h, b] = [this.h, this.#small(this.#input)];
    return unlessBrokenDown(() => {
      const solver = new SchurSolver({ kind: 'continuous', factors: [finite(h)] }, 'real');
      // The Schur form errs by a share of ‖H‖, which a second pass removes where H is graded.
      let y = Matrix.zeros(h.rows, h.rows, float);
      for (let pass = 0, square = b.mul(b.transpose()); pass < 2; pass++) {
        const half = h.mul(y);
        y = finite(y.sub(symmetrized(solver.solve(half.add(half.transpose()).add(square))) as Matrix<number>));
      }
      return y;
    });
  }

  /** The Frobenius norm of the residual of Q·Y·Qᵀ, but for rounding. */
  residual(y: Matrix<number>): number {
    return Math.SQRT2 * lengthOf(Float64Array.from(timesSmall(this.#outside, this.#a.order, y), lengthOf));
  }

  /** Q·L. */
  lifted(l: Matrix<number>): Matrix<number> {
    const { order } = this.#a;
    checkSize(order, l.cols);
    const values = new Float64Array(order * l.cols);
    let at = 0;
    for (const chunk of timesSmall(this.vectors, order, l)) values.set(chunk, (at += chunk.length) - chunk.length);
    return ofValues(order, l.cols, values);
  }
}
