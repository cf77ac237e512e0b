import { tooWide, unlessBrokenDown } from '../../errors.js';
import { factorHermitian } from '../../factor/hermitian.js';
import { solveTriangular } from '../../factor/triangular.js';
import { labelsOfStates, run, type Answer } from '../../front/answer.js';
import type { Options } from '../../front/method.js';
import type { BaseOptions } from '../../front/options.js';
import { bounded, isPositive, toExactPoints, toPoints } from '../../matrix/enclosure.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import { realOf, roots } from '../../matrix/entrywise.js';
import type { Data } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { intervalModeOf, modeWithBits } from '../../matrix/modes/family.js';
import type { Exact, IntervalMode, Intervals } from '../../matrix/roles.js';
import { longestEntry } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import * as Q from '../../scalar/rational.js';
import { inMode, proved, type Enclosure } from '../../verify/enclosure.js';
import { startsOf } from '../../verify/equation/refinement.js';
import { workingBits, type LadderOptions } from '../../verify/ladder.js';
import { pivotMinor } from '../../verify/linear/rank.js';
import { recognize } from '../../verify/recognize.js';
import { taskOf } from '../../verify/solver.js';
import { provedCount } from '../../verify/spectrum/count.js';
import { bernoulliTask, riccatiSolver, type RiccatiTask } from './solver.js';

export const BERNOULLI: Answer<'A' | 'B'> = {
  name: 'bernoulli',
  operands: ['A', 'B'],
  largest: ({ B }) => [B.cols, B.cols],
  summary: 'the stabilising X with A*X + XA − XBB*X = 0',
  labels: labelsOfStates,
  pose: bernoulliTask,
};

/**
 * The stabilising X with A*X + XA − XBB*X = 0. The feedback B*X mirrors the unstable eigenvalues of A, whose number
 * is the rank of X. Guarantees and errors are as for `care`.
 * @example
 * bernoulli([[3]], [[2]], { mode: exact }); // [[3/2]]
 */
export function bernoulli<const A extends Data, const B extends Data, T = never>(
  a: A,
  b: B,
  options: Options<T, 'bernoulli'> = {},
): Matrix<ScalarOfAll<[A, B], T>> {
  return run(BERNOULLI, { A: a, B: b }, options) as Matrix<never>;
}

/**
 * The pivoted Cholesky factor of every semidefinite member of this rank, in a decimal interval mode.
 * See docs/proofs/equations.md.
 */
export function factorOf(x: Intervals, rank: number): Intervals | undefined {
  if (rank === 0) return x.slice(0, x.rows, 0, 0);
  const { cols } = pivotMinor(toPoints(x), rank);
  const factors = cols.length === rank && unlessBrokenDown(() => factorHermitian(x.select(cols, cols)));
  if (!factors || !isPositive(realOf(factors.D))) return undefined;
  return solveTriangular(factors.L, x.select(cols), 'lower').entrywise('div', roots(factors.D)).adjoint();
}

function factorSolver(
  { sought, data: { A } }: RiccatiTask,
  { maxBits }: LadderOptions,
): ReturnType<typeof riccatiSolver> {
  const ofX = riccatiSolver(sought, 'X');
  const rank = once(() => provedCount(A, Q.ZERO, undefined, { maxBits }));
  function factorIn(x: Enclosure | undefined, mode: IntervalMode): Enclosure | undefined {
    const factor = x && factorOf(x, rank());
    return factor && proved(factor.to(mode));
  }
  return {
    known: ofX.known,
    approximate: ofX.approximate,
    startingAt: (guess) => startsOf(guess.fitted(A.rows, rank(), A).map((y) => toExactPoints(y).mul(y.adjoint()))),
    prove(data, near, limits) {
      const proof = ofX.prove(data, near, limits);
      return {
        ...proof,
        rungIn: (mode) => (bits) => factorIn(proof.X(modeWithBits(mode, bits + 16))(bits + 16), mode),
      };
    },
    exact(data, limits, proof) {
      const x = ofX.exact(data, limits, proof);
      if (!x) return undefined;
      const bits = 128 + 4 * longestEntry(x);
      const isAnswer = (guess: Exact): boolean => /* acceptance */ guess.mul(guess.adjoint()).contains(x);
      return recognize(proof().rungIn(intervalModeOf(x.mode)), { isAnswer, firstBits: bits, mostBits: bits });
    },
    intervalData(data, mode, limits, near) {
      const factor = factorIn(
        inMode(ofX.intervalData(data, mode, limits, near), modeWithBits(mode, workingBits(mode))),
        mode,
      );
      if (!factor) throw tooWide();
      return bounded(factor);
    },
  };
}

export const BERNOULLI_FACTOR: Answer<'A' | 'B'> = {
  name: 'bernoulliFactor',
  operands: ['A', 'B'],
  largest: ({ B }) => [B.cols, B.cols],
  summary: 'a thin Y with Y·Y* = X for the X of bernoulli',
  labels: ([a]) => ({ rowLabels: a.colLabels }),
  notUnique: 'all',
  pose(problem) {
    const task = bernoulliTask(problem);
    return taskOf(factorSolver(task, problem.options), task.data);
  },
};

/**
 * A Y with Y·Y* = `bernoulli(A, B)`, which has a column for each unstable eigenvalue of A. It is the Cholesky factor
 * with pivoting, and in an interval mode a proved enclosure of it.
 */
export function bernoulliFactor<const A extends Data, const B extends Data, T = never>(
  a: A,
  b: B,
  options: BaseOptions<T> = {},
): Matrix<ScalarOfAll<[A, B], T>> {
  return run(BERNOULLI_FACTOR, { A: a, B: b }, options) as Matrix<never>;
}
