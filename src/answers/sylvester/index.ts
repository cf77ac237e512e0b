import { labelsOfStates, run, type Answer, type Labelling } from '../../front/answer.js';
import type { Options } from '../../front/method.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { Data } from '../../matrix/input.js';
import type { Matrix, Named } from '../../matrix/matrix.js';
import { checkShape, orderOf } from '../../matrix/shapes.js';
import type { Time } from '../../verify/equation/equation.js';
import { linearTask, type LinearTask } from './solver.js';
import { lyapunovModel, sylvesterModel } from '../../verify/tolerance/sylvester-model.js';

export type LinearAnswer = 'sylvester' | 'lyap' | 'dlyap' | 'generalizedSylvester';

const labelsOfBoth: Labelling = ([a, b]) => ({ rowLabels: a.colLabels, colLabels: b.rowLabels });

function lyapunovTask(time: Time, { A, Q }: Named<'A' | 'Q'>): LinearTask {
  checkShape(Q, 'Q', orderOf(A, 'A'), A.rows);
  return linearTask(time, { A, E: Q.neg() });
}

export const SYLVESTER: Answer<'A' | 'B' | 'C'> = {
  name: 'sylvester',
  operands: ['A', 'B', 'C'],
  summary: 'the X with A·X + X·B = C',
  labels: labelsOfBoth,
  takesOwnMode: true,
  pose({ data: { A, B, C } }) {
    checkShape(C, 'C', orderOf(A, 'A'), orderOf(B, 'B'));
    return linearTask('continuous', { A, B, E: C });
  },
  model: sylvesterModel,
};

export const LYAP: Answer<'A' | 'Q'> = {
  name: 'lyap',
  operands: ['A', 'Q'],
  summary: 'the X with A·X + X·A* + Q = 0',
  labels: labelsOfStates,
  takesOwnMode: true,
  pose: ({ data }) => lyapunovTask('continuous', data),
  model: (family) => lyapunovModel('continuous', family),
};

export const DLYAP: Answer<'A' | 'Q'> = {
  name: 'dlyap',
  operands: ['A', 'Q'],
  summary: 'the X with A·X·A* − X + Q = 0',
  labels: labelsOfStates,
  takesOwnMode: true,
  pose: ({ data }) => lyapunovTask('discrete', data),
  model: (family) => lyapunovModel('discrete', family),
};

export const GENERALIZED_SYLVESTER: Answer<'A' | 'B' | 'C' | 'D' | 'E'> = {
  name: 'generalizedSylvester',
  operands: ['A', 'B', 'C', 'D', 'E'],
  summary: 'the X with A·X·B + C·X·D = E',
  labels: labelsOfBoth,
  takesOwnMode: true,
  pose({ data }) {
    const { A, B, C, D, E } = data;
    if (C.rows === C.cols && C.rows === E.rows) checkShape(A, 'A', C.rows, C.rows);
    if (D.rows === D.cols && D.rows === E.cols) checkShape(B, 'B', D.rows, D.rows);
    const [rows, cols] = [orderOf(A, 'A'), orderOf(B, 'B')];
    checkShape(C, 'C', rows, rows);
    checkShape(D, 'D', cols, cols);
    checkShape(E, 'E', rows, cols);
    return linearTask('general', data);
  },
};

/**
 * The X with A·X + X·B = C. In an interval mode it is a proved enclosure, tight for point data, and in `exact` it is
 * exact (docs/proofs/equations.md).
 * @throws NoSolutionError that names an eigenvalue which A and −B share.
 * @example
 * sylvester([[1, 2], [0, 1]], [[2]], [[5], [3]], { mode: exact }); // [[1], [1]]
 */
export function sylvester<const A extends Data, const B extends Data, const C extends Data, T = never>(
  a: A,
  b: B,
  c: C,
  options: Options<T, 'sylvester'> = {},
): Matrix<ScalarOfAll<[A, B, C], T>> {
  return run(SYLVESTER, { A: a, B: b, C: c }, options) as Matrix<never>;
}

/**
 * The X with A·X + X·A* + Q = 0. A need not be stable, nor Q Hermitian. Guarantees are as for `sylvester`.
 * @throws NoSolutionError that names an eigenvalue which A and −A* share.
 */
export function lyap<const A extends Data, const Q extends Data, T = never>(
  a: A,
  q: Q,
  options: Options<T, 'lyap'> = {},
): Matrix<ScalarOfAll<[A, Q], T>> {
  return run(LYAP, { A: a, Q: q }, options) as Matrix<never>;
}

/**
 * The X with A·X·A* − X + Q = 0. Guarantees are as for `sylvester`.
 * @throws NoSolutionError if an eigenvalue of A times one of A* is 1.
 */
export function dlyap<const A extends Data, const Q extends Data, T = never>(
  a: A,
  q: Q,
  options: Options<T, 'dlyap'> = {},
): Matrix<ScalarOfAll<[A, Q], T>> {
  return run(DLYAP, { A: a, Q: q }, options) as Matrix<never>;
}

/**
 * The X with A·X·B + C·X·D = E, for square factors, of which any may be singular. Guarantees are as for `sylvester`.
 * @throws NoSolutionError if the solution is not unique; `solveEquation` then gives the shortest least-squares one.
 */
export function generalizedSylvester<
  const A extends Data,
  const B extends Data,
  const C extends Data,
  const D extends Data,
  const E extends Data,
  T = never,
>(
  a: A,
  b: B,
  c: C,
  d: D,
  e: E,
  options: Options<T, 'generalizedSylvester'> = {},
): Matrix<ScalarOfAll<[A, B, C, D, E], T>> {
  return run(GENERALIZED_SYLVESTER, { A: a, B: b, C: c, D: d, E: e }, options) as Matrix<never>;
}
