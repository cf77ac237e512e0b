import { labelsOfStates, run, type Answer, type Labelling } from '../../front/answer.js';
import type { Options } from '../../front/method.js';
import { OBJECT, type BaseOptions } from '../../front/options.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { Data } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Time } from '../../verify/equation/equation.js';
import type { Wanted } from './prove.js';
import { gainTask, regulatorTask } from './solver.js';
import { riccatiModel } from './model.js';

export interface CrossTerm {
  /** The weight of 2·Re(x*·S·u) in the cost, in the shape of B. The default is zero. */
  readonly S?: Data;
}

export interface RiccatiOptions<T, Answer extends string = string> extends Options<T, Answer>, CrossTerm {}

function regulator(name: string, summary: string, time: Time, wanted: Wanted): Answer<'A' | 'B' | 'Q' | 'R'> {
  return {
    name,
    operands: ['A', 'B', 'Q', 'R'],
    optional: { name: 'S', meaning: 'a cross term' },
    summary,
    labels: wanted === 'X' ? labelsOfStates : labelsOfGain,
    options: { S: OBJECT },
    pose(problem) {
      const task = regulatorTask(time, problem, problem.data);
      return wanted === 'X' ? task : gainTask(task);
    },
    hermitian: ['Q', 'R'],
    model: (family) => riccatiModel(time, wanted, family),
    modelsUpTo: 200,
  };
}

const labelsOfGain: Labelling = ([a, b]) => ({ rowLabels: b.colLabels, colLabels: a.colLabels ?? a.rowLabels });

export const CARE = /* @__PURE__ */ regulator(
  'care',
  'the stabilising solution of the continuous Riccati equation',
  'continuous',
  'X',
);
export const DARE = /* @__PURE__ */ regulator(
  'dare',
  'the stabilising solution of the discrete Riccati equation',
  'discrete',
  'X',
);
export const LQR = /* @__PURE__ */ regulator(
  'lqr',
  'the gain K of the continuous regulator u = −K·x',
  'continuous',
  'K',
);
export const DLQR = /* @__PURE__ */ regulator('dlqr', 'the gain K of the discrete regulator u = −K·x', 'discrete', 'K');

/**
 * The stabilising X with A*X + XA − (XB + S)R⁻¹(B*X + S*) + Q = 0. Q and R are Hermitian, and R is regular.
 * In an interval mode it is an enclosure, tight for point data, and is proved to stabilise (docs/proofs/equations.md).
 * @throws NoSolutionError if (A, B) cannot be stabilised, or the Hamiltonian matrix has an imaginary eigenvalue.
 * @throws NotProvedError in `exact` if X is not found to be rational.
 * @example
 * care([[0, 1], [0, 0]], [[0], [1]], [[1, 0], [0, 2]], [[1]], { mode: exact }); // [[2, 1], [1, 2]]
 */
export function care<const A extends Data, const B extends Data, const Q extends Data, const R extends Data, T = never>(
  a: A,
  b: B,
  q: Q,
  r: R,
  options: RiccatiOptions<T, 'care'> = {},
): Matrix<ScalarOfAll<[A, B, Q, R], T>> {
  return run(CARE, { A: a, B: b, Q: q, R: r }, options) as Matrix<never>;
}

/**
 * The stabilising X with A*XA − X − (A*XB + S)(R + B*XB)⁻¹(B*XA + S*) + Q = 0. A and R may be singular.
 * Guarantees and errors are as for `care`.
 */
export function dare<const A extends Data, const B extends Data, const Q extends Data, const R extends Data, T = never>(
  a: A,
  b: B,
  q: Q,
  r: R,
  options: RiccatiOptions<T, 'dare'> = {},
): Matrix<ScalarOfAll<[A, B, Q, R], T>> {
  return run(DARE, { A: a, B: b, Q: q, R: r }, options) as Matrix<never>;
}

/** The gain K = R⁻¹(B*X + S*) of the regulator u = −K·x, for the X of `care`. A − BK is proved stable. */
export function lqr<const A extends Data, const B extends Data, const Q extends Data, const R extends Data, T = never>(
  a: A,
  b: B,
  q: Q,
  r: R,
  options: BaseOptions<T> & CrossTerm = {},
): Matrix<ScalarOfAll<[A, B, Q, R], T>> {
  return run(LQR, { A: a, B: b, Q: q, R: r }, options) as Matrix<never>;
}

/** The gain K = (R + B*XB)⁻¹(B*XA + S*), for the X of `dare`. A − BK is proved to have spectral radius below one. */
export function dlqr<const A extends Data, const B extends Data, const Q extends Data, const R extends Data, T = never>(
  a: A,
  b: B,
  q: Q,
  r: R,
  options: BaseOptions<T> & CrossTerm = {},
): Matrix<ScalarOfAll<[A, B, Q, R], T>> {
  return run(DLQR, { A: a, B: b, Q: q, R: r }, options) as Matrix<never>;
}
