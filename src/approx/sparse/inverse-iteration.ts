import type { VectorSolver } from '../../sparse/operator.js';
import { divide, lengthOf } from '../../sparse/vectors.js';
import { probe } from './scalings.js';

const STEPS = 4;

/** What the matrix shrinks most. */
export interface Weakest {
  /** About the least singular value, from above. It is zero if the solves overflow. */
  readonly size: number;
  readonly vector: Float64Array;
}

/** By inverse iteration. A matrix that is not symmetric needs the solver for its transpose too. */
export function roughWeakest(
  order: number,
  solve: VectorSolver,
  solveTransposed: VectorSolver = solve,
  steps: number = STEPS,
): Weakest {
  let vector = probe(order, 0);
  let length = lengthOf(vector);
  for (let step = steps; step > 0; step--)
    length = lengthOf((vector = (step % 2 === 1 ? solve : solveTransposed)(divide(vector, length))));
  return { size: 1 / length || 0, vector: divide(vector, length) };
}
