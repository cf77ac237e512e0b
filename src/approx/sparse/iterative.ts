/** Krylov solvers with short recurrences, for matrices whose factors would be too full. */
import { checkTime } from '../../kernel/watch.js';
import { timesVector, type Compressed } from '../../sparse/compressed.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { diagonalPlaces } from '../../sparse/pattern.js';
import { addScaled, dot, lengthOf } from '../../sparse/vectors.js';

export interface Iteration {
  readonly apply: VectorSolver;
  /** Near the inverse. */
  readonly precondition: VectorSolver;
  /** On the length of the residual, as a share of that of b. */
  readonly tolerance: number;
  readonly mostSteps: number;
}

/** Steps in which the residual need not halve, beside as many as it took to get so far. */
const PATIENCE = 200;

/** Goes on until the residual, which changes in place, is short enough or has stopped falling. */
function* stepsFor(residual: Float64Array, { tolerance, mostSteps }: Iteration, stride: number): Generator<void> {
  let [length, best, bestStep] = [lengthOf(residual), Infinity, 0];
  for (
    let step = 0, goal = tolerance * length;
    step < Math.min(mostSteps, 2 * bestStep + PATIENCE) && length > goal;
    step += stride
  ) {
    if (2 * length < best) [best, bestStep] = [length, step];
    checkTime();
    yield;
    length = lengthOf(residual);
  }
}

/** Hestenes and Stiefel's method, for a definite matrix. It gives its last iterate, however poor. */
export function conjugateGradients(b: Float64Array, iteration: Iteration): Float64Array {
  const [x, residual, { apply, precondition }] = [new Float64Array(b.length), b.slice(), iteration];
  let [direction, energy]: [Float64Array, number] = [new Float64Array(b.length), 1];
  for (const steps = stepsFor(residual, iteration, 1); !steps.next().done;) {
    const [smoothed, before] = [precondition(residual), energy];
    energy = dot(residual, smoothed);
    direction = addScaled(smoothed, energy / before, direction);
    const image = apply(direction);
    const length = energy / dot(direction, image);
    // The preconditioner has the sign of the matrix, so a negative length shows that it is not definite.
    if (!(length > 0 && length < Infinity)) break;
    addScaled(x, length, direction);
    addScaled(residual, -length, image);
  }
  return x;
}

/** Van der Vorst's BiCGSTAB. It starts afresh where its shadow residual has become useless. */
function stabilizedGradients(b: Float64Array, iteration: Iteration): Float64Array {
  const [x, residual, { apply, precondition }] = [new Float64Array(b.length), b.slice(), iteration];
  let [shadow, direction]: Float64Array[] = [b, b.slice()];
  const advance = (length: number, along: Float64Array, image: Float64Array): void => {
    if (!Number.isFinite(length)) return;
    addScaled(x, length, along);
    addScaled(residual, -length, image);
  };
  for (const steps = stepsFor(residual, iteration, 2); !steps.next().done;) {
    const [before, along] = [dot(shadow, residual), precondition(direction)];
    const image = apply(along);
    const length = before / dot(shadow, image);
    advance(length, along, image);
    const smoothed = precondition(residual);
    const second = apply(smoothed);
    const weight = dot(second, residual) / dot(second, second);
    advance(weight, smoothed, second);
    const after = dot(shadow, residual);
    const memory = (after / before) * (length / weight);
    if (Number.isFinite(memory) && Math.abs(after) > 1e-12 * lengthOf(shadow) * lengthOf(residual))
      direction = addScaled(residual.slice(), memory, addScaled(direction, -weight, image));
    else [shadow, direction] = [residual.slice(), residual.slice()];
  }
  return x;
}

/** A sweep of Gauss and Seidel's method down the rows, and one back. The diagonal must be full. */
function sweeps(a: Compressed): VectorSolver {
  const [{ rows, starts, columns, values }, diagonal] = [a, diagonalPlaces(a)];
  return (b) => {
    const x = new Float64Array(rows);
    for (let row = 0; row < rows; row++) {
      let sum = b[row];
      for (let k = starts[row]; k < diagonal[row]; k++) sum -= values[k] * x[columns[k]];
      x[row] = sum / values[diagonal[row]];
    }
    for (let row = rows - 1; row >= 0; row--) {
      let sum = 0;
      for (let k = diagonal[row] + 1; k < starts[row + 1]; k++) sum += values[k] * x[columns[k]];
      x[row] -= sum / values[diagonal[row]];
    }
    return x;
  };
}

/** For an H-matrix. `isDefinite` says that it is symmetric, with a diagonal of one sign. */
export function iterativeSolver(
  a: Compressed,
  isDefinite: boolean,
  tolerance: number,
  mostSteps: number,
): VectorSolver {
  const iteration = { apply: (x: Float64Array) => timesVector(a, x), precondition: sweeps(a), tolerance, mostSteps };
  return (b) => (isDefinite ? conjugateGradients : stabilizedGradients)(b, iteration);
}
