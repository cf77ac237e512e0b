/** Arnoldi's process, and the two solvers that stand on it. */
import { InputError } from '../../errors.js';
import { NUMBER, OBJECT } from '../../front/options.js';
import { toTolerance, type Stage } from '../../iteration/driver.js';
import { checkTime } from '../../kernel/watch.js';
import { outOfRange } from '../../matrix/format.js';
import { ofValues, readFloats, valuesOf } from '../../matrix/given.js';
import type { Data, MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { checkShape } from '../../matrix/shapes.js';
import { checkInteger, checkSize } from '../../scalar/limits.js';
import type { LinearOperator, OperatorLike } from '../../sparse/operator.js';
import { readOperator } from '../../sparse/read.js';
import { addScaled, lengthOf, ofColumns } from '../../sparse/vectors.js';
import { inFloat, type ApproximationOptions } from '../options.js';
import { Basis } from '../../approx/sparse/basis.js';

/** The columns of the Hessenberg matrix, until the space is invariant. The basis has the start already. */
function* hessenbergColumns(a: LinearOperator, basis: Basis): Generator<number[]> {
  for (let k = 0; k < basis.vectors.length; k++) {
    checkTime();
    yield basis.extend(a.apply(basis.vectors[k]));
  }
}

function readVector(input: unknown, order: number): Float64Array {
  const b = readFloats('b', input);
  checkShape(b, 'b', order, 1);
  return valuesOf(b).slice();
}

/**
 * Q with orthonormal columns that span b, Ab, …, and the Hessenberg H with A·Q[:, :steps] = Q·H, in `float`.
 * If the space turns out invariant it stops there, and H is square.
 */
export function arnoldi(
  a: OperatorLike,
  b: MatrixLike<unknown>,
  steps: number,
): { Q: Matrix<number>; H: Matrix<number> } {
  const operator = readOperator('A', a);
  checkInteger(steps, 'steps', 1);
  checkSize(operator.order, Math.min(steps + 1, operator.order));
  const [basis, columns]: [Basis, number[][]] = [new Basis(), []];
  const [length] = basis.extend(readVector(b, operator.order));
  if (length === 0) throw new InputError('b must not be zero');
  if (Number.isNaN(length)) throw outOfRange();
  for (const column of hessenbergColumns(operator, basis)) if (columns.push(column) === steps) break;
  const padded = columns.map((column) => new Float64Array(columns.length + 1).map((_, k) => column[k] ?? 0));
  if (columns.some((column) => column.some(Number.isNaN))) throw outOfRange();
  return { Q: ofColumns(basis.vectors, operator.order), H: ofColumns(padded, basis.vectors.length) };
}

export interface KrylovOptions extends ApproximationOptions {
  /** The basis is dropped after this many steps. The default is 200, or less if that would take over 200 MB. */
  readonly restart?: number;
  /** Near A⁻¹. It is applied on the right, so the residual stays that of A·x = b. */
  readonly preconditioner?: OperatorLike;
}

export interface KrylovSolution {
  /** An approximation. */
  readonly x: Matrix<number>;
  readonly steps: number;
  /** ‖b − A·x‖/‖b‖ as computed in `float`, which proves nothing. */
  readonly residual: number;
}

/** Givens rotations of the Hessenberg matrix. FOM's system is GMRES's without the last of them. */
class Triangle {
  readonly #columns: number[][] = [];
  readonly #rotations: [cos: number, sin: number][] = [];
  readonly #right: number[];
  readonly #isGalerkin: boolean;

  constructor(length: number, isGalerkin: boolean) {
    [this.#right, this.#isGalerkin] = [[length], isGalerkin];
  }

  /** Returns the length of the residual, which is infinite if this step has no iterate. */
  add(column: number[]): number {
    const [k, right] = [this.#columns.push(column) - 1, this.#right];
    const rotate = (x: number[], i: number, [cos, sin]: readonly number[]): void =>
      void ([x[i], x[i + 1]] = [cos * x[i] + sin * x[i + 1], cos * x[i + 1] - sin * x[i]]);
    this.#rotations.forEach((rotation, i) => rotate(column, i, rotation));
    const length = lengthOf(Float64Array.of(column[k], column[k + 1]));
    if (length === 0) return Infinity;
    this.#rotations.push([column[k] / length, column[k + 1] / length]);
    right.push(0);
    for (const x of [column, right]) rotate(x, k, this.#rotations[k]);
    return Math.abs(right[k + 1] / (this.#isGalerkin ? this.#rotations[k][0] : 1));
  }

  /** The coordinates of the iterate after so many steps. */
  solve(steps: number): number[] {
    const y = this.#right.slice(0, steps);
    if (this.#isGalerkin && steps > 0) y[steps - 1] /= this.#rotations[steps - 1][0] * this.#rotations[steps - 1][0];
    for (let k = steps - 1; k >= 0; k--) {
      y[k] /= this.#columns[k][k];
      for (let i = 0; i < k; i++) y[i] -= y[k] * this.#columns[k][i];
    }
    return y;
  }
}

interface Settings {
  readonly isGalerkin: boolean;
  readonly tolerance: number;
  readonly restart: number;
  readonly precondition: (x: Float64Array) => Float64Array;
}

/** So many cycles in a row without a gain are a stall. */
const MOST_IDLE_CYCLES = 3;

/** A measure that meets the tolerance is always that of a residual computed afresh. */
export function* krylovStages(
  a: LinearOperator,
  b: Float64Array,
  { isGalerkin, tolerance, restart, precondition }: Settings,
): Generator<Stage<{ x: Float64Array; residual: number }>, string> {
  const { order } = a;
  const [x, whole] = [new Float64Array(order), lengthOf(b) || 1];
  const product = { order, apply: (vector: Float64Array) => a.apply(precondition(vector)) };
  for (let idle = 0, least = Infinity; idle < MOST_IDLE_CYCLES;) {
    const basis = new Basis();
    const [length] = basis.extend(addScaled(b.slice(), -1, a.apply(x)));
    const result = (): { x: Float64Array; residual: number } => ({ x, residual: length / whole });
    yield { measure: length / whole, result };
    [idle, least] = length < 0.999 * least ? [0, length] : [idle + 1, least];
    const triangle = new Triangle(length, isGalerkin);
    let [steps, usable] = [0, 0];
    for (const column of hessenbergColumns(product, basis)) {
      const measure = triangle.add(column) / whole;
      steps++;
      if (measure < Infinity) usable = steps;
      if (measure <= tolerance || steps === restart || steps === basis.vectors.length) break;
      yield { measure, result };
    }
    addScaled(x, 1, precondition(basis.combination(triangle.solve(usable), order)));
  }
  return 'the residual no longer falls; raise tolerance or restart, or give a preconditioner';
}

const MOST_BASIS_ENTRIES = 25_000_000;

function solveIn(name: 'fom' | 'gmres', a: OperatorLike, b: Data, options: KrylovOptions): KrylovSolution {
  return inFloat(name, options, { restart: NUMBER, preconditioner: OBJECT }, () => {
    const operator = readOperator('A', a);
    const { order } = operator;
    const usual = Math.max(5, Math.min(200, Math.floor(MOST_BASIS_ENTRIES / order)));
    const { tolerance = 1e-10, maxSteps = 10_000, restart = usual } = options;
    checkInteger(restart, 'restart', 1);
    const near = options.preconditioner && readOperator('the preconditioner', options.preconditioner);
    if (near && near.order !== order) throw new InputError(`the preconditioner must have order ${order}`, 'SHAPE');
    const precondition = (x: Float64Array): Float64Array => near?.apply(x) ?? x;
    const settings = { isGalerkin: name === 'fom', tolerance, restart, precondition };
    const stages = krylovStages(operator, readVector(b, order), settings);
    const { result, steps } = toTolerance(name, stages, { ...options, tolerance, maxSteps });
    return { x: ofValues(order, 1, result.x), steps, residual: result.residual };
  });
}

/**
 * Approximates the solution of A·x = b by the least residual in a Krylov space, by default to a relative residual of
 * 1e-10. Nothing is proved.
 * @throws NotProvedError if it stalls or runs out of steps.
 */
export function gmres(a: OperatorLike, b: MatrixLike<unknown>, options: KrylovOptions = {}): KrylovSolution {
  return solveIn('gmres', a, b, options);
}

/** The full orthogonalization method: like `gmres`, but the residual is made orthogonal to the space. */
export function fom(a: OperatorLike, b: MatrixLike<unknown>, options: KrylovOptions = {}): KrylovSolution {
  return solveIn('fom', a, b, options);
}
